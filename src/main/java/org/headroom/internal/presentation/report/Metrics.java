package org.headroom.internal.presentation.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.Rows;

/** The charts of the metrics that a run has, those that its config lists first. */
final class Metrics {
    private static final int ENOUGH_DROPS = 30;
    /** {@code table} is the probe's own, or results. */
    record Charted(FigureRequest chart, String table) {
        String column() {
            return chart.series().get(0).column();
        }
    }

    private Metrics() {}

    static List<Charted> of(RunView view) {
        List<String> listed =
                view.node("metrics").items().stream().map(Node::text).toList();
        Stream<Charted> probed = view.catalog().probes().stream()
                .sorted(Comparator.comparingInt(probe -> probe.metrics().stream()
                        .filter(listed::contains)
                        .mapToInt(listed::indexOf)
                        .min()
                        .orElse(listed.size())))
                .flatMap(probe -> probe.charts().stream()
                        .map(chart -> new Charted(chart, chart.x().isEmpty() ? "results" : probe.name())));
        return Stream.concat(
                        view.catalog().readout().columns().stream()
                                .map(column -> new Charted(column.chart(), "results")),
                        probed)
                .filter(charted -> view.table(charted.table).columns().contains(charted.column()))
                // Every allocation study has a consumed power, measured or not.
                .filter(charted -> !charted.column().equals("consumed_power_w")
                        || view.table("results").has("consumed_power_ci_w"))
                .toList();
    }

    /** A chart's level, or the limit that the config sets in its place. A limit that is swept is no one line. */
    static Optional<FigureRequest.Level> level(RunView view, FigureRequest chart) {
        return chart.level()
                .filter(usual -> view.node("sweep").get(usual.key()).isNull())
                .map(usual -> {
                    String given = view.setting(usual.key());
                    return given.isEmpty()
                            ? usual
                            : new FigureRequest.Level(
                                    "the limit of " + chart.y().withUnit(given), Numbers.parse(given), usual.key());
                });
    }

    /** Whether an error rate rests on so few trials that only its upper bound says anything. */
    static boolean isBoundOnly(Rows rows, int row, String column) {
        String status = Bounds.status(rows, row, column);
        // The mark may be for another of the row's error rates.
        double widest = status.equals(Status.FEW_ERRORS.name()) ? 1.4 : 2;
        return !status.equals(Status.OK) && !(rows.number(row, column + "_high") <= widest * rows.number(row, column));
    }

    /** The rows whose value of a chart's first column stands. */
    static Rows sound(Rows rows, FigureRequest chart) {
        return rows.filter(row -> stands(rows, row, chart));
    }

    static boolean stands(Rows rows, int row, FigureRequest chart) {
        String column = chart.series().get(0).column();
        return !Double.isNaN(rows.number(row, column))
                && (chart.style() != FigureRequest.Style.LOGARITHMIC || !isBoundOnly(rows, row, column));
    }

    /** One row for each point and allocator: the median over drops, but the mean for an error rate, which is often 0. */
    static Rows overDrops(RunView view) {
        Rows all = view.table("results");
        if (all.distinct("drop").size() <= 1) {
            return all;
        }
        MemoryTable table = new MemoryTable(all.columns());
        List<String> rates = of(view).stream()
                .filter(metric -> metric.chart.style() == FigureRequest.Style.LOGARITHMIC)
                .map(Charted::column)
                .toList();
        for (Rows drops : all.groupedBy(List.of("run", "point", "allocator")).values()) {
            table.add(all.columns().stream()
                    .map(column -> typical(drops, column, rates))
                    .toList());
        }
        return Rows.of(table);
    }

    private static Object typical(Rows drops, String column, List<String> rates) {
        if (column.matches("(ber_|ser_|bler_)?status")) {
            // Drops that are marked one by one can still be enough together.
            boolean enough = !drops.where(column, Status.OK).isEmpty()
                    || rates.stream()
                            .anyMatch(rate -> Arrays.stream(drops.numbers(rate))
                                            .filter(value -> value > 0)
                                            .count()
                                    >= ENOUGH_DROPS);
            return enough ? Status.OK : drops.text(0, column);
        }
        double[] values = Statistics.sorted(drops.numbers(column));
        if (values.length == 0 || column.matches(".*_(low|high)|spectral_efficiency.*_ci")) {
            return values.length == 0 ? drops.text(0, column) : "";
        }
        return rates.contains(column) ? Doubles.of(values).sum() / values.length : Statistics.quantile(values, 0.5);
    }
}
