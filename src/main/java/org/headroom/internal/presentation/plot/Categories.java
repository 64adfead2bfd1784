package org.headroom.internal.presentation.plot;

import java.util.List;
import org.headroom.internal.base.numeric.Doubles;

/** Takes the categories at which nothing is drawn off a figure's horizontal axis. */
public final class Categories {
    private Categories() {}

    public static Figure onlyDrawn(Figure figure) {
        List<String> all = figure.x().categories();
        if (all.isEmpty()) {
            return figure;
        }
        List<Integer> drawn = figure.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .flatMap(trace -> trace.shown(figure.x(), figure.y())
                        .mapToObj(i -> (int) Math.round(trace.x().get(i))))
                .distinct()
                .sorted()
                .toList();
        List<Figure.Panel> panels = figure.panels().stream()
                .map(panel -> new Figure.Panel(
                        panel.title(),
                        panel.traces().stream()
                                .map(trace -> moved(trace, drawn))
                                .toList(),
                        panel.band(),
                        null))
                .toList();
        Figure.Scale x = Figure.Scale.named(
                figure.x().label(), drawn.stream().map(all::get).toList());
        return new Figure(figure.name(), figure.caption(), x, figure.y(), panels, figure.legend());
    }

    private static Figure.Trace moved(Figure.Trace trace, List<Integer> drawn) {
        Doubles x = trace.x().map(old -> {
            int place = drawn.indexOf((int) Math.round(old));
            return place < 0 ? Double.NaN : place + old - Math.round(old);
        });
        return new Figure.Trace(x, trace.y(), trace.low(), trace.high(), trace.look(), trace.names());
    }
}
