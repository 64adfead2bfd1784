package org.headroom.internal.signal.amplifier;

import java.util.Optional;
import org.headroom.api.Amplifier;
import org.headroom.internal.base.kernels.GainTable;
import org.headroom.internal.base.kernels.Kernels;

/** An amplifier as the link uses it. Its {@link #gain} and {@link #phase} are those for a constant envelope. */
public interface AmplifierModel extends Amplifier {
    /** Sets the model to work on one thread. */
    default Amplification open(Kernels kernels) {
        GainTable table = new GainTable(this);
        return (block, drive, pivot, error, sums) -> {
            table.distort(block, drive, pivot.re(), pivot.im(), error);
            kernels.tally(block, drive, error, sums);
        };
    }

    /** About how many nanoseconds a sample takes beyond the soft limiter's. */
    default double extraCost() {
        return 5;
    }

    /** The u at which the curve has a corner, or bends most. Quadrature puts a panel edge there. */
    default double knee() {
        return 1;
    }

    /** How many earlier samples affect the output. */
    default int memory() {
        return 0;
    }

    /** The function that the link runs in place of the curve, if there is one. */
    default Optional<SampleFunction> onSamples() {
        return Optional.empty();
    }
}
