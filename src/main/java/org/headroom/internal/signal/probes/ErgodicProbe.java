package org.headroom.internal.signal.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.receiver.Arrival;

/**
 * The ergodic {@link Rate}, from a gain and a residue that are fitted to each subcarrier of each channel over a slot's symbols.
 *
 * <p>A fit to n symbols is biased by about 1/n, which the jackknife removes (Quenouille, 1956). What is left is of the order of that
 * correction's square, and joins the interval.
 */
public record ErgodicProbe() implements Probe {
    public static final String METRIC = "ergodic";

    /** The fewest symbols that each channel gets. */
    private static final int SYMBOLS = 16;

    /** So many antennas and independent subcarriers even out the amplifiers' drive. */
    private static final int STEADY_ANTENNAS = 64;

    /** Single precision leaves nothing to measure under this share of the received power. */
    private static final double LEAST_RESIDUE = 1e-12;

    /** Beyond this relative variance of a slot's mean residue, single peaks make it, and most slots have missed theirs. */
    private static final double PEAKED = 0.2;

    // A user's sums, in nats: the rate and its square, and the squared correction.
    private static final int RATE = 0;
    private static final int RATE_SQUARED = 1;
    private static final int CORRECTION_SQUARED = 2;
    // The squared mean residue with the noise, that mean's variance, and the subcarriers that had neither.
    private static final int RESIDUE_SQUARED = 3;
    private static final int RESIDUE_VARIANCE = 4;
    private static final int CLEAN = 5;
    private static final int PER_USER = 6;

    /** Whether one gain and one distortion serve for all channels of a link with nonlinear front ends, so that it can do without this probe. */
    public static boolean isSteady(ChannelModel channel, Grid grid, int antennas, int users) {
        return antennas >= STEADY_ANTENNAS && antennas - users >= 2 && RatesProbe.evensOutDrive(channel, grid);
    }

    /** The slot with the symbols that this probe needs. Those that count must meet one channel, and have no provoked peaks. */
    public static Slot extend(Slot slot, Sampling sampling) {
        boolean usable = !slot.moves() && sampling == Sampling.PLAIN;
        return slot.withExtra(usable ? Math.max(0, SYMBOLS - slot.symbols()) : SYMBOLS);
    }

