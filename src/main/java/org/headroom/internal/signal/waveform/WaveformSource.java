package org.headroom.internal.signal.waveform;

import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;

/**
 * Turns a symbol's data and what a site knows of the channel into its antennas' subcarriers. It also says what the streams' receivers
 * would get of them through ideal amplifiers. Subcarriers are taken in turn.
 */
public interface WaveformSource {
    /** Fills one subcarrier's row and its part of {@code ideal}. Returns false if there is no signal for this channel. */
    boolean form(int subcarrier, ComplexRows spectrum, IdealReception ideal);

    /** Whether it may design time samples, and not only subcarriers. */
    default boolean mayGiveSamples() {
        return false;
    }

    /** The samples of the symbol that was formed last, if it designed them: a row per sample, a column per antenna. */
    default Optional<ComplexView> samples() {
        return Optional.empty();
    }

    /** Fills a whole band at once, or returns false to be asked for each of its subcarriers. */
    default boolean formBand(int first, int end, ComplexRows spectrum, IdealReception ideal) {
        return false;
    }
}
