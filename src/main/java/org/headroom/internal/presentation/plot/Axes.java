package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** The frame, ticks, grid and titles of a panel. */
final class Axes {
    private static final float TITLE = 13;
    private static final double TICK = 3;

    /** How far the last number may reach past the frame. */
    private static final double OVERHANG = 12;

    static final double SLANTED_NAME = 110;
    private static final Color GRID = new Color(0xE0E0E0);

    private final Figure figure;
    private final Extent extent;
    private final Rectangle2D area;
    private final List<Tick> across;
    private final List<Tick> up;
    private final boolean slanted;
    private final Labelled labelled;

    /** Which axes have their numbers and titles here, and not at a neighbour that shares them. */
    record Labelled(boolean x, boolean y, boolean yTitle) {}

    Axes(Figure figure, Extent extent, Rectangle2D area, Labelled labelled) {
        this.figure = figure;
        this.extent = extent;
        this.area = area;
        this.labelled = labelled;
        slanted = isSlanted(figure, area.getWidth());
        up = Tick.on(extent.y(), area.getHeight(), false);
        across = figure.x().categories().isEmpty() ? Tick.on(extent.x(), area.getWidth(), true) : List.of();
    }

    static boolean isSlanted(Figure figure, double length) {
        List<String> names = figure.x().categories();
        return names.stream().anyMatch(name -> Typeface.width(name, Tick.POINTS) + 6 > length / names.size());
    }

    Figure figure() {
        return figure;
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
            if (labelled.x) {
                tick.paint(g, Math.min(x, area.getMaxX() + OVERHANG - tick.width() / 2), area.getMaxY() + 16, 0.5);
            }
        }
        for (Tick tick : up) {
            double y = screenY(tick.value());
            g.draw(new Line2D.Double(area.getMinX() - TICK, y, area.getMinX(), y));
            if (labelled.y) {
                tick.paint(g, area.getMinX() - 6, y + 4, 1);
            }
        }
        if (labelled.x) {
            paintCategories(g);
        }
        Typeface.centre(g, title, TITLE, area.getWidth() + 20, area.getCenterX(), area.getMinY() - 5, 0);
        if (labelled.x && !slanted) {
            Typeface.centre(
                    g, figure.x().label(), TITLE, area.getWidth() + 20, area.getCenterX(), area.getMaxY() + 32, 0);
        }

        Typeface.centre(
                g,
                labelled.yTitle ? figure.y().label() : "",
                TITLE,
                area.getHeight() + 24,
                area.getMinX() - Sheet.tickRoom(figure) - 11,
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
