package org.headroom.internal.signal.amplifier;

import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.kernels.Saturation;

/** Linear up to saturation, flat beyond: G = min(1, 1/√u). */
public record SoftLimiter() implements AmplifierModel {
    @Override
    public double gain(double power) {
        return power > 1 ? 1 / Math.sqrt(power) : 1;
    }

    @Override
    public Amplification open(Kernels kernels) {
        return Amplification.of(Saturation.SOFT_LIMITER, kernels);
    }

    @Override
    public double extraCost() {
        return 0;
    }
}
