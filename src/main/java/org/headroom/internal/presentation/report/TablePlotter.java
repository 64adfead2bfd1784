package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.presentation.plot.Categories;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Look;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.presentation.plot.Figure.Scale;
import org.headroom.internal.presentation.plot.Figure.Trace;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.Prediction;

/** Splits a table into panels and series by the keys that vary, and turns it into figures. */
final class TablePlotter {
    static final String SIMULATION = "simulation";

    private static final int MOST_SERIES = 14;
    private static final int MOST_PANELS = 6;
    private static final String ALLOCATOR = "allocator";
    private static final List<Line> PATTERNS = List.of(Line.SOLID, Line.DASHED, Line.DASH_DOTTED, Line.DOTTED);
    private static final List<Line> LINES = List.of(Line.SOLID, Line.DASHED, Line.DOTTED);

    /**
     * One kind of curve, drawn for every series.
     *
     * @param reference whether it only gives the others a measure; it is drawn once, in black, where all series have the same
     * @param ink whether it is black in every series, so that it shows on top of that series' own line
     * @param trace makes it from a series' rows
     */
    record Layer(
            String label, Line line, Marks marks, boolean reference, boolean ink, BiFunction<Rows, Look, Trace> trace) {
        Layer(String label, Line line, Marks marks, BiFunction<Rows, Look, Trace> trace) {
            this(label, line, marks, false, false, trace);
        }

        Layer inInk() {
            return new Layer(label, line, marks, reference, true, trace);
        }

        /** This layer for the rows to which a closed form applies. */
        Layer whereApplies(Prediction form) {
            return only(rows -> Digest.whereApplies(rows, form));
        }

        Layer only(UnaryOperator<Rows> chosen) {
            return new Layer(label, line, marks, reference, ink, (rows, look) -> trace.apply(chosen.apply(rows), look));
        }

        Layer minus(Layer other) {
            return new Layer(label, line, marks, reference, ink, (rows, look) -> {
                Trace own = trace.apply(rows, look);
                Doubles base = other.trace.apply(rows, look).y();
                return new Trace(
                        own.x(), Doubles.generate(base.size(), i -> own.y().get(i) - base.get(i)), look);
            });
        }

        Layer asReference() {
            return new Layer(label, line, marks, true, ink, trace);
        }
    }

    private final RunView view;
    private final Rows rows;
    private final List<String> panelKeys;
    private final List<String> seriesKeys;
    private Function<Rows, List<Figure.Landmark>> landmarks = panel -> List.of();

    /** {@code keys} are the columns that tell the curves apart. */
    TablePlotter(RunView view, Rows rows, List<String> keys) {
        this(view, rows, keys, RunView.column(rows, view.setting("plot.panels")));
    }

    /** {@code chosen} splits the panels; if it is empty, a key with few values does where the curves would crowd. */
    TablePlotter(RunView view, Rows rows, List<String> keys, String chosen) {
        this.view = view;
        this.rows = rows;
        boolean crowded = keys.size() > 1
                && (view.presenter().ownKeys().findAny().isPresent()
                        || rows.groupedBy(keys).size() > 4);
        Stream<String> candidates = chosen.isEmpty() && crowded
                ? keys.stream()
                        .filter(key -> !key.equals(ALLOCATOR)
                                && !key.equals("run")
                                && rows.distinct(key).size() <= 4)
                        .sorted(Comparator.comparingInt(
                                key -> rows.distinct(key).size()))
                : keys.stream().filter(chosen::equals);
        panelKeys = candidates.limit(1).toList();
        seriesKeys = keys.stream()
                .filter(key -> key.equals(ALLOCATOR)
                        || (!panelKeys.contains(key) && rows.distinct(key).size() > 1))
                .toList();
    }

    /** Has its figures mark these places, which are found from each panel's rows. */
    TablePlotter marking(Function<Rows, List<Figure.Landmark>> places) {
        landmarks = places;
        return this;
    }

    /** Logarithmic if the curves of a panel lie so far apart that a linear axis would crush the lower ones. */
    Scale scaleFor(String label, BiFunction<Rows, Integer, Double> value) {
        Function<Rows, double[]> values = some -> Statistics.sorted(
                Doubles.generate(some.size(), row -> value.apply(some, row)).toArray());
        boolean apart = rows.groupedBy(panelKeys).values().stream()
                .map(panel -> Doubles.of(Statistics.sorted(panel.groupedBy(seriesKeys).values().stream()
                        .map(values)
                        .mapToDouble(Statistics::median)
                        .toArray())))
                .anyMatch(medians -> medians.size() > 1 && medians.max() > 12 * medians.min());
        return Scale.of(label, apart && values.apply(rows)[0] > 0 && !label.contains("(dB)"));
    }

