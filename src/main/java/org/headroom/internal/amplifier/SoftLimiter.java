package org.headroom.internal.amplifier;

import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.ErrorSums;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.Saturation;

/** Linear up to saturation, flat beyond: G = min(1, 1/√u). */
public record SoftLimiter() implements AmplifierModel {
    @Override
    public double gain(double power) {
        return power > 1 ? 1 / Math.sqrt(power) : 1;
    }

    @Override
    public void distort(
            Kernels kernels, ComplexRows block, float[] drive, Pivot pivot, ComplexRows error, ErrorSums sums) {
        kernels.saturate(Saturation.SOFT_LIMITER, block, drive, pivot.re(), error, sums);
    }
}
