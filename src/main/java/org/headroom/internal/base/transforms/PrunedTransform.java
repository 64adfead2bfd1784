package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.ComplexView.FIRST;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Butterflies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;

/**
 * The DFT between some bins and all samples, with a lane for each antenna.
 *
 * <p>A size P·Q, with Q a power of four, is done in P phases. Phase p holds the samples P·q + p, and is a transform of Q points
 * of the bins turned by exp(j2π·bin·p/N). Empty bins thus cost nothing, and a phase of one {@link Butterflies strip} stays in cache.
 */
public final class PrunedTransform {
    /** The samples of a strip that the fastest cache holds. */
    private static final int CACHED = 256;

    private final Butterflies butterflies;
    private final int width;
    private final int length;
    private final int phases;
    private final float[][] twiddles;

    /** The place in a strip of each of a phase's samples, before a transform. */
    private final int[] reversed;

    /** Their places in their own order, in a strip and in a block. */
    private final int[] inStrip;

    private final int[] inBlock;

    /** Each bin's place in a strip: after the forward transform, and before the inverse one. */
    private final int[] results;

    private final int[] inputs;

    /** By phase, each bin's phasor. */
    private final float[][] forward;

    private final float[][] inverse;
    private final float[] strip;
    private int[] rows = {};
    private int rowStride;

    /** Plans for {@code bins}, each from 0 to size − 1. */
    public PrunedTransform(Kernels kernels, int size, int[] bins) {
        butterflies = kernels.butterflies();
        width = butterflies.width();
        length = length(size, bins.length);
        phases = size / length;
        twiddles = IntStream.iterate(1, quarter -> quarter < length, quarter -> 4 * quarter)
                .mapToObj(PrunedTransform::twiddles)
                .toArray(float[][]::new);
        reversed = IntStream.range(0, length)
                .map(q -> FIRST + 2 * width * reverse(q))
                .toArray();
        inStrip = IntStream.range(0, length).map(q -> FIRST + 2 * width * q).toArray();
        inBlock =
                IntStream.range(0, length).map(q -> Kernels.SAMPLE * phases * q).toArray();
        results = Arrays.stream(bins)
                .map(bin -> FIRST + 2 * width * (bin % length))
                .toArray();
        // The inverse transform is the forward one of the bins in reverse.
        inputs = Arrays.stream(bins)
                .map(bin -> reversed[Math.floorMod(-bin, length)])
                .toArray();
        forward = new float[phases][2 * bins.length];
        inverse = new float[phases][2 * bins.length];
        for (int phase = 0; phase < phases; phase++) {
            for (int n = 0; n < bins.length; n++) {
                double turns = (double) bins[n] * phase / size;
                setPhasor(forward[phase], n, turns, 1.0 / size);
                setPhasor(inverse[phase], n, -turns, 1);
            }
        }
        strip = newStrip();
    }

    /** Whether the phases' sums stay cheaper than a full FFT of each antenna. */
    public static boolean suits(int size, int bins) {
        return size % 4 == 0 && bins <= 32 * length(size, bins);
    }

    /** Four times the length costs one more step per sample, and saves three quarters of the work on the bins. */
    private static int length(int size, int bins) {
        int length = 1;
        while (size % (4 * length) == 0 && (2 * length < bins + bins / 2 || length < 16)) {
            length *= 4;
        }
        return length;
    }

    private int reverse(int index) {
        int result = 0;
        for (int digit = 1; digit < length; digit *= 4) {
            result = 4 * result + index / digit % 4;
        }
        return result;
    }

    private static float[] twiddles(int quarter) {
        float[] table = new float[6 * quarter];
        for (int i = 0; i < quarter; i++) {
            for (int power = 1; power <= 3; power++) {
                setPhasor(table, 3 * i + power - 1, power * i / (4.0 * quarter), 1);
            }
        }
        return table;
    }

    private static void setPhasor(float[] table, int index, double turns, double scale) {
        table[2 * index] = (float) (scale * Math.cos(2 * Math.PI * turns));
        table[2 * index + 1] = (float) (-scale * Math.sin(2 * Math.PI * turns));
    }

    /** Writes each bin of a block, divided by the size, to its row of {@code out}, from {@code firstColumn} on. */
    public void transform(ComplexRows block, ComplexRows out, int firstColumn) {
        out.clearBlock(firstColumn);
        for (int lane = 0; lane < lanesInUse(out, firstColumn); lane += width) {
            for (int phase = 0; phase < phases; phase++) {
                butterflies.move(
                        block.data,
                        block.start(phase) + lane,
                        Kernels.SAMPLE * phases,
                        LANES,
                        strip,
                        0,
                        reversed,
                        width);
                addBins(strip, phase, out, firstColumn + lane);
            }
        }
    }

    /** The unscaled inverse DFT of 16 columns of a spectrum, into a block. */
    public void invert(ComplexRows spectrum, int firstColumn, ComplexRows block) {
        for (int lane = 0; lane < LANES; lane += width) {
            for (int phase = 0; phase < phases; phase++) {
                samples(spectrum, firstColumn + lane, phase, strip);
                butterflies.move(strip, FIRST, 2 * width, width, block.data, block.start(phase) + lane, inBlock, LANES);
            }
        }
    }

    private static int lanesInUse(ComplexView spectrum, int firstColumn) {
        return Math.min(LANES, spectrum.columns() - firstColumn);
    }

    Butterflies butterflies() {
        return butterflies;
    }

    int phases() {
        return phases;
    }

    /** Where each sample of a phase belongs in a strip for {@link #addBins}. */
    int[] places() {
        return reversed;
    }

    float[] newStrip() {
        return new float[FIRST + 2 * width * length];
    }

    /** One phase of the samples of the antennas from {@code column} on. */
    void samples(ComplexView spectrum, int column, int phase, float[] out) {
        Arrays.fill(out, 0);
        butterflies.addTurned(
                spectrum.data, column, rows(spectrum), spectrum.stride, inverse[phase], out, 0, inputs, width);
        join(out, FIRST, twiddles.length);
    }

    /** Takes one phase's samples from a block, in which the antennas start at this lane. */
    void take(ComplexView block, int lane, int phase, float[] out) {
        butterflies.move(block.data, block.start(phase) + lane, Kernels.SAMPLE * phases, LANES, out, 0, inStrip, width);
    }

    /** Adds one phase's part of the bins, and destroys its samples. */
    void addBins(float[] samples, int phase, ComplexRows spectrum, int column) {
        join(samples, FIRST, twiddles.length);
        butterflies.addTurned(
                samples, 0, results, width, forward[phase], spectrum.data, column, rows(spectrum), spectrum.stride);
    }

    private int[] rows(ComplexView spectrum) {
        if (spectrum.stride != rowStride) {
            rowStride = spectrum.stride;
            rows = IntStream.range(0, results.length).map(spectrum::start).toArray();
        }
        return rows;
    }

    /** Transforms 4^steps samples. Depth first, so that the early steps stay in cache. */
    private void join(float[] samples, int start, int steps) {
        int count = 1 << (2 * steps);
        int step = 0;
        if (count > CACHED) {
            step = steps - 1;
            for (int part = 0; part < 4; part++) {
                join(samples, start + part * count / 2 * width, step);
            }
        }
        for (; step < steps; step++) {
            butterflies.join(samples, start, count, 1 << (2 * step), twiddles[step]);
        }
    }
}