    /** For a rate along a swept key. {@code plot.log_y} is for the extra figure, if there is one. */
    Scale scaleAlong(String label) {
        return Scale.of(
                label,
                view.setting("plot.log_y").equals("true")
                        && view.setting("plot.y").isEmpty());
    }

    /** An allocator's colour and marker, in every figure of every study. A user's own come after ours. */
    static int color(RunView view, String allocator) {
        return Math.max(
                0,
                Stream.concat(
                                Kind.names(Catalog.STANDARD.allocators()).stream(),
                                view.table("summary").distinct(ALLOCATOR).stream())
                        .distinct()
                        .toList()
                        .indexOf(allocator));
    }

    /** Empty if no layer has anything to show. {@code band} is shaded around zero. */
    Optional<Figure> figure(String name, String caption, Scale x, Scale y, double band, List<Layer> candidates) {
        Look probe = new Look(0, Line.NONE, Marks.NONE);
        List<Layer> layers = candidates.stream()
                .filter(layer ->
                        layer.trace.apply(rows, probe).shown(x, y).findAny().isPresent())
                .toList();
        if (layers.stream().allMatch(Layer::reference)) {
            return Optional.empty();
        }
        Styles styles = new Styles(layers, x, y);
        Map<List<String>, Rows> groups = rows.groupedBy(styles.splitKeys);
        List<Figure.Panel> all = groups.entrySet().stream()
                .limit(MOST_PANELS)
                .map(group -> new Figure.Panel(
                        Labels.values(styles.splitKeys, group.getKey()),
                        styles.traces(group.getValue()),
                        band,
                        null,
                        landmarks.apply(group.getValue())))
                .toList();
        List<Figure.Panel> panels =
                all.stream().filter(panel -> !panel.traces().isEmpty()).toList();
        Map<String, Look> legend = styles.legend();
        Set<String> drawn = panels.stream()
                .flatMap(panel -> panel.traces().stream())
                .flatMap(trace -> trace.names().stream())
                .collect(Collectors.toSet());
        List<String> absent = Stream.concat(
                        legend.keySet().stream().filter(entry -> !drawn.contains(entry)),
                        all.stream().filter(panel -> panel.traces().isEmpty()).map(Figure.Panel::title))
                .toList();
        legend.keySet().retainAll(drawn);
        legend.keySet().removeAll(x.categories());
        // Alone, it tells nothing apart.
        if (layers.stream().filter(layer -> drawn.contains(layer.label)).count() == 1) {
            legend.remove(SIMULATION);
        }
        boolean cut = groups.size() > MOST_PANELS || styles.colors.size() > MOST_SERIES;
        boolean shaded = panels.stream()
                .flatMap(panel -> panel.landmarks().stream())
                .anyMatch(landmark -> landmark.from() < landmark.to());
        String text = caption
                + (shaded ? " In the tinted range, at least one curve breaks a limit on emissions." : "")
                + (cut ? " Only the first curves are drawn; the tables hold all." : "")
                + (absent.isEmpty() ? "" : " There is nothing to draw for " + String.join("; ", absent) + ".");
        return Optional.of(new Figure(name, text, x, y, panels, legend))
                .filter(figure -> !panels.isEmpty())
                .map(Categories::onlyDrawn);
    }

    /** Which keys pick a curve's panel, its colour and marker, and its line. */
    private final class Styles {
        private final List<Layer> layers;
        private final Scale x;
        private final Scale y;
        private final List<String> splitKeys;
        private final List<String> colorKeys;
        private final List<String> lineKeys;
        private final List<List<String>> colors;
        private final List<List<String>> lines;

        Styles(List<Layer> layers, Scale x, Scale y) {
            this.layers = layers;
            this.x = x;
            this.y = y;
            // With one layer, line styles are free to carry a key.
            boolean free = layers.size() == 1 && layers.get(0).line != Line.NONE;
            List<String> others =
                    seriesKeys.stream().filter(key -> !key.equals(ALLOCATOR)).toList();
            if (seriesKeys.contains(ALLOCATOR)) {
                boolean byLine = free && rows.groupedBy(others).size() <= LINES.size();
                colorKeys = List.of(ALLOCATOR);
                lineKeys = byLine ? others : List.of();
                splitKeys = byLine
                        ? panelKeys
                        : Stream.concat(panelKeys.stream(), others.stream()).toList();
            } else {
                List<String> fewest = seriesKeys.stream()
                        .filter(key -> seriesKeys.size() > 1
                                && rows.groupedBy(seriesKeys).size() > 5
                                && rows.distinct(key).size() <= LINES.size())
                        .sorted(Comparator.comparingInt(
                                key -> rows.distinct(key).size()))
                        .limit(1)
                        .toList();
                boolean fits = rows.groupedBy(Stream.concat(panelKeys.stream(), fewest.stream())
                                                .toList())
                                        .size()
                                <= 4
                        && layers.get(layers.size() - 1).reference;
                lineKeys = free ? fewest : List.of();
                splitKeys = !free && fits
                        ? Stream.concat(panelKeys.stream(), fewest.stream()).toList()
                        : panelKeys;
                colorKeys = seriesKeys.stream()
                        .filter(key -> !lineKeys.contains(key) && !splitKeys.contains(key))
                        .toList();
            }
            colors = List.copyOf(rows.groupedBy(colorKeys).keySet());
            lines = List.copyOf(rows.groupedBy(lineKeys).keySet());
        }

