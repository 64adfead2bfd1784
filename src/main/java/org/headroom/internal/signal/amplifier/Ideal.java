package org.headroom.internal.signal.amplifier;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;

/** No distortion at any power. */
public record Ideal() implements AmplifierModel {
    @Override
    public double gain(double power) {
        return 1;
    }

    @Override
    public Amplification open(Kernels kernels) {
        return (block, drive, pivot, error, sums) -> {
            error.clear();
            if (pivot.re() != 1 || pivot.im() != 0) {
                kernels.addScaled(block, 1 - pivot.re(), -pivot.im(), error);
                kernels.tally(block, new float[ComplexRows.LANES], error, sums);
            }
        };
    }

    @Override
    public double extraCost() {
        return 0;
    }
}
