package org.headroom.internal.study.sweep;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.probes.BlockProbe;
import org.headroom.internal.theory.allocation.Objective;

/**
 * The rates of all users of a drop in bit/s, those without power included, and statistics over them.
 *
 * <p>The least of several noisy estimates is too low. So the users that could be the weakest are drawn towards their weighted mean, by as
 * much of their scatter as their noise explains (DerSimonian and Laird's model of random effects). The intervals do not rely on that.
 */
public final class UserRates {
    /** A user this close to the floor counts as on it, since designs and measurements both have their errors. */
    private static final double NEARLY = 0.95;

    /** A least rate is noisy beyond this relative half-width. */
    private static final double NOISY = 0.1;

    private static final double PERCENTILE = 0.05;

    private final Doubles measured;
    private final Doubles halfWidths;
    private final Doubles errors;
    private final Doubles rates;
    private final boolean corrects;
    private final boolean withheld;

    /** So many half-widths hold all users at once. */
    private final double widening;

    /** Half-widths are those of 95% intervals from so many trials; NaN without any. */
    UserRates(Doubles measured, Doubles halfWidths, long trials, boolean corrects, boolean withheld) {
        this.measured = measured;
        this.halfWidths = halfWidths;
        this.corrects = corrects;
        this.withheld = withheld;
        double usual = trials < 2 ? 1 : Statistics.student975(trials - 1);
        errors = halfWidths.map(half -> half / usual);
        widening = trials < 2 ? 1 : Statistics.studentForAll(trials - 1, measured.size()) / usual;
        rates = corrects && errors.sum() > 0 ? shrunk() : measured;
    }

    /** A rate that is withheld counts with its lower bound. */
    static UserRates of(Outcome outcome) {
        int users = outcome.pool();
        Measurement measured = outcome.measurement().orElse(null);
        if (measured == null) {
            return new UserRates(
                    Doubles.generate(
                            users,
                            k -> outcome.predictedRate(outcome.point().goal().basis(), k)),
                    Doubles.filled(users, Double.NaN),
                    0,
                    false,
                    false);
        }
        if (outcome.operating().coding().isOn()) {
            Doubles delivered = Doubles.generate(users, k -> new BlockProbe().throughput(measured, k));
            // Delivered bits move in steps, which are no noise about a common rate.
            return new UserRates(
                    delivered,
                    Doubles.generate(users, k -> {
                        Statistics.Interval interval = new BlockProbe().throughputInterval(measured, k);
                        return Math.max(delivered.get(k) - interval.low(), interval.high() - delivered.get(k));
                    }),
                    measured.trials(),
                    false,
                    false);
        }
        SupportedRatios readings = outcome.readings().orElseThrow();
        List<Reading> own = IntStream.range(0, users).mapToObj(outcome::rate).toList();
        return new UserRates(
                Doubles.generate(
                        users,
                        k -> Double.isNaN(own.get(k).value())
                                ? own.get(k).low()
                                : own.get(k).value()),
                // A signal that a fit can hardly tell from nothing has an interval that is too narrow.
                Doubles.generate(
                        users,
                        k -> Math.max(
                                2 * readings.chanceRate(k),
                                Double.isNaN(own.get(k).value())
                                        ? own.get(k).high() - own.get(k).low()
                                        : own.get(k).halfWidth())),
                measured.trials(),
                true,
                Double.isNaN(outcome.rate(users).value()));
    }

    private Doubles ends(double halves) {
        return Doubles.generate(measured.size(), k -> Math.max(0, measured.get(k) + halves * halfWidths.get(k)));
    }

    private Doubles shrunk() {
        double most = ends(widening).min();
        Doubles least = ends(-widening);
        IntPredicate doubtful = k -> least.get(k) <= most && errors.get(k) > 0;
        Doubles weights = Doubles.generate(measured.size(), k -> doubtful.test(k) ? Math.pow(errors.get(k), -2) : 0);
        long count = weights.stream().filter(weight -> weight > 0).count();
        if (count < 2 || most == 0) {
            return measured;
        }
        double mean = Doubles.generate(weights.size(), k -> weights.get(k) * measured.get(k))
                        .sum()
                / weights.sum();
        double scatter = Doubles.generate(weights.size(), k -> weights.get(k) * Math.pow(measured.get(k) - mean, 2))
                .sum();
        // Only a scatter two deviations beyond that of noise counts as real.
        double real = Math.max(0, scatter - (count - 1) - 2 * Math.sqrt(2.0 * (count - 1)))
                / (weights.sum() - weights.map(weight -> weight * weight).sum() / weights.sum());
        return Doubles.generate(
                measured.size(),
                k -> doubtful.test(k)
                        ? mean + (measured.get(k) - mean) * Math.sqrt(real / (real + 1 / weights.get(k)))
                        : measured.get(k));
    }

    public Doubles rates() {
        return rates;
    }

    /** Whether their sum is, so that these are lower bounds. */
    public boolean isWithheld() {
        return withheld;
    }

    /** The weakest user lies above the end of its own interval, and under the upper ends of all. */
    public Reading least() {
        return between(rates.min(), ends(-1).min(), ends(widening).min());
    }

    boolean isNoisy() {
        return !(least().halfWidth() <= NOISY * least().value());
    }

    public Reading fifthPercentile() {
        ToDoubleFunction<Doubles> percentile =
                some -> Statistics.quantile(Statistics.sorted(some.toArray()), PERCENTILE);
        return between(
                percentile.applyAsDouble(rates),
                percentile.applyAsDouble(ends(-1)),
                percentile.applyAsDouble(ends(widening)));
    }

    /** The geometric mean of the rates. Its half-width takes the users' errors to move together. */
    public Reading geometricMean() {
        double mean = Objective.PROPORTIONAL_FAIR.of(rates, 1);
        return Reading.of(
                mean,
                mean == 0
                        ? 0 * halfWidths.sum()
                        : mean
                                * Doubles.generate(rates.size(), k -> halfWidths.get(k) / rates.get(k))
                                        .sum()
                                / rates.size());
    }

    /** Jain's index: 1 for equal rates, and 1/K if one user has all. The noise's part in the rates' scatter is taken out. */
    public Reading fairness() {
        int users = measured.size();
        double sum = measured.sum();
        double variance = Double.isNaN(errors.sum())
                ? 0
                : errors.map(error -> error * error).sum() * (users - 1) / users;
        double squares =
                Math.max(sum * sum / users, measured.map(rate -> rate * rate).sum() - (corrects ? variance : 0));
        double index = sum * sum / users / squares;
        double linear = Doubles.generate(
                        users, k -> 2 * Math.abs(1 / sum - measured.get(k) / squares) * halfWidths.get(k))
                .sum();
        return Reading.of(index, index * (linear + variance / squares));
    }

    private static Reading between(double value, double low, double high) {
        return Reading.of(value, Math.max(value - low, high - value));
    }

    /** NaN without a floor. */
    public double usersAtFloor(double floorBps) {
        return floorBps > 0 && !Double.isNaN(rates.sum())
                ? (double)
                        rates.stream().filter(rate -> rate >= NEARLY * floorBps).count()
                : Double.NaN;
    }
}
