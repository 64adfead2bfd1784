package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;

/** Draws one panel: the grid, the data, and the frame on top. */
record PanelPainter(Axes axes, List<Legend> legends) {
    private static final float NOTE = 11;

    void paint(Graphics2D g, Figure.Panel panel) {
        axes.paintGrid(g);
        if (panel.band() > 0) {
            paintBand(g, panel.band());
        }
        panel.landmarks().forEach(landmark -> paintLandmark(g, landmark, panel.traces()));
        Figure.HeatMap map = panel.heatMap();
        if (map != null) {
            new HeatMapPainter(map, axes).paint(g);
        }
        TracePainter painter = new TracePainter(g, axes);
        List<Figure.Trace> traces = sideBySide(panel.traces());
        // Clouds go under the lines, thin references over them, and markers on top.
        traces.stream().filter(PanelPainter::isCloud).forEach(trace -> painter.paintMarks(trace, point -> 1));
        traces.stream()
                .sorted(Comparator.comparing(trace -> trace.look().series() < 0))
                .forEach(painter::paintLines);
        for (Figure.Trace trace : traces) {
            if (!isCloud(trace) && trace.look().marks() != Figure.Marks.NONE) {
                // Markers that would cover each other nest: the earlier ones are drawn larger.
                List<Figure.Trace> later = traces.subList(traces.indexOf(trace) + 1, traces.size()).stream()
                        .filter(other -> other.look().marks() == trace.look().marks()
                                && other.x().size() == trace.x().size())
                        .toList();
                painter.paintMarks(
                        trace,
                        point -> 1
                                + 0.4
                                        * Math.min(
                                                2,
                                                later.stream()
                                                        .filter(other ->
                                                                EqualCurves.touch(axes.extent(), trace, other, point))
                                                        .count()));
            }
        }
        axes.paintFrame(g, panel.title());
    }

    /** Series that share a category each get a place of their own in it. */
    private List<Figure.Trace> sideBySide(List<Figure.Trace> traces) {
        if (axes.figure().x().categories().isEmpty()) {
            return traces;
        }
        return traces.stream()
                .map(trace -> {
                    List<Integer> series = traces.stream()
                            .filter(other -> other.look().series() >= 0
                                    && other.x().size() > 0
                                    && trace.x().size() > 0
                                    && Math.round(other.x().get(0))
                                            == Math.round(trace.x().get(0)))
                            .map(other -> other.look().series())
                            .distinct()
                            .toList();
                    int place = series.indexOf(trace.look().series());
                    double shift =
                            place < 0 ? 0 : (place - (series.size() - 1) / 2.0) * Math.min(0.12, 0.7 / series.size());
                    return new Figure.Trace(
                            trace.x().map(x -> x + shift),
                            trace.y(),
                            trace.low(),
                            trace.high(),
                            trace.look(),
                            trace.names());
                })
                .toList();
    }

    private static boolean isCloud(Figure.Trace trace) {
        return trace.look().marks() == Figure.Marks.DOTS;
    }

    private void paintLandmark(Graphics2D g, Figure.Landmark landmark, List<Figure.Trace> traces) {
        Rectangle2D area = axes.area();
        double left = Double.isInfinite(landmark.from())
                ? area.getMinX()
                : Math.max(area.getMinX(), axes.screenX(landmark.from()));
        double right = Double.isInfinite(landmark.to())
                ? area.getMaxX()
                : Math.min(area.getMaxX(), axes.screenX(landmark.to()));
        if (Double.isNaN(landmark.from())) {
            label(
                    g,
                    landmark.label(),
                    List.of(area.getMinX() + 4, area.getMaxX() - 4 - Typeface.width(landmark.label(), NOTE)),
                    traces);
        }
        if (!(left <= right)) {
            return;
        }
        if (landmark.from() < landmark.to()) {
            g.setColor(new Color(0xD5, 0x5E, 0, 30));
            g.fill(new Rectangle2D.Double(left, area.getMinY(), right - left, area.getHeight()));
            label(
                    g,
                    Typeface.width(landmark.label(), NOTE) + 8 < right - left ? landmark.label() : "",
                    List.of(left + 4),
                    traces);
            return;
        }
        g.setColor(Color.GRAY);
        g.setStroke(new BasicStroke(0.9f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {4, 3}, 0));
        g.draw(new Line2D.Double(left, area.getMinY(), left, area.getMaxY()));
        label(g, landmark.label(), List.of(left + 4, left - 4 - Typeface.width(landmark.label(), NOTE)), traces);
    }

    /** Writes a note at the top or the foot of the panel, from whichever of these starts the curves leave most room. */
    private void label(Graphics2D g, String text, List<Double> starts, List<Figure.Trace> traces) {
        Rectangle2D area = axes.area();
        double width = Typeface.width(text, NOTE);
        starts.stream()
                .flatMap(start -> Stream.of(area.getMinY() + 2, area.getMaxY() - NOTE - 5)
                        .map(top -> new Rectangle2D.Double(start, top, width, NOTE + 3)))
                .filter(box -> area.contains(box)
                        && legends.stream().noneMatch(legend -> legend.box().intersects(box)))
                .min(Comparator.comparingLong(box -> traces.stream()
                        .mapToLong(trace -> crossings(trace, box))
                        .sum()))
                .ifPresent(box -> Typeface.draw(g, text, NOTE, box.getMinX(), box.getMinY() + NOTE, 0));
    }

    private long crossings(Figure.Trace trace, Rectangle2D box) {
        Doubles x = trace.x().map(axes::screenX);
        Doubles y = trace.y().map(axes::screenY);
        return IntStream.range(1, x.size())
                .filter(i -> box.intersectsLine(x.get(i - 1), y.get(i - 1), x.get(i), y.get(i)))
                .count();
    }

    private void paintBand(Graphics2D g, double half) {
        Rectangle2D area = axes.area();
        double top = axes.screenY(half);
        g.setColor(new Color(0, 0, 0, 18));
        g.fill(new Rectangle2D.Double(area.getMinX(), top, area.getWidth(), axes.screenY(-half) - top)
                .createIntersection(area));
    }
}
