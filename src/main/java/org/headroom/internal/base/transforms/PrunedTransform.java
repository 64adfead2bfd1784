package org.headroom.internal.base.transforms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;

/**
 * The DFT of 16 antennas at once, at chosen bins only, divided by the size. Radix-4 steps split the transform into
 * short ones, and each wanted bin is then a direct sum over one of those.
 */
public final class PrunedTransform {
    private static final int SHORTEST_SPLIT = 16;

    private final Kernels kernels;
    private final int size;
    private final int remainder;
    private final float[][] twiddles;
    private final int[] firstSamples;
    private final float[] weights;

    /** Plans for {@code bins}, each from 0 to size − 1. */
    public PrunedTransform(Kernels kernels, int size, int[] bins) {
        this(kernels, size, bins, 1.0 / size);
    }

    /** The unscaled inverse DFT, which is the forward one read backwards. */
    public static PrunedTransform inverse(Kernels kernels, int size) {
        return new PrunedTransform(
                kernels,
                size,
                IntStream.range(0, size).map(t -> Math.floorMod(-t, size)).toArray(),
                1);
    }

    private PrunedTransform(Kernels kernels, int size, int[] bins, double scale) {
        this.kernels = kernels;
        this.size = size;
        remainder = remainder(size);
        List<float[]> steps = new ArrayList<>();
        for (int length = size; length > remainder; length /= 4) {
            steps.add(twiddles(length));
        }
        twiddles = steps.toArray(float[][]::new);
        // As places in a block's array.
        firstSamples = new int[bins.length];
        weights = new float[2 * bins.length * remainder];
        for (int n = 0; n < bins.length; n++) {
            int bin = bins[n];
            firstSamples[n] = ComplexView.FIRST;
            for (int length = size; length > remainder; length /= 4) {
                firstSamples[n] += bin % 4 * (length / 4) * Kernels.SAMPLE;
                bin /= 4;
            }
            for (int i = 0; i < remainder; i++) {
                setPhasor(weights, n * remainder + i, (double) bin * i / remainder, scale);
            }
        }
    }

    /** Whether the direct sums stay cheaper than a full FFT of each antenna. */
    public static boolean suits(int size, int bins) {
        return (long) remainder(size) * bins <= 32L * size;
    }

    private static int remainder(int size) {
        int length = size;
        while (length >= SHORTEST_SPLIT && length % 4 == 0) {
            length /= 4;
        }
        return length;
    }

    private static float[] twiddles(int length) {
        float[] table = new float[6 * (length / 4)];
        for (int i = 0; i < length / 4; i++) {
            for (int power = 1; power <= 3; power++) {
                setPhasor(table, 3 * i + power - 1, (double) power * i / length, 1);
            }
        }
        return table;
    }

    private static void setPhasor(float[] table, int index, double turns, double scale) {
        table[2 * index] = (float) (scale * Math.cos(2 * Math.PI * turns));
        table[2 * index + 1] = (float) (-scale * Math.sin(2 * Math.PI * turns));
    }

    /** Destroys {@code block}, and writes each bin to its row of {@code out}, from {@code firstColumn} on. */
    public void transform(ComplexRows block, ComplexRows out, int firstColumn) {
        split(block, 0, size, 0);
        kernels.weightedSums(
                block.data, firstSamples, weights, remainder, out.data, out.start(0) + firstColumn, out.stride);
    }

    /** Depth first, so that the later steps stay in cache. */
    private void split(ComplexRows block, int first, int length, int step) {
        if (step < twiddles.length) {
            kernels.radix4(block.data, block.start(first), length / 4, twiddles[step]);
            for (int part = 0; part < 4; part++) {
                split(block, first + part * (length / 4), length / 4, step + 1);
            }
        }
    }
}
