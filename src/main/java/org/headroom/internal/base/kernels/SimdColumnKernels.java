package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.Interpolation.NODE_PAIRS;
import static org.headroom.internal.base.kernels.Interpolation.TERMS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** The part of {@link SimdKernels} that forms weighted sums of rows. */
abstract class SimdColumnKernels extends SimdShuffleKernels {
    /** Masks an index that is small anyway. The compiler then knows it, and folds constant offsets into the address. */
    static final int SMALL = (1 << 30) - 1;

    @Override
    @SuppressWarnings("checkstyle:MethodLength") // Its 16 sums have to stay in registers.
    void combinePairs(
            ComplexView stack, int from, int step, ComplexView weights, int first, float[] turns, float[][] out) {
        int stride = stack.stride;
        FloatVector zero = FloatVector.zero(F);
        for (int m = from; m < from + stride; m += WIDTH) {
            FloatVector reCos0 = zero;
            FloatVector imCos0 = zero;
            FloatVector reSin0 = zero;
            FloatVector imSin0 = zero;
            FloatVector reCos1 = zero;
            FloatVector imCos1 = zero;
            FloatVector reSin1 = zero;
            FloatVector imSin1 = zero;
            FloatVector reCos2 = zero;
            FloatVector imCos2 = zero;
            FloatVector reSin2 = zero;
            FloatVector imSin2 = zero;
            FloatVector reCos3 = zero;
            FloatVector imCos3 = zero;
            FloatVector reSin3 = zero;
            FloatVector imSin3 = zero;
            for (int i = 0, at = m; i < weights.columns(); i++, at += step) {
                FloatVector xRe = fromArray(F, stack.data, at);
                FloatVector xIm = fromArray(F, stack.data, at + stride);
                FloatVector scaleRe = broadcast(F, weights.data[first + i]);
                FloatVector scaleIm = broadcast(F, weights.data[first + weights.stride + i]);
                FloatVector re = zero.sub(xIm).fma(scaleIm, xRe.mul(scaleRe));
                FloatVector im = xIm.fma(scaleRe, xRe.mul(scaleIm));
                FloatVector turn = broadcast(F, turns[AROUND * i]);
                reCos0 = re.fma(turn, reCos0);
                imCos0 = im.fma(turn, imCos0);
                turn = broadcast(F, turns[AROUND * i + 1]);
                reSin0 = re.fma(turn, reSin0);
                imSin0 = im.fma(turn, imSin0);
                turn = broadcast(F, turns[AROUND * i + 2]);
                reCos1 = re.fma(turn, reCos1);
                imCos1 = im.fma(turn, imCos1);
                turn = broadcast(F, turns[AROUND * i + 3]);
                reSin1 = re.fma(turn, reSin1);
                imSin1 = im.fma(turn, imSin1);
                turn = broadcast(F, turns[AROUND * i + 4]);
                reCos2 = re.fma(turn, reCos2);
                imCos2 = im.fma(turn, imCos2);
                turn = broadcast(F, turns[AROUND * i + 5]);
                reSin2 = re.fma(turn, reSin2);
                imSin2 = im.fma(turn, imSin2);
                turn = broadcast(F, turns[AROUND * i + 6]);
                reCos3 = re.fma(turn, reCos3);
                imCos3 = im.fma(turn, imCos3);
                turn = broadcast(F, turns[AROUND * i + 7]);
                reSin3 = re.fma(turn, reSin3);
                imSin3 = im.fma(turn, imSin3);
            }
            reCos0.sub(imSin0).intoArray(out[4], m);
            imCos0.add(reSin0).intoArray(out[4], m + stride);
            reCos0.add(imSin0).intoArray(out[3], m);
            imCos0.sub(reSin0).intoArray(out[3], m + stride);
            reCos1.sub(imSin1).intoArray(out[5], m);
            imCos1.add(reSin1).intoArray(out[5], m + stride);
            reCos1.add(imSin1).intoArray(out[2], m);
            imCos1.sub(reSin1).intoArray(out[2], m + stride);
            reCos2.sub(imSin2).intoArray(out[6], m);
            imCos2.add(reSin2).intoArray(out[6], m + stride);
            reCos2.add(imSin2).intoArray(out[1], m);
            imCos2.sub(reSin2).intoArray(out[1], m + stride);
            reCos3.sub(imSin3).intoArray(out[7], m);
            imCos3.add(reSin3).intoArray(out[7], m + stride);
            reCos3.add(imSin3).intoArray(out[0], m);
            imCos3.sub(reSin3).intoArray(out[0], m + stride);
        }
    }

