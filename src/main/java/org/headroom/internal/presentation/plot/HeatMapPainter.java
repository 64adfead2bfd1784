package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;

/** Draws a heat map with contours into a panel's plot area, and a colour bar whose ticks are the contours' levels. */
record HeatMapPainter(Figure.HeatMap map, Axes axes) {
    private static final int PIXELS = 720;

    void paint(Graphics2D g) {
        Span colors = axes.extent().colors();
        int[] columns = nearestCells(map.x(), axes.extent().x());
        int[] rows = nearestCells(map.y(), axes.extent().y());
        BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);

        int[] line = new int[PIXELS];

        for (int y = 0; y < PIXELS; y++) {
            if (y == 0 || rows[y] != rows[y - 1]) {
                color(line, columns, rows[y]);
            }

            image.getRaster().setDataElements(0, PIXELS - 1 - y, PIXELS, 1, line);
        }
        Rectangle2D area = axes.area();

        framed(g, image, area);

        Map<Tick, Point2D> levels = new LinkedHashMap<>();
        List<Point2D> labelled = new ArrayList<>();
        for (Tick level : levels()) {
            double share = colors.share(level.value());

            // At the highest or lowest value, a contour would only trace the grid's cells.
            Path2D lines = !map.contours() || Math.abs(share - 0.5) > 0.499
                    ? new Path2D.Double()
                    : contour(new TracePainter(g, axes), level.value());
            Optional<Point2D> spot = spotOn(lines, labelled);

            g.setColor(share < 0.55 ? Color.WHITE : Palette.INK);
            g.setStroke(new BasicStroke(0.8f));
            g.draw(lines);
            spot.ifPresent(labelled::add);
            spot.ifPresent(at -> levels.put(level, at));
        }
        levels.forEach((level, at) -> {
            g.setColor(Color.WHITE);
            g.fill(new Rectangle2D.Double(at.getX() - level.width() / 2 - 1.5, at.getY() - 6, level.width() + 3, 12));
            level.paint(g, at.getX(), at.getY() + 4.2, 0.5);
        });
    }

    private List<Tick> levels() {
        return Tick.on(axes.extent().colors(), axes.area().getHeight() + 20, false);
    }

    void paintBar(Graphics2D g, Rectangle2D bar) {
        BufferedImage ramp = new BufferedImage(8, PIXELS, BufferedImage.TYPE_INT_RGB);
        for (int at = 0; at < 8 * PIXELS; at++) {
            int y = at / 8;
            ramp.setRGB(at % 8, PIXELS - 1 - y, Palette.ramp((double) y / PIXELS));
        }
        framed(g, ramp, bar);
        for (Tick level : levels()) {
            double share = axes.extent().colors().share(level.value());
            double y = bar.getMaxY() - share * bar.getHeight();
            g.setColor(share < 0.55 ? Color.WHITE : Palette.INK);
            g.setStroke(new BasicStroke(0.8f));
            g.draw(new Line2D.Double(bar.getMinX(), y, bar.getMaxX(), y));
            level.paint(g, bar.getMaxX() + 4, y + 4, 0);
        }
        Typeface.centre(g, map.label(), 13, bar.getHeight() + 20, bar.getMaxX() + 45, bar.getCenterY(), -Math.PI / 2);
    }

    /** The point of a contour that is farthest from the frame and from the other labels, if it has room for one. */
    private Optional<Point2D> spotOn(Path2D contour, List<Point2D> taken) {
        Rectangle2D area = axes.area();
        List<Point2D> points = new ArrayList<>();
        double[] at = new double[6];
        for (PathIterator step = contour.getPathIterator(null); !step.isDone(); step.next()) {
            step.currentSegment(at);
            points.add(new Point2D.Double(at[0], at[1]));
        }
        ToDoubleFunction<Point2D> room = point -> taken.stream()
                .mapToDouble(point::distance)
                .reduce(
                        2
                                * Math.min(
                                        area.getWidth() / 2 - Math.abs(point.getX() - area.getCenterX()),
                                        area.getHeight() / 2 - Math.abs(point.getY() - area.getCenterY())),
                        Math::min);
        return points.stream().max(Comparator.comparingDouble(room)).filter(point -> room.applyAsDouble(point) > 22);
    }

    private void color(int[] line, int[] columns, int row) {
        for (int x = 0; x < line.length; x++) {
            if (x > 0 && columns[x] == columns[x - 1]) {
                line[x] = line[x - 1];
                continue;
            }
            double value = columns[x] < 0 || row < 0 ? Double.NaN : value(columns[x], row);
            line[x] = Double.isNaN(value)
                    ? 0xFFFFFF
                    : Palette.ramp(axes.extent().colors().share(value));
        }
    }

    private double value(int column, int row) {
        return map.values().get(row * map.x().size() + column);
    }

    /** Marching squares: a segment joins each two sides of a cell on which the values cross the level. */
    Path2D contour(TracePainter painter, double level) {
        Path2D lines = new Path2D.Double();
        int[] across = {0, 1, 1, 0, 0};
        int[] up = {0, 0, 1, 1, 0};
        for (int row = 0; row + 1 < map.y().size(); row++) {
            for (int column = 0; column + 1 < map.x().size(); column++) {
                List<Point2D> crossings = new ArrayList<>();
                for (int side = 0; side < 4; side++) {
                    double from = value(column + across[side], row + up[side]);
                    double to = value(column + across[side + 1], row + up[side + 1]);
                    if ((from < level && to >= level) || (from >= level && to < level)) {
                        double part = (level - from) / (to - from);
                        crossings.add(new Point2D.Double(
                                axes.screenX(between(map.x(), column + across[side], column + across[side + 1], part)),
                                axes.screenY(between(map.y(), row + up[side], row + up[side + 1], part))));
                    }
                }
                for (int i = 0; i + 1 < crossings.size(); i += 2) {
                    painter.join(
                            lines,
                            crossings.get(i).getX(),
                            crossings.get(i).getY(),
                            crossings.get(i + 1).getX(),
                            crossings.get(i + 1).getY());
                }
            }
        }
        return lines;
    }

    private static double between(Doubles centres, int from, int to, double part) {
        return centres.get(from) + part * (centres.get(to) - centres.get(from));
    }

    /** For each pixel, the grid value nearest to it, or −1 beyond the grid, which need not be even. */
    private static int[] nearestCells(Doubles centres, Span span) {
        Span grid = Span.around(centres);
        Doubles borders = Doubles.generate(centres.size() - 1, i -> (centres.get(i) + centres.get(i + 1)) / 2);
        return IntStream.range(0, PIXELS)
                .mapToDouble(pixel -> span.low() + (pixel + 0.5) / PIXELS * (span.high() - span.low()))
                .mapToInt(value -> value < grid.low() || value > grid.high() ? -1 : borders.floorIndex(value) + 1)
                .toArray();
    }

    private static void framed(Graphics2D g, BufferedImage image, Rectangle2D area) {
        AffineTransform before = g.getTransform();
        g.translate(area.getX(), area.getY());
        g.scale(area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight());
        g.drawImage(image, 0, 0, image.getWidth(), image.getHeight(), null);
        g.setTransform(before);
        g.setColor(Palette.INK);
        g.setStroke(new BasicStroke(0.8f));
        g.draw(area);
    }
}
