package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.amplifier.AmplifierModel;

/** A step that changes each antenna's samples ahead of its amplifier, or behind it. Equal stages must compare equal. */
public interface Stage extends Serializable {
    /** A stage at work on one thread, at one operating point. */
    @FunctionalInterface
    interface Work {
        /**
         * Changes one symbol of 16 antennas in place. A sample's nominal mean power is 1/M.
         *
         * @param block a row per sample, a column per antenna
         * @return how many peaks it clipped, if that is its purpose
         */
        int apply(ComplexRows block, int firstAntenna);

        /** Before each symbol, whose blocks then come in order. */
        default void turnTo(Occasion occasion) {}

        /** Changes one symbol of all antennas, which come in blocks of 16. */
        default int applyToAll(List<ComplexRows> blocks) {
            int peaks = 0;
            for (int i = 0; i < blocks.size(); i++) {
                peaks += apply(blocks.get(i), i * ComplexRows.LANES);
            }
            return peaks;
        }
    }

    /** The work of a stage that {@link #spansAntennas}. It takes a single block only as a whole array. */
    @FunctionalInterface
    interface ArrayWork extends Work {
        @Override
        int applyToAll(List<ComplexRows> blocks);

        @Override
        default int apply(ComplexRows block, int firstAntenna) {
            return applyToAll(List.of(block));
        }
    }

    /** Whether it must see all antennas of a symbol at once. */
    default boolean spansAntennas() {
        return false;
    }

    /** Whether it works on the amplifier's output. Such a stage cannot span the antennas. */
    default boolean followsAmplifier() {
        return false;
    }

    /** Whether a cancelling receiver knows it, and so rebuilds what it does. */
    default boolean isKnown() {
        return true;
    }

    Work open(StageContext place);

    /** About how many nanoseconds a sample takes. */
    double cost();

    /** How many earlier samples affect a sample's linear part. */
    default int memory() {
        return 0;
    }

    /** For the column {@code closed_form}: which assumption of the closed forms it breaks, if any. */
    Optional<String> brokenAssumption();

    /** The curve that best stands for this stage and an amplifier together. */
    default AmplifierModel before(AmplifierModel amplifier) {
        return amplifier;
    }

    /** The power, over the nominal mean, from which it clips whatever the back-off. */
    default double clipLevel() {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether it drives peaks far above their own level, as the inverse of a smooth amplifier does. */
    default boolean expandsPeaks() {
        return false;
    }

    /** Whether it distorts a symbol without peaks, beyond what {@link #before} says. */
    default boolean distortsEverywhere() {
        return true;
    }

    /** Whether it works on the signal's spectrum. */
    default boolean filters() {
        return false;
    }
}
