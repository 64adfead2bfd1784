package org.headroom.internal.presentation.plot;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;

/**
 * What a figure shows, as CSV: columns of plain names for each curve, side by side, with nan where one has no value.
 *
 * <p>A curve is named by its panel and legend entry, in letters, digits and underscores. A strip's columns start with
 * {@code difference_}.
 */
final class FigureData {
    private final Map<String, Doubles> columns = new LinkedHashMap<>();
    private final Set<String> stems = new HashSet<>();

    FigureData(Figure figure) {
        add(figure, "");
        figure.strip().ifPresent(strip -> add(strip, "difference "));
    }

    private void add(Figure figure, String prefix) {
        for (Figure.Panel panel : figure.panels()) {
            Figure.HeatMap map = panel.heatMap();
            if (map != null) {
                columns.put(
                        "x",
                        Doubles.generate(
                                map.values().size(),
                                i -> map.x().get(i % map.x().size())));
                columns.put(
                        "y",
                        Doubles.generate(
                                map.values().size(),
                                i -> map.y().get(i / map.x().size())));
                columns.put(stem(panel.title()) + "_value", map.values());
            }
            for (Figure.Trace trace : panel.traces()) {
                String stem = stem(prefix + panel.title() + " " + trace.label());
                columns.put(stem + "_x", trace.x());
                columns.put(stem + "_y", trace.y());
                if (trace.low().size() > 0) {
                    columns.put(stem + "_low", trace.low());
                    columns.put(stem + "_high", trace.high());
                }
            }
        }
    }

    /** Letters, digits and underscores, which TeX and spreadsheets both take for text. */
    private String stem(String label) {
        String plain = label.toLowerCase(Locale.ROOT)
                .replace("\u03b4", "delta")
                .replaceAll("(?<![a-z0-9])-(?=\\d)", "minus_")
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        String first = plain.isEmpty() ? "curve" : plain;
        String stem = first;
        for (int number = 2; !stems.add(stem); number++) {
            stem = first + "_" + number;
        }
        return stem;
    }

    String csv() {
        StringBuilder text = new StringBuilder(String.join(",", columns.keySet())).append('\n');
        IntStream.range(
                        0,
                        columns.values().stream().mapToInt(Doubles::size).max().orElse(0))
                .mapToObj(row -> columns.values().stream()
                        .map(column -> row < column.size() && Double.isFinite(column.get(row))
                                ? Numbers.plain(column.get(row))
                                : "nan")
                        .collect(Collectors.joining(",")))
                .forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }
}
