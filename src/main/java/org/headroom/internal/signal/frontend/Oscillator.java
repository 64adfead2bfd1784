package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/** How an oscillator's phase moves in a slot. It is 0 when the channel is measured, as the first symbol's prefix ends. */
interface Oscillator extends Serializable {
    /** Draws the phases of one oscillator after another. */
    @FunctionalInterface
    interface Phases {
        /**
         * Leaves a symbol's phase at each sample, in radians.
         *
         * @param slow numbers that the slot's symbols share, of which each takes equally many
         * @param fast the symbol's own
         */
        void next(RandomStream slow, RandomStream fast, int symbol, double[] phases);
    }

    /** For slots of so many symbols. */
    Phases open(Grid grid, int symbols, Kernels kernels);
}
