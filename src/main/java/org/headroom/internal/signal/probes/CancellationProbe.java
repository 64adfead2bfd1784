package org.headroom.internal.signal.probes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Moments;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The SNDR of the values that the demapper sees, with the noise that was drawn and after any cancellation.
 *
 * <p>The interval's lower end allows for 3 more symbols in which nothing is cancelled, since a short run can miss rare
 * failures.
 */
public record CancellationProbe() implements Probe {
    public static final String METRIC = "cancellation";

    // Each term is weighted by the equaliser's gain, so that powers are summed as they were received.
    private static final int SIGNAL = 0;
    private static final int ERROR = 1;
    private static final int CROSS_RE = 2;
    private static final int CROSS_IM = 3;
    private static final int TERMS = 4;

    /** A residue below this share of the signal is the rounding of single-precision samples. */
    private static final double ROUNDING = 1e-11;

    /** No failure in n trials leaves a chance of up to 3/n of one, at 95%. */
    private static final double UNSEEN_FAILURES = 3;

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
        return Set.of(Need.EQUALISED_SYMBOLS);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return setup.streams() > 1
                ? Optional.of("cancellation is for one user. Set users: 1, or leave that metric out.")
                : Optional.empty();
    }

    @Override
    public int size(LinkSetup setup) {
        return Moments.size(TERMS);
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        double[] terms = new double[TERMS];
        return (trial, number, sums) -> {
            ComplexView sent = trial.symbols();
            Arrays.fill(terms, 0);
            for (int n = 0; n < sent.rows(); n++) {
                double weight = trial.weight() * trial.equaliserGain(n, 0);
                double re = trial.equalisedRe(n, 0) - sent.re(n, 0);
                double im = trial.equalisedIm(n, 0) - sent.im(n, 0);
                terms[SIGNAL] += weight * Units.squared(sent.re(n, 0), sent.im(n, 0));
                terms[ERROR] += weight * Units.squared(re, im);
                terms[CROSS_RE] += weight * (re * sent.re(n, 0) + im * sent.im(n, 0));
                terms[CROSS_IM] += weight * (im * sent.re(n, 0) - re * sent.im(n, 0));
            }
            sums.addMoments(0, terms);
        };
    }

    private Moments moments(Measurement measured) {
        return new Moments(measured.block(this), 0, TERMS, measured.trials());
    }

    /** 1/SNDR, by the best gain over all trials. */
    private static Gradient impairment(Moments moments) {
        Gradient signal = moments.mean(SIGNAL);
        Gradient re = moments.mean(CROSS_RE).divide(signal);
        Gradient im = moments.mean(CROSS_IM).divide(signal);
        return moments.mean(ERROR)
                .divide(signal)
                .subtract(re.square().add(im.square()))
                .divide(re.add(1).square().add(im.square()));
    }

    @Override
    public Optional<Status> status(Measurement measured, int user) {
        Moments moments = moments(measured);
        Gradient impairment = impairment(moments);
        return impairment.getValue() < ROUNDING || moments.evidence(impairment).isEnough()
                ? Optional.empty()
                : Optional.of(Status.UNRESOLVED);
    }

    @Override
    public Map<String, BiFunction<Measurement, Integer, Optional<Status>>> ownStatuses() {
        return Map.of(METRIC, this::status);
    }

    /** The value (0), or the lower (−1) or upper (1) end of its interval. */
    private double sndrDb(Measurement measured, int end) {
        if (status(measured, 0).isPresent() || measured.isSingleValue()) {
            return Double.NaN;
        }
        Moments moments = moments(measured);
        Gradient impairment = impairment(moments);
        double value = impairment.getValue() < ROUNDING ? 0 : impairment.getValue();
        double bound =
                end == 0 || value == 0 ? value : value * Math.exp(-end * moments.powerHalfWidth(impairment) / value);
        if (end < 0 && measured.point().cancellation().iterations() > 0) {
            bound += UNSEEN_FAILURES / measured.trials() / measured.powers(0).sdr();
        }
        return -Units.db(bound);
    }

    @Override
    public List<Column> columns() {
        return List.of(
                new Column("cancelled_sndr_db", metrics(), true, (measured, user) -> sndrDb(measured, 0)),
                new Column("cancelled_sndr_db_low", metrics(), true, (measured, user) -> sndrDb(measured, -1)),
                new Column("cancelled_sndr_db_high", metrics(), true, (measured, user) -> sndrDb(measured, 1)));
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(FigureRequest.of(
                        "cancelled-sndr",
                        "The SNDR after cancellation, with 95% intervals.",
                        FigureRequest.Quantity.of("SNDR after cancellation", "dB"),
                        FigureRequest.Style.LINEAR,
                        "cancelled_sndr_db")
                .against("before cancellation", "sndr_db"));
    }
}
