package org.headroom.internal.presentation.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a figure's panels and its legend lie. Panels are stacked, so that up to four fit one column of a paper. */
final class Sheet {
    /** A column of 3.5 inches. */
    private static final int COLUMN = 430;

    static final double UNITS_PER_INCH = COLUMN / 3.5;

    private static final double COLOR_BAR = 74;
    private static final double LONGEST_BAR = 240;
    private static final double GAP = 8;
    private static final double STRIP = 84;

    /** The shares by which the vertical axis may grow to make room for the legend. */
    private static final List<Double> ROOMS = List.of(0.0, 0.12, 0.25, -0.12, -0.25, 0.4, -0.4);

    record Placed(Figure.Panel panel, Axes axes) {}

    private final Figure figure;
    private final List<Extent> ownExtents;
    private final double ticks;
    private final int columns;
    private final int width;
    private final List<Placed> placed = new ArrayList<>();
    private final List<Legend> legends;
    private double height;

    Sheet(Figure whole) {
        figure = whole.strip().isPresent() ? whole : EqualCurves.merged(whole);
        ownExtents = Extent.ofPanels(figure);
        ticks = Math.max(tickRoom(figure), figure.strip().map(Sheet::tickRoom).orElse(0.0));
        int panels = figure.panels().size();
        double wanted = UNITS_PER_INCH * figure.size().width();
        int usual = Double.isNaN(wanted)
                ? (panels > (isMap() ? 1 : 4) ? 2 : 1)
                : (int) Math.max(1, Math.min(panels, wanted / COLUMN + 0.2));
        columns = figure.strip().isPresent() ? panels : usual;
        width = Double.isNaN(wanted) ? (isMap() ? 1 : usual) * COLUMN : (int) Math.round(wanted);
        legends = arrange();
    }

    /** Maps share one colour bar, and two fit side by side in a column. */
    private boolean isMap() {
        return figure.panels().get(0).heatMap() != null;
    }

    private List<Legend> arrange() {
        for (double room : ROOMS) {
            if (room == 0
                    || (figure.y().limits().size() == 0 && !figure.y().label().equals("CCDF"))) {
                layOut(0, room);
                List<Legend> inside = legendsInside();
                if (!inside.isEmpty()) {
                    return inside;
                }
            }
        }
        Legend above = Legend.above(figure.legend(), width);
        layOut(above.height(), 0);
        return List.of(above);
    }

    /** One box, or else one for the series and, in another panel, one for the kinds of line. None if there is no room. */
    private List<Legend> legendsInside() {
        List<Placed> panels = placed.subList(0, figure.panels().size());
        Optional<Legend> whole = Legend.inFreeSpace(figure.legend(), panels);
        if (whole.isPresent() || panels.size() < 2) {
            return whole.stream().toList();
        }
        Map<String, Figure.Look> series = new LinkedHashMap<>(figure.legend());
        Map<String, Figure.Look> kinds = new LinkedHashMap<>(figure.legend());
        series.values().removeIf(look -> look.series() < 0);
        kinds.values().removeIf(look -> look.series() >= 0);
        List<Legend> both = Stream.concat(
                        Legend.inFreeSpace(series, panels.subList(0, 1)).stream(),
                        Legend.inFreeSpace(kinds, panels.subList(1, panels.size())).stream())
                .toList();
        return both.size() == 2 ? both : List.of();
    }

    /** The width of the widest number on any panel's vertical axis. */
    static double tickRoom(Figure figure) {
        return Extent.ofPanels(figure).stream()
                .flatMap(extent -> Tick.on(extent.y(), 200, false).stream())
                .mapToDouble(Tick::width)
                .reduce(20, Math::max);
    }

