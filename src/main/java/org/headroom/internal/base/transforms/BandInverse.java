package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.ComplexView.FIRST;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The unscaled inverse DFT of a few occupied bins, by JTransforms.
 *
 * <p>The library would spend much of its time on the empty bins. At sizes that are no power of two it is several times slower
 * still, and allocates. A size P·Q with Q such a power is therefore done as P transforms of Q points: sample P·q + p is point q of
 * the transform of the bins turned by exp(j2π·bin·p/N).
 */
public final class BandInverse {
    private static final int SHORTEST_PART = 32;

    /** Beyond this many, the phases' tables are larger than their transforms are worth. */
    private static final int MOST_LAYERS = 8;

    private final Kernels kernels;
    private final int length;
    private final int parts;
    private final FloatFFT_1D plan;

    /** Floats in a transform's input, in whole vectors. */
    private final int floats;

    /** For each point of an antenna's input, its bin's number or −1. Bins that share a point lie in further layers. */
    private final int[] rows;

    /** For 16 antennas, one behind another. */
    private final float[] inputs;

    private final float[] signals;
    private final Transposition toBlock;

    /** By the blocks in a row of the spectrum. */
    private final Map<Integer, Transposition> fromSpectrum = new HashMap<>();

    /** By phase: for each float of an input its own factor, and that of the other part of its number. */
    private final float[][] cosines;

    private final float[][] sines;

    /** Plans for {@code bins}, each from 0 to size − 1. */
    public BandInverse(Kernels kernels, int size, int[] bins) {
        this.kernels = kernels;
        length = partLength(size, bins.length);
        parts = size / length;
        plan = Fourier.singlePlan(length);
        floats = ComplexRows.padded(2 * length);
        int[] taken = new int[length];
        int[] slots = new int[bins.length];
        for (int n = 0; n < bins.length; n++) {
            slots[n] = floats * taken[bins[n] % length]++ + 2 * (bins[n] % length);
        }
        rows = new int[Arrays.stream(taken).max().orElse(0) * floats / 2];
        Arrays.fill(rows, -1);
        inputs = new float[FIRST + start(LANES, 2 * rows.length)];
        signals = new float[FIRST + start(LANES, floats)];
        cosines = new float[parts][FIRST + 2 * rows.length];
        sines = new float[parts][FIRST + 2 * rows.length];
        for (int n = 0; n < bins.length; n++) {
            rows[slots[n] / 2] = n;
            for (int phase = 0, at = FIRST + slots[n]; phase < parts; phase++) {
                double angle = 2 * Math.PI * bins[n] * phase / size;
                Arrays.fill(cosines[phase], at, at + 2, (float) Math.cos(angle));
                sines[phase][at] = (float) -Math.sin(angle);
                sines[phase][at + 1] = (float) Math.sin(angle);
            }
        }
        toBlock = new Transposition(
                kernels,
                floats,
                i -> i < 2 * length ? (i / 2 * 2 * parts + i % 2) * LANES : -1,
                LANES,
                lane -> start(lane, floats));
    }

    /** The least power of two that holds the bins, or the largest that divides the size, or else the size. */
    private static int partLength(int size, int bins) {
        int power = Integer.lowestOneBit(size);
        if (power < SHORTEST_PART || bins > MOST_LAYERS * power) {
            return size;
        }
        return Math.min(power, Math.max(SHORTEST_PART, Integer.highestOneBit(2 * bins - 1)));
    }

    /** The gap keeps the antennas' signals from competing for the same sets of the cache. */
    private static int start(int lane, int floats) {
        return lane * (floats + LANES);
    }

    /** Transforms 16 columns of a matrix with a row per bin, into a block with a row per sample. */
    public void transform(ComplexRows spectrum, int firstColumn, ComplexRows block) {
        fromSpectrum(spectrum.stride).toColumns(spectrum.data, FIRST + firstColumn, inputs, FIRST);
        int count = Math.min(LANES, spectrum.columns() - firstColumn);
        Arrays.fill(signals, FIRST + start(count, floats), signals.length, 0);
        for (int phase = 0; phase < parts; phase++) {
            for (int lane = 0; lane < count; lane++) {
                int start = FIRST + start(lane, floats);
                kernels.turnLayers(
                        inputs,
                        FIRST + start(lane, 2 * rows.length),
                        cosines[phase],
                        sines[phase],
                        floats,
                        signals,
                        start);
                plan.complexInverse(signals, start, false);
            }
            toBlock.toRows(signals, FIRST, block.data, block.start(phase));
        }
    }

    private Transposition fromSpectrum(int stride) {
        Transposition found = fromSpectrum.get(stride / LANES);
        if (found == null) {
            found = new Transposition(
                    kernels,
                    2 * rows.length,
                    i -> rows[i / 2] < 0 ? -1 : (2 * rows[i / 2] + i % 2) * stride,
                    LANES,
                    lane -> start(lane, 2 * rows.length));
            fromSpectrum.put(stride / LANES, found);
        }
        return found;
    }
}
