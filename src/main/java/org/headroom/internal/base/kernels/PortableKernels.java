package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;

/** The innermost loops in plain Java, one lane at a time. Each mirrors its twin in {@code SimdKernels}. */
final class PortableKernels extends PortableColumnKernels {
    @Override
    public String name() {
        return "portable";
    }

    private static int halfWord(long[] words, int index) {
        return (int) (words[index >> 1] >>> ((index & 1) << 5));
    }

    @Override
    void boxMuller(long[] words, float[] out, int start, int floats) {
        for (int pair = 0; pair < floats / 2; pair++) {
            int at = pair + (pair & -LANES);
            int shifted = Float.floatToRawIntBits((float) ((halfWord(words, at) >>> 1) | 1)) - BoxMuller.ROOT_HALF_BITS;
            float exponent = (float) (shifted >> BoxMuller.MANTISSA_BITS);
            float mantissa = Float.intBitsToFloat((shifted & BoxMuller.MANTISSA_MASK) + BoxMuller.ROOT_HALF_BITS);
            float s = (mantissa - 1) / (mantissa + 1);
            float s2 = s * s;
            float series = fma(fma(fma(s2, BoxMuller.LOG7, BoxMuller.LOG5), s2, BoxMuller.LOG3), s2, BoxMuller.LOG1);
            float power = fma(series, s, (exponent - BoxMuller.UNIFORM_BITS) * -BoxMuller.LN2);
            float radius = (float) Math.sqrt(power);

            float x = (float) halfWord(words, at + LANES) * BoxMuller.HALF_ANGLE;
            float x2 = x * x;
            float sin = fma(fma(x2, BoxMuller.SIN11, BoxMuller.SIN9), x2, BoxMuller.SIN7);
            sin = fma(fma(fma(sin, x2, BoxMuller.SIN5), x2, BoxMuller.SIN3), x2, 1) * x;
            float cos = fma(fma(fma(x2, BoxMuller.COS12, BoxMuller.COS10), x2, BoxMuller.COS8), x2, BoxMuller.COS6);
            cos = fma(fma(fma(cos, x2, BoxMuller.COS4), x2, BoxMuller.COS2), x2, 1);
            out[start + at] = (cos - sin) * (cos + sin) * radius;
            out[start + at + LANES] = (sin + sin) * cos * radius;
        }
    }

    @Override
    void packPairs(float[] h, int rows, int stride, float[] out) {
        System.arraycopy(h, FIRST, out, FIRST, 2 * rows * stride);
        System.arraycopy(h, FIRST + 2 * (rows - 1) * stride, out, FIRST + 2 * rows * stride, 2 * (rows % 2) * stride);
    }

    @Override
    void gramTiles(float[] h, int first, int pairs, int stride, float[] out, int to) {
        int a = FIRST + 4 * first * stride;
        for (int row = 0; row < 2 * (pairs - first); row++) {
            gramPair(h, a, a + 2 * stride, a + 2 * row * stride, stride, out, to + 4 * LANES * row);
        }
    }

    private static void gramPair(float[] h, int a, int b, int c, int stride, float[] out, int result) {
        for (int lane = 0; lane < LANES; lane++) {
            float acRe = 0;
            float acIm = 0;
            float bcRe = 0;
            float bcIm = 0;
            for (int m = lane; m < stride; m += LANES) {
                float cRe = h[c + m];
                float cIm = h[c + stride + m];
                acRe = fma(h[a + stride + m], cIm, fma(h[a + m], cRe, acRe));
                acIm = fma(h[a + m], -cIm, fma(h[a + stride + m], cRe, acIm));
                bcRe = fma(h[b + stride + m], cIm, fma(h[b + m], cRe, bcRe));
                bcIm = fma(h[b + m], -cIm, fma(h[b + stride + m], cRe, bcIm));
            }
            out[result + lane] = acRe;
            out[result + LANES + lane] = acIm;
            out[result + 2 * LANES + lane] = bcRe;
            out[result + 3 * LANES + lane] = bcIm;
        }
    }

    @Override
    void dotLanes(float[] a, int startA, int rows, float[] b, int startB, int stride, float[] out, int to) {
        for (int row = 0; row < rows; row++) {
            dotRow(a, startA + 2 * row * stride, b, startB, stride, out, to + row * SAMPLE);
        }
    }

