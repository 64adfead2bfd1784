/** Findings, figures and the report, made from stored tables alone. */
package org.headroom.internal.presentation;
