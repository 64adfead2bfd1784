package org.headroom.internal.study.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Bootstrap;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.study.allocators.Allocators;
import org.headroom.internal.study.sweep.Marks;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.PowerChoice;
import org.headroom.internal.study.sweep.Reading;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.prediction.ClosedForm;

/** One point of an allocation study over its drops: a row per allocator. */
final class Summary {
    private static final List<String> OF_SUM_RATE = List.of(
            "allocator",
            "drops",
            "status",
            "basis",
            "rank",
            "sum_rate_p05_bps",
            "sum_rate_p25_bps",
            "sum_rate_median_bps",
            "sum_rate_p75_bps",
            "sum_rate_p95_bps",
            "sum_rate_mean_bps",
            "gain_over_ref_e",
            "gain_low",
            "gain_high",
            "median_paper_bps",
            "median_refined_bps",
            "median_measured_bps",
            "median_ci_bps",
            "paper_error_percent",
            "refined_error_percent",
            "median_ibo_db",
            "median_max_share",
            "median_first_share",
            "median_served_users",
            "marked_drops");

    static final List<String> COLUMNS = Stream.of(
                    OF_SUM_RATE,
                    List.of("ranked_by"),
                    Stream.of(Merit.values()).map(Merit::column).toList(),
                    List.of(
                            "infeasible_drops",
                            "edge_drops",
                            "throughput_gain",
                            "throughput_gain_low",
                            "throughput_gain_high"),
                    Merit.overUsers().stream()
                            .map(merit -> merit.halfWidthColumn().orElseThrow())
                            .toList(),
                    List.of(Marks.Metric.MIN_RATE.column()),
                    EmissionSummary.COLUMNS,
                    List.of("gain_over_lawful", "gain_over_lawful_low", "gain_over_lawful_high"))
            .flatMap(List::stream)
            .toList();

    /** How far the marked drops may move a figure that is kept. */
    private static final double TOLERANCE = 0.01;

    /** What is kept of each drop. */
    private enum Kept {
        PAPER,
        REFINED,
        MEASURED,
        LOW,
        HIGH,
        HALF_WIDTH,
        IBO,
        MAX_SHARE,
        FIRST_SHARE,
        SERVED;

        double of(Outcome outcome) {
            return switch (this) {
                case PAPER -> outcome.predictedRate(ClosedForm.PAPER, outcome.pool());
                case REFINED -> outcome.predictedRate(ClosedForm.REFINED, outcome.pool());
                case MEASURED -> outcome.rate(outcome.pool()).value();
                case LOW -> outcome.sumRateBounds().low();
                case HIGH ->
                    Math.min(Double.MAX_VALUE / 1e9, outcome.sumRateBounds().high());
                case HALF_WIDTH -> outcome.rate(outcome.pool()).halfWidth();
                case IBO -> outcome.iboDb();
                case MAX_SHARE -> outcome.operating().shares().max();
                case FIRST_SHARE -> outcome.operating().shares().get(0);
                case SERVED -> (double) outcome.usersWithPower().count();
            };
        }
    }

    private final SweepPoint point;
    private final List<String> names;
    private final List<Map<Kept, double[]>> values = new ArrayList<>();
    private final String[] statuses;
    private final int[] marked;
    private final int[] edges;

    /** By allocator, how many drops have each of the marks that leave their values standing. */
    private final List<Map<Status, Integer>> mild = new ArrayList<>();

    private final List<Map<Merit, double[]>> merits = new ArrayList<>();
    private final List<Map<Merit, double[]>> halfWidths = new ArrayList<>();
    private final List<RateHistogram> histograms = new ArrayList<>();
    private final List<EmissionSummary> emissions = new ArrayList<>();
    private int drops;
    private int finished;

    Summary(SweepPoint point) {
        this.point = point;
        names = point.power().allocators().stream().map(PowerChoice.Named::name).toList();
        names.forEach(name -> values.add(new EnumMap<>(Kept.class)));
        statuses = Collections.nCopies(names.size(), Status.OK).toArray(String[]::new);
        marked = new int[names.size()];
        edges = new int[names.size()];
        names.forEach(name -> mild.add(new HashMap<>()));
        names.forEach(name -> halfWidths.add(new EnumMap<>(Merit.class)));
        names.forEach(name -> merits.add(new EnumMap<>(Merit.class)));
        names.forEach(name -> histograms.add(new RateHistogram()));
        names.forEach(name -> emissions.add(new EmissionSummary(point)));
    }

    int drops() {
        return drops;
    }

