package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.ComplexView.FIRST;
import static org.headroom.internal.base.kernels.SimdColumnKernels.SMALL;
import static org.headroom.internal.base.kernels.SimdShuffleKernels.F;
import static org.headroom.internal.base.kernels.SimdShuffleKernels.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link Butterflies} on the Vector API. A strip is one vector wide, so that a short transform stays in the fastest cache. */
final class SimdButterflies extends Butterflies {
    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void move(float[] in, int from, int step, int gap, float[] out, int to, int[] targets, int outGap) {
        for (int i = 0, at = from; i < targets.length; i++, at += step) {
            int target = to + targets[i];
            fromArray(F, in, at).intoArray(out, target);
            fromArray(F, in, at + gap).intoArray(out, target + outGap);
        }
    }

    @Override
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
            int a = from + sources[i];
            int b = to + targets[i];
            FloatVector re = fromArray(F, in, a);
            FloatVector im = fromArray(F, in, a + gap);
            FloatVector cos = broadcast(F, phasors[2 * i]);
            FloatVector sin = broadcast(F, phasors[2 * i + 1]);
            im.neg().fma(sin, re.fma(cos, fromArray(F, out, b))).intoArray(out, b);
            im.fma(cos, re.fma(sin, fromArray(F, out, b + outGap))).intoArray(out, b + outGap);
        }
    }

    @Override
    public void join(float[] x, int start, int length, int quarter, float[] twiddles) {
        if (quarter == 1) {
            joinFirst(x, start, length);
            return;
        }
        int gap = 2 * WIDTH * quarter;
        for (int i = 0; i < quarter; i++) {
            FloatVector cosB = broadcast(F, twiddles[6 * i]);
            FloatVector sinB = broadcast(F, twiddles[6 * i + 1]);
            FloatVector cosC = broadcast(F, twiddles[6 * i + 2]);
            FloatVector sinC = broadcast(F, twiddles[6 * i + 3]);
            FloatVector cosD = broadcast(F, twiddles[6 * i + 4]);
            FloatVector sinD = broadcast(F, twiddles[6 * i + 5]);
            for (int at = start + 2 * WIDTH * i; at < start + 2 * WIDTH * length; at += 4 * gap) {
                int a = at & SMALL;
                int b = (at + gap) & SMALL;
                int c = (at + 2 * gap) & SMALL;
                int d = (at + 3 * gap) & SMALL;
                FloatVector re = fromArray(F, x, b);
                FloatVector im = fromArray(F, x, b + WIDTH);
                FloatVector bRe = re.fma(cosB, im.mul(sinB).neg());
                FloatVector bIm = re.fma(sinB, im.mul(cosB));
                re = fromArray(F, x, d);
                im = fromArray(F, x, d + WIDTH);
                FloatVector dRe = re.fma(cosD, im.mul(sinD).neg());
                FloatVector dIm = re.fma(sinD, im.mul(cosD));
                FloatVector oddSumRe = bRe.add(dRe);
                FloatVector oddSumIm = bIm.add(dIm);
                FloatVector oddDiffRe = bRe.sub(dRe);
                FloatVector oddDiffIm = bIm.sub(dIm);
                re = fromArray(F, x, c);
                im = fromArray(F, x, c + WIDTH);
                FloatVector cRe = re.fma(cosC, im.mul(sinC).neg());
                FloatVector cIm = re.fma(sinC, im.mul(cosC));
                re = fromArray(F, x, a);
                im = fromArray(F, x, a + WIDTH);
                FloatVector even = re.add(cRe);
                even.add(oddSumRe).intoArray(x, a);
                even.sub(oddSumRe).intoArray(x, c);
                even = im.add(cIm);
                even.add(oddSumIm).intoArray(x, a + WIDTH);
                even.sub(oddSumIm).intoArray(x, c + WIDTH);
                even = re.sub(cRe);
                even.add(oddDiffIm).intoArray(x, b);
                even.sub(oddDiffIm).intoArray(x, d);
                even = im.sub(cIm);
                even.sub(oddDiffRe).intoArray(x, b + WIDTH);
                even.add(oddDiffRe).intoArray(x, d + WIDTH);
            }
        }
    }

    /** All its twiddles are 1. */
    private static void joinFirst(float[] x, int start, int length) {
        for (int at = start; at < start + 2 * WIDTH * length; at += 8 * WIDTH) {
            int a = at & SMALL;
            FloatVector first = fromArray(F, x, a);
            FloatVector second = fromArray(F, x, a + 4 * WIDTH);
            FloatVector evenSumRe = first.add(second);
            FloatVector evenDiffRe = first.sub(second);
            first = fromArray(F, x, a + WIDTH);
            second = fromArray(F, x, a + 5 * WIDTH);
            FloatVector evenSumIm = first.add(second);
            FloatVector evenDiffIm = first.sub(second);
            first = fromArray(F, x, a + 2 * WIDTH);
            second = fromArray(F, x, a + 6 * WIDTH);
            FloatVector oddSumRe = first.add(second);
            FloatVector oddDiffRe = first.sub(second);
            first = fromArray(F, x, a + 3 * WIDTH);
            second = fromArray(F, x, a + 7 * WIDTH);
            FloatVector oddSumIm = first.add(second);
            FloatVector oddDiffIm = first.sub(second);
            evenSumRe.add(oddSumRe).intoArray(x, a);
            evenSumIm.add(oddSumIm).intoArray(x, a + WIDTH);
            evenDiffRe.add(oddDiffIm).intoArray(x, a + 2 * WIDTH);
            evenDiffIm.sub(oddDiffRe).intoArray(x, a + 3 * WIDTH);
            evenSumRe.sub(oddSumRe).intoArray(x, a + 4 * WIDTH);
            evenSumIm.sub(oddSumIm).intoArray(x, a + 5 * WIDTH);
            evenDiffRe.sub(oddDiffIm).intoArray(x, a + 6 * WIDTH);
            evenDiffIm.add(oddDiffRe).intoArray(x, a + 7 * WIDTH);
        }
    }

    @Override
    public void inverseAmplitudes(float[] y, int length, float[] out) {
        FloatVector one = broadcast(F, 1f);
        for (int i = 0; i < length * WIDTH; i += WIDTH) {
            FloatVector re = fromArray(F, y, FIRST + 2 * i);
            FloatVector im = fromArray(F, y, FIRST + 2 * i + WIDTH);
            one.div(re.fma(re, im.mul(im)).sqrt()).intoArray(out, FIRST + i);
        }
    }

    @Override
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
        FloatVector one = broadcast(F, 1f);
        FloatVector level = fromArray(F, levels, antenna);
        FloatVector errorPower = FloatVector.zero(F);
        FloatVector crossSum = errorPower;
        FloatVector clipped = errorPower;
        for (int t = first; t < end; t++) {
            int at = (FIRST + 2 * WIDTH * t) & SMALL;
            int to = targets[t] & SMALL;
            FloatVector re = fromArray(F, y, at);
            FloatVector im = fromArray(F, y, at + WIDTH);
            FloatVector ratio = fromArray(F, inverses, FIRST + WIDTH * t).mul(level);
            var over = ratio.compare(VectorOperators.LT, one);
            FloatVector excess = one.blend(ratio, over).sub(pivot);
            FloatVector cross = excess.mul(re.fma(re, im.mul(im)));
            re.mul(excess).intoArray(error, to);
            im.mul(excess).intoArray(error, to + WIDTH);
            errorPower = cross.fma(excess, errorPower);
            crossSum = crossSum.add(cross);
            clipped = clipped.add(FloatVector.zero(F).blend(one, over));
        }
        errorPower.intoArray(sums, 0);
        crossSum.intoArray(sums, WIDTH);
        clipped.intoArray(sums, 2 * WIDTH);
    }

    @Override
    public void oddSeries(ComplexView block, int[] counts, ComplexView terms, ComplexRows out) {
        for (int piece = 0; piece < block.rows() * LANES; piece += WIDTH) {
            int part = FIRST + (piece & (LANES - 1));
            int at = part + 2 * (piece & -LANES);
            FloatVector re = fromArray(F, block.data, at);
            FloatVector im = fromArray(F, block.data, at + LANES);
            FloatVector square = re.fma(re, im.mul(im));
            FloatVector sumRe = FloatVector.zero(F);
            FloatVector sumIm = sumRe;
            for (int term = part + 2 * LANES * (counts[piece / LANES] - 1); term >= part; term -= 2 * LANES) {
                sumRe = sumRe.fma(square, fromArray(F, terms.data, term));
                sumIm = sumIm.fma(square, fromArray(F, terms.data, term + LANES));
            }
            sumRe.mul(re).sub(sumIm.mul(im)).mul(square).intoArray(out.data, at);
            sumRe.mul(im).add(sumIm.mul(re)).mul(square).intoArray(out.data, at + LANES);
        }
    }
}