        /** Without markers, only the kind of line tells the series apart in grey. */
        private Line line(int series, Layer layer) {
            return layers.size() == 1 && layer.marks == Marks.NONE
                    ? PATTERNS.get(series % PATTERNS.size())
                    : layer.line;
        }

        private int color(int series, Layer layer) {
            if (layer.ink) {
                return Look.NEUTRAL;
            }
            if (colorKeys.isEmpty()) {
                return layer.reference ? Look.NEUTRAL : layers.indexOf(layer);
            }
            return colorKeys.equals(List.of(ALLOCATOR))
                    ? TablePlotter.color(view, colors.get(series).get(0))
                    : series;
        }

        List<Trace> traces(Rows panel) {
            Map<Layer, List<Trace>> references = new LinkedHashMap<>();
            List<Trace> traces = new ArrayList<>();
            Map<List<String>, Rows> byColor = panel.groupedBy(colorKeys);
            for (int series = 0; series < Math.min(MOST_SERIES, colors.size()); series++) {
                for (Map.Entry<List<String>, Rows> curve : byColor.getOrDefault(
                                colors.get(series), panel.filter(row -> false))
                        .groupedBy(lineKeys)
                        .entrySet()) {
                    int earlier = traces.size();
                    for (Layer layer : layers) {
                        Look look = new Look(
                                color(series, layer),
                                lineKeys.isEmpty() ? line(series, layer) : LINES.get(lines.indexOf(curve.getKey())),
                                layer.marks);
                        List<String> names = Stream.of(
                                        Labels.values(colorKeys, colors.get(series)),
                                        Labels.values(lineKeys, curve.getKey()),
                                        layer.label)
                                .filter(name -> !name.isEmpty())
                                .toList();
                        Trace trace = layer.trace.apply(curve.getValue(), look).as(look, names);
                        // A reference alone would pass for the series' own curve.
                        if (trace.shown(x, y).findAny().isPresent() && (!layer.reference || traces.size() > earlier)) {
                            (layer.reference ? references.computeIfAbsent(layer, key -> new ArrayList<>()) : traces)
                                    .add(trace);
                        }
                    }
                }
            }
            references.forEach((layer, all) -> traces.addAll(merged(layer, all)));
            return traces;
        }

        private List<Trace> merged(Layer layer, List<Trace> all) {
            Trace first = all.get(0);
            boolean same = all.stream()
                    .allMatch(other -> other.x().equals(first.x())
                            && IntStream.range(0, first.y().size())
                                    .noneMatch(i -> Math.abs(
                                                    other.y().get(i) - first.y().get(i))
                                            > 1e-3 * Math.abs(first.y().get(i))));
            return same
                    ? List.of(first.as(new Look(Look.NEUTRAL, layer.line, layer.marks), List.of(layer.label)))
                    : all;
        }

        Map<String, Look> legend() {
            Map<String, Look> legend = new LinkedHashMap<>();
            Layer first = layers.get(0);
            boolean marked = layers.stream().anyMatch(layer -> layer.marks != Marks.NONE);
            boolean several = layers.stream().filter(layer -> !layer.reference).count() > 1;
            for (int series = 0; !colorKeys.isEmpty() && series < Math.min(MOST_SERIES, colors.size()); series++) {
                legend.put(
                        Labels.values(colorKeys, colors.get(series)),
                        new Look(
                                color(series, first),
                                several && first.line == Line.NONE
                                        ? Line.SOLID
                                        : lineKeys.isEmpty() ? line(series, first) : first.line,
                                marked ? Marks.ALL : Marks.NONE));
            }
            for (int line = 0; !lineKeys.isEmpty() && line < lines.size(); line++) {
                legend.put(
                        Labels.values(lineKeys, lines.get(line)), new Look(Look.NEUTRAL, LINES.get(line), Marks.NONE));
            }
            layers.stream()
                    .filter(layer -> !layer.label.isEmpty())
                    .forEach(layer -> legend.put(
                            layer.label,
                            new Look(colorKeys.isEmpty() ? color(0, layer) : Look.NEUTRAL, layer.line, layer.marks)));
            return legend;
        }
    }
}
