/** A study's expectations, and the verdicts on them. */
package org.headroom.internal.app.validation;
