/** The stages that a researcher can implement, the result tables, and the exception for bad input. */
package org.headroom.api;
