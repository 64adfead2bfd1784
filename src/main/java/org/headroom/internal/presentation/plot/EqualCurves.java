package org.headroom.internal.presentation.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Curves that lie on each other in every panel are drawn once, under one entry of the legend. */
final class EqualCurves {
    /** A share of the axes, about the width of a line. */
    private static final double NEAR = 0.004;

    private static final double TOUCHING = 3 * NEAR;

    private EqualCurves() {}

    static Figure merged(Figure figure) {
        List<Extent> extents = Extent.ofPanels(figure);
        Map<String, String> standsFor = new HashMap<>();
        Map<String, String> joined = new HashMap<>();
        List<String> names = figure.legend().entrySet().stream()
                .filter(entry -> entry.getValue().series() >= 0)
                .map(Map.Entry::getKey)
                .toList();
        for (String name : names) {
            String first = names.stream()
                    .takeWhile(other -> !other.equals(name))
                    .filter(other -> !standsFor.containsKey(other)
                            && IntStream.range(0, extents.size())
                                    .allMatch(i ->
                                            areEqual(figure, figure.panels().get(i), extents.get(i), other, name)))
                    .findFirst()
                    .orElse(null);
            if (first != null) {
                standsFor.put(name, first);
                joined.put(first, joined.getOrDefault(first, first) + " = " + name);
            }
        }
        Map<String, Figure.Look> legend = new LinkedHashMap<>();
        figure.legend().forEach((name, look) -> {
            if (!standsFor.containsKey(name)) {
                legend.put(joined.getOrDefault(name, name), look);
            }
        });
        return figure.with(
                figure.panels().stream()
                        .map(panel -> panel.with(
                                panel.title(),
                                panel.traces().stream()
                                        .filter(trace -> trace.names().stream().noneMatch(standsFor::containsKey))
                                        .toList()))
                        .toList(),
                legend);
    }

    private static boolean areEqual(Figure figure, Figure.Panel panel, Extent extent, String one, String other) {
        List<Figure.Trace> these = panel.traces().stream()
                .filter(trace -> trace.names().contains(one))
                .toList();
        List<Figure.Trace> those = panel.traces().stream()
                .filter(trace -> trace.names().contains(other))
                .toList();
        // A measurement that agrees with a prediction is a finding, and both stay.
        return these.size() == those.size()
                && IntStream.range(0, these.size())
                        .allMatch(i -> these.get(i).look().line()
                                        == those.get(i).look().line()
                                && coincide(figure, extent, these.get(i), those.get(i)));
    }

    /** Whether two curves are the same, to the eye. */
    private static boolean coincide(Figure figure, Extent extent, Figure.Trace one, Figure.Trace other) {
        int[] shown = one.shown(figure.x(), figure.y()).toArray();
        return one.look().marks() == other.look().marks()
                && one.x().size() == other.x().size()
                && Arrays.equals(shown, other.shown(figure.x(), figure.y()).toArray())
                && Arrays.stream(shown).allMatch(i -> distance(extent, one, other, i) < NEAR);
    }

    /** Whether two curves' markers would cover each other at a point. */
    static boolean touch(Extent extent, Figure.Trace one, Figure.Trace other, int point) {
        return distance(extent, one, other, point) < TOUCHING;
    }

    private static double distance(Extent extent, Figure.Trace one, Figure.Trace other, int point) {
        return Math.hypot(
                extent.x().share(one.x().get(point))
                        - extent.x().share(other.x().get(point)),
                extent.y().share(one.y().get(point))
                        - extent.y().share(other.y().get(point)));
    }
}
