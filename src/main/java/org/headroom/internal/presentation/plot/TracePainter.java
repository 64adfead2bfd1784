package org.headroom.internal.presentation.plot;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;

/** Draws curves as whole paths, cut off at the frame. */
record TracePainter(Graphics2D g, Axes axes) {
    private static final int FEW_MARKS = 6;

    private static final double CAP = 2;

    void paintLines(Figure.Trace trace) {
        Doubles x = trace.x().map(axes::screenX);
        Doubles y = trace.y().map(axes::screenY);
        Path2D curve = new Path2D.Double();
        Path2D bars = new Path2D.Double();
        for (int i = 0; i < x.size(); i++) {
            if (i > 0) {
                join(curve, x.get(i - 1), y.get(i - 1), x.get(i), y.get(i));
            }
            for (Doubles ends : trace.low().size() > 0 && isInside(x.get(i), y.get(i))
                    ? List.of(trace.low(), trace.high())
                    : List.<Doubles>of()) {
                double end = axes.screenY(ends.get(i));
                // One that the marker would cover only blurs it.
                if (Math.abs(end - y.get(i)) > CAP) {
                    join(bars, x.get(i), y.get(i), x.get(i), end);
                    join(bars, x.get(i) - CAP, end, x.get(i) + CAP, end);
                }
            }
        }
        g.setColor(Palette.color(trace.look()));
        draw(curve, trace.look());
        draw(bars, new Figure.Look(Figure.Look.NEUTRAL, Figure.Line.SOLID, Figure.Marks.NONE));
    }

    private boolean isInside(double x, double y) {
        Rectangle2D area = axes.area();
        return Math.abs(x - area.getCenterX()) <= area.getWidth() / 2 + 1e-6
                && Math.abs(y - area.getCenterY()) <= area.getHeight() / 2 + 1e-6;
    }

    /** Adds the part of a segment that lies within the frame. */
    void join(Path2D path, double fromX, double fromY, double toX, double toY) {
        Rectangle2D area = axes.area();
        double[] part = {0, 1};
        narrow(part, fromX, toX, area.getMinX(), area.getMaxX());
        narrow(part, fromY, toY, area.getMinY(), area.getMaxY());
        if (part[0] < part[1]) {
            Point2D start = new Point2D.Double(fromX + part[0] * (toX - fromX), fromY + part[0] * (toY - fromY));
            if (path.getCurrentPoint() == null || path.getCurrentPoint().distance(start) > 1e-6) {
                path.moveTo(start.getX(), start.getY());
            }
            path.lineTo(fromX + part[1] * (toX - fromX), fromY + part[1] * (toY - fromY));
        }
    }

    private static void narrow(double[] part, double from, double to, double least, double most) {
        double first = (least - 1e-6 - from) / (to - from);
        double second = (most + 1e-6 - from) / (to - from);
        part[0] = Math.max(part[0], Math.min(first, second));
        part[1] = Math.min(part[1], Math.max(first, second));
    }

    private void draw(Path2D path, Figure.Look look) {
        if (look.line() != Figure.Line.NONE && path.getCurrentPoint() != null) {
            g.setStroke(Palette.stroke(look));
            g.draw(path);
        }
    }

    /** Every marker lies on its point. Only a dense curve that asks for few has points without one. {@code size} is over the usual one, by the point. */
    void paintMarks(Figure.Trace trace, IntToDoubleFunction size) {
        Figure.Look look = trace.look();
        Doubles x = trace.x().map(axes::screenX);
        Doubles y = trace.y().map(axes::screenY);
        int[] shown = IntStream.range(0, x.size())
                .filter(i -> look.marks() != Figure.Marks.NONE && isInside(x.get(i), y.get(i)))
                .toArray();
        // Staggered, so that those of curves which run together all stay visible.
        boolean few = look.marks() == Figure.Marks.FEW && shown.length > 2 * FEW_MARKS;

        double offset = (0.15 + 0.382 * Math.abs(look.series()) + (look.line() == Figure.Line.SOLID ? 0 : 0.5)) % 1;
        int[] marked = few
                ? IntStream.range(0, FEW_MARKS)
                        .map(i -> shown[(int) ((i + offset) * shown.length / FEW_MARKS)])
                        .toArray()
                : shown;
        g.setColor(Palette.color(look));
        for (int i : marked) {
            if (look.marks() == Figure.Marks.DOTS) {
                g.fill(new Ellipse2D.Double(x.get(i) - 1, y.get(i) - 1, 2, 2));
            } else {
                Palette.mark(g, look, x.get(i), y.get(i), few ? 1 : size.applyAsDouble(i));
            }
        }
    }
}