    void add(List<Outcome> outcomes, boolean isFinished) {
        for (int i = 0; i < names.size(); i++) {
            for (Kept kept : Kept.values()) {
                column(i, kept)[drops] = kept.of(outcomes.get(i));
            }
            for (Merit merit : Merit.values()) {
                Reading reading = merit.atLeast(outcomes.get(i));
                merits.get(i).computeIfAbsent(merit, key -> new double[point.drops()])[drops] = reading.value();
                if (merit.halfWidthColumn().isPresent()) {
                    halfWidths.get(i).computeIfAbsent(merit, key -> new double[point.drops()])[drops] =
                            reading.halfWidth();
                }
            }
            histograms.get(i).add(outcomes.get(i).userRates());
            edges[i] += outcomes.get(i).isAtEdge() ? 1 : 0;
            count(i, outcomes.get(i));
            if (point.kind().choosesPowers()) {
                emissions.get(i).add(outcomes.get(i));
            }
        }
        drops++;
        finished += isFinished ? 1 : 0;
    }

    private void count(int allocator, Outcome outcome) {
        Optional<Status> status = outcome.marks().of(Marks.Metric.RATE, outcome.pool());
        if (status.isPresent() && marked[allocator]++ == 0) {
            statuses[allocator] = status.get().name();
        }
        Stream.of(
                        status.filter(Set.of(Status.ROUGH_ERGODIC, Status.FEW_CHANNELS)::contains),
                        Optional.of(Status.BEYOND_FIT).filter(unused -> outcome.isBeyondFit()),
                        outcome.marks()
                                .of(Marks.Metric.MIN_RATE, outcome.pool())
                                .filter(Status.NOISY_USERS::equals))
                .flatMap(Optional::stream)
                .forEach(found -> mild.get(allocator).merge(found, 1, Integer::sum));
    }

    /** Such a mark in half the drops or more reaches the medians. {@code ofUsers} is for the statistics over the users. */
    private String status(int allocator, boolean stands, boolean ofUsers) {
        if (finished < point.drops() || !stands) {
            return finished < point.drops() ? Status.PARTIAL.name() : statuses[allocator];
        }
        return Status.gravest(mild.get(allocator).entrySet().stream()
                        .filter(count -> 2 * count.getValue() >= drops
                                && (ofUsers || !count.getKey().equals(Status.NOISY_USERS)))
                        .map(Map.Entry::getKey))
                .map(Status::name)
                .orElse(Status.OK);
    }

    private double[] column(int allocator, Kept kept) {
        return values.get(allocator).computeIfAbsent(kept, key -> new double[point.drops()]);
    }

    private double[] seen(int allocator, Kept kept) {
        return Arrays.copyOf(column(allocator, kept), drops);
    }

    private double median(int allocator, Kept kept) {
        return Statistics.median(seen(allocator, kept));
    }

    private Kept basis() {
        return point.budget().trials() > 0
                ? Kept.MEASURED
                : Kept.valueOf(point.goal().basis().name());
    }

    List<List<Object>> userRateRows() {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(i -> histograms.get(i).rows(names.get(i)).stream())
                .toList();
    }

    private double[] seen(int allocator, Merit merit) {
        return Arrays.copyOf(merits.get(allocator).getOrDefault(merit, new double[0]), drops);
    }

    /** By the median of the objective. Keeping the limits on emissions comes first, and then having more users at the floor in the median drop. */
    private long rank(int allocator, Doubles medians) {
        IntToDoubleFunction value = i -> Merit.of(point.goal())
                .map(merit -> Statistics.median(seen(i, merit)))
                .orElse(medians.get(i));
        IntToDoubleFunction standing =
                i -> (emissions.get(i).isLawful() ? point.link().users() + 1 : 0)
                        + (point.goal().minRateBps() > 0 ? Statistics.median(seen(i, Merit.USERS_AT_FLOOR)) : 0);
        // Allocators that found the same powers differ only by their searches' tolerances, and share a rank.
        return 1
                + IntStream.range(0, names.size())
                        .filter(other -> !Double.isNaN(medians.get(other)))
                        .filter(other -> standing.applyAsDouble(other) == standing.applyAsDouble(allocator)
                                ? value.applyAsDouble(other) > value.applyAsDouble(allocator) * (1 + 1e-6)
                                : standing.applyAsDouble(other) > standing.applyAsDouble(allocator))
                        .count();
    }

    /** The rates of all drops. One that is withheld counts with its lower bound, since leaving it out would bias the rest. */
    private double[] rates(int allocator, Kept kept) {
        double[] rates = seen(allocator, kept);
        double[] low = seen(allocator, Kept.LOW);
        return Doubles.generate(
                        drops, drop -> kept == Kept.MEASURED && Double.isNaN(rates[drop]) ? low[drop] : rates[drop])
                .toArray();
    }

    /** A statistic of the sorted rates; NaN if the marked drops could move it. */
    private double statistic(int allocator, Kept kept, ToDoubleFunction<double[]> statistic) {
        double value = statistic.applyAsDouble(Statistics.sorted(rates(allocator, kept)));
        if (kept != Kept.MEASURED || marked[allocator] == 0) {
            return value;
        }
        double doubt = statistic.applyAsDouble(Statistics.sorted(seen(allocator, Kept.HIGH)))
                - statistic.applyAsDouble(Statistics.sorted(seen(allocator, Kept.LOW)));
        return doubt <= TOLERANCE * value ? value : Double.NaN;
    }

