package org.headroom.internal.amplifier;

import org.headroom.internal.numeric.Kernels;

/** No distortion at any power. */
public record Ideal() implements AmplifierModel {
    @Override
    public double gain(double power) {
        return 1;
    }

    @Override
    public Amplification open(Kernels kernels) {
        return (block, drive, pivot, error, sums) -> error.clear();
    }

    @Override
    public double extraCost() {
        return 0;
    }
}
