package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** The frame, ticks, grid and titles of a panel. They are the same in every panel of a figure. */
final class Axes {
    private static final float TITLE = 13;
    private static final double TICK = 3;
    private static final double COLOR_BAR = 72;
    private static final double SLANTED_NAME = 110;
    private static final Color GRID = new Color(0xE0E0E0);

    private final Figure figure;
    private final Extent extent;
    private final Rectangle2D area;
    private final List<Tick> across;
    private final List<Tick> up;
    private final boolean slanted;
    private final double height;

    /** A {@code height} of NaN is left to the width. */
    Axes(Figure figure, double width, double height) {
        this.figure = figure;
        extent = Extent.of(figure);
        List<String> names = figure.x().categories();
        boolean heat = figure.panels().get(0).heatMap() != null;
        boolean square = heat || Extent.isConstellation(figure);
        slanted = names.stream().anyMatch(name -> Typeface.width(name, Tick.POINTS) + 6 > (width - 80) / names.size());
        double longest = names.stream()
                .mapToDouble(name -> Math.min(SLANTED_NAME, Typeface.width(name, Tick.POINTS)))
                .max()
                .orElse(0);
        double top = figure.panels().stream().anyMatch(panel -> !panel.title().isEmpty()) ? 24 : 10;
        double bottom = slanted ? 22 + 0.72 * longest : 44;
        double inside = Math.max(50, Double.isNaN(height) ? (square ? 0.68 : 0.53) * width : height - top - bottom);
        this.height = top + inside + bottom;
        up = Tick.on(extent.y(), inside, false);
        double left = 30 + up.stream().mapToDouble(Tick::width).max().orElse(0);
        double room = width - left - (heat ? COLOR_BAR : 16);
        double length = Extent.isConstellation(figure) ? Math.min(room, inside) : room;
        area = new Rectangle2D.Double(left + (room - length) / 2, top, length, inside);
        across = names.isEmpty() ? Tick.on(extent.x(), length, true) : List.of();
    }

    double height() {
        return height;
    }

    Rectangle2D area() {
        return area;
    }

    Extent extent() {
        return extent;
    }

    /** NaN for a value that has no place. One far outside is brought nearer, for the sake of viewers' arithmetic. */
    double screenX(double value) {
        return figure.x().places(value)
                ? area.getMinX() + area.getWidth() * bounded(extent.x().share(value))
                : Double.NaN;
    }

    double screenY(double value) {
        return figure.y().places(value)
                ? area.getMaxY() - area.getHeight() * bounded(extent.y().share(value))
                : Double.NaN;
    }

    private static double bounded(double share) {
        return Math.max(-20, Math.min(20, share));
    }

    void paintGrid(Graphics2D g) {
        g.setColor(GRID);
        g.setStroke(new BasicStroke(0.5f));
        across.forEach(tick -> g.draw(
                new Line2D.Double(screenX(tick.value()), area.getMinY(), screenX(tick.value()), area.getMaxY())));
        up.forEach(tick -> g.draw(
                new Line2D.Double(area.getMinX(), screenY(tick.value()), area.getMaxX(), screenY(tick.value()))));
    }

    void paintFrame(Graphics2D g, String title) {
        g.setColor(Palette.INK);
        g.setStroke(new BasicStroke(0.8f));
        g.draw(area);
        for (Tick tick : across) {
            double x = screenX(tick.value());
            g.draw(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + TICK));
            tick.paint(g, x, area.getMaxY() + 17, 0.5);
        }
        for (Tick tick : up) {
            double y = screenY(tick.value());
            g.draw(new Line2D.Double(area.getMinX() - TICK, y, area.getMinX(), y));
            tick.paint(g, area.getMinX() - 6, y + 4, 1);
        }
        paintCategories(g);
        Typeface.centre(g, title, TITLE, area.getWidth() + 20, area.getCenterX(), area.getMinY() - 7, 0);
        if (!slanted) {
            Typeface.centre(
                    g, figure.x().label(), TITLE, area.getWidth() + 20, area.getCenterX(), area.getMaxY() + 35, 0);
        }
        double labels = up.stream().mapToDouble(Tick::width).max().orElse(0);
        Typeface.centre(
                g,
                figure.y().label(),
                TITLE,
                area.getHeight() + 20,
                area.getMinX() - labels - 14,
                area.getCenterY(),
                -Math.PI / 2);
    }

    private void paintCategories(Graphics2D g) {
        List<String> names = figure.x().categories();
        int step = (int) Math.ceil(17 * names.size() / area.getWidth());
        for (int i = 0; i < names.size(); i += step) {
            AffineTransform upright = g.getTransform();
            g.translate(screenX(i) + (slanted ? 3 : 0), area.getMaxY() + (slanted ? 12 : 17));
            g.rotate(slanted ? -Math.PI / 4 : 0);
            double room = slanted ? Math.min(SLANTED_NAME, 1.4 * screenX(i)) : area.getWidth();
            Typeface.draw(g, Typeface.fit(names.get(i), Tick.POINTS, room), Tick.POINTS, 0, 0, slanted ? 1 : 0.5);
            g.setTransform(upright);
        }
    }
}
