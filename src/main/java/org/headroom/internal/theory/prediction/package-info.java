/** Predictions of what users receive: Bussgang's split, the in-band share, and the SNDR formulas. */
package org.headroom.internal.theory.prediction;