    @Override
    void mirrorValues(float[] weights, int pairs, float[] terms, int first, int step, float[] out, int to) {
        for (int pair = 0; pair < pairs; pair += WIDTH) {
            FloatVector even0 = FloatVector.zero(F);
            FloatVector even1 = even0;
            FloatVector even2 = even0;
            FloatVector even3 = even0;
            FloatVector odd0 = even0;
            FloatVector odd1 = even0;
            FloatVector odd2 = even0;
            FloatVector odd3 = even0;
            int w = Interpolation.weightAt(pair, 0);
            for (int term = 0, i = first, j = first + NODE_PAIRS * step;
                    term < NODE_PAIRS;
                    term++, i += step, j += step) {
                FloatVector weight = fromArray(F, weights, w + term * LANES);
                even0 = weight.fma(broadcast(F, terms[i]), even0);
                even1 = weight.fma(broadcast(F, terms[i + 1]), even1);
                even2 = weight.fma(broadcast(F, terms[i + 2]), even2);
                even3 = weight.fma(broadcast(F, terms[i + 3]), even3);
                weight = fromArray(F, weights, w + (NODE_PAIRS + term) * LANES);
                odd0 = weight.fma(broadcast(F, terms[j]), odd0);
                odd1 = weight.fma(broadcast(F, terms[j + 1]), odd1);
                odd2 = weight.fma(broadcast(F, terms[j + 2]), odd2);
                odd3 = weight.fma(broadcast(F, terms[j + 3]), odd3);
            }
            even0.add(odd0).intoArray(out, to + pair);
            even0.sub(odd0).intoArray(out, to + pair + pairs);
            even1.add(odd1).intoArray(out, to + pair + 2 * pairs);
            even1.sub(odd1).intoArray(out, to + pair + 3 * pairs);
            even2.add(odd2).intoArray(out, to + pair + 4 * pairs);
            even2.sub(odd2).intoArray(out, to + pair + 5 * pairs);
            even3.add(odd3).intoArray(out, to + pair + 6 * pairs);
            even3.sub(odd3).intoArray(out, to + pair + 7 * pairs);
        }
    }

