package org.headroom.internal.presentation.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.Rows;

/** A finding for each metric: how far it ranges, and where it stands against its reference. */
final class MetricDigest {

    private final RunView view;

    MetricDigest(RunView view) {
        this.view = view;
    }

    /** {@code answered} is a column that has been spoken of. */
    List<String> findings(String answered) {
        List<Metrics.Charted> metrics = Metrics.of(view);
        Rows rows = metrics.isEmpty() ? view.table("results") : Metrics.overDrops(view);
        return metrics.stream()
                .filter(metric -> !metric.column().equals(answered)
                        || Metrics.sound(rows, metric.chart()).size() < rows.size()
                        || metric.chart().series().size() > 1
                        || metric.chart().level().isPresent())
                .flatMap(metric -> (metric.chart().x().isEmpty() ? range(rows, metric) : ofCurve(metric)).stream())
                .toList();
    }

    private List<String> keys(Rows rows) {
        return Stream.concat(
                        Stream.of("allocator").filter(key -> rows.distinct(key).size() > 1), view.keys(rows).stream())
                .toList();
    }

    private static String quantity(FigureRequest chart, Rows rows, int row, String column) {
        double halfWidth = Bounds.of(rows, row, column).halfWidth();
        // Without an interval nothing vouches for a third digit, unless it is that of a level.
        int digits = halfWidth > 0 || column.endsWith("_db") ? 3 : 2;
        return chart.y()
                .withUnit(Numbers.supportedDigits(
                        chart.y().factor() * rows.number(row, column),
                        Double.isFinite(halfWidth) ? chart.y().factor() * halfWidth : 0,
                        digits));
    }

    private Optional<String> range(Rows all, Metrics.Charted metric) {
        FigureRequest chart = metric.chart();
        Rows rows = Metrics.sound(all, chart).sortedBy(metric.column());
        if (rows.isEmpty()) {
            double bound = Statistics.quantile(Statistics.sorted(all.numbers(metric.column() + "_high")), 1);
            return Optional.of(chart.y().label() + ": too few errors for a value; it is under "
                            + Numbers.rounded(bound, 2) + " in every row.")
                    .filter(unused -> chart.style() == FigureRequest.Style.LOGARITHMIC && bound > 0);
        }
        IntFunction<String> at = row -> quantity(chart, rows, row, metric.column())
                + Digest.where(rows, row, keys(all))
                + chart.series().stream()
                        .skip(1)
                        .filter(series -> rows.number(row, series.column()) != 0
                                && Double.isFinite(rows.number(row, series.column())))
                        .map(series -> " (" + series.label() + ": " + quantity(chart, rows, row, series.column()) + ")")
                        .collect(Collectors.joining());
        String level = Metrics.level(view, chart)
                .map(line -> " It lies above " + line.label() + " in "
                        + rows.filter(row -> rows.number(row, metric.column()) > line.value())
                                .size() + " of " + rows.size() + " measured rows.")
                .orElse("");
        return Optional.of(chart.y().label() + ": "
                + (rows.size() == 1
                        ? at.apply(0)
                        : Digest.isFlat(rows, metric.column())
                                ? "flat within its intervals, at "
                                        + quantity(chart, rows, rows.size() / 2, metric.column())
                                : "from " + at.apply(0) + " to " + at.apply(rows.size() - 1)
                                        + Digest.unresolvedRange(rows, metric.column()))
                + "."
                + level
                + (rows.size() < all.size() && chart.style() == FigureRequest.Style.LOGARITHMIC
                        ? " In " + (all.size() - rows.size()) + " of " + all.size()
                                + " rows there are too few errors for a value."
                        : "")
                + emptyDrops(metric.column()));
    }

    private String emptyDrops(String column) {
        Rows all = view.table("results");
        int empty = all.filter(row -> Double.isNaN(all.number(row, column))).size();
        return empty == 0 || all.distinct("drop").size() <= 1
                ? ""
                : " That leaves out " + empty + " of " + all.size() + " rows of drops, which have no value.";
    }

    /** For the first point, since a sentence cannot hold a curve for each. */
    private Optional<String> ofCurve(Metrics.Charted metric) {
        FigureRequest chart = metric.chart();
        Rows table = view.table(metric.table());
        if (table.isEmpty() || chart.landmark().isEmpty()) {
            return Optional.empty();
        }
        Rows rows = table.groupedBy(keys(table)).values().iterator().next();
        String x = chart.x().orElseThrow().column();
        FigureRequest.Landmark landmark = chart.landmark().get();
        String parts = chart.series().stream()
                .flatMap(series -> Digest.best(
                                rows,
                                row -> landmark.score()
                                        .applyAsDouble(rows.number(row, x), rows.number(row, series.column())))
                        .stream()
                        .mapToObj(row -> landmark.phrase()
                                .replace("{series}", series.label())
                                .replace("{x}", rows.text(row, x))
                                .replace("{y}", quantity(chart, rows, row, series.column()))))
                .collect(Collectors.joining("; "));
        return Optional.of(landmark.subject() + Digest.where(rows, 0, keys(table)) + ": " + parts + ".")
                .filter(unused -> !parts.isEmpty());
    }
}
