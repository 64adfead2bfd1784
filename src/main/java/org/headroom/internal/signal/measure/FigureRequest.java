package org.headroom.internal.signal.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * A figure that a probe asks the report for.
 *
 * @param x the column of the probe's curve along the horizontal axis; empty to plot results.csv against the swept key
 * @param series against a swept key, those after the first are its references
 * @param level a constant to compare with
 * @param landmark what the finding says of a curve; without one, a curve has none
 * @param ordinate the column along the vertical axis of a map
 */
public record FigureRequest(
        String name,
        String caption,
        Optional<Abscissa> x,
        Quantity y,
        Style style,
        List<Series> series,
        Optional<Level> level,
        Optional<Landmark> landmark,
        Optional<Abscissa> ordinate) {
    public FigureRequest(
            String name, String caption, Optional<Abscissa> x, Quantity y, Style style, List<Series> series) {
        this(name, caption, x, y, style, series, Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** What is shown, in a unit that may be empty, and the factor that takes a column to that unit. */
    public record Quantity(String label, String unit, double factor) {
        public static Quantity of(String label, String unit) {
            return new Quantity(label, unit, 1);
        }

        public String title() {
            return unit.isEmpty() ? label : label + " (" + unit + ")";
        }

        public String withUnit(String number) {
            return number + (unit.isEmpty() || unit.equals("%") ? unit : " " + unit);
        }
    }

    /**
     * One row of a curve that is worth a sentence.
     *
     * @param score of a row's x and y: the highest is chosen, and never a NaN
     * @param phrase for each series, with {series}, {x} and {y} in it
     */
    public record Landmark(String subject, DoubleBinaryOperator score, String phrase) {}

    public FigureRequest quoting(Landmark row) {
        return new FigureRequest(name, caption, x, y, style, series, level, Optional.of(row), ordinate);
    }

    public FigureRequest over(Abscissa up) {
        return new FigureRequest(name, caption, x, y, style, series, level, landmark, Optional.of(up));
    }

    /** A line across the figure. A limit that the config sets under {@code key} takes its place. */
    public record Level(String label, double value, String key) {}

    /** With another column as its reference. */
    public FigureRequest against(String label, String column) {
        return new FigureRequest(
                name,
                caption,
                x,
                y,
                style,
                Stream.concat(series.stream(), Stream.of(new Series(label, column)))
                        .toList(),
                level,
                landmark,
                ordinate);
    }

    public FigureRequest against(Level line) {
        return new FigureRequest(name, caption, x, y, style, series, Optional.of(line), landmark, ordinate);
    }
    /** How the values are best shown. */
    public enum Style {
        LINEAR,
        LOGARITHMIC,
        /** Levels in dB, of which those under −100 say nothing. */
        SPECTRUM,
        /** Lobes with deep nulls: a panel for each of a few points, cut off below the last series. */
        PATTERN,
        /** Levels in dB over two coordinates, in a panel for each series and each of a few points. */
        MAP,
        /** Dots, in a panel for each point. */
        CLOUD
    }

    /** A column, and the factor that takes it to the label's unit. */
    public record Abscissa(String column, double factor, String label) {}

    /** The first is drawn solid, the others dashed. Columns that end in _low and _high give it error bars. */
    public record Series(String label, String column) {}

    /** One column of results.csv against the swept key. */
    public static FigureRequest of(String name, String caption, Quantity y, Style style, String column) {
        return new FigureRequest(name, caption, Optional.empty(), y, style, List.of(new Series("", column)));
    }
}
