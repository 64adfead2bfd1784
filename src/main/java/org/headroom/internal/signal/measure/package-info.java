/** The sums that every trial adds to, what a probe is, and the powers, intervals and statuses that follow. */
package org.headroom.internal.signal.measure;
