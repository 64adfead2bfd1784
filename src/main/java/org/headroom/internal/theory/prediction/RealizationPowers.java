package org.headroom.internal.theory.prediction;

import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.ofdm.Grid;

/** Works out what each user receives on one realisation after another, for one thread. */
final class RealizationPowers {
    // A user's terms. With e the linear part less pivot·clean: Σ|own|², Σ|clean − own|², Σ|e|² and the nonlinear part,
    // and Σ e·clean*.
    static final int OWN = 0;
    static final int LEAK = 1;
    static final int ERROR = 2;
    static final int CROSS_RE = 3;
    static final int CROSS_IM = 4;

    /** How much of the nonlinear part the correction for real symbols added or took away. */
    static final int CORRECTION = 5;

    static final int TERMS = 6;

    private final Kernels kernels = KernelChoice.best();
    private final Realizations.Drawer drawer;
    private final boolean correlated;
    private final Pivot pivot;
    private final double excessKurtosis;

    /** How many subcarriers each of those that are drawn stands for. */
    private final int repeats;

    private final ComplexRows[] channels;
    private final ComplexRows[] weights;
    private final Drives drives;
    private final DistortionField field;
    private final ComplexRows factors;
    private final ComplexRows beam;

    /** By antenna, the part of its power that each subcarrier and user gives it, two to a column. */
    private final ComplexRows parts;

    private final double[] swings;
    private final double[] clean;
    private final double[] excess;

    RealizationPowers(
            LinkSetup link,
            OperatingPoint point,
            Characteristic amplifier,
            Realizations.Drawer drawer,
            boolean correlated) {
        this.drawer = drawer;
        this.correlated = correlated;
        pivot = point.pivot();
        excessKurtosis = link.modulation().powerMoment(2) - 2;
        int users = link.users();
        int antennas = link.antennas();
        boolean single = Covariance.isSingleMatrix(link, point);
        boolean flat = single && !link.grid().narrowband();
        repeats = flat ? link.grid().subcarriers() : 1;
        Grid grid = single ? Grid.narrowband(1, 1) : link.grid();
        channels = Stream.generate(() -> new ComplexRows(users, antennas))
                .limit(grid.subcarriers())
                .toArray(ComplexRows[]::new);
        weights = Stream.generate(() -> new ComplexRows(users, antennas))
                .limit(grid.subcarriers())
                .toArray(ComplexRows[]::new);
        drives = new Drives(
                amplifier,
                point.frontEnd().saturations(antennas, link.seed()).map(own -> own * point.backOff() / antennas));
        Doubles shares = Doubles.generate(
                Characteristic.ORDERS, i -> flat ? amplifier.series().share(i + 1) : 1);
        field = new DistortionField(grid, shares, users, antennas, excessKurtosis == 0, drives, kernels);
        factors = new ComplexRows(1, antennas);
        beam = new ComplexRows(1, antennas);
        parts = new ComplexRows(excessKurtosis == 0 ? 0 : antennas, (grid.subcarriers() * users + 1) / 2);
        swings = new double[2 * parts.rows() * parts.rows()];
        clean = new double[2 * users];
        excess = new double[2 * users];
    }

    /** The terms, by user. */
    double[][] of(int number) {
        drawer.draw(number, channels, weights);
        int antennas = beam.columns();
        double[] powers = new double[antennas];
        for (ComplexRows matrix : weights) {
            for (int k = 0; k < matrix.rows(); k++) {
                for (int m = 0; m < antennas; m++) {
                    powers[m] += Units.squared(matrix.re(k, m), matrix.im(k, m));
                }
            }
        }
        for (int m = 0; m < antennas; m++) {
            drives.set(m, Math.max(1e-30, powers[m]));
            factors.set(0, m, pivot.re() - drives.gain(m, 0), pivot.im() - drives.gain(m, 1));
        }
        double[][] terms = new double[channels[0].rows()][TERMS];
        for (int n = 0; n < channels.length; n++) {
            addLinear(n, terms);
            normalise(n);
        }
        addNonlinear(terms);
        return terms;
    }

    private void addLinear(int n, double[][] terms) {
        for (int j = 0; j < terms.length; j++) {
            beam.clearRow(0);
            kernels.subtractProducts(factors, 0, 1, false, weights[n], j, 1, beam, 0);
            kernels.multiply(channels[n], weights[n], j, clean, 0);
            kernels.multiply(channels[n], beam, 0, excess, 0);
            for (int k = 0; k < terms.length; k++) {
                terms[k][k == j ? OWN : LEAK] += Units.squared(clean[2 * k], clean[2 * k + 1]);
                terms[k][ERROR] += Units.squared(excess[2 * k], excess[2 * k + 1]);
                terms[k][CROSS_RE] += excess[2 * k] * clean[2 * k] + excess[2 * k + 1] * clean[2 * k + 1];
                terms[k][CROSS_IM] += excess[2 * k + 1] * clean[2 * k] - excess[2 * k] * clean[2 * k + 1];
            }
        }
    }

    /** Conjugates a subcarrier's weights, and takes each antenna's to a total power of 1. */
    private void normalise(int n) {
        ComplexRows matrix = weights[n];
        for (int k = 0; k < matrix.rows(); k++) {
            int place = n * matrix.rows() + k;
            for (int m = 0; m < matrix.columns(); m++) {
                matrix.set(k, m, matrix.re(k, m) / drives.root(m), -matrix.im(k, m) / drives.root(m));
                if (parts.rows() > 0) {
                    parts.data[parts.start(m) + place / 2 + place % 2 * parts.stride] =
                            (float) Units.squared(matrix.re(k, m), matrix.im(k, m));
                }
            }
        }
    }

    private double swing(int m, int other) {
        return swings[2 * (Math.min(m, other) * parts.rows() + Math.max(m, other))] / repeats;
    }

    /** Real constellations vary less in power than Gaussian symbols, which is corrected to first order in their kurtosis. */
    private void addNonlinear(double[][] terms) {
        if (parts.rows() > 0) {
            kernels.gram(parts, swings);
        }
        double[][] received = new double[DistortionField.SWING + 1][terms.length];
        if (correlated) {
            field.addCorrelated(channels, weights, this::swing, received);
        } else {
            field.addUncorrelated(channels, weights, this::swing, received);
        }
        double meanSwing = Doubles.generate(parts.rows(), m -> swing(m, m)).sum() / Math.max(1, parts.rows());
        for (int k = 0; k < terms.length; k++) {
            double gaussian = Math.max(0, received[Drives.NOMINAL][k]);
            double slope = 1 + Math.log(received[2][k] / received[0][k]) / (2 * Drives.STEP);
            double bend =
                    Math.log(received[2][k] / gaussian * (received[0][k] / gaussian)) / (Drives.STEP * Drives.STEP);
            double spread = excessKurtosis * meanSwing * (slope * slope - slope + bend) / 4;
            double real = Math.max(0, gaussian + excessKurtosis * received[DistortionField.SWING][k])
                    * (Double.isFinite(spread) ? Math.exp(Math.min(1, spread)) : 1);
            terms[k][ERROR] += real;
            terms[k][CORRECTION] = Math.abs(real - gaussian);
        }
    }
}
