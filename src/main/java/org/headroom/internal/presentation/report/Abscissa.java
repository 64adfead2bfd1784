package org.headroom.internal.presentation.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.study.tables.Rows;

/**
 * The column along a figure's horizontal axis, and the layers that can be drawn against it.
 *
 * @param factor scales the column's numbers to the axis' unit
 */
record Abscissa(String column, double factor, Figure.Scale scale) {
    static Abscissa linear(String column, double factor, String label) {
        return new Abscissa(column, factor, Figure.Scale.linear(label));
    }

    /** The swept key to plot against: the configured one, else the IBO, else the numeric one with most values. */
    static Optional<String> key(RunView view, Rows rows) {
        List<String> keys = view.keys(rows);
        String chosen = RunView.column(rows, view.setting("plot.x"));
        if (keys.contains(chosen)) {
            return Optional.of(chosen);
        }
        return keys.stream()
                .filter(key -> !key.equals("run"))
                .max(Comparator.<String, Boolean>comparing(key -> isNumeric(rows, key))
                        .thenComparing(key ->
                                key.endsWith("ibo_db") && rows.distinct(key).size() > 3)
                        .thenComparing(key -> rows.distinct(key).size()));
    }

    static boolean isNumeric(Rows rows, String column) {
        return rows.has(column)
                && rows.distinct(column).stream()
                        .allMatch(cell -> cell.isEmpty() || !Double.isNaN(Numbers.parse(cell)));
    }

    static Abscissa of(RunView view, Rows rows, String column) {
        if (!isNumeric(rows, column)) {
            return new Abscissa(
                    column,
                    1,
                    Figure.Scale.named(
                            Labels.axis(column),
                            rows.distinct(column).stream()
                                    .map(cell -> Labels.value(column, cell))
                                    .toList()));
        }
        double[] values = Arrays.stream(Statistics.sorted(rows.numbers(column)))
                .distinct()
                .toArray();
        // Values that grow by factors have their median far below the middle of their range.
        boolean geometric = !column.contains("_db")
                && values[values.length - 1] >= 10 * values[0]
                && Statistics.quantile(values, 0.5) < 0.3 * values[values.length - 1];
        boolean logarithmic = values[0] > 0
                && (view.setting("plot.log_x").isEmpty()
                        ? geometric
                        : view.setting("plot.log_x").equals("true"));
        return new Abscissa(column, 1, Figure.Scale.of(Labels.axis(column), logarithmic));
    }

    /** A column times a factor, without error bars. */
    TablePlotter.Layer layer(String label, Line line, Marks marks, String y, double yFactor) {
        return layer(label, line, marks, rows -> List.of(values(rows, y, yFactor)));
    }

    /** With bars of the half-width in the column {@code halfWidth}. */
    TablePlotter.Layer withHalfWidth(String label, Line line, String y, String halfWidth, double yFactor) {
        return layer(label, line, Marks.ALL, rows -> {
            Doubles centre = values(rows, y, yFactor);
            Doubles half = values(rows, halfWidth, yFactor);
            return List.of(
                    centre,
                    Doubles.generate(rows.size(), i -> centre.get(i) - half.get(i)),
                    Doubles.generate(rows.size(), i -> centre.get(i) + half.get(i)));
        });
    }

    /** With bars between the columns that end in _low and _high. The line has a gap where a row does not stand. */
    TablePlotter.Layer withBounds(String y, double yFactor, BiPredicate<Rows, Integer> stands) {
        return layer(
                "",
                Line.SOLID,
                Marks.ALL,
                rows -> Stream.of(y, y + "_low", y + "_high")
                        .map(name -> Doubles.generate(
                                rows.size(),
                                row -> stands.test(rows, row) ? yFactor * rows.number(row, name) : Double.NaN))
                        .toList());
    }

    /** A level line. */
    TablePlotter.Layer level(String label, double value) {
        return layer(label, Line.DOTTED, Marks.NONE, rows -> List.of(Doubles.filled(rows.size(), value)));
    }

    /** Categories have no order, so nothing joins them; a prediction there is a short dash in the line's style. */
    private TablePlotter.Layer layer(String label, Line line, Marks marks, Function<Rows, List<Doubles>> ordinates) {
        return new TablePlotter.Layer(
                label, isCategorical() && marks != Marks.NONE ? Line.NONE : line, marks, (series, look) -> {
                    Rows rows = isCategorical() ? series : series.sortedBy(column);
                    Doubles x = isCategorical()
                            ? Doubles.generate(
                                    rows.size(),
                                    row -> scale.categories().indexOf(Labels.value(column, rows.text(row, column))))
                            : values(rows, column, factor);
                    List<Doubles> y = ordinates.apply(rows);
                    if (marks == Marks.NONE && (isCategorical() || x.size() == 1)) {
                        double half = scale.logarithmic() && x.size() > 0 ? 0.1 * x.get(0) : 0.25;
                        return new Figure.Trace(
                                Doubles.generate(3 * x.size(), i -> x.get(i / 3) + (i % 3 == 0 ? -half : half)),
                                Doubles.generate(
                                        3 * x.size(),
                                        i -> i % 3 == 2 ? Double.NaN : y.get(0).get(i / 3)),
                                look);
                    }
                    return y.size() == 1
                            ? new Figure.Trace(x, y.get(0), look)
                            : new Figure.Trace(x, y.get(0), y.get(1), y.get(2), look, List.of());
                });
    }

    private boolean isCategorical() {
        return !scale.categories().isEmpty();
    }

    private static Doubles values(Rows rows, String column, double factor) {
        return Doubles.of(rows.numbers(column)).map(value -> value * factor);
    }
}
