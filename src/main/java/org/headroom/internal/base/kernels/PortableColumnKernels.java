package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;

/** The part of {@link PortableKernels} that forms weighted sums of rows, and transposes. */
abstract class PortableColumnKernels extends Kernels {
    static float fma(float a, float b, float c) {
        return KernelChoice.HARDWARE_FMA ? Math.fma(a, b, c) : (float) ((double) a * b + c);
    }

    @Override
    void combinePairs(
            ComplexView stack, int from, int step, ComplexView weights, int first, float[] turns, float[][] out) {
        int stride = stack.stride;
        for (int pair = 0; pair < PAIRS_AROUND; pair++) {
            for (int m = from; m < from + stride; m++) {
                float reCos = 0;
                float imCos = 0;
                float reSin = 0;
                float imSin = 0;
                for (int i = 0, at = m; i < weights.columns(); i++, at += step) {
                    float scaleRe = weights.data[first + i];
                    float scaleIm = weights.data[first + weights.stride + i];
                    float re = fma(0 - stack.data[at + stride], scaleIm, stack.data[at] * scaleRe);
                    float im = fma(stack.data[at + stride], scaleRe, stack.data[at] * scaleIm);
                    reCos = fma(re, turns[AROUND * i + 2 * pair], reCos);
                    imCos = fma(im, turns[AROUND * i + 2 * pair], imCos);
                    reSin = fma(re, turns[AROUND * i + 2 * pair + 1], reSin);
                    imSin = fma(im, turns[AROUND * i + 2 * pair + 1], imSin);
                }
                out[PAIRS_AROUND + pair][m] = reCos - imSin;
                out[PAIRS_AROUND + pair][m + stride] = imCos + reSin;
                out[PAIRS_AROUND - 1 - pair][m] = reCos + imSin;
                out[PAIRS_AROUND - 1 - pair][m + stride] = imCos - reSin;
            }
        }
    }

    @Override
    void mirrorValues(float[] weights, int pairs, float[] terms, int first, int step, float[] out, int to) {
        for (int row = 0; row < Interpolation.GROUP; row++) {
            for (int pair = 0, at = to + 2 * row * pairs; pair < pairs; pair++, at++) {
                float even = part(weights, pair, 0, Interpolation.NODE_PAIRS, terms, first + row, step);
                float odd = part(
                        weights, pair, Interpolation.NODE_PAIRS, Interpolation.NODE_PAIRS, terms, first + row, step);
                out[at] = even + odd;
                out[at + pairs] = even - odd;
            }
        }
    }

    private static float part(float[] weights, int pair, int firstTerm, int count, float[] terms, int first, int step) {
        float sum = 0;
        for (int term = firstTerm; term < firstTerm + count; term++) {
            sum = fma(weights[Interpolation.weightAt(pair, term)], terms[first + term * step], sum);
        }
        return sum;
    }

    @Override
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
        Arrays.fill(out, to, to + 4 * pairs, 0);
        for (int pair = 0, column = conjugate ? 2 * pairs : 0; pair < pairs; pair++, column++) {
            for (int i = 0, at = first, row = FIRST + column; i < count; i++, at += step, row += 4 * pairs) {
                float evenRe = part(weights, pair, 0, nodePairs, terms, at, 1);
                float oddRe = part(weights, pair, Interpolation.NODE_PAIRS, nodePairs, terms, at, 1);
                float evenIm = part(weights, pair, 0, nodePairs, terms, at + Interpolation.TERMS, 1);
                float oddIm =
                        part(weights, pair, Interpolation.NODE_PAIRS, nodePairs, terms, at + Interpolation.TERMS, 1);
                addProduct(evenRe + oddRe, evenIm + oddIm, v, row, out, to + column, gap);
                addProduct(evenRe - oddRe, evenIm - oddIm, v, row + pairs, out, to + column + pairs, gap);
            }
        }
    }

    private static void addProduct(float re, float im, float[] v, int from, float[] out, int to, int gap) {
        out[to] = fma(0 - im, v[from + gap], fma(re, v[from], out[to]));
        out[to + gap] = fma(im, v[from], fma(re, v[from + gap], out[to + gap]));
    }

    @Override
    public int squareSide() {
        return LANES;
    }

    @Override
    public void transposeSquares(float[] in, int from, int[] sources, float[] out, int to, int[] targets) {
        for (int i = 0; i < targets.length; i++) {
            int column = from + columnOfTarget(i);
            for (int lane = 0; lane < LANES; lane++) {
                out[to + targets[i] + lane] = in[column + sources[(i & -LANES) + lane]];
            }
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
        for (int m = 0; m < stride; m++) {
            float reRe = 0;
            float imIm = 0;
            float reIm = 0;
            float imRe = 0;
            for (int i = 0, atA = fromA + m, atV = fromV + m; i < count; i++, atA += step, atV += 2 * stride) {
                reRe = fma(a[atA], v[atV], reRe);
                imIm = fma(a[atA + stride], v[atV + stride], imIm);
                reIm = fma(a[atA], v[atV + stride], reIm);
                imRe = fma(a[atA + stride], v[atV], imRe);
            }
            out[to + m] = (out[to + m] - (reRe - imIm * sign)) * factors[m];
            out[to + stride + m] = (out[to + stride + m] - (reIm + imRe * sign)) * factors[m];
        }
    }

    @Override
    void adjointRow(float[] h, int rows, float[] weights, float[] out, int to, int stride) {
        for (int m = 0; m < stride; m++) {
            float re = 0;
            float im = 0;
            for (int k = 0, at = FIRST + m; k < rows; k++, at += 2 * stride) {
                re = fma(h[at + stride], weights[2 * k + 1], fma(h[at], weights[2 * k], re));
                im = fma(h[at + stride], -weights[2 * k], fma(h[at], weights[2 * k + 1], im));
            }
            out[to + m] = re;
            out[to + stride + m] = im;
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
        for (int row = 0; row < rows; row++) {
            for (int m = 2 * row * stride, end = m + width, at = to + 2 * row * out.stride; m < end; m++, at++) {
                float xRe = in[from + m];
                float xIm = in[from + stride + m];
                out.data[at] = fma(xIm, -im, fma(xRe, re, base[fromBase + m]));
                out.data[at + out.stride] = fma(xIm, re, fma(xRe, im, base[fromBase + stride + m]));
            }
        }
    }
}
