package org.headroom.internal.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.headroom.internal.link.Metric;

/**
 * An immutable description of everything to compute. A case is one point with one drop; cases are numbered through the
 * points in order.
 */
public final class Study implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] sweptKeys;
    private final Point[] points;
    private final int[] firstCases;

    public Study(List<String> sweptKeys, List<Point> points) {
        this.sweptKeys = sweptKeys.toArray(String[]::new);
        this.points = points.toArray(Point[]::new);
        firstCases = new int[points.size() + 1];
        for (int i = 0; i < points.size(); i++) {
            firstCases[i + 1] = Math.addExact(firstCases[i], points.get(i).drops());
        }
    }

    public List<String> sweptKeys() {
        return List.of(sweptKeys);
    }

    public List<Point> points() {
        return Collections.unmodifiableList(Arrays.asList(points));
    }

    public Point point(int index) {
        return points[index];
    }

    public boolean isAllocation() {
        return points[0].isAllocation();
    }

    public int caseCount() {
        return firstCases[points.length];
    }

    public int caseIndex(int point, int drop) {
        return firstCases[point] + drop;
    }

    public int pointOfCase(int caseIndex) {
        int found = Arrays.binarySearch(firstCases, caseIndex);
        return found >= 0 ? found : -found - 2;
    }

    /** Whether any point asks for this metric. */
    public boolean measures(Metric metric) {
        return points().stream().anyMatch(point -> point.link().metrics().contains(metric));
    }
}
