/** The commands. This is the only package that prints or exits. */
package org.headroom.internal.cli;
