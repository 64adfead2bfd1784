package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.kernels.ComplexRows;

/**
 * Turns a symbol's data and what a site knows of the channel into its antennas' subcarriers. It also says what the streams' receivers
 * would get of them through ideal amplifiers. Subcarriers are taken in turn.
 */
public interface WaveformSource {
    /** Fills one subcarrier's row and its part of {@code ideal}. Returns false if there is no signal for this channel. */
    boolean form(int subcarrier, ComplexRows spectrum, IdealReception ideal);

    /** Fills a whole band at once, or returns false to be asked for each of its subcarriers. */
    default boolean formBand(int first, int end, ComplexRows spectrum, IdealReception ideal) {
        return false;
    }
}
