package org.headroom.internal.channel;

import static org.headroom.internal.numeric.Interpolation.NODE_PAIRS;
import static org.headroom.internal.numeric.Interpolation.TERMS;

import java.util.Arrays;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.ComplexView;
import org.headroom.internal.numeric.Interpolation;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.SmoothMatrix;
import org.hipparchus.complex.Complex;

/** The channel of drawn {@link Taps}, a whole one of its {@link Bands} at a time. The taps are summed only at the nodes. */
public final class BandedTaps {
    private final Taps taps;
    private final Bands bands;
    private final Interpolation interpolation;
    private final SmoothMatrix matrix;

    /** For each band, the taps' weights in each of its terms. */
    private final ComplexRows[] responses;

    /** Each subcarrier's, among those of its band. */
    private final int[] columns;

    public BandedTaps(Taps taps, Bands bands, Kernels kernels) {
        this.taps = taps;
        this.bands = bands;
        interpolation = new Interpolation(bands.points(), kernels);
        columns = new int[bands.grid().subcarriers()];
        int[][] subcarriers = new int[bands.count()][interpolation.columns()];
        Arrays.stream(subcarriers).forEach(band -> Arrays.fill(band, -1));
        for (int n = 0; n < columns.length; n++) {
            columns[n] = interpolation.column(bands.pair(n), bands.isNegative(n));
            subcarriers[bands.band(n)][columns[n]] = n;
        }
        matrix = new SmoothMatrix(taps.matrix(0).rows(), taps.matrix(0).columns(), interpolation, subcarriers);
        responses = new ComplexRows[bands.count()];
        Arrays.setAll(responses, this::responses);
    }

    private ComplexRows responses(int band) {
        ComplexRows weights = new ComplexRows(TERMS, taps.model().powers().size());
        for (int term = 0; term < TERMS; term++) {
            double node = Interpolation.node(term % NODE_PAIRS);
            for (int tap = 0; tap < weights.columns(); tap++) {
                Complex twice = taps.response(tap, bands.frequencyHz(band, -node))
                        .multiply(term < NODE_PAIRS ? 1 : -1)
                        .add(taps.response(tap, bands.frequencyHz(band, node)));
                weights.set(term, tap, twice.getReal() / 2, twice.getImaginary() / 2);
            }
        }
        return weights;
    }

    public Bands bands() {
        return bands;
    }

    public Interpolation interpolation() {
        return interpolation;
    }

    public int column(int subcarrier) {
        return columns[subcarrier];
    }

    /** Takes up the taps' latest draw in one band. */
    public void update(int band) {
        matrix.set(band, taps.stack(), responses[band]);
    }

    /** Of the band that was updated last. Valid until the next call. */
    public ComplexRows atNode(int pair, boolean negative) {
        return matrix.atNode(pair, negative);
    }

    /** Hᴴ·coefficients into the band's rows. They have a row per user, and each subcarrier's {@link #column}. */
    public void multiplyAdjoint(int band, ComplexView coefficients, ComplexRows spectrum) {
        matrix.multiplyAdjoint(band, coefficients, spectrum);
    }

    /** Writes what some users receive in a band to its place in {@code received}, which goes by subcarrier and then user. */
    public void multiply(int band, ComplexView spectrum, int[] users, double[] received) {
        ComplexView products = matrix.multiply(band, spectrum);
        int width = 2 * products.rows();
        for (int user : users) {
            for (int n = bands.start(band), end = bands.start(band + 1); n < end; n++) {
                received[n * width + 2 * user] = products.re(user, columns[n]);
                received[n * width + 2 * user + 1] = products.im(user, columns[n]);
            }
        }
    }
}