    private double medianRate(int allocator, Kept kept) {
        return statistic(allocator, kept, sorted -> Statistics.quantile(sorted, 0.5));
    }

    List<List<Object>> rows() {
        Doubles medians = Doubles.generate(drops == 0 ? 0 : names.size(), i -> medianRate(i, basis()));
        return IntStream.range(0, medians.size())
                .mapToObj(i -> row(i, basis(), medians))
                .toList();
    }

    private List<Object> row(int allocator, Kept basis, Doubles medians) {
        boolean stands = !Double.isNaN(medians.get(allocator));

        List<Object> row = new ArrayList<>(List.of(
                names.get(allocator),
                drops,
                status(allocator, stands, point.goal().objective() == Objective.MAX_MIN),
                basis.name().toLowerCase(Locale.ROOT),
                stands ? rank(allocator, medians) : ""));
        DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95)
                .forEach(probability ->
                        row.add(statistic(allocator, basis, sorted -> Statistics.quantile(sorted, probability))));
        row.add(statistic(allocator, basis, sorted -> Doubles.of(sorted).sum() / sorted.length));
        int reference = names.indexOf("ref-e");
        row.addAll(gain(allocator, reference, basis, medians));
        Stream.of(Kept.PAPER, Kept.REFINED, Kept.MEASURED).forEach(kept -> row.add(medianRate(allocator, kept)));
        row.add(stands ? median(allocator, Kept.HALF_WIDTH) : Double.NaN);
        Stream.of(Kept.PAPER, Kept.REFINED)
                .forEach(kept -> row.add(
                        stands && point.goal().rate() == Rate.POOLED ? errorPercent(allocator, kept) : Double.NaN));
        Stream.of(Kept.IBO, Kept.MAX_SHARE, Kept.FIRST_SHARE, Kept.SERVED)
                .forEach(kept -> row.add(median(allocator, kept)));
        row.add(marked[allocator]);
        row.add(Merit.of(point.goal()).map(Merit::column).orElse("sum_rate_median_bps"));
        Stream.of(Merit.values())
                .forEach(merit -> row.add(stands ? Statistics.median(seen(allocator, merit)) : Double.NaN));
        double[] carried = Statistics.sorted(seen(allocator, Merit.CARRIED_USERS));
        row.add(
                carried.length == 0
                        ? ""
                        : Arrays.stream(carried)
                                .filter(users -> users < point.link().users())
                                .count());
        row.add(edges[allocator]);
        row.addAll(throughputGain(allocator, reference));
        Merit.overUsers()
                .forEach(merit -> row.add(
                        stands
                                ? Statistics.median(Arrays.copyOf(
                                        halfWidths.get(allocator).getOrDefault(merit, new double[0]), drops))
                                : Double.NaN));
        row.add(status(allocator, stands, true));
        row.addAll(emissions.get(allocator).cells());
        row.addAll(gain(allocator, names.indexOf(Allocators.LAWFUL_FPDA.name()), basis, medians));
        return row;
    }

    /** The ratio of the median sum rates, and the ends of its interval. */
    private List<Double> gain(int allocator, int reference, Kept basis, Doubles medians) {
        double gain = reference < 0 ? Double.NaN : medians.get(allocator) / medians.get(reference);
        Statistics.Interval interval = Double.isNaN(gain) || reference == allocator
                ? new Statistics.Interval(gain, gain)
                : gainInterval(allocator, reference, basis, gain);
        return List.of(gain, interval.low(), interval.high());
    }

    /** The ratio of the medians over the reference's, and with enough drops its interval. */
    private List<Double> throughputGain(int allocator, int reference) {
        double[] own = seen(allocator, Merit.THROUGHPUT_BPS);
        double[] base = reference < 0 ? new double[0] : seen(reference, Merit.THROUGHPUT_BPS);
        double gain = Statistics.median(own) / Statistics.median(base);
        Statistics.Interval interval = Double.isFinite(gain) && drops > 1
                ? Bootstrap.ratioOfMedians(own, base)
                : new Statistics.Interval(Double.NaN, Double.NaN);
        return List.of(gain, interval.low(), interval.high());
    }

    /** Over drops if there are several; for a single drop, from the two rates' own intervals. */
    private Statistics.Interval gainInterval(int allocator, int reference, Kept basis, double gain) {
        if (drops > 1) {
            return Bootstrap.ratioOfMedians(rates(allocator, basis), rates(reference, basis));
        }
        double relative = median(allocator, Kept.HALF_WIDTH) / median(allocator, basis)
                + median(reference, Kept.HALF_WIDTH) / median(reference, basis);
        return new Statistics.Interval(gain * (1 - relative), gain * (1 + relative));
    }

    /** The median, over the drops with a measured rate, of measured/predicted − 1. */
    private double errorPercent(int allocator, Kept prediction) {
        double[] measured = seen(allocator, Kept.MEASURED);
        double[] predicted = seen(allocator, prediction);
        return Statistics.median(Doubles.generate(drops, drop -> 100 * (measured[drop] / predicted[drop] - 1))
                .toArray());
    }
}
