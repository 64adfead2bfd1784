package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.presentation.plot.Figure.Scale;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.study.tables.Rows;

/** The figures of the metrics that have a table of their own. */
final class CurveFigures {
    private static final int MOST_VALUES = 4;
    /** A longer name of a point leaves a map's title no room for its peak, and stands in the caption alone. */
    private static final int SHORT_NAME = 10;

    private static final double MAPPED_DB = 30;

    private final RunView view;

    CurveFigures(RunView view) {
        this.view = view;
    }

    PlannedFigure metric(Metrics.Charted metric) {
        FigureRequest chart = metric.chart();
        return new PlannedFigure(
                chart.name(),
                "its table has no values",
                () -> figure(view.table(metric.table()), chart, chart.x().orElseThrow()));
    }

    static Scale scale(FigureRequest chart) {
        return chart.style() == FigureRequest.Style.LOGARITHMIC
                ? Scale.log(chart.y().title())
                : Scale.linear(chart.y().title());
    }

    private static Line line(FigureRequest chart, FigureRequest.Series series) {
        return List.of(Line.SOLID, Line.DASHED, Line.DOTTED)
                .get(Math.min(2, chart.series().indexOf(series)));
    }

    private Optional<Figure> figure(Rows table, FigureRequest chart, FigureRequest.Abscissa along) {
        if (chart.style() == FigureRequest.Style.CLOUD) {
            return clouds(thinned(table, 2), chart, along);
        }
        if (chart.style() == FigureRequest.Style.MAP) {
            return maps(thinned(table, 3), chart, along, chart.ordinate().orElseThrow());
        }
        boolean pattern = chart.style() == FigureRequest.Style.PATTERN;
        Rows rows = thinned(table, pattern ? 3 : MOST_VALUES);
        Abscissa x = Abscissa.linear(along.column(), along.factor(), along.label());
        double floor = pattern
                ? chart.series().stream()
                                .mapToDouble(series -> Statistics.median(table.numbers(series.column())))
                                .filter(Double::isFinite)
                                .min()
                                .orElse(Double.NaN)
                        - 20
                : chart.style() == FigureRequest.Style.SPECTRUM ? -100 : Double.NaN;
        TablePlotter plot = pattern
                ? new TablePlotter(
                        view,
                        rows,
                        keys(rows),
                        view.keys(rows).stream().findFirst().orElse(""))
                : new TablePlotter(view, rows, keys(rows));
        return plot.figure(
                chart.name(),
                chart.caption(),
                x.scale(),
                scale(chart).from(floor),
                0,
                chart.series().stream()
                        .map(series -> x.layer(
                                series.label(),
                                line(chart, series),
                                pattern
                                                || chart.style() == FigureRequest.Style.SPECTRUM
                                                || line(chart, series) != Line.SOLID
                                        ? Marks.NONE
                                        : Marks.FEW,
                                series.column(),
                                1))
                        .map(layer -> pattern || layer.line() == Line.SOLID ? layer : layer.asReference())
                        .toList());
    }

    private Optional<Figure> maps(
            Rows rows, FigureRequest chart, FigureRequest.Abscissa across, FigureRequest.Abscissa up) {
        List<String> keys = keys(rows);
        List<Figure.Panel> panels = new ArrayList<>();
        var groups = rows.groupedBy(keys).entrySet().stream().limit(3).toList();
        for (var group : groups) {
            for (FigureRequest.Series series : chart.series()) {
                Rows cells = group.getValue();
                Doubles levels = Doubles.of(cells.numbers(series.column()));
                double peak = levels.stream().filter(Double::isFinite).max().orElse(Double.NaN);

                String point = Labels.values(keys, group.getKey());
                boolean isNamed = !point.isEmpty()
                        && point.length() <= SHORT_NAME
                        && series.equals(chart.series().get(0));
                if (!Double.isNaN(peak)) {
                    panels.add(new Figure.Panel(
                            (isNamed ? point + ": " : "") + series.label().replaceFirst("^in-band | signal$", "") + ", "
                                    + chart.y().withUnit(Numbers.plain(Math.rint(10 * peak) / 10)),
                            List.of(),
                            0,
                            new Figure.HeatMap(
                                    steps(cells, across),
                                    steps(cells, up),
                                    levels.map(level -> level > peak - MAPPED_DB ? level - peak : -MAPPED_DB),
                                    "dB from the peak",
                                    false)));
                }
            }
        }
        return Optional.of(new Figure(
                        chart.name(),
                        chart.caption() + " Each panel's title gives its peak."
                                + (groups.size() < 2
                                        ? ""
                                        : groups.stream()
                                                .map(group -> Labels.values(keys, group.getKey()))
                                                .collect(Collectors.joining(
                                                        "; ", " From the top, the panels are for ", "."))),
                        Scale.linear(across.label()),
                        Scale.linear(up.label()),
                        panels,
                        Map.of()))
                .filter(unused -> !panels.isEmpty());
    }

    private static Doubles steps(Rows cells, FigureRequest.Abscissa axis) {
        return Doubles.of(Arrays.stream(cells.numbers(axis.column())).distinct().toArray());
    }

    /** Clouds cannot share axes, so each gets a panel. */
    private Optional<Figure> clouds(Rows rows, FigureRequest chart, FigureRequest.Abscissa along) {
        List<String> keys = keys(rows);
        List<Figure.Panel> panels = rows.groupedBy(keys).entrySet().stream()
                .limit(6)
                .map(group -> new Figure.Panel(
                        Labels.values(keys, group.getKey()),
                        List.of(new Figure.Trace(
                                Doubles.of(group.getValue().numbers(along.column())),
                                Doubles.of(group.getValue()
                                        .numbers(chart.series().get(0).column())),
                                new Figure.Look(
                                        TablePlotter.color(
                                                view, group.getValue().text(0, "allocator")),
                                        Line.NONE,
                                        Marks.DOTS)))))
                .toList();
        return Optional.of(panels)
                .filter(list -> !list.isEmpty())
                .map(list -> new Figure(
                        chart.name(), chart.caption(), Scale.linear(along.label()), scale(chart), list, Map.of()));
    }

    private List<String> keys(Rows rows) {
        return Stream.concat(view.presenter().ownKeys(), view.keys(rows).stream())
                .toList();
    }

    /** Keeps a few values, evenly spread, of the key that the other figures have along their axis. */
    private Rows thinned(Rows rows, int kept) {
        String key = Abscissa.key(view, rows)
                .filter(column -> Abscissa.isNumeric(rows, column))
                .orElse("");
        List<String> values = rows.distinct(key);
        if (values.size() <= MOST_VALUES) {
            return rows;
        }
        List<String> chosen = IntStream.range(0, kept)
                .mapToObj(i -> values.get(Math.round((values.size() - 1f) * i / (kept - 1))))
                .toList();
        return rows.filter(row -> chosen.contains(rows.text(row, key)));
    }
}
