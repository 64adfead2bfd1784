/** From data to the antennas' subcarriers. A new {@code WaveformSource} goes here. */
package org.headroom.internal.signal.waveform;