    private static void dotRow(float[] a, int startA, float[] b, int startB, int stride, float[] out, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            float reRe = 0;
            float imIm = 0;
            float reIm = 0;
            float imRe = 0;
            for (int m = lane; m < stride; m += LANES) {
                reRe = fma(a[startA + m], b[startB + m], reRe);
                imIm = fma(a[startA + stride + m], b[startB + stride + m], imIm);
                reIm = fma(a[startA + m], b[startB + stride + m], reIm);
                imRe = fma(a[startA + stride + m], b[startB + m], imRe);
            }
            out[to + lane] = reRe - imIm;
            out[to + LANES + lane] = reIm + imRe;
        }
    }

    @Override
    void fold(float[] x, int pairs, int distance) {
        for (int to = 0; to < pairs * LANES; to++) {
            int lower = FIRST + to + (to & -LANES) + ((to & distance) == 0 ? 0 : LANES - distance);
            x[FIRST + to] = x[lower] + x[lower + distance];
        }
    }

    @Override
    void energyLanes(float[] x, int from, int to) {
        for (int lane = 0; lane < LANES; lane++) {
            float even = 0;
            float odd = 0;
            for (int at = from + lane; at < to; at += SAMPLE) {
                even = fma(x[at], x[at], even);
                odd = fma(x[at + LANES], x[at + LANES], odd);
            }
            lanes[lane] = even + odd;
        }
    }

    @Override
    void limitLanes(float[] y, int from, int to, float[] drive, float pivot, float[] error) {
        rappLanes(Saturation.SOFT_LIMITER, y, from, to, drive, pivot, error);
    }

    @Override
    void rappLanes(Saturation curve, float[] y, int from, int to, float[] drive, float pivot, float[] error) {
        Arrays.fill(lanes, 0, 3 * LANES, 0);
        for (int sample = from; sample < to; sample += SAMPLE) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = y[sample + lane];
                float im = y[sample + LANES + lane];
                float power = fma(re, re, im * im);
                float u = power * drive[lane];
                float gain = curve.smoothness == 0 ? 1 : knee(curve, u > 1 ? 1 / u : u);
                if (u > 1) {
                    gain /= (float) Math.sqrt(u);
                    lanes[2 * LANES + lane]++;
                }
                float excess = gain - pivot;
                float cross = excess * power;
                error[sample + lane] = re * excess;
                error[sample + LANES + lane] = im * excess;
                lanes[lane] = fma(cross, excess, lanes[lane]);
                lanes[LANES + lane] += cross;
            }
        }
    }

    private static float knee(Saturation curve, float ratio) {
        float w = ratio;
        for (int i = 1; i < curve.smoothness; i++) {
            w *= ratio;
        }
        float series = 0;
        for (int i = curve.knee.length - 1; i >= 0; i--) {
            series = fma(series, w, curve.knee[i]);
        }
        return fma(series, w, 1);
    }

    @Override
    void tallyLanes(float[] y, int from, int to, float[] drive, float[] error) {
        Arrays.fill(lanes, 0, 4 * LANES, 0);
        for (int at = from; at < to; at += SAMPLE) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = y[at + lane];
                float im = y[at + LANES + lane];
                float errorRe = error[at + lane];
                float errorIm = error[at + LANES + lane];
                lanes[lane] += errorRe * errorRe + errorIm * errorIm;
                lanes[LANES + lane] += errorRe * re + errorIm * im;
                lanes[2 * LANES + lane] += fma(re, re, im * im) * drive[lane] > 1 ? 1 : 0;
                lanes[3 * LANES + lane] += errorIm * re - errorRe * im;
            }
        }
    }

    @Override
    public void turnLayers(float[] in, int from, float[] cosines, float[] sines, int floats, float[] out, int to) {
        for (int i = 0; i < floats; i++) {
            float sum = 0;
            for (int at = i; FIRST + at < cosines.length; at += floats) {
                sum = fma(in[from + (at ^ 1)], sines[FIRST + at], fma(in[from + at], cosines[FIRST + at], sum));
            }
            out[to + i] = sum;
        }
    }
}