    private static int fitted(Slot slot) {
        return slot.extra() == SYMBOLS ? SYMBOLS : slot.sent();
    }

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.CROSS_GAINS);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return Optional.of(
                        "ergodic sends several symbols over a channel, and the reduced method has none. Use method: explicit.")
                .filter(unused -> setup.method() == Method.REDUCED);
    }

    @Override
    public int size(LinkSetup setup) {
        return setup.streams() * PER_USER;
    }

    @Override
    public double cost(LinkSetup setup) {
        return 20.0
                * setup.grid().subcarriers()
                * setup.streams()
                * fitted(setup.slot())
                / setup.slot().symbols();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        Fit fit = new Fit(fitted(setup.slot()));
        List<Trial> slot = new ArrayList<>();
        return (trial, number, sums) -> {
            slot.add(trial);
            if (sums.endsSlot()) {
                for (int k = 0; k < setup.streams(); k++) {
                    if (trial.point().shares().get(k) > 0) {
                        fit.record(slot, setup.slot().extra(), k, sums);
                    }
                }
                slot.clear();
            }
        };
    }

    /**
     * A user's rate. NaN if some slot had neither distortion nor noise.
     *
     * @param lowerBound a rate that is too low where single peaks make the distortion, as this one is then too high
     */
    RatesProbe.Efficiency read(Measurement measured, int user, double lowerBound) {
        Block sums = measured.block(this);
        long trials = measured.trials();
        IntToDoubleFunction mean = term -> sums.get(user * PER_USER + term) / trials;
        if (mean.applyAsDouble(CLEAN) > 0) {
            return new RatesProbe.Efficiency(Double.NaN, Double.NaN);
        }
        double nats = mean.applyAsDouble(RATE);
        double variance = Math.max(0, mean.applyAsDouble(RATE_SQUARED) - nats * nats) * trials / (trials - 1);
        double bits = Math.max(0, nats) / Math.log(2);
        boolean peaked = mean.applyAsDouble(RESIDUE_VARIANCE) > PEAKED * mean.applyAsDouble(RESIDUE_SQUARED);
        double doubt =
                2 * mean.applyAsDouble(CORRECTION_SQUARED) / Math.log(2) + (peaked ? Math.abs(bits - lowerBound) : 0);
        return new RatesProbe.Efficiency(bits, Statistics.halfWidth(variance, trials) / Math.log(2), doubt);
    }

    /** The least-squares fits of one user's slot, with all symbols and with each left out. */
    private static final class Fit {
        private final Arrival at = new Arrival();
        private final int symbols;

        // By symbol, with s the symbol and r what arrives: r·s*, |r|² and |s|².
        private final double[] crossRe;
        private final double[] crossIm;
        private final double[] received;
        private final double[] sent;

        /** By symbol, over all subcarriers. */
        private final double[] residues;

        private double whole;
        private double leftOut;
        private int clean;

        Fit(int symbols) {
            this.symbols = symbols;
            crossRe = new double[symbols];
            crossIm = new double[symbols];
            received = new double[symbols];
            sent = new double[symbols];
            residues = new double[symbols];
        }

        void record(List<Trial> slot, int extra, int user, Block sums) {
            Trial first = slot.get(0);
            int width = first.width();
            double noise = first.point().noise().get(user) / width;
            whole = 0;
            leftOut = 0;
            clean = 0;
            Arrays.fill(residues, 0);
            for (int n = first.first(user); n < first.first(user) + width; n++) {
                for (int i = 0; i < symbols; i++) {
                    if (i < extra) {
                        first.describeExtra(i, n, user, at);
                    } else {
                        slot.get(i - extra).describe(n, user, at);
                    }
                    take(i);
                }
                fit(noise);
            }
            double correction = (symbols - 1) * (leftOut / symbols - whole) / width;
            double nats = whole / width - correction;
            double mean = Arrays.stream(residues).sum() / symbols;
            double squares = Arrays.stream(residues)
                    .map(residue -> (residue - mean) * (residue - mean))
                    .sum();
            int start = user * PER_USER;
            sums.count(start + RATE, nats);
            sums.count(start + RATE_SQUARED, nats * nats);
            sums.count(start + CORRECTION_SQUARED, correction * correction);
            sums.count(start + RESIDUE_SQUARED, Math.pow(mean + noise * width, 2));
            sums.count(start + RESIDUE_VARIANCE, squares / symbols / (symbols - 1));
            sums.count(start + CLEAN, clean);
        }

        private void take(int symbol) {
            double re = at.idealRe + at.errorRe;
            double im = at.idealIm + at.errorIm;
            crossRe[symbol] = re * at.sentRe + im * at.sentIm;
            crossIm[symbol] = im * at.sentRe - re * at.sentIm;
            received[symbol] = Units.squared(re, im);
            sent[symbol] = Units.squared(at.sentRe, at.sentIm);
        }

        /** Adds one subcarrier. */
        private void fit(double noise) {
            double re = 0;
            double im = 0;
            double power = 0;
            double energy = 0;
            for (int i = 0; i < symbols; i++) {
                re += crossRe[i];
                im += crossIm[i];
                power += received[i];
                energy += sent[i];
            }
            if (power == 0) {
                return;
            }
            whole += Math.log(ratio(Units.squared(re, im), power, energy, symbols, noise));
            double product = 1;
            for (int i = 0; i < symbols; i++) {
                residues[i] += received[i]
                        - 2 * (re * crossRe[i] + im * crossIm[i]) / energy
                        + Units.squared(re, im) * sent[i] / (energy * energy);
                product *= ratio(
                        Units.squared(re - crossRe[i], im - crossIm[i]),
                        power - received[i],
                        energy - sent[i],
                        symbols - 1,
                        noise);
                // One logarithm serves as many factors as fit a double.
                if (product > 1e200 || i == symbols - 1) {
                    leftOut += Math.log(product);
                    product = 1;
                }
            }
        }

        /** 1 + SNDR. The fitted gain takes some of the residue for signal, which is put back. */
        private double ratio(double crossSquared, double power, double energy, int count, double noise) {
            double residue = Math.max(0, power - crossSquared / energy) / (count - 1);
            double least = LEAST_RESIDUE * power / count;
            clean += residue + noise < least ? 1 : 0;
            return 1 + (crossSquared / energy - residue) / energy / Math.max(least, residue + noise);
        }
    }
}