    @Override
    @SuppressWarnings("checkstyle:MethodLength") // Its 16 sums have to stay in registers.
    public void mirrorProducts(
            float[] weights,
            int pairs,
            int nodePairs,
            float[] terms,
            int first,
            int step,
            int count,
            boolean conjugate,
            float[] v,
            float[] out,
            int to) {
        int gap = conjugate ? -2 * pairs : 2 * pairs;
        FloatVector zero = FloatVector.zero(F);
        for (int piece = 0; piece < pairs / 2; piece += WIDTH) {
            int pair = piece + (piece & -LANES);
            int firstWeight = Interpolation.weightAt(pair, 0);
            int column = conjugate ? pair + 2 * pairs : pair;
            FloatVector upperRe0 = zero;
            FloatVector upperIm0 = zero;
            FloatVector lowerRe0 = zero;
            FloatVector lowerIm0 = zero;
            FloatVector upperRe1 = zero;
            FloatVector upperIm1 = zero;
            FloatVector lowerRe1 = zero;
            FloatVector lowerIm1 = zero;
            for (int i = 0, at = first, row = FIRST + column; i < count; i++, at += step, row += 4 * pairs) {
                FloatVector evenRe0 = zero;
                FloatVector evenIm0 = zero;
                FloatVector oddRe0 = zero;
                FloatVector oddIm0 = zero;
                FloatVector evenRe1 = zero;
                FloatVector evenIm1 = zero;
                FloatVector oddRe1 = zero;
                FloatVector oddIm1 = zero;
                for (int term = 0; term < nodePairs; term++) {
                    int w = (firstWeight + term * LANES) & SMALL;
                    FloatVector re = broadcast(F, terms[at + term]);
                    FloatVector im = broadcast(F, terms[at + term + TERMS]);
                    FloatVector weight = fromArray(F, weights, w);
                    evenRe0 = weight.fma(re, evenRe0);
                    evenIm0 = weight.fma(im, evenIm0);
                    weight = fromArray(F, weights, w + TERMS * LANES);
                    evenRe1 = weight.fma(re, evenRe1);
                    evenIm1 = weight.fma(im, evenIm1);
                    re = broadcast(F, terms[at + term + NODE_PAIRS]);
                    im = broadcast(F, terms[at + term + NODE_PAIRS + TERMS]);
                    weight = fromArray(F, weights, w + NODE_PAIRS * LANES);
                    oddRe0 = weight.fma(re, oddRe0);
                    oddIm0 = weight.fma(im, oddIm0);
                    weight = fromArray(F, weights, w + (NODE_PAIRS + TERMS) * LANES);
                    oddRe1 = weight.fma(re, oddRe1);
                    oddIm1 = weight.fma(im, oddIm1);
                }
                FloatVector re = evenRe0.add(oddRe0);
                FloatVector im = evenIm0.add(oddIm0);
                FloatVector vRe = fromArray(F, v, row);
                FloatVector vIm = fromArray(F, v, row + gap);
                upperRe0 = zero.sub(im).fma(vIm, re.fma(vRe, upperRe0));
                upperIm0 = im.fma(vRe, re.fma(vIm, upperIm0));
                re = evenRe0.sub(oddRe0);
                im = evenIm0.sub(oddIm0);
                vRe = fromArray(F, v, row + pairs);
                vIm = fromArray(F, v, row + pairs + gap);
                lowerRe0 = zero.sub(im).fma(vIm, re.fma(vRe, lowerRe0));
                lowerIm0 = im.fma(vRe, re.fma(vIm, lowerIm0));
                re = evenRe1.add(oddRe1);
                im = evenIm1.add(oddIm1);
                vRe = fromArray(F, v, row + LANES);
                vIm = fromArray(F, v, row + gap + LANES);
                upperRe1 = zero.sub(im).fma(vIm, re.fma(vRe, upperRe1));
                upperIm1 = im.fma(vRe, re.fma(vIm, upperIm1));
                re = evenRe1.sub(oddRe1);
                im = evenIm1.sub(oddIm1);
                vRe = fromArray(F, v, row + pairs + LANES);
                vIm = fromArray(F, v, row + pairs + gap + LANES);
                lowerRe1 = zero.sub(im).fma(vIm, re.fma(vRe, lowerRe1));
                lowerIm1 = im.fma(vRe, re.fma(vIm, lowerIm1));
            }
            upperRe0.intoArray(out, to + column);
            upperIm0.intoArray(out, to + column + gap);
            lowerRe0.intoArray(out, to + column + pairs);
            lowerIm0.intoArray(out, to + column + pairs + gap);
            upperRe1.intoArray(out, to + column + LANES);
            upperIm1.intoArray(out, to + column + gap + LANES);
            lowerRe1.intoArray(out, to + column + pairs + LANES);
            lowerIm1.intoArray(out, to + column + pairs + gap + LANES);
        }
    }

