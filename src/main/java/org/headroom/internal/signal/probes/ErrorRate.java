package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Evidence;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.Status;

/**
 * A rate of errors, from the sums over the trials.
 *
 * @param squares the sum of each trial's errors squared
 * @param burst the most errors that one more trial is expected to bring
 */
record ErrorRate(double errors, double squares, double decisions, long trials, double burst) {
    /** Where one trial can go wrong as a whole. */
    ErrorRate(double errors, double squares, double decisions, long trials) {
        this(errors, squares, decisions, trials, Double.POSITIVE_INFINITY);
    }

    double value() {
        return errors / decisions;
    }

    /** The trials spread at least as much as independent errors would make them. */
    private Evidence evidence() {
        double mean = errors / trials;
        return new Evidence(Math.max(squares / trials - mean * mean, mean * (1 - value())) / (mean * mean), trials);
    }

    boolean isResolved() {
        return evidence().isEnoughIfBounded();
    }

    Optional<Status> status() {
        return decisions > 0 && !isResolved() ? Optional.of(Status.FEW_ERRORS) : Optional.empty();
    }

    /** The rate of the decisions that were right. */
    private ErrorRate complement() {
        double each = decisions / trials;
        return new ErrorRate(
                Math.max(0, decisions - errors),
                Math.max(0, each * (decisions - 2 * errors) + squares),
                decisions,
                trials);
    }

    /**
     * With enough trials behind it, Student's interval on a logarithmic scale. Otherwise the gamma interval of a sum of
     * rare events, whose upper end allows for one more burst, which is at most a trial in which every decision is a guess. Where guesses always fail,
     * as with blocks, it may be the successes that are rare.
     */
    Statistics.Interval interval(double guessRate) {
        if (guessRate == 1
                && value() > 0.5
                && complement().value() < 0.5
                && !complement().isResolved()) {
            Statistics.Interval right = complement().interval(1);
            return new Statistics.Interval(1 - right.high(), 1 - right.low());
        }
        if (isResolved() && trials > 1) {
            double relative = Statistics.halfWidth(evidence().relativeVariance() * trials / (trials - 1), trials)
                    + evidence().skewAllowance();
            return new Statistics.Interval(value() * Math.exp(-relative), Math.min(1, value() * Math.exp(relative)));
        }
        double worst = Math.min(guessRate * decisions / trials, Math.max(burst, errors > 0 ? squares / errors : 0));
        return new Statistics.Interval(
                errors == 0 ? 0 : Statistics.gammaQuantile(errors, squares, false) / decisions,
                Math.min(1, Statistics.gammaQuantile(errors + worst, squares + worst * worst, true) / decisions));
    }

    /** The rate and the ends of its 95% interval. */
    static List<Probe.Column> columns(
            String name, String metric, double guessRate, BiFunction<Measurement, Integer, ErrorRate> rate) {
        List<String> metrics = List.of(metric);
        return List.of(
                new Probe.Column(
                        name,
                        metrics,
                        true,
                        (measured, user) -> rate.apply(measured, user).value()),
                new Probe.Column(
                        name + "_low",
                        metrics,
                        true,
                        (measured, user) ->
                                rate.apply(measured, user).interval(guessRate).low()),
                new Probe.Column(
                        name + "_high",
                        metrics,
                        true,
                        (measured, user) ->
                                rate.apply(measured, user).interval(guessRate).high()));
    }

    static FigureRequest chart(String column, String label) {
        return FigureRequest.of(
                column.replace('_', '-'),
                label
                        + ", with 95% intervals. Points with too few errors are left out; the tables give their upper bounds.",
                FigureRequest.Quantity.of(label, ""),
                FigureRequest.Style.LOGARITHMIC,
                column);
    }
}
