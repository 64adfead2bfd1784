/** The grid of subcarriers, and the way to samples and back. */
package org.headroom.internal.signal.ofdm;
