package org.headroom.internal.theory.prediction;

import org.headroom.internal.base.kernels.ComplexRows;

/** The channels of an operating point's trials, and the beams on them. */
public interface Realizations {
    /** For one thread. */
    @FunctionalInterface
    interface Drawer {
        /**
         * Fills a matrix for each of the first subcarriers, with a row per user. The weights have the users' powers in them, as if those
         * subcarriers were all.
         */
        void draw(int number, ComplexRows[] channels, ComplexRows[] weights);
    }

    Drawer open();
}