    private void layOut(double top, double room) {
        placed.clear();
        List<Extent> extents =
                ownExtents.stream().map(extent -> extent.widened(room)).toList();
        int count = extents.size();
        int rows = (count + columns - 1) / columns;
        boolean sharesX = extents.stream().map(Extent::x).distinct().count() == 1;
        boolean square = figure.panels().get(0).heatMap() != null || Extent.isConstellation(figure);
        Columns across = columns(extents);
        double title = figure.panels().stream().anyMatch(panel -> !panel.title().isEmpty()) ? 22 : GAP;
        double bottom = Axes.isSlanted(figure, across.length)
                ? 22
                        + 0.72
                                * Math.min(
                                        Axes.SLANTED_NAME,
                                        figure.x().categories().stream()
                                                .mapToDouble(name -> Typeface.width(name, Tick.POINTS))
                                                .max()
                                                .orElse(0))
                : 38;
        double margins = top
                + rows * title
                + (sharesX ? 1 : rows) * bottom
                + (figure.strip().isPresent() ? STRIP + GAP : 0);
        double inside = Math.max(
                50,
                Double.isNaN(figure.size().height())
                        ? usualHeight(square, rows)
                        : (UNITS_PER_INCH * figure.size().height() - margins) / rows);
        double length = Extent.isConstellation(figure) ? Math.min(across.length, inside) : across.length;
        for (int i = 0; i < count; i++) {
            int row = i / columns;
            Rectangle2D area = new Rectangle2D.Double(
                    across.left(i % columns) + (across.length - length) / 2,
                    top + title + row * (title + inside + (sharesX ? 0 : bottom)),
                    length,
                    inside);
            placed.add(new Placed(
                    figure.panels().get(i),
                    new Axes(
                            figure,
                            extents.get(i),
                            area,
                            across.labelled(
                                    i % columns, figure.strip().isEmpty() && (!sharesX || i + columns >= count)))));
        }
        figure.strip().ifPresent(strip -> addStrip(strip, across));
        height = margins + rows * inside;
    }

    private double usualHeight(boolean square, int rows) {
        return (square ? 0.68 : figure.strip().isPresent() ? 0.44 : rows > 1 ? 0.4 : 0.55)
                * width
                / (figure.strip().isPresent() ? 1 : columns);
    }

    /** The columns of panels: where the first starts, the length of each, and the step to the next. */
    private record Columns(double first, double length, double step, boolean sharesY) {
        double left(int column) {
            return first + column * step;
        }

        Axes.Labelled labelled(int column, boolean x) {
            return new Axes.Labelled(x, column == 0 || !sharesY, column == 0);
        }
    }

    private Columns columns(List<Extent> extents) {
        boolean sharesY = extents.stream().map(Extent::y).distinct().count() == 1;
        double right = isMap() ? COLOR_BAR : 14;
        double between = (isMap() ? 18 : right) + (sharesY ? 0 : ticks + 6);
        double length = (width - ticks - 25 - right - (columns - 1) * between) / columns;
        return new Columns(ticks + 25, length, length + between, sharesY);
    }

    private void addStrip(Figure strip, Columns across) {
        Extent shared = Extent.of(strip);
        for (int i = 0; i < columns; i++) {
            Axes above = placed.get(i).axes;
            Figure.Panel panel = strip.panels().get(i);
            Rectangle2D area = new Rectangle2D.Double(
                    above.area().getX(),
                    above.area().getMaxY() + GAP,
                    above.area().getWidth(),
                    STRIP);
            placed.add(new Placed(
                    panel.with("", panel.traces()),
                    new Axes(
                            strip,
                            new Extent(above.extent().x(), shared.y(), shared.colors()),
                            area,
                            across.labelled(i, true))));
        }
    }

    int width() {
        return width;
    }

    int height() {
        return (int) Math.round(height);
    }

    List<Placed> placed() {
        return placed;
    }

    List<Legend> legends() {
        return legends;
    }

    void paint(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, width, height());
        placed.forEach(one -> new PanelPainter(one.axes, legends).paint(g, one.panel));
        legends.forEach(legend -> legend.paint(g));
        Figure.HeatMap map = figure.panels().get(0).heatMap();
        if (map != null) {
            Rectangle2D all = placed.stream()
                    .map(one -> one.axes.area())
                    .reduce(Rectangle2D::createUnion)
                    .orElseThrow();
            double length = Math.min(all.getHeight(), LONGEST_BAR);
            new HeatMapPainter(map, placed.get(0).axes)
                    .paintBar(g, new Rectangle2D.Double(all.getMaxX() + 10, all.getCenterY() - length / 2, 12, length));
        }
    }
}
