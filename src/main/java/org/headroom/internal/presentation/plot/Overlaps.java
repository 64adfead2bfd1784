package org.headroom.internal.presentation.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the curves that others would hide. They are drawn wider, so that they show on both sides of those. */
public final class Overlaps {
    /** A share of the axes, about the width of a line. */
    private static final double NEAR = 0.006;

    /** A curve counts as hidden if this share of its points is. */
    private static final double MOSTLY = 0.8;

    private static final int MOST_POINTS = 40;

    private final List<Figure.Trace> traces;
    private final List<List<Point2D>> points;

    /** For each trace, a later one that lies on it, or −1. */
    private final int[] covers;

    private final int[] depths;

    Overlaps(Figure figure, Extent extent, Figure.Panel panel) {
        traces = panel.traces();
        points = traces.stream()
                .map(trace -> trace.shown(figure.x(), figure.y())
                        .filter(i -> trace.look().marks() != Figure.Marks.DOTS)
                        .<Point2D>mapToObj(i -> new Point2D.Double(
                                extent.x().share(trace.x().get(i)),
                                extent.y().share(trace.y().get(i))))
                        .toList())
                .toList();
        covers = new int[traces.size()];
        depths = new int[traces.size()];
        for (int i = traces.size() - 1; i >= 0; i--) {
            int under = i;
            covers[i] = IntStream.range(i + 1, traces.size())
                    .filter(over -> hides(over, under))
                    .findFirst()
                    .orElse(-1);
            depths[i] = covers[i] < 0 ? 0 : depths[covers[i]] + 1;
        }
    }

    /** The names of the curves that coincide in some panel, two by two. */
    public static List<List<String>> pairs(Figure figure) {
        Extent extent = Extent.of(figure);
        return figure.panels().stream()
                .map(panel -> new Overlaps(figure, extent, panel))
                .flatMap(found -> IntStream.range(0, found.covers.length)
                        .filter(i -> found.covers[i] >= 0)
                        .mapToObj(i -> List.of(
                                found.traces.get(i).label(),
                                found.traces.get(found.covers[i]).label())))
                .distinct()
                .toList();
    }

    /** How many curves lie on this one. */
    int depth(int trace) {
        return depths[trace];
    }

    /** Markers on a bare line stay visible, and so does a line under bare markers. */
    private boolean hides(int over, int under) {
        Figure.Look top = traces.get(over).look();
        Figure.Look bottom = traces.get(under).look();
        boolean alike =
                bottom.marks() == Figure.Marks.ALL ? top.marks() == Figure.Marks.ALL : top.line() != Figure.Line.NONE;
        List<Point2D> own = points.get(under);
        int count = Math.min(MOST_POINTS, own.size());
        return alike
                && count > 0
                && IntStream.range(0, count)
                                .filter(i -> touches(over, own.get(i * own.size() / count)))
                                .count()
                        >= MOSTLY * count;
    }

    private boolean touches(int trace, Point2D point) {
        List<Point2D> path = points.get(trace);
        boolean joined = traces.get(trace).look().line() != Figure.Line.NONE;
        return IntStream.range(0, path.size())
                .anyMatch(i -> path.get(i).distance(point) < NEAR
                        || (joined
                                && i > 0
                                && new Line2D.Double(path.get(i - 1), path.get(i)).ptSegDist(point) < NEAR));
    }
}
