package org.headroom.internal.signal.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.modulation.Modulation;

/** Counts each user's wrong bits and symbols and sums its error vectors, and then the pool's. */
public record DecisionProbe() implements Probe {
    private static final String IDEAL = "ideal amplifier, noise alone";

    /** Up to this relative variance of their power, trials are alike. */
    private static final double STEADY = 0.05;

    private static final int BITS = 0;
    private static final int BIT_ERRORS = 1;
    private static final int SYMBOLS = 2;
    private static final int SYMBOL_ERRORS = 3;
    private static final int ERROR_VECTOR = 4;
    private static final int REFERENCE = 5;
    private static final int OWN = 6;
    private static final int NOISE = 7;
    private static final int TERMS = 8;
    private static final int BIT_ERRORS_SQUARED = 8;
    private static final int SYMBOL_ERRORS_SQUARED = 9;
    private static final int PER_USER = 10;

    @Override
    public String name() {
        return "decisions";
    }

    @Override
    public List<String> metrics() {
        return List.of("ber", "ser", "evm");
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(metrics.contains("ber") || metrics.contains("ser") ? Need.DECISIONS : Need.EQUALISED_SYMBOLS);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return setup.needs().contains(Need.DECISIONS) && setup.modulation() == Modulation.GAUSSIAN
                ? Optional.of("Gaussian symbols carry no bits. Choose another modulation, or leave out ber and ser.")
                : Optional.empty();
    }

    @Override
    public int size(LinkSetup setup) {
        return (setup.streams() + 1) * PER_USER;
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {

        double[] terms = new double[TERMS];
        double[] pool = new double[TERMS];
        return (trial, number, sums) -> {
            Arrays.fill(pool, 0);
            for (int k = 0; k < setup.streams(); k++) {
                if (trial.point().shares().get(k) > 0) {
                    collect(trial, k, terms);
                    add(terms, sums, k);
                    for (int i = 0; i < TERMS; i++) {
                        pool[i] += terms[i];
                    }
                }
            }
            add(pool, sums, setup.streams());
        };
    }

    private static void collect(Trial trial, int user, double[] terms) {
        ComplexView sent = trial.symbols();
        Arrays.fill(terms, 0);
        for (int n = trial.first(user), end = n + trial.width(); n < end; n++) {
            double reference = Units.squared(sent.re(n, user), sent.im(n, user));
            terms[ERROR_VECTOR] += Units.squared(
                    trial.equalisedRe(n, user) - sent.re(n, user), trial.equalisedIm(n, user) - sent.im(n, user));
            terms[REFERENCE] += reference;
            terms[OWN] += trial.equaliserGain(n, user) * reference;
        }
        terms[BITS] = (double) trial.width() * trial.bitsPerSymbol(user);
        terms[BIT_ERRORS] = trial.weight() * trial.wrongBits(user);
        terms[SYMBOLS] = trial.width();
        terms[SYMBOL_ERRORS] = trial.weight() * trial.wrongSymbols(user);
        terms[NOISE] = trial.noisePower(user);
        // These go into ratios, from which the weights' own spread then cancels.
        for (int term = ERROR_VECTOR; term <= NOISE; term++) {
            terms[term] *= trial.weight();
        }
    }

    private static void add(double[] terms, Block sums, int user) {
        for (int i = 0; i < TERMS; i++) {
            sums.count(user * PER_USER + i, terms[i]);
        }
        sums.countSquared(user * PER_USER + BIT_ERRORS_SQUARED, terms[BIT_ERRORS]);
        sums.countSquared(user * PER_USER + SYMBOL_ERRORS_SQUARED, terms[SYMBOL_ERRORS]);
    }

    private double sum(Measurement measured, int user, int term) {
        return measured.block(this).get(user * PER_USER + term);
    }

    /** Whether there are this many bit errors, from enough trials. */
    public boolean hasCounted(Measurement measured, long errors) {
        return bitErrors(measured, measured.pool()) >= errors
                && bitErrorRate(measured, measured.pool()).isResolved();
    }

    @Override
    public Optional<Status> status(Measurement measured, int user) {
        return measured.setup().needs().contains(Need.DECISIONS)
                ? bitErrorRate(measured, user).status()
                : Optional.empty();
    }

    @Override
    public Map<String, BiFunction<Measurement, Integer, Optional<Status>>> ownStatuses() {
        return Map.of(
                "ber",
                this::status,
                "ser",
                (measured, user) -> symbolErrorRate(measured, user).status());
    }

    private double bitErrors(Measurement measured, int user) {
        return sum(measured, user, BIT_ERRORS);
    }

    /**
     * Where no fade can take a whole trial, noise makes its errors one by one. A clipped peak spreads over all subcarriers, and tips the
     * few that lie near a boundary.
     */
    private double burst(Measurement measured, int user, int decisions) {
        LinkSetup setup = measured.setup();
        boolean steady = setup.channel().isFixed()
                ? measured.point().precoding().csi().isPerfect()
                : setup.channel().isIndependentRayleigh() && !setup.grid().narrowband();
        if (!steady || measured.scatter() > STEADY) {
            return Double.POSITIVE_INFINITY;
        }
        return measured.point().isLinear() ? 2 : 2 * Math.sqrt(sum(measured, user, decisions) / measured.trials());
    }

    private ErrorRate bitErrorRate(Measurement measured, int user) {
        return new ErrorRate(
                bitErrors(measured, user),
                sum(measured, user, BIT_ERRORS_SQUARED),
                sum(measured, user, BITS),
                measured.trials(),
                burst(measured, user, BITS));
    }

    private ErrorRate symbolErrorRate(Measurement measured, int user) {
        return new ErrorRate(
                sum(measured, user, SYMBOL_ERRORS),
                sum(measured, user, SYMBOL_ERRORS_SQUARED),
                sum(measured, user, SYMBOLS),
                measured.trials(),
                burst(measured, user, SYMBOLS));
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>(ErrorRate.columns("ber", "ber", 0.5, this::bitErrorRate));
        columns.add(new Column("bit_errors", List.of("ber"), true, this::bitErrors));
        columns.addAll(ErrorRate.columns("ser", "ser", 1, this::symbolErrorRate));
        columns.add(new Column(
                "evm_percent",
                List.of("evm"),
                true,
                (measured, user) ->
                        100 * Math.sqrt(sum(measured, user, ERROR_VECTOR) / sum(measured, user, REFERENCE))));
        columns.add(new Column(
                "measured_snr_db",
                metrics(),
                true,
                (measured, user) -> Units.db(sum(measured, user, OWN) / sum(measured, user, NOISE))));
        return columns;
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(
                ErrorRate.chart("ber", "Bit error rate").against(IDEAL, "ber_ideal"),
                ErrorRate.chart("ser", "Symbol error rate").against(IDEAL, "ser_ideal"),
                FigureRequest.of(
                                "evm",
                                "RMS error vector magnitude, noise included.",
                                FigureRequest.Quantity.of("EVM", "%"),
                                FigureRequest.Style.LINEAR,
                                "evm_percent")
                        .against(IDEAL, "evm_ideal_percent"));
    }
}
