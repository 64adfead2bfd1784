package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import org.headroom.api.Amplifier;

/**
 * A memoryless amplifier's complex gain as short parabolas in u, which spare each sample its powers and sines. Every
 * parabola is checked against the curve. Where it is off, as at a corner or a step, the curve itself is evaluated.
 *
 * <p>There are 128 to an octave of u, each checked at two more points.
 *
 * <p>The table is checked against its curve to 3·10⁻⁸.
 */
public final class GainTable {
    /** About the rounding of a single-precision gain. */
    private static final double TOLERANCE = 0x1p-25;

    /** The exponent of u and the first 7 bits of its mantissa number the pieces: 128 to an octave. */
    private static final int DROPPED_BITS = 23 - 7;

    private static final int FIRST = pieceOf(0x1p-20f);
    private static final int PIECES = pieceOf(0x1p12f) - FIRST;

    /** The coefficients of 1, x and x² for the real part, then for the imaginary part; x is u less the piece's start. */
    private static final int TERMS = 6;

    /** Where in a piece the curve is read: three places to fit, two to check. Even spacing would alias with stairs. */
    private static final double[] PLACES = {0, 0.5, 1, Math.sqrt(5) - 2, Math.sqrt(0.5)};

    private final Amplifier amplifier;
    private final float[] parabolas = new float[TERMS * PIECES];
    private final boolean[] trusted = new boolean[PIECES];

    public GainTable(Amplifier amplifier) {
        this.amplifier = amplifier;
        double[] re = new double[PLACES.length];
        double[] im = new double[PLACES.length];
        for (int piece = 0; piece < PIECES; piece++) {
            double from = startOf(FIRST + piece);
            double width = startOf(FIRST + piece + 1) - from;
            for (int i = 0; i < PLACES.length; i++) {
                double gain = amplifier.gain(from + PLACES[i] * width);
                double phase = amplifier.phase(from + PLACES[i] * width);
                re[i] = gain * Math.cos(phase);
                im[i] = gain * Math.sin(phase);
            }
            trusted[piece] = fit(re, width, TERMS * piece) && fit(im, width, TERMS * piece + 3);
        }
    }

    private static int pieceOf(float power) {
        return Float.floatToRawIntBits(power) >>> DROPPED_BITS;
    }

    private static float startOf(int piece) {
        return Float.intBitsToFloat(piece << DROPPED_BITS);
    }

    /** Lays a parabola through the first three values. Returns whether it also meets the others. */
    private boolean fit(double[] values, double width, int at) {
        double bend = 2 * (values[0] - 2 * values[1] + values[2]);
        double slope = values[2] - values[0] - bend;
        parabolas[at] = (float) values[0];
        parabolas[at + 1] = (float) (slope / width);
        parabolas[at + 2] = (float) (bend / width / width);
        boolean meets = true;
        for (int i = 3; i < PLACES.length; i++) {
            meets &= Math.abs(values[0] + PLACES[i] * (slope + PLACES[i] * bend) - values[i]) <= TOLERANCE;
        }
        return meets;
    }

    /**
     * Amplifies a block of samples and keeps the error, output − pivot·input.
     *
     * @param drive for each lane, the factor that turns |y|² into u
     */
    public void distort(ComplexRows block, float[] drive, float pivotRe, float pivotIm, ComplexRows error) {
        for (int at = block.start(0); at < block.data.length; at += Kernels.SAMPLE) {
            distortSample(block.data, at, drive, pivotRe, pivotIm, error.data);
        }
    }

    private void distortSample(float[] y, int at, float[] drive, float pivotRe, float pivotIm, float[] error) {
        for (int lane = 0; lane < LANES; lane++) {
            float re = y[at + lane];
            float im = y[at + LANES + lane];
            float u = (re * re + im * im) * drive[lane];
            int piece = pieceOf(u) - FIRST;
            float excessRe = 0;
            float excessIm = 0;
            if (piece >= 0 && piece < PIECES && trusted[piece]) {
                float x = u - startOf(FIRST + piece);
                int c = TERMS * piece;
                excessRe = parabolas[c] - pivotRe + x * (parabolas[c + 1] + x * parabolas[c + 2]);
                excessIm = parabolas[c + 3] - pivotIm + x * (parabolas[c + 4] + x * parabolas[c + 5]);
            } else if (u != 0) {
                double gain = amplifier.gain(u);
                double phase = amplifier.phase(u);
                excessRe = (float) (gain * Math.cos(phase) - pivotRe);
                excessIm = (float) (gain * Math.sin(phase) - pivotIm);
            }
            error[at + lane] = re * excessRe - im * excessIm;
            error[at + LANES + lane] = re * excessIm + im * excessRe;
        }
    }
}
