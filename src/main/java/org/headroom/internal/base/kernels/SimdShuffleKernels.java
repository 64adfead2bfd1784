package org.headroom.internal.base.kernels;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The part of {@link SimdKernels} that moves values between lanes. */
abstract class SimdShuffleKernels extends Kernels {
    /** {@code -Dheadroom.vectorBits} lets tests run a width that the processor lacks. */
    static final VectorSpecies<Float> F = VectorSpecies.of(
            float.class,
            VectorShape.forBitSize(Integer.getInteger(
                    "headroom.vectorBits", Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize()))));

    static final VectorSpecies<Integer> I = F.withLanes(int.class);
    static final int WIDTH = F.length();

    /** For the distances 1, 2, 4 and 8, the exchange of the lanes that far apart. */
    static final List<VectorShuffle<Float>> SWAPS = IntStream.of(1, 2, 4, 8)
            .mapToObj(distance -> VectorShuffle.fromOp(F, lane -> (lane ^ distance) % WIDTH))
            .toList();

    private static final List<VectorShuffle<Integer>> INT_SWAPS = IntStream.of(1, 2, 4, 8)
            .mapToObj(distance -> VectorShuffle.fromOp(I, lane -> (lane ^ distance) % WIDTH))
            .toList();

    /**
     * For each distance within a vector, a set of lanes with all bits set in the upper one of each pair, and another for the lower
     * one. With AVX-512, bits select lanes in half the time that masks take.
     */
    static final int[] UPPER = new int[LANES * LANES];

    private static final int[] LOWER = new int[LANES * LANES];

    static {
        for (int i = 0; i < WIDTH * LANES; i++) {
            UPPER[i] = (i % LANES & i / LANES) == 0 ? 0 : -1;
            LOWER[i] = ~UPPER[i];
        }
    }

    /** The vectors that are transposed together, in the fastest cache. */
    private static final int STRIP = 128;

    private static final int[] INTO_STRIP = new int[STRIP];

    static {
        for (int i = 0; i < STRIP; i++) {
            INTO_STRIP[i] = i * WIDTH;
        }
    }

    private static final int[] FROM_STRIP = inTargetOrder(INTO_STRIP);

    private final float[] strip = new float[FIRST + STRIP * WIDTH];

    @Override
    public int squareSide() {
        return WIDTH;
    }

    @Override
    public void transposeSquares(float[] in, int from, int[] sources, float[] out, int to, int[] targets) {
        for (int first = 0; first < sources.length; first += STRIP) {
            int count = Math.min(STRIP, sources.length - first);
            exchange(in, from, sources, first, strip, FIRST, INTO_STRIP, 0, count, 1);
            exchange(strip, FIRST, FROM_STRIP, 0, out, to, targets, first, count, 4);
        }
    }

    /** In each four vectors, transposes the squares whose entries lie this many lanes apart, as far as a vector reaches. */
    private void exchange(
            float[] in,
            int from,
            int[] sources,
            int firstSource,
            float[] out,
            int to,
            int[] targets,
            int firstTarget,
            int count,
            int distance) {
        IntVector nearUpper = IntVector.fromArray(I, UPPER, distance * LANES);
        IntVector nearLower = IntVector.fromArray(I, LOWER, distance * LANES);
        IntVector farUpper = IntVector.fromArray(I, UPPER, 2 * distance * LANES);
        IntVector farLower = IntVector.fromArray(I, LOWER, 2 * distance * LANES);
        VectorShuffle<Integer> nearSwap = INT_SWAPS.get(Integer.numberOfTrailingZeros(distance));
        VectorShuffle<Integer> farSwap = INT_SWAPS.get(Integer.numberOfTrailingZeros(2 * distance));
        for (int i = 0; i < count; i += 4) {
            IntVector a = fromArray(F, in, from + sources[firstSource + i]).reinterpretAsInts();
            IntVector b = fromArray(F, in, from + sources[firstSource + i + 1]).reinterpretAsInts();
            IntVector c = fromArray(F, in, from + sources[firstSource + i + 2]).reinterpretAsInts();
            IntVector d = fromArray(F, in, from + sources[firstSource + i + 3]).reinterpretAsInts();
            IntVector ab = a.bitwiseBlend(b.rearrange(nearSwap), nearUpper);
            IntVector ba = b.bitwiseBlend(a.rearrange(nearSwap), nearLower);
            IntVector cd = c.bitwiseBlend(d.rearrange(nearSwap), nearUpper);
            IntVector dc = d.bitwiseBlend(c.rearrange(nearSwap), nearLower);
            ab.bitwiseBlend(cd.rearrange(farSwap), farUpper)
                    .reinterpretAsFloats()
                    .intoArray(out, to + targets[firstTarget + i]);
            ba.bitwiseBlend(dc.rearrange(farSwap), farUpper)
                    .reinterpretAsFloats()
                    .intoArray(out, to + targets[firstTarget + i + 1]);
            cd.bitwiseBlend(ab.rearrange(farSwap), farLower)
                    .reinterpretAsFloats()
                    .intoArray(out, to + targets[firstTarget + i + 2]);
            dc.bitwiseBlend(ba.rearrange(farSwap), farLower)
                    .reinterpretAsFloats()
                    .intoArray(out, to + targets[firstTarget + i + 3]);
        }
    }
}
