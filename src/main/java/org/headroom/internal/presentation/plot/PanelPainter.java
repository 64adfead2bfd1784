package org.headroom.internal.presentation.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.text.Numbers;

/** Draws one panel: the grid, the data, and the frame on top. */
record PanelPainter(Figure figure, Axes axes) {
    void paint(Graphics2D g, Figure.Panel panel) {
        axes.paintGrid(g);
        Rectangle2D area = axes.area();
        if (panel.band() > 0) {
            paintBand(g, panel.band());
        }
        Figure.HeatMap map = panel.heatMap();
        if (map != null) {
            new HeatMapPainter(map, axes).paint(g);
        }
        Overlaps overlaps = new Overlaps(figure, axes.extent(), panel);
        TracePainter painter = new TracePainter(g, axes);
        List<Figure.Trace> traces = panel.traces();
        // Clouds go under the lines, and markers over them.
        traces.stream().filter(PanelPainter::isCloud).forEach(trace -> painter.paintMarks(trace, 0));
        IntStream.range(0, traces.size()).forEach(i -> painter.paintLines(traces.get(i), overlaps.depth(i)));
        IntStream.range(0, traces.size())
                .filter(i -> !isCloud(traces.get(i)))
                .forEach(i -> painter.paintMarks(traces.get(i), overlaps.depth(i)));
        if (panel.band() > 0) {
            double edge = Math.min(area.getMaxY(), axes.screenY(-panel.band()));
            Typeface.draw(
                    g,
                    "\u00b1" + Numbers.plain(panel.band()) + " dB",
                    11,
                    area.getMaxX() - 4,
                    Math.min(area.getMaxY() - 3, edge + 12),
                    1);
        }
        axes.paintFrame(g, panel.title());
    }

    private static boolean isCloud(Figure.Trace trace) {
        return trace.look().marks() == Figure.Marks.DOTS;
    }

    private void paintBand(Graphics2D g, double half) {
        Rectangle2D area = axes.area();
        double top = axes.screenY(half);
        g.setColor(new Color(0, 0, 0, 18));
        g.fill(new Rectangle2D.Double(area.getMinX(), top, area.getWidth(), axes.screenY(-half) - top)
                .createIntersection(area));
    }
}
