package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The innermost loops on the Vector API. Narrow hardware covers the 16 lanes in several parts.
 *
 * <p>No vector crosses a method boundary, at the price of some repetition: where the JIT compiler declines to inline
 * a call, it allocates every vector that passes through it. A second float species in this class has the same effect.
 */
final class SimdKernels extends SimdProductKernels {
    private static final VectorSpecies<Long> L = F.withLanes(long.class);

    /** Negative where {@link #UPPER} is set. */
    private static final float[] SIGNS = new float[UPPER.length];

    static {
        for (int i = 0; i < SIGNS.length; i++) {
            SIGNS[i] = UPPER[i];
        }
    }

    @Override
    public String name() {
        return "simd-" + F.vectorBitSize();
    }

    @Override
    public CheckRows checkRows() {
        return new SimdCheckRows();
    }

    @Override
    void boxMuller(long[] words, float[] out, int start, int floats) {
        for (int part = 0; part < LANES; part += WIDTH) {
            radii(words, out, start, part, floats);
            turn(words, out, start, part, floats);
        }
    }

    private static void radii(long[] words, float[] out, int start, int part, int floats) {
        for (int at = part; at < floats; at += SAMPLE) {
            IntVector odd = LongVector.fromArray(L, words, at >> 1)
                    .reinterpretAsInts()
                    .lanewise(VectorOperators.LSHR, 1)
                    .or(1);
            IntVector shifted =
                    odd.convert(VectorOperators.I2F, 0).reinterpretAsInts().sub(BoxMuller.ROOT_HALF_BITS);
            FloatVector exponent = (FloatVector) shifted.lanewise(VectorOperators.ASHR, BoxMuller.MANTISSA_BITS)
                    .convert(VectorOperators.I2F, 0);
            FloatVector mantissa = shifted.and(BoxMuller.MANTISSA_MASK)
                    .add(BoxMuller.ROOT_HALF_BITS)
                    .reinterpretAsFloats();
            FloatVector s = mantissa.sub(1).div(mantissa.add(1));
            FloatVector s2 = s.mul(s);
            s2.fma(broadcast(F, BoxMuller.LOG7), broadcast(F, BoxMuller.LOG5))
                    .fma(s2, broadcast(F, BoxMuller.LOG3))
                    .fma(s2, broadcast(F, BoxMuller.LOG1))
                    .fma(s, exponent.sub(BoxMuller.UNIFORM_BITS).mul(-BoxMuller.LN2))
                    .sqrt()
                    .intoArray(out, start + at);
        }
    }

    private static void turn(long[] words, float[] out, int start, int part, int floats) {
        for (int at = part; at < floats; at += SAMPLE) {
            FloatVector x = ((FloatVector) LongVector.fromArray(L, words, (at + LANES) >> 1)
                            .reinterpretAsInts()
                            .convert(VectorOperators.I2F, 0))
                    .mul(BoxMuller.HALF_ANGLE);
            FloatVector x2 = x.mul(x);
            FloatVector sin = x2.fma(broadcast(F, BoxMuller.SIN11), broadcast(F, BoxMuller.SIN9))
                    .fma(x2, broadcast(F, BoxMuller.SIN7))
                    .fma(x2, broadcast(F, BoxMuller.SIN5))
                    .fma(x2, broadcast(F, BoxMuller.SIN3))
                    .fma(x2, broadcast(F, 1f))
                    .mul(x);
            FloatVector cos = x2.fma(broadcast(F, BoxMuller.COS12), broadcast(F, BoxMuller.COS10))
                    .fma(x2, broadcast(F, BoxMuller.COS8))
                    .fma(x2, broadcast(F, BoxMuller.COS6))
                    .fma(x2, broadcast(F, BoxMuller.COS4))
                    .fma(x2, broadcast(F, BoxMuller.COS2))
                    .fma(x2, broadcast(F, 1f));
            FloatVector radius = fromArray(F, out, start + at);
            cos.sub(sin).mul(cos.add(sin)).mul(radius).intoArray(out, start + at);
            sin.add(sin).mul(cos).mul(radius).intoArray(out, start + at + LANES);
        }
    }

    @Override
    public Butterflies butterflies() {
        return new SimdButterflies();
    }

    @Override
    void fold(float[] x, int pairs, int distance) {
        if (distance >= WIDTH) {
            foldParts(x, pairs, distance);
            return;
        }
        IntVector upper = IntVector.fromArray(I, UPPER, distance * LANES);
        VectorShuffle<Float> swap = SWAPS.get(Integer.numberOfTrailingZeros(distance));
        for (int part = FIRST; part < FIRST + LANES; part += WIDTH) {
            for (int i = 0; i < pairs * LANES; i += LANES) {
                IntVector a = fromArray(F, x, part + 2 * i).reinterpretAsInts();
                IntVector b = fromArray(F, x, part + 2 * i + LANES).reinterpretAsInts();
                a.bitwiseBlend(b, upper)
                        .reinterpretAsFloats()
                        .add(b.bitwiseBlend(a, upper).reinterpretAsFloats().rearrange(swap))
                        .intoArray(x, part + i);
            }
        }
    }

