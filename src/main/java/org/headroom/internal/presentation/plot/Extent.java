package org.headroom.internal.presentation.plot;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;

/** The ranges of a panel's axes, and of a heat map's colours. */
record Extent(Span x, Span y, Span colors) {
    /** A panel with less of a shared axis than this would be squashed. */
    private static final double LEAST_SHARE = 0.55;

    /** Panels share an axis if each of them fills enough of it. Heat maps and constellations always do. */
    static List<Extent> ofPanels(Figure figure) {
        Extent all = of(figure);
        boolean fixed = isConstellation(figure) || figure.panels().get(0).heatMap() != null;
        List<Extent> own = figure.panels().stream()
                .map(panel -> fixed ? all : of(figure.with(List.of(panel), Map.of())))
                .toList();
        boolean sharesX = own.stream().allMatch(extent -> all.x.shareOf(extent.x) > LEAST_SHARE);
        boolean sharesY = own.stream().allMatch(extent -> all.y.shareOf(extent.y) > LEAST_SHARE);
        return own.stream()
                .map(extent -> new Extent(sharesX ? all.x : extent.x, sharesY ? all.y : extent.y, all.colors))
                .toList();
    }

    /** With free room above the curves, or for a negative share below them. */
    Extent widened(double share) {
        double added = share * (y.high() - y.low());
        return new Extent(x, new Span(y.low() + Math.min(0, added), y.high() + Math.max(0, added), y.base()), colors);
    }

    static Extent of(Figure figure) {
        Span none = new Span(0, 1, 0);
        List<Figure.HeatMap> maps = figure.panels().stream()
                .flatMap(panel -> Stream.ofNullable(panel.heatMap()))
                .toList();
        if (!maps.isEmpty()) {
            double[] values = Statistics.sorted(
                    maps.stream().flatMapToDouble(map -> map.values().stream()).toArray());
            double low = values.length == 0 ? 0 : values[0];
            double high =
                    values.length == 0 || values[values.length - 1] - low < 1e-9 ? low + 1 : values[values.length - 1];
            return new Extent(
                    cells(figure.x(), maps.get(0).x()),
                    cells(figure.y(), maps.get(0).y()),
                    new Span(low, high, 0));
        }
        List<Figure.Trace> traces = figure.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .toList();
        if (isConstellation(figure)
                && figure.x().limits().size() + figure.y().limits().size() == 0) {
            double reach = traces.stream()
                    .flatMapToDouble(trace -> DoubleStream.concat(trace.x().stream(), trace.y().stream()))
                    .map(Math::abs)
                    .max()
                    .orElse(1);
            Span square = new Span(-Math.min(2, reach), Math.min(2, reach), 0).padded();
            return new Extent(square, square, none);
        }
        DoubleStream bands = figure.panels().stream()
                .filter(panel -> panel.band() > 0)
                .flatMapToDouble(panel -> DoubleStream.of(-1.1 * panel.band(), 0, 1.1 * panel.band())
                        .filter(edge -> edge == 0 || nears(panel, edge)));
        DoubleStream ordinates = traces.stream()
                .flatMapToDouble(trace -> Stream.of(trace.y(), trace.low(), trace.high())
                        .filter(values -> values.size() > 0)
                        .flatMapToDouble(
                                values -> trace.shown(figure.x(), figure.y()).mapToDouble(values::get)));
        return new Extent(
                Span.of(
                        figure.x(),
                        traces.stream()
                                .flatMapToDouble(trace ->
                                        trace.shown(figure.x(), figure.y()).mapToDouble(trace.x()::get))),
                Span.of(figure.y(), DoubleStream.concat(bands, ordinates)),
                none);
    }

    /** An edge of the band that no curve comes near would only take room. */
    private static boolean nears(Figure.Panel panel, double edge) {
        return panel.traces().stream()
                .flatMapToDouble(trace -> trace.y().stream())
                .anyMatch(value -> value / edge > 0.2);
    }

    private static Span cells(Figure.Scale scale, Doubles centres) {
        return scale.limits().size() > 0 ? Span.of(scale, DoubleStream.empty()) : Span.around(centres);
    }

    static boolean isConstellation(Figure figure) {
        return figure.name().equals("constellation");
    }
}
