package org.headroom.internal.numeric;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The unscaled inverse DFT of a few occupied bins, by JTransforms.
 *
 * <p>The library is several times slower, and allocates, at sizes that are no power of two. A size P·Q with Q such a
 * power is therefore done as P transforms of Q points: sample P·q + p is point q of the transform of the bins turned
 * by exp(j2π·bin·p/N).
 */
public final class BandInverse {
    private static final int SHORTEST_PART = 32;

    /** Antennas per pass, so that each row of the spectrum and of the block is visited less often. */
    private static final int AT_ONCE = 4;

    private final int[] slots;
    private final int parts;

    /** Whether several bins fall on one point of a part. */
    private final boolean folds;

    private final FloatFFT_1D plan;
    private final float[] turns;
    private final float[] values;
    private final float[][] signals;

    /** Plans for {@code bins}, each from 0 to size − 1. */
    public BandInverse(int size, int[] bins) {
        int power = Integer.lowestOneBit(size);
        // Turning costs bins × parts, which must stay small beside the transforms.
        int length = power >= SHORTEST_PART && bins.length <= 8 * power ? power : size;
        parts = size / length;
        plan = Fourier.singlePlan(length);
        slots = Arrays.stream(bins).map(bin -> 2 * (bin % length)).toArray();
        folds = Arrays.stream(slots).distinct().count() < slots.length;
        values = new float[2 * AT_ONCE * bins.length];
        signals = new float[AT_ONCE][2 * length];
        turns = new float[2 * parts * bins.length];
        for (int i = 0; i < turns.length / 2; i++) {
            int phase = i / bins.length;
            double angle = 2 * Math.PI * bins[i % bins.length] * phase / size;
            turns[2 * i] = (float) Math.cos(angle);
            turns[2 * i + 1] = (float) Math.sin(angle);
        }
    }

    /** Transforms 16 columns of a matrix with a row per bin, into a block with a row per sample. */
    public void transform(ComplexRows spectrum, int firstColumn, ComplexRows block) {
        for (int lane = 0; lane < ComplexRows.LANES; lane += AT_ONCE) {
            // The columns past the matrix's end are zero, and so are their transforms.
            int count = Math.max(0, Math.min(AT_ONCE, spectrum.columns() - firstColumn - lane));
            gather(spectrum, firstColumn + lane);
            for (int phase = 0; phase < parts; phase++) {
                for (float[] signal : signals) {
                    Arrays.fill(signal, 0);
                }
                place(phase);
                for (int i = 0; i < count; i++) {
                    plan.complexInverse(signals[i], false);
                }
                scatter(phase, block, lane);
            }
        }
    }

    private void gather(ComplexRows spectrum, int column) {
        for (int n = 0; n < slots.length; n++) {
            int from = spectrum.start(n) + column;
            for (int i = 0; i < AT_ONCE; i++) {
                values[2 * AT_ONCE * n + i] = spectrum.data[from + i];
                values[2 * AT_ONCE * n + AT_ONCE + i] = spectrum.data[from + spectrum.stride + i];
            }
        }
    }

    private void place(int phase) {
        float[] a = signals[0];
        float[] b = signals[1];
        float[] c = signals[2];
        float[] d = signals[3];
        for (int n = 0, turn = 2 * phase * slots.length; n < slots.length; n++, turn += 2) {
            int slot = slots[n];
            int at = 2 * AT_ONCE * n;
            float cos = turns[turn];
            float sin = turns[turn + 1];
            addTurned(at, cos, sin, a, slot);
            addTurned(at + 1, cos, sin, b, slot);
            addTurned(at + 2, cos, sin, c, slot);
            addTurned(at + 3, cos, sin, d, slot);
        }
    }

    private void addTurned(int at, float cos, float sin, float[] signal, int slot) {
        float re = values[at];
        float im = values[at + AT_ONCE];
        signal[slot] = re * cos - im * sin + (folds ? signal[slot] : 0);
        signal[slot + 1] = re * sin + im * cos + (folds ? signal[slot + 1] : 0);
    }

    private void scatter(int phase, ComplexRows block, int lane) {
        float[] a = signals[0];
        float[] b = signals[1];
        float[] c = signals[2];
        float[] d = signals[3];
        float[] out = block.data;
        for (int from = 0, to = block.start(phase) + lane; from < a.length; from += 2, to += parts * Kernels.SAMPLE) {
            out[to] = a[from];
            out[to + 1] = b[from];
            out[to + 2] = c[from];
            out[to + 3] = d[from];
            out[to + ComplexRows.LANES] = a[from + 1];
            out[to + ComplexRows.LANES + 1] = b[from + 1];
            out[to + ComplexRows.LANES + 2] = c[from + 1];
            out[to + ComplexRows.LANES + 3] = d[from + 1];
        }
    }
}
