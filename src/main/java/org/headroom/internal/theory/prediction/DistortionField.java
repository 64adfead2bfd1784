package org.headroom.internal.theory.prediction;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.theory.prediction.Characteristic.ORDERS;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.headroom.internal.base.kernels.Butterflies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;

/**
 * The nonlinear distortion that the users receive on one realisation, for jointly Gaussian inputs (Mollén et al., "Spatial
 * characteristics of distortion radiated from antenna arrays with transceiver nonlinearities").
 *
 * <p>With ρ the normalised cross-correlation of two antennas' inputs and b_i their orders' amplitudes, the distortion's is
 * Σ b_i·b_i′*·ρ·|ρ|^2i. Its transform S[n] arrives as hᵀ·S[n]·h*. S is Hermitian, so only half of its blocks are formed.
 */
final class DistortionField {
    /** A lag's series is cut where |ρ|^2i falls under 2 to the minus this. */
    private static final int CUT_BITS = 14;

    /** After the levels: what the gains' changes with a symbol's power add, per unit of the symbols' kurtosis. */
    static final int SWING = Drives.LEVELS;

    private final Kernels kernels;
    private final Butterflies series;
    private final Modem modem;
    private final Drives drives;
    private final Doubles shares;
    private final int firstLevel;
    private final int lastLevel;
    private final ComplexRows inputs;
    private final ComplexRows[] outputs = new ComplexRows[SWING + 1];
    private final ComplexRows factors;
    private final ComplexRows lags;
    private final ComplexRows distorted;
    private final ComplexRows terms = new ComplexRows(ORDERS, LANES);
    private final int[] counts;
    private final double[] column;
    private final double[][] products;

    /**
     * Prepares one thread's buffers.
     *
     * @param shares what each order keeps in band besides what the grid's transforms show
     * @param gaussian whether the symbols are, so that the nominal level is enough
     */
    DistortionField(
            Grid grid, Doubles shares, int users, int antennas, boolean gaussian, Drives drives, Kernels kernels) {
        this.kernels = kernels;
        this.shares = shares;
        this.drives = drives;
        series = kernels.butterflies();
        modem = new Modem(grid, kernels, true);
        firstLevel = gaussian ? Drives.NOMINAL : 0;
        lastLevel = gaussian ? Drives.NOMINAL : Drives.LEVELS - 1;
        inputs = new ComplexRows(grid.subcarriers(), antennas);
        Arrays.setAll(outputs, i -> new ComplexRows(grid.subcarriers(), antennas));
        factors = new ComplexRows(1, antennas);
        lags = new ComplexRows(grid.fftSize(), LANES);
        distorted = new ComplexRows(grid.fftSize(), LANES);
        counts = new int[grid.fftSize()];
        column = new double[2 * users];
        products = new double[outputs.length][2 * users];
    }

    /**
     * Adds, by level and user, what arrives of all pairs of antennas.
     *
     * @param beams the conjugate weights, with each antenna's at a total power of 1
     * @param swing how two antennas' powers vary together
     */
    void addCorrelated(
            ComplexRows[] channels,
            ComplexRows[] beams,
            ToDoubleBiFunction<Integer, Integer> swing,
            double[][] received) {
        for (int antenna = 0; antenna < inputs.columns(); antenna++) {
            int m = antenna;
            int own = m & -LANES;
            for (int n = 0; n < beams.length; n++) {
                for (int k = 0; k < beams[n].rows(); k++) {
                    column[2 * k] = beams[n].re(k, m);
                    column[2 * k + 1] = beams[n].im(k, m);
                }
                kernels.multiplyAdjoint(beams[n], column, inputs, n);
            }
            for (int level = 0; m == own && m > 0 && level < SWING; level++) {
                outputs[level].clearBlock(own - LANES);
            }
            for (int first = own; first < inputs.columns(); first += LANES) {
                distort(first, first == own ? 1 : 2, other -> m);
            }
            swing(other -> m, other -> swing.applyAsDouble(m, other));
            for (int n = 0; n < channels.length; n++) {
                kernels.multiplyEach(channels[n], outputs, n, products, 0);
                for (int level = 0; level < received.length; level++) {
                    for (int k = 0; k < channels[n].rows(); k++) {
                        received[level][k] += products[level][2 * k] * channels[n].re(k, m)
                                + products[level][2 * k + 1] * channels[n].im(k, m);
                    }
                }
            }
        }
    }