    @Override
    void subtractColumns(
            float[] a,
            int fromA,
            int step,
            float sign,
            float[] v,
            int fromV,
            int count,
            float[] factors,
            float[] out,
            int to,
            int stride) {
        for (int m = 0; m < stride; m += WIDTH) {
            FloatVector reRe = FloatVector.zero(F);
            FloatVector imIm = reRe;
            FloatVector reIm = reRe;
            FloatVector imRe = reRe;
            for (int i = 0, atA = fromA + m, atV = fromV + m; i < count; i++, atA += step, atV += 2 * stride) {
                FloatVector aRe = fromArray(F, a, atA);
                FloatVector aIm = fromArray(F, a, atA + stride);
                FloatVector re = fromArray(F, v, atV);
                FloatVector im = fromArray(F, v, atV + stride);
                reRe = aRe.fma(re, reRe);
                imIm = aIm.fma(im, imIm);
                reIm = aRe.fma(im, reIm);
                imRe = aIm.fma(re, imRe);
            }
            FloatVector factor = fromArray(F, factors, m);
            fromArray(F, out, to + m).sub(reRe.sub(imIm.mul(sign))).mul(factor).intoArray(out, to + m);
            fromArray(F, out, to + stride + m)
                    .sub(reIm.add(imRe.mul(sign)))
                    .mul(factor)
                    .intoArray(out, to + stride + m);
        }
    }

    /** Two rows at a time, along them, since a large matrix comes from the outer caches. */
    @Override
    void adjointRow(float[] h, int rows, float[] weights, float[] out, int to, int stride) {
        Arrays.fill(out, to, to + 2 * stride, 0);
        for (int k = 0; k < rows; k += 2) {
            int a = FIRST + 2 * k * stride;
            int b = k + 1 < rows ? a + 2 * stride : a;
            FloatVector aRe = broadcast(F, weights[2 * k]);
            FloatVector aIm = broadcast(F, weights[2 * k + 1]);
            FloatVector bRe = broadcast(F, weights[2 * k + 2]);
            FloatVector bIm = broadcast(F, weights[2 * k + 3]);
            FloatVector minusA = aRe.neg();
            FloatVector minusB = bRe.neg();
            for (int m = 0; m < stride; m += WIDTH) {
                FloatVector re = fromArray(F, h, a + m);
                FloatVector im = fromArray(F, h, a + stride + m);
                FloatVector sumRe = im.fma(aIm, re.fma(aRe, fromArray(F, out, to + m)));
                FloatVector sumIm = im.fma(minusA, re.fma(aIm, fromArray(F, out, to + stride + m)));
                re = fromArray(F, h, b + m);
                im = fromArray(F, h, b + stride + m);
                im.fma(bIm, re.fma(bRe, sumRe)).intoArray(out, to + m);
                im.fma(minusB, re.fma(bIm, sumIm)).intoArray(out, to + stride + m);
            }
        }
    }

    @Override
    void addRows(
            float[] in,
            int from,
            float re,
            float im,
            float[] base,
            int fromBase,
            int rows,
            int stride,
            int width,
            ComplexRows out,
            int to) {
        FloatVector scaleRe = broadcast(F, re);
        FloatVector scaleIm = broadcast(F, im);
        FloatVector minusIm = broadcast(F, -im);
        for (int row = 0; row < rows; row++) {
            for (int m = 2 * row * stride, end = m + width, at = to + 2 * row * out.stride;
                    m < end;
                    m += WIDTH, at += WIDTH) {
                FloatVector xRe = fromArray(F, in, from + m);
                FloatVector xIm = fromArray(F, in, from + stride + m);
                xIm.fma(minusIm, xRe.fma(scaleRe, fromArray(F, base, fromBase + m)))
                        .intoArray(out.data, at);
                xIm.fma(scaleRe, xRe.fma(scaleIm, fromArray(F, base, fromBase + stride + m)))
                        .intoArray(out.data, at + out.stride);
            }
        }
    }
}
