package org.headroom.internal.signal.amplifier;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/**
 * A memory polynomial applied around the symbol, a stretch at a time. It stays in double precision, because fitted
 * coefficients can be large and nearly cancel. Its loops are plain enough for the JIT compiler to vectorise.
 */
final class PolynomialFilter implements Amplification {
    /** New samples per stretch: few enough to stay in cache. */
    private static final int STRETCH = 64;

    private final Polynomial shape;
    private final Kernels kernels;
    private final int memory;

    // Each holds, lane by lane, the samples in the amplifier's memory and then those of the stretch.
    private final double[] inRe;
    private final double[] inIm;
    private final double[] power;
    private final double[] gainRe;
    private final double[] gainIm;
    private final double[] outRe;
    private final double[] outIm;

    PolynomialFilter(Polynomial shape, Kernels kernels) {
        this.shape = shape;
        this.kernels = kernels;
        memory = shape.taps().size() - 1;
        int size = (memory + STRETCH) * LANES;
        inRe = new double[size];
        inIm = new double[size];
        power = new double[size];
        gainRe = new double[size];
        gainIm = new double[size];
        outRe = new double[size];
        outIm = new double[size];
    }

    @Override
    public void distort(ComplexRows block, float[] drive, Pivot pivot, ComplexRows error, ErrorSums sums) {
        for (int first = 0; first < block.rows(); first += STRETCH) {
            load(block, first - memory, drive);
            limitInput();
            Arrays.fill(outRe, 0);
            Arrays.fill(outIm, 0);
            // The latest tap goes in first, and so is delayed most often.
            for (int d = memory; d >= 0; d--) {
                System.arraycopy(outRe, 0, outRe, LANES, outRe.length - LANES);
                System.arraycopy(outIm, 0, outIm, LANES, outIm.length - LANES);
                evaluate(shape.taps().get(d), 0, gainRe);
                evaluate(shape.taps().get(d), 1, gainIm);
                addAmplifiedInput();
            }
            keepError(block, first, pivot, error);
        }
        kernels.tally(block, drive, error, sums);
    }

    private void load(ComplexRows block, int first, float[] drive) {
        for (int row = 0; row < memory + STRETCH; row++) {
            int t = Math.floorMod(first + row, block.rows());
            for (int lane = 0, at = row * LANES; lane < LANES; lane++, at++) {
                inRe[at] = block.re(t, lane);
                inIm[at] = block.im(t, lane);
                power[at] = Units.squared(inRe[at], inIm[at]) * drive[lane];
            }
        }
    }

    private void limitInput() {
        double most = shape.maxInput() * shape.maxInput();
        for (int at = 0; at < power.length; at++) {
            double scale = Math.sqrt(most / Math.max(power[at], most));
            inRe[at] *= scale;
            inIm[at] *= scale;
            power[at] *= scale * scale;
        }
    }

    /** The real (0) or imaginary (1) part of one tap's gain, for every sample. */
    private void evaluate(Doubles tap, int part, double[] gain) {
        Arrays.fill(gain, tap.get(tap.size() - 2 + part));
        for (int i = tap.size() - 4 + part; i >= 0; i -= 2) {
            double coefficient = tap.get(i);
            for (int at = 0; at < gain.length; at++) {
                gain[at] = gain[at] * power[at] + coefficient;
            }
        }
    }

    private void addAmplifiedInput() {
        for (int at = 0; at < outRe.length; at++) {
            outRe[at] += gainRe[at] * inRe[at] - gainIm[at] * inIm[at];
        }
        for (int at = 0; at < outIm.length; at++) {
            outIm[at] += gainRe[at] * inIm[at] + gainIm[at] * inRe[at];
        }
    }

    private void keepError(ComplexRows block, int first, Pivot pivot, ComplexRows error) {
        double pivotRe = pivot.re();
        double pivotIm = pivot.im();
        for (int t = first; t < Math.min(first + STRETCH, block.rows()); t++) {
            for (int lane = 0, at = (memory + t - first) * LANES; lane < LANES; lane++, at++) {
                double re = block.re(t, lane);
                double im = block.im(t, lane);
                error.set(
                        t, lane, outRe[at] - (pivotRe * re - pivotIm * im), outIm[at] - (pivotRe * im + pivotIm * re));
            }
        }
    }
}
