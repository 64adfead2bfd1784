package org.headroom.internal.presentation.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * What to draw, apart from how.
 *
 * @param name the files' name without extension
 * @param legend one sample trace per entry
 * @param strip a short figure of the same panels that goes under this one, such as their differences
 */
public record Figure(
        String name,
        String caption,
        Scale x,
        Scale y,
        List<Panel> panels,
        Map<String, Look> legend,
        Size size,
        Optional<Figure> strip) {
    public Figure(String name, String caption, Scale x, Scale y, List<Panel> panels, Map<String, Look> legend) {
        this(name, caption, x, y, panels, legend, Size.USUAL, Optional.empty());
    }

    public Figure over(Figure below, String fullCaption) {
        return new Figure(name, fullCaption, x, y, panels, legend, size, Optional.of(below));
    }

    /** With a note in the first panel, where the curves leave room. */
    public Figure noting(String note) {
        List<Panel> noted = new ArrayList<>(panels);
        Panel first = panels.get(0);
        noted.set(
                0,
                new Panel(
                        first.title,
                        first.traces,
                        first.band,
                        first.heatMap,
                        Stream.concat(first.landmarks.stream(), Stream.of(Landmark.at(Double.NaN, note)))
                                .toList()));
        return with(noted, legend);
    }

    Figure with(List<Panel> otherPanels, Map<String, Look> otherLegend) {
        return new Figure(name, caption, x, y, otherPanels, otherLegend, size, strip);
    }

    /** In inches; NaN leaves it to the number of panels. */
    public record Size(double width, double height) {
        public static final Size USUAL = new Size(Double.NaN, Double.NaN);
    }

    /**
     * An axis. Panels share its range where that leaves each enough of it.
     *
     * @param categories the names of the positions 0, 1, …; none for a numeric axis
     * @param least values below it do not widen the axis; NaN for no limit
     * @param limits its two ends, if they are set
     */
    public record Scale(String label, boolean logarithmic, List<String> categories, double least, Doubles limits) {
        public static Scale of(String label, boolean logarithmic) {
            return new Scale(label, logarithmic, List.of(), Double.NaN, Doubles.EMPTY);
        }

        public static Scale linear(String label) {
            return of(label, false);
        }

        public static Scale log(String label) {
            return of(label, true);
        }

        public static Scale named(String label, List<String> categories) {
            return new Scale(label, false, categories, Double.NaN, Doubles.EMPTY);
        }

        public Scale from(double limit) {
            return new Scale(label, logarithmic, categories, limit, limits);
        }

        /** Whether the value has a place on the axis, or beyond its ends. */
        public boolean places(double value) {
            return Double.isFinite(value) && (!logarithmic || value > 0);
        }

        public boolean shows(double value) {
            return places(value)
                    && (limits.size() == 0 ? !(value < least) : value >= limits.get(0) && value <= limits.get(1));
        }
    }

    /** The kinds of line. */
    public enum Line {
        NONE,
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOTTED
    }

    /** How points are marked: not at all, each one, a few along a line, or as a cloud of small dots. */
    public enum Marks {
        NONE,
        ALL,
        FEW,
        DOTS
    }

    /** {@code series} picks the colour and the marker; {@link #NEUTRAL} is nearly black. */
    public record Look(int series, Line line, Marks marks) {
        public static final int NEUTRAL = -1;
    }

    /**
     * A curve, with error bars from {@code low} to {@code high} unless those are empty.
     *
     * @param names the entries of the legend that stand for it
     */
    public record Trace(Doubles x, Doubles y, Doubles low, Doubles high, Look look, List<String> names) {
        public Trace(Doubles x, Doubles y, Look look) {
            this(x, y, Doubles.EMPTY, Doubles.EMPTY, look, List.of());
        }

        public Trace as(Look otherLook, List<String> otherNames) {
            return new Trace(x, y, low, high, otherLook, otherNames);
        }

        public String label() {
            return String.join(", ", names);
        }

        /** The indices of the points that lie on both axes. */
        public IntStream shown(Scale across, Scale up) {
            return IntStream.range(0, x.size()).filter(i -> across.shows(x.get(i)) && up.shows(y.get(i)));
        }
    }

    /**
     * One set of axes.
     *
     * @param band the half-height of a shaded band around zero; 0 for none
     */
    public record Panel(
            String title,
            List<Trace> traces,
            double band,
            @Nullable HeatMap heatMap,
            List<Landmark> landmarks) {
        public Panel(String title, List<Trace> traces, double band, @Nullable HeatMap heatMap) {
            this(title, traces, band, heatMap, List.of());
        }

        public Panel with(String otherTitle, List<Trace> otherTraces) {
            return new Panel(otherTitle, otherTraces, band, heatMap, landmarks);
        }

        public Panel(String title, List<Trace> traces) {
            this(title, traces, 0, null);
        }
    }

    /** A place on the horizontal axis that matters: a shaded range, which may be endless, a line where both ends are equal, or with NaN a note alone. */
    public record Landmark(double from, double to, String label) {
        public static Landmark at(double x, String label) {
            return new Landmark(x, x, label);
        }
    }

    /** Values on a grid of rising x and y; x changes fastest. */
    public record HeatMap(Doubles x, Doubles y, Doubles values, String label, boolean contours) {
        public HeatMap(Doubles x, Doubles y, Doubles values, String label) {
            this(x, y, values, label, true);
        }
    }
}
