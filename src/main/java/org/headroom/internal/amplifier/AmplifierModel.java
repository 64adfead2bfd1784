package org.headroom.internal.amplifier;

import org.headroom.api.Amplifier;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.ErrorSums;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.Units;

/** An amplifier as the link uses it. Its {@link #gain} and {@link #phase} are those for a constant envelope. */
public interface AmplifierModel extends Amplifier {
    /**
     * Amplifies a block of 16 antennas and keeps the error, output − pivot·input.
     *
     * @param drive for each antenna, the factor that turns |y|² into u
     */
    default void distort(
            Kernels kernels, ComplexRows block, float[] drive, Pivot pivot, ComplexRows error, ErrorSums sums) {
        for (int t = 0; t < block.rows(); t++) {
            for (int lane = 0; lane < block.columns(); lane++) {
                double re = block.re(t, lane);
                double im = block.im(t, lane);
                double u = Units.squared(re, im) * drive[lane];
                double gain = u == 0 ? 0 : gain(u);
                double phase = u == 0 ? 0 : phase(u);
                double excessRe = gain * Math.cos(phase) - pivot.re();
                double excessIm = gain * Math.sin(phase) - pivot.im();
                double errorRe = re * excessRe - im * excessIm;
                double errorIm = re * excessIm + im * excessRe;
                error.set(t, lane, errorRe, errorIm);
                sums.add(re, im, errorRe, errorIm, u > 1);
            }
        }
    }

    /** The u at which the curve has a corner, or bends most. Quadrature puts a panel edge there. */
    default double knee() {
        return 1;
    }

    /** How many earlier samples affect the output. */
    default int memory() {
        return 0;
    }
}