    private static void foldParts(float[] x, int pairs, int distance) {
        for (int to = 0; to < pairs * LANES; to += WIDTH) {
            int lower = FIRST + to + (to & -LANES) + ((to & distance) == 0 ? 0 : LANES - distance);
            fromArray(F, x, lower).add(fromArray(F, x, lower + distance)).intoArray(x, FIRST + to);
        }
    }

    @Override
    void foldTwice(float[] x, int fours, int distance) {
        if (2 * distance >= WIDTH) {
            super.foldTwice(x, fours, distance);
            return;
        }
        if (WIDTH < LANES) {
            foldTwiceByMasks(x, fours, distance);
            return;
        }
        IntVector near = IntVector.fromArray(I, UPPER, distance * LANES);
        IntVector far = IntVector.fromArray(I, UPPER, 2 * distance * LANES);
        VectorShuffle<Float> nearSwap = SWAPS.get(Integer.numberOfTrailingZeros(distance));
        VectorShuffle<Float> farSwap = SWAPS.get(Integer.numberOfTrailingZeros(2 * distance));
        for (int part = FIRST; part < FIRST + LANES; part += WIDTH) {
            for (int i = 0; i < fours * LANES; i += LANES) {
                IntVector a = fromArray(F, x, part + 4 * i).reinterpretAsInts();
                IntVector b = fromArray(F, x, part + 4 * i + LANES).reinterpretAsInts();
                IntVector c = fromArray(F, x, part + 4 * i + 2 * LANES).reinterpretAsInts();
                IntVector d = fromArray(F, x, part + 4 * i + 3 * LANES).reinterpretAsInts();
                IntVector ab = a.bitwiseBlend(b, near)
                        .reinterpretAsFloats()
                        .add(b.bitwiseBlend(a, near).reinterpretAsFloats().rearrange(nearSwap))
                        .reinterpretAsInts();
                IntVector cd = c.bitwiseBlend(d, near)
                        .reinterpretAsFloats()
                        .add(d.bitwiseBlend(c, near).reinterpretAsFloats().rearrange(nearSwap))
                        .reinterpretAsInts();
                ab.bitwiseBlend(cd, far)
                        .reinterpretAsFloats()
                        .add(cd.bitwiseBlend(ab, far).reinterpretAsFloats().rearrange(farSwap))
                        .intoArray(x, part + i);
            }
        }
    }

    /** Without AVX-512, a mask selects in one instruction and bits take three. */
    private static void foldTwiceByMasks(float[] x, int fours, int distance) {
        VectorMask<Float> near = fromArray(F, SIGNS, distance * LANES).lt(0);
        VectorMask<Float> far = fromArray(F, SIGNS, 2 * distance * LANES).lt(0);
        VectorShuffle<Float> nearSwap = SWAPS.get(Integer.numberOfTrailingZeros(distance));
        VectorShuffle<Float> farSwap = SWAPS.get(Integer.numberOfTrailingZeros(2 * distance));
        for (int part = FIRST; part < FIRST + LANES; part += WIDTH) {
            for (int i = 0; i < fours * LANES; i += LANES) {
                FloatVector a = fromArray(F, x, part + 4 * i);
                FloatVector b = fromArray(F, x, part + 4 * i + LANES);
                FloatVector c = fromArray(F, x, part + 4 * i + 2 * LANES);
                FloatVector d = fromArray(F, x, part + 4 * i + 3 * LANES);
                FloatVector ab = a.blend(b, near).add(b.blend(a, near).rearrange(nearSwap));
                FloatVector cd = c.blend(d, near).add(d.blend(c, near).rearrange(nearSwap));
                ab.blend(cd, far).add(cd.blend(ab, far).rearrange(farSwap)).intoArray(x, part + i);
            }
        }
    }

    @Override
    void energyLanes(float[] x, int from, int to) {
        for (int part = 0; part < LANES; part += WIDTH) {
            FloatVector even = FloatVector.zero(F);
            FloatVector odd = even;
            for (int at = from + part; at < to; at += SAMPLE) {
                FloatVector first = fromArray(F, x, at);
                FloatVector second = fromArray(F, x, at + LANES);
                even = first.fma(first, even);
                odd = second.fma(second, odd);
            }
            even.add(odd).intoArray(lanes, part);
        }
    }
}
