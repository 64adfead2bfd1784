package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A legend as a small table, filled column by column.
 *
 * @param framed whether it lies inside a panel
 */
record Legend(List<Map.Entry<String, Figure.Look>> entries, int rows, double x, double y, boolean framed) {
    private static final float POINTS = 11.5f;
    private static final int ROW = 14;
    private static final int SAMPLE = 22;
    private static final int PAD = 4;
    private static final int GAP = 8;
    private static final double MARGIN = 4;

    /** Where along and up a panel it is tried: the corners first. */
    private static final List<Point2D> SPOTS = List.of(
            new Point2D.Double(1, 0),
            new Point2D.Double(0, 0),
            new Point2D.Double(1, 1),
            new Point2D.Double(0, 1),
            new Point2D.Double(0.5, 0),
            new Point2D.Double(0.5, 1),
            new Point2D.Double(1, 0.5),
            new Point2D.Double(0, 0.5));

    /** In a place where it covers no curve. */
    static Optional<Legend> inFreeSpace(Map<String, Figure.Look> looks, List<Sheet.Placed> panels) {
        List<Map.Entry<String, Figure.Look>> entries = List.copyOf(looks.entrySet());
        for (int columns = 1; columns <= 3; columns++) {
            Legend shape = new Legend(entries, (entries.size() + columns - 1) / columns, 0, 0, true);
            for (Sheet.Placed panel : panels) {
                Rectangle2D area = panel.axes().area();
                double across = area.getWidth() - 2 * MARGIN - shape.width();
                double down = area.getHeight() - 2 * MARGIN - shape.height();
                Optional<Legend> free = SPOTS.stream()
                        .filter(spot -> across >= 0 && down >= 0)
                        .map(spot -> new Legend(
                                entries,
                                shape.rows,
                                area.getX() + MARGIN + spot.getX() * across,
                                area.getY() + MARGIN + spot.getY() * down,
                                true))
                        .filter(legend -> entries.isEmpty() || !legend.covers(panel))
                        .findFirst();
                if (free.isPresent()) {
                    return free;
                }
            }
        }
        return Optional.empty();
    }

    /** Over the panels, in as few rows as fit. */
    static Legend above(Map<String, Figure.Look> looks, int width) {
        List<Map.Entry<String, Figure.Look>> entries = looks.entrySet().stream()
                .map(entry -> Map.entry(Typeface.fit(entry.getKey(), POINTS, width - 3.0 * SAMPLE), entry.getValue()))
                .toList();
        Legend shape = IntStream.rangeClosed(1, entries.size())
                .mapToObj(rows -> new Legend(entries, rows, 0, 0, false))
                .filter(legend -> legend.width() <= width)
                .findFirst()
                .orElse(new Legend(entries, entries.size(), 0, 0, false));
        return new Legend(entries, shape.rows, (width - shape.width()) / 2, 0, false);
    }

    /** With its margin. */
    Rectangle2D box() {
        return new Rectangle2D.Double(x - MARGIN, y - MARGIN, width() + 2 * MARGIN, height() + 2 * MARGIN);
    }

    boolean covers(Sheet.Placed panel) {
        Rectangle2D box = box();
        Axes axes = panel.axes();
        for (Figure.Trace trace : panel.panel().traces()) {
            for (int i = 0; i < trace.x().size(); i++) {
                Point2D at = new Point2D.Double(
                        axes.screenX(trace.x().get(i)), axes.screenY(trace.y().get(i)));
                Line2D step = i == 0 || trace.look().line() == Figure.Line.NONE
                        ? new Line2D.Double(at, at)
                        : new Line2D.Double(
                                axes.screenX(trace.x().get(i - 1)),
                                axes.screenY(trace.y().get(i - 1)),
                                at.getX(),
                                at.getY());
                Line2D bar = trace.low().size() == 0
                        ? step
                        : new Line2D.Double(
                                at.getX(),
                                axes.screenY(trace.low().get(i)),
                                at.getX(),
                                axes.screenY(trace.high().get(i)));
                if (box.contains(at) || crosses(step, box) || crosses(bar, box)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean crosses(Line2D line, Rectangle2D box) {
        return Double.isFinite(line.getX1() + line.getY1() + line.getX2() + line.getY2()) && line.intersects(box);
    }

    private double columnWidth(int first) {
        return SAMPLE
                + 4
                + GAP
                + entries.stream()
                        .skip(first)
                        .limit(rows)
                        .mapToDouble(entry -> Typeface.width(entry.getKey(), POINTS))
                        .max()
                        .orElse(0);
    }

    double width() {
        return IntStream.iterate(0, first -> first < entries.size(), first -> first + rows)
                        .mapToDouble(this::columnWidth)
                        .sum()
                + 2 * PAD
                - GAP;
    }

    double height() {
        return rows * ROW + PAD;
    }

    void paint(Graphics2D g) {
        if (framed && !entries.isEmpty()) {
            Rectangle2D box = new Rectangle2D.Double(x, y, width(), height());
            g.setColor(Color.WHITE);
            g.fill(box);
            g.setColor(Color.GRAY);
            g.setStroke(new BasicStroke(0.5f));
            g.draw(box);
        }
        double left = x + PAD;
        for (int i = 0; i < entries.size(); i++) {
            left += i > 0 && i % rows == 0 ? columnWidth(i - rows) : 0;
            double middle = y + PAD / 2.0 + ROW * (i % rows + 0.5);
            Figure.Look look = entries.get(i).getValue();
            g.setColor(Palette.color(look));
            if (look.line() != Figure.Line.NONE) {
                g.setStroke(Palette.stroke(look));
                g.draw(new Line2D.Double(left, middle, left + SAMPLE, middle));
            }
            if (look.marks() != Figure.Marks.NONE) {
                Palette.mark(g, look, left + SAMPLE / 2.0, middle, 1);
            }
            Typeface.draw(g, entries.get(i).getKey(), POINTS, left + SAMPLE + 4, middle + 4, 0);
        }
    }
}
