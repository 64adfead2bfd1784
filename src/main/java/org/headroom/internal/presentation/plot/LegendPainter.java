package org.headroom.internal.presentation.plot;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lays the legend out in rows above the panels, where it cannot cover data. */
final class LegendPainter {
    private static final float POINTS = 12;
    private static final int ROW = 17;
    private static final int SAMPLE = 24;
    private static final int GAP = 12;

    private record Item(String text, Figure.Look look, double width) {}

    private final List<List<Item>> rows = new ArrayList<>();
    private final int width;

    LegendPainter(Map<String, Figure.Look> entries, int width) {
        this.width = width;
        double used = Double.POSITIVE_INFINITY;
        boolean neutral = false;
        for (Map.Entry<String, Figure.Look> entry : entries.entrySet()) {
            String text = Typeface.fit(entry.getKey(), POINTS, width - 3.0 * SAMPLE);
            Item item = new Item(text, entry.getValue(), SAMPLE + 4 + Typeface.width(text, POINTS) + GAP);
            // The key to the line styles starts a row of its own.
            if (used + item.width > width || neutral != (item.look.series() < 0)) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(item);
            used += item.width;
            neutral = item.look.series() < 0;
        }
    }

    int height() {
        return rows.size() * ROW + 4;
    }

    void paint(Graphics2D g) {
        double y = 4 + ROW / 2.0;
        for (List<Item> row : rows) {
            double x = (width + GAP - row.stream().mapToDouble(Item::width).sum()) / 2;
            for (Item item : row) {
                g.setColor(Palette.color(item.look, 0));
                if (item.look.line() != Figure.Line.NONE) {
                    g.setStroke(Palette.stroke(item.look.line(), 0));
                    g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
                }
                if (item.look.marks() != Figure.Marks.NONE) {
                    Palette.mark(g, item.look, x + SAMPLE / 2.0, y, 6.5, false);
                }
                Typeface.draw(g, item.text, POINTS, x + SAMPLE + 4, y + 4, 0);
                x += item.width;
            }
            y += ROW;
        }
    }
}
