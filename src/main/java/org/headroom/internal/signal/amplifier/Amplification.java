package org.headroom.internal.signal.amplifier;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.kernels.Saturation;

/** An {@link AmplifierModel} at work. It may hold scratch space, so it belongs to one thread. */
@FunctionalInterface
public interface Amplification {
    /**
     * Amplifies a block of 16 antennas and keeps the error, output − pivot·input.
     *
     * @param drive for each antenna, the factor that turns |y|² into u
     */
    void distort(ComplexRows block, float[] drive, Pivot pivot, ComplexRows error, ErrorSums sums);

    /** A curve without phase shift that the kernels compute themselves. */
    static Amplification of(Saturation curve, Kernels kernels) {
        return (block, drive, pivot, error, sums) -> kernels.saturate(curve, block, drive, pivot.re(), error, sums);
    }
}
