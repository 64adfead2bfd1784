package org.headroom.internal.theory.prediction;

import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Ideal;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.signal.ofdm.Grid;
import org.jspecify.annotations.Nullable;

/**
 * λ, c and η of one amplifier on one grid, as functions of the back-off.
 *
 * <p>Allocators ask at thousands of back-offs, so what needs quadrature is computed on demand at every half dB and
 * interpolated; that is good to a few parts in a million. Threads may share an instance.
 */
public class Characteristic implements Serializable {
    /** The paper's η. */
    public static final double PAPER_FRACTION = 2.0 / 3;

    static final int ORDERS = 24;
    static final double ORDER_STEP_DB = 0.1;

    private static final long serialVersionUID = 1;
    private static final double STEP_DB = 0.5;
    private static final int NODES = 6;

    private final AmplifierModel amplifier;
    private final Grid grid;
    private final ConcurrentHashMap<Integer, Doubles> logarithms = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Integer, Double> fractions = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Integer, Double> amplitudes = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Integer, Doubles> orders = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Integer, Doubles> orderShares = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Integer, SubBands> subBands = new ConcurrentHashMap<>();
    private transient volatile @Nullable InBandFraction series;

    public Characteristic(AmplifierModel amplifier, Grid grid) {
        this.amplifier = amplifier;
        this.grid = grid;
    }

    public AmplifierModel amplifier() {
        return amplifier;
    }

    public Bussgang bussgang(double backOff) {
        if (amplifier instanceof SoftLimiter || amplifier instanceof Ideal) {
            return Bussgang.of(amplifier, backOff);
        }
        return new Bussgang(
                Math.exp(interpolate(backOff, node -> logarithms(node).get(0))),
                Math.exp(interpolate(backOff, node -> logarithms(node).get(1))),
                interpolate(backOff, node -> logarithms(node).get(2)));
    }

    /** The supply power for a Gaussian input. */
    public double consumedW(Consumption consumption, int antennas, double saturationW, double backOff) {
        Bussgang split = bussgang(backOff);
        double root = Math.sqrt(backOff);
        double meanAmplitude = amplifier instanceof SoftLimiter || amplifier instanceof Ideal
                ? Math.sqrt(Math.PI)
                        / 2
                        * (amplifier instanceof Ideal ? 1 : org.apache.commons.numbers.gamma.Erf.value(root))
                : Math.exp(interpolate(
                        backOff,
                        node -> amplitudes.computeIfAbsent(
                                node,
                                key -> Math.log(new Envelope(amplifier, Units.ratio(key * STEP_DB)).meanAmplitude()))));
        return consumption.watts(
                antennas, saturationW, 1, meanAmplitude / root, (split.lambda() + split.distortion()) / backOff);
    }

    public double inBandFraction(double backOff) {
        return interpolate(
                backOff,
                node -> fractions.computeIfAbsent(node, key -> series().of(amplifier, Units.ratio(key * STEP_DB))));
    }

    /** The η that the paper's form takes. */
    public double roughFraction(double backOff) {
        return PAPER_FRACTION;
    }

    /** The distortion on each sub-band, where the input has these shares of its power on them. */
    public Doubles distortionBySubBand(double backOff, Doubles shares) {
        return Doubles.generate(shares.size(), distortionByBand(backOff, shares)::get);
    }

    /** The ACLR and EVM for a Gaussian input with these shares of its power on the sub-bands. The ACLR is NaN if the grid has no room for it. */
    public final Emissions emissions(double backOff, Doubles shares) {
        Doubles parts = distortionByBand(backOff, shares);
        int groups = shares.size();
        return Emissions.of(
                bussgang(backOff).lambda(),
                Doubles.generate(groups, parts::get).sum(),
                grid.holdsNeighbours() ? Math.max(parts.get(groups), parts.get(groups + 1)) : Double.NaN);
    }

    public final Grid grid() {
        return grid;
    }

    /** On the sub-bands, and then in the two neighbouring channels. */
    private Doubles distortionByBand(double backOff, Doubles shares) {
        double position = Units.db(backOff) / STEP_DB;
        int below = (int) Math.floor(position);
        Doubles low = orderShares(below);
        Doubles high = orderShares(below + 1);
        double[] mixed = new double[low.size()];
        Arrays.setAll(mixed, n -> low.get(n) + (position - below) * (high.get(n) - low.get(n)));
        double distortion = bussgang(backOff).distortion();
        return subBands.computeIfAbsent(shares.size(), groups -> new SubBands(grid, groups))
                .split(mixed, shares)
                .map(part -> part * distortion);
    }

    /** Each order's part of the distortion. The last has all higher ones. */
    private Doubles orderShares(int node) {
        return orderShares.computeIfAbsent(node, key -> {
            Envelope envelope = new Envelope(amplifier, Units.ratio(key * STEP_DB));
            double total = envelope.bussgang().distortion();
            double[] parts = Doubles.of(envelope.orderPowers(InBandFraction.ORDERS))
                    .map(power -> total > 1e-200 ? power / total : 0)
                    .toArray();
            parts[parts.length - 1] += Math.max(0, 1 - Doubles.of(parts).sum());
            return Doubles.of(parts);
        });
    }

    /** ln λ, ln c and the phase. */
    private Doubles logarithms(int node) {
        return logarithms.computeIfAbsent(node, key -> {
            Bussgang exact = Bussgang.of(amplifier, Units.ratio(key * STEP_DB));
            return Doubles.of(
                    Math.log(Math.max(exact.lambda(), Double.MIN_NORMAL)),
                    Math.log(Math.max(exact.distortion(), Double.MIN_NORMAL)),
                    exact.phase());
        });
    }

    /** The mean gain and then the amplitude of each order, interleaved, at every tenth of a dB. The last holds all higher ones. */
    Doubles orders(int node) {
        return orders.computeIfAbsent(node, key -> {
            Envelope envelope = new Envelope(amplifier, Units.ratio(key * ORDER_STEP_DB));
            double[] amplitudes = envelope.orderAmplitudes(ORDERS - 1);
            double rest = envelope.bussgang().distortion()
                    - Doubles.of(amplitudes).map(part -> part * part).sum();
            return Doubles.join(new double[][] {
                {envelope.meanGain().getReal(), envelope.meanGain().getImaginary()},
                amplitudes,
                {Math.sqrt(Math.max(0, rest)), 0}
            });
        });
    }

    InBandFraction series() {
        InBandFraction known = series;
        if (known == null) {
            known = new InBandFraction(grid);
            series = known;
        }
        return known;
    }

    /** Lagrange interpolation on the nearest nodes. */
    private static double interpolate(double backOff, IntToDoubleFunction valueAt) {
        double position = Units.db(backOff) / STEP_DB;
        if (Math.abs(position - Math.rint(position)) < 1e-12) {
            return valueAt.applyAsDouble((int) Math.rint(position));
        }
        int first = (int) Math.floor(position) - NODES / 2 + 1;
        double sum = 0;
        for (int node = first; node < first + NODES; node++) {
            double weight = 1;
            for (int other = first; other < first + NODES; other++) {
                weight *= other == node ? 1 : (position - other) / (node - other);
            }
            sum += weight * valueAt.applyAsDouble(node);
        }
        return sum;
    }
}
