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

    private final int[] slots;
    private final int parts;
    private final FloatFFT_1D plan;
    private final float[] turns;
    private final float[] values;
    private final float[] part;

    /** Plans for {@code bins}, each from 0 to size − 1. */
    public BandInverse(int size, int[] bins) {
        int power = Integer.lowestOneBit(size);
        // Turning costs bins × parts, which must stay small beside the transforms.
        int length = power >= SHORTEST_PART && bins.length <= 8 * power ? power : size;
        parts = size / length;
        plan = Fourier.singlePlan(length);
        slots = Arrays.stream(bins).map(bin -> 2 * (bin % length)).toArray();
        values = new float[2 * bins.length];
        part = new float[2 * length];
        turns = new float[parts * values.length];
        for (int i = 0; i < turns.length / 2; i++) {
            int phase = i / bins.length;
            double angle = 2 * Math.PI * bins[i % bins.length] * phase / size;
            turns[2 * i] = (float) Math.cos(angle);
            turns[2 * i + 1] = (float) Math.sin(angle);
        }
    }

    /** Transforms one column of a matrix with a row per bin, into interleaved samples. */
    public void transform(ComplexRows spectrum, int column, float[] signal) {
        for (int n = 0; n < slots.length; n++) {
            values[2 * n] = spectrum.re(n, column);
            values[2 * n + 1] = spectrum.im(n, column);
        }
        if (parts == 1) {
            transformPart(0, signal);
            return;
        }
        for (int phase = 0; phase < parts; phase++) {
            transformPart(phase, part);
            for (int from = 0, to = 2 * phase; from < part.length; from += 2, to += 2 * parts) {
                signal[to] = part[from];
                signal[to + 1] = part[from + 1];
            }
        }
    }

    private void transformPart(int phase, float[] out) {
        Arrays.fill(out, 0);
        for (int n = 0, turn = phase * values.length; n < slots.length; n++, turn += 2) {
            float re = values[2 * n];
            float im = values[2 * n + 1];
            out[slots[n]] += re * turns[turn] - im * turns[turn + 1];
            out[slots[n] + 1] += re * turns[turn + 1] + im * turns[turn];
        }
        plan.complexInverse(out, false);
    }
}