    /** The field if no two antennas' distortions were correlated. */
    void addUncorrelated(
            ComplexRows[] channels,
            ComplexRows[] beams,
            ToDoubleBiFunction<Integer, Integer> swing,
            double[][] received) {
        for (int n = 0; n < beams.length; n++) {
            inputs.clearRow(n);
            kernels.subtractProducts(beams[n], 0, 1, true, beams[n], 0, beams[n].rows(), inputs, n);
            inputs.turnRow(n, 2);
        }
        for (int first = 0; first < inputs.columns(); first += LANES) {
            distort(first, 1, other -> other);
        }
        swing(other -> other, other -> swing.applyAsDouble(other, other));
        for (int n = 0; n < channels.length; n++) {
            for (int k = 0; k < channels[n].rows(); k++) {
                for (int m = 0; m < inputs.columns(); m++) {
                    double gain = Units.squared(channels[n].re(k, m), channels[n].im(k, m));
                    for (int level = 0; level < received.length; level++) {
                        received[level][k] += gain * outputs[level].re(n, m);
                    }
                }
            }
        }
    }

    /** The spectra of one block of antennas, each against its partner. */
    private void distort(int first, double weight, IntUnaryOperator partner) {
        modem.modulate(inputs, first, lags);
        for (int t = 0; t < counts.length; t++) {
            float largest = 0;
            for (int lane = 0; lane < LANES; lane++) {
                float square = lags.re(t, lane) * lags.re(t, lane) + lags.im(t, lane) * lags.im(t, lane);
                largest = square > largest ? square : largest;
            }
            int bits = -1 - Math.getExponent(largest);
            counts[t] = bits <= 0 ? ORDERS : 1 + CUT_BITS / bits;
        }
        for (int level = firstLevel; level <= lastLevel; level++) {
            setTerms(level, first, weight, partner);
            series.oddSeries(lags, counts, terms, distorted);
            modem.demodulate(distorted, outputs[level], first);
        }
    }

    private void setTerms(int level, int first, double weight, IntUnaryOperator partner) {
        for (int m = first; m < Math.min(first + LANES, inputs.columns()); m++) {
            int other = partner.applyAsInt(m);
            for (int order = 1; order <= ORDERS; order++) {
                double re = weight * shares.get(order - 1) * drives.amplitude(level, m, order, 0);
                double im = weight * shares.get(order - 1) * drives.amplitude(level, m, order, 1);
                double otherRe = drives.amplitude(level, other, order, 0);
                double otherIm = drives.amplitude(level, other, order, 1);
                terms.set(order - 1, m - first, re * otherRe + im * otherIm, im * otherRe - re * otherIm);
            }
        }
    }

    /** Adds the part that follows the drive's swing. It is linear in the inputs' cross-spectrum, and needs no transform. */
    private void swing(IntUnaryOperator partner, IntToDoubleFunction together) {
        for (int m = 0; firstLevel < lastLevel && m < inputs.columns(); m++) {
            int other = partner.applyAsInt(m);
            double re = -together.applyAsDouble(m) * drives.gainSlope(m, 0);
            double im = -together.applyAsDouble(m) * drives.gainSlope(m, 1);
            factors.set(
                    0,
                    m,
                    re * drives.gainSlope(other, 0) + im * drives.gainSlope(other, 1),
                    im * drives.gainSlope(other, 0) - re * drives.gainSlope(other, 1));
        }
        outputs[SWING].clear();
        for (int n = 0; firstLevel < lastLevel && n < inputs.rows(); n++) {
            kernels.subtractProducts(factors, 0, 1, false, inputs, n, 1, outputs[SWING], n);
        }
    }
}
