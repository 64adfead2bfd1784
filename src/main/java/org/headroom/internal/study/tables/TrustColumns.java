package org.headroom.internal.study.tables;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.study.sweep.Marks;
import org.headroom.internal.study.sweep.Study;

/** Each metric's own status, and the intervals of the statistics over the users. They come last, so that the others keep their places. */
final class TrustColumns {
    private TrustColumns() {}

    /** The cell of a row's own {@code status}. */
    static String ofRow(Columns.Row row) {
        return cell(row, marks -> marks.ofRow(row.user()));
    }

    private static String cell(Columns.Row row, Function<Marks, Optional<Status>> status) {
        return row.stopReason().isEmpty()
                ? Status.PARTIAL.name()
                : status.apply(row.outcome().marks()).map(Status::name).orElse(Status.OK);
    }

    static void addToResults(Study study, Columns columns) {
        boolean pools = study.kind().poolsRatios();
        add(
                study,
                columns,
                pools
                        ? List.of(Marks.Metric.SDR, Marks.Metric.SNDR, Marks.Metric.RATE)
                        : List.of(Marks.Metric.RATE, Marks.Metric.MIN_RATE));
        if (!pools) {
            Merit.overUsers()
                    .forEach(merit -> columns.add(
                            merit.halfWidthColumn().orElseThrow(),
                            outcome -> outcome.userRates().isWithheld()
                                    ? Double.NaN
                                    : merit.atLeast(outcome).halfWidth()));
            columns.add(
                    "sum_rate_at_least_bps",
                    outcome -> outcome.rate(outcome.pool()).low());
        }
    }

    static void addToUsers(Study study, Columns columns) {
        add(study, columns, List.of(Marks.Metric.SDR, Marks.Metric.SNDR, Marks.Metric.RATE));
    }

    private static void add(Study study, Columns columns, List<Marks.Metric> metrics) {
        metrics.forEach(metric ->
                columns.put(metric.column(), row -> cell(row, marks -> marks.of(metric, row.user()))));
        addAskedFor(
                study,
                columns,
                RatesProbe.METRIC,
                Marks.Metric.ERGODIC.column(),
                (marks, user) -> marks.of(Marks.Metric.ERGODIC, user));
        study.probes()
                .forEach(probe -> new TreeMap<>(probe.ownStatuses())
                        .forEach((metric, own) -> addAskedFor(
                                study, columns, metric, metric + "_status", (marks, user) -> marks.of(own, user))));
    }

    private static void addAskedFor(
            Study study,
            Columns columns,
            String metric,
            String name,
            BiFunction<Marks, Integer, Optional<Status>> status) {
        if (study.metrics().contains(metric)) {
            columns.put(
                    name,
                    row -> row.outcome().point().link().metrics().contains(metric)
                            ? cell(row, marks -> status.apply(marks, row.user()))
                            : "");
        }
    }
}
