package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexView.FIRST;
import static org.headroom.internal.base.kernels.PortableColumnKernels.fma;

import java.util.Arrays;

/**
 * The loops of transforms that give each antenna a lane, in plain Java. They work on strips: arrays in which a sample is
 * {@link #width} real parts and then as many imaginary ones. No lane sees another, so the width changes no result.
 */
public class Butterflies {
    Butterflies() {}

    /** The antennas in a strip. */
    public int width() {
        return ComplexRows.LANES;
    }

    /**
     * Copies samples from a grid of places to those of a table.
     *
     * @param gap from a sample's real parts to its imaginary ones
     */
    public void move(float[] in, int from, int step, int gap, float[] out, int to, int[] targets, int outGap) {
        for (int i = 0; i < targets.length; i++) {
            System.arraycopy(in, from + i * step, out, to + targets[i], width());
            System.arraycopy(in, from + i * step + gap, out, to + targets[i] + outGap, width());
        }
    }

    /** Adds each source times its interleaved phasor to its target. */
    public void addTurned(
            float[] in,
            int from,
            int[] sources,
            int gap,
            float[] phasors,
            float[] out,
            int to,
            int[] targets,
            int outGap) {
        for (int i = 0; i < targets.length; i++) {
            for (int lane = 0, a = from + sources[i], b = to + targets[i]; lane < width(); lane++, a++, b++) {
                out[b] = fma(-in[a + gap], phasors[2 * i + 1], fma(in[a], phasors[2 * i], out[b]));
                out[b + outGap] = fma(in[a + gap], phasors[2 * i], fma(in[a], phasors[2 * i + 1], out[b + outGap]));
            }
        }
    }

    /**
     * One decimation-in-time step on {@code length} samples of a strip, in place: each four transforms of {@code quarter} points
     * become one.
     *
     * @param twiddles w, w² and w³ for each of the quarter butterflies
     */
    public void join(float[] x, int start, int length, int quarter, float[] twiddles) {
        int width = width();
        int gap = 2 * width * quarter;
        for (int butterfly = 0; butterfly < length / 4; butterfly++) {
            int i = butterfly & (quarter - 1);
            int first = start + 2 * width * (4 * butterfly - 3 * i);
            for (int a = first; a < first + width; a++) {
                int b = a + gap;
                int c = b + gap;
                int d = c + gap;
                turn(x, b, twiddles, 6 * i);
                turn(x, c, twiddles, 6 * i + 2);
                turn(x, d, twiddles, 6 * i + 4);
                float evenSumRe = x[a] + x[c];
                float evenSumIm = x[a + width] + x[c + width];
                float evenDiffRe = x[a] - x[c];
                float evenDiffIm = x[a + width] - x[c + width];
                float oddSumRe = x[b] + x[d];
                float oddSumIm = x[b + width] + x[d + width];
                float oddDiffRe = x[b] - x[d];
                float oddDiffIm = x[b + width] - x[d + width];
                x[a] = evenSumRe + oddSumRe;
                x[a + width] = evenSumIm + oddSumIm;
                x[b] = evenDiffRe + oddDiffIm;
                x[b + width] = evenDiffIm - oddDiffRe;
                x[c] = evenSumRe - oddSumRe;
                x[c + width] = evenSumIm - oddSumIm;
                x[d] = evenDiffRe - oddDiffIm;
                x[d + width] = evenDiffIm + oddDiffRe;
            }
        }
    }

    private void turn(float[] x, int at, float[] twiddles, int twiddle) {
        float re = x[at];
        float im = x[at + width()];
        x[at] = fma(re, twiddles[twiddle], -(im * twiddles[twiddle + 1]));
        x[at + width()] = fma(re, twiddles[twiddle + 1], im * twiddles[twiddle]);
    }

    /** 1/|y| of a strip's samples, one after another. */
    public void inverseAmplitudes(float[] y, int length, float[] out) {
        int width = width();
        for (int i = 0; i < length * width; i++) {
            int at = FIRST + i + (i & -width);
            out[FIRST + i] = 1 / (float) Math.sqrt(fma(y[at], y[at], y[at + width] * y[at + width]));
        }
    }

    /**
     * The soft limiter's error on the samples from {@code first} to {@code end}, into the targets' places in another strip. Leaves
     * Σ|e|², Σ e·y* and the clipped count in {@code sums}, each with a value per lane.
     *
     * @param levels each antenna's clipping amplitude, from {@code antenna} on
     */
    public void limit(
            float[] y,
            float[] inverses,
            int first,
            int end,
            float[] levels,
            int antenna,
            float pivot,
            float[] error,
            int[] targets,
            float[] sums) {
        int width = width();
        Arrays.fill(sums, 0);
        for (int t = first; t < end; t++) {
            for (int lane = 0, at = FIRST + 2 * width * t; lane < width; lane++, at++) {
                float ratio = levels[antenna + lane] * inverses[FIRST + width * t + lane];
                float excess = (ratio < 1 ? ratio : 1) - pivot;
                float cross = excess * fma(y[at], y[at], y[at + width] * y[at + width]);
                error[targets[t] + lane] = y[at] * excess;
                error[targets[t] + width + lane] = y[at + width] * excess;
                sums[lane] = fma(cross, excess, sums[lane]);
                sums[width + lane] += cross;
                sums[2 * width + lane] += ratio < 1 ? 1 : 0;
            }
        }
    }

    /**
     * ρ·Σ c_i·|ρ|^2i for each sample ρ of a block of 16 lanes, with i from 1 up to that sample's count.
     *
     * @param terms a row of c_i for each i, from 1
     */
    public void oddSeries(ComplexView block, int[] counts, ComplexView terms, ComplexRows out) {
        for (int t = 0; t < block.rows(); t++) {
            for (int lane = 0; lane < ComplexRows.LANES; lane++) {
                float re = block.re(t, lane);
                float im = block.im(t, lane);
                float square = fma(re, re, im * im);
                float sumRe = 0;
                float sumIm = 0;
                for (int i = counts[t] - 1; i >= 0; i--) {
                    sumRe = fma(sumRe, square, terms.re(i, lane));
                    sumIm = fma(sumIm, square, terms.im(i, lane));
                }
                out.set(t, lane, (sumRe * re - sumIm * im) * square, (sumRe * im + sumIm * re) * square);
            }
        }
    }
}
