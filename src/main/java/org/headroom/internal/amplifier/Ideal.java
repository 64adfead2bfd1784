package org.headroom.internal.amplifier;

import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.ErrorSums;
import org.headroom.internal.numeric.Kernels;

/** No distortion at any power. */
public record Ideal() implements AmplifierModel {
    @Override
    public double gain(double power) {
        return 1;
    }

    @Override
    public void distort(
            Kernels kernels, ComplexRows block, float[] drive, Pivot pivot, ComplexRows error, ErrorSums sums) {
        error.clear();
    }
}
