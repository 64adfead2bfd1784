package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;

/** Applies the {@code plot} keys that dress finished figures: names, labels, limits and size. Allocators get their printed names. */
final class Styling {
    private final RunView view;
    private final List<String> chosen;
    private final Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> printed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> notes = new ArrayList<>();

    Styling(RunView view, List<Figure> figures) {
        this.view = view;
        List<String> all = figures.stream().map(Figure::name).toList();
        List<String> named = view.node("plot.figures").items().stream()
                .map(Node::text)
                .filter(name -> !name.isEmpty())
                .toList();
        chosen = named.isEmpty() ? all.stream().limit(1).toList() : named;
        chosen.stream()
                .filter(name -> !all.contains(name))
                .forEach(name -> notes.add(
                        "plot.figures = " + name + ": no such figure. Choose from " + String.join(", ", all) + "."));
        view.node("plot.names").entries().forEach((old, name) -> names.put(old, name.text()));
        List<String> listed = view.table("summary").distinct("allocator");
        view.catalog().allocators().stream()
                .filter(kind -> listed.contains(kind.name()))
                .forEach(kind -> printed.put(kind.name(), kind.label()));
        printed.putAll(names);
    }

    /** What could not be applied, once all figures have been. */
    List<String> notes() {
        return Stream.concat(
                        notes.stream(),
                        names.keySet().stream()
                                .filter(old -> !used.contains(old))
                                .map(old -> "plot.names: no figure shows \"" + old
                                        + "\". Write it as a legend or a panel's title has it."))
                .toList();
    }

    Figure apply(Figure figure) {
        List<Figure.Panel> panels = figure.panels().stream()
                .map(panel -> panel.with(
                        rename(panel.title()),
                        panel.traces().stream()
                                .map(trace -> trace.as(
                                        trace.look(),
                                        trace.names().stream().map(this::rename).toList()))
                                .toList()))
                .toList();
        Map<String, Figure.Look> legend = new LinkedHashMap<>();
        figure.legend().forEach((name, look) -> legend.put(rename(name), look));
        boolean own = chosen.contains(figure.name());
        return new Figure(
                figure.name(),
                figure.caption(),
                scale(figure.x(), own ? "plot.x_" : ""),
                scale(figure.y(), own ? "plot.y_" : ""),
                panels,
                legend,
                new Figure.Size(
                        Numbers.parse(view.setting("plot.width_in")), Numbers.parse(view.setting("plot.height_in"))),
                figure.strip().map(strip -> strip(strip, own)));
    }

    private Figure strip(Figure strip, boolean own) {
        Figure dressed = apply(strip);
        return new Figure(
                strip.name(), "", scale(strip.x(), own ? "plot.x_" : ""), strip.y(), dressed.panels(), Map.of());
    }

    /** {@code prefix} starts the axis's keys, and is empty where they do not apply. */
    private Figure.Scale scale(Figure.Scale scale, String prefix) {
        String label = prefix.isEmpty() ? "" : view.setting(prefix + "label");
        Doubles limits = prefix.isEmpty()
                ? Doubles.EMPTY
                : Doubles.of(Statistics.sorted(view.node(prefix + "limits").items().stream()
                        .mapToDouble(end -> Numbers.parse(end.text()))
                        .toArray()));
        if (limits.size() > 0
                && (!scale.places(limits.get(0)) || !scale.categories().isEmpty())) {
            notes.add(
                    prefix + "limits is ignored: it needs a numeric axis, and a logarithmic one needs values above 0.");
            limits = Doubles.EMPTY;
        }
        return new Figure.Scale(
                label.isEmpty() ? scale.label() : label,
                scale.logarithmic(),
                scale.categories().stream().map(this::rename).toList(),
                scale.least(),
                limits);
    }

    /** Whole words only, and the longest name first, so that renaming {@code global} leaves {@code global-select} alone. */
    private String rename(String text) {
        if (printed.isEmpty()) {
            return text;
        }
        String any = printed.keySet().stream()
                .sorted(Comparator.comparingInt(old -> -old.length()))
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return Pattern.compile("(?i)(?<![\\w-])(?:" + any + ")(?![\\w-])")
                .matcher(text)
                .replaceAll(match -> {
                    used.add(match.group());
                    return Matcher.quoteReplacement(printed.getOrDefault(match.group(), ""));
                });
    }
}
