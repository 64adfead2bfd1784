package org.headroom.internal.signal.channel;

import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.RandomStream;

/** Draws channels for one thread. */
public interface Fading {
    /** Each site draws its channels and estimates as a trial this much further on would. */
    long SITE_STRIDE = 1L << 48;

    /** Before a draw, for a channel that differs between drops or sites; see {@link ChannelModel#vantage}. */
    default void enter(int vantage) {}

    /** Starts a trial. The stream stays in use until the next call. */
    void draw(long trial, RandomStream random);

    /** Writes this trial's matrix at one subcarrier: a row per user, a column per antenna. */
    void fill(int subcarrier, ComplexRows matrix);

    /** The drawn taps, if its model has a delay line. */
    default Optional<Taps> taps() {
        return Optional.empty();
    }

    /** Which of a file's realisations this trial has. */
    default int realization() {
        return 0;
    }

    /** How many subcarriers {@link #next} fills together. */
    default int filledAtOnce() {
        return 1;
    }

    /** Fills and returns a subcarrier's place in a ring of matrices. Those filled with it take the places around, even past the grid. */
    default ComplexRows next(int subcarrier, ComplexRows[] ring) {
        ComplexRows matrix = ring[subcarrier % ring.length];
        fill(subcarrier, matrix);
        return matrix;
    }
}
