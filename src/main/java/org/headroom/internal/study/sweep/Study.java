package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.probes.Probes;
import org.headroom.internal.theory.prediction.Prediction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of everything to compute. A case is one allocator on one drop of one point; cases are numbered through
 * the points in order.
 */
public final class Study implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] sweptKeys;
    private final SweepPoint[] points;
    private final Probe[] probes;
    private final int[] firstCases;

    /** Left behind on the way to a cluster, since they are worked out here. */
    private final transient Prediction @Nullable [] averaged;

    private final ConcurrentHashMap<List<Variant>, Double> trialCosts = new ConcurrentHashMap<>();

    /** {@code probes} are all that the points could choose from, in the order of their columns, and {@code predictions} likewise. */
    public Study(List<String> sweptKeys, List<SweepPoint> points, List<Probe> probes, List<Prediction> predictions) {
        averaged = predictions.stream()
                .filter(form -> form.drawsChannels()
                        && points.stream()
                                .anyMatch(point -> point.link().metrics().contains(form.metric())))
                .toArray(Prediction[]::new);
        this.probes = probes.toArray(Probe[]::new);
        this.sweptKeys = sweptKeys.toArray(String[]::new);
        this.points = points.toArray(SweepPoint[]::new);
        firstCases = new int[points.size() + 1];
        for (int i = 0; i < points.size(); i++) {
            firstCases[i + 1] = Math.addExact(
                    firstCases[i], points.get(i).drops() * points.get(i).variants());
        }
    }

    public List<String> sweptKeys() {
        return List.of(sweptKeys);
    }

    public List<SweepPoint> points() {
        return Collections.unmodifiableList(Arrays.asList(points));
    }

    public SweepPoint point(int index) {
        return points[index];
    }

    /** The estimated nanoseconds of one trial of these together. */
    double trialCost(List<Variant> together) {
        return trialCosts.computeIfAbsent(List.copyOf(together), key -> Cost.ofTrial(this, key));
    }

    public StudyKind kind() {
        return points[0].kind();
    }

    /** All the allocators of some points. */
    public List<Variant> variants(List<Integer> some) {
        return some.stream()
                .flatMap(point -> IntStream.range(0, points[point].variants())
                        .mapToObj(allocator -> new Variant(point, allocator)))
                .toList();
    }

    public int caseCount() {
        return firstCases[points.length];
    }

    /** The predictions that any point asks for and that are means over channels. */
    public List<Prediction> averaged() {
        return averaged == null ? List.of() : List.of(averaged);
    }

    /** The cases, and then an {@link AveragedCase} of each for one such prediction after another. */
    public int storedCount() {
        return Math.multiplyExact(caseCount(), 1 + averaged().size());
    }

    public int caseIndex(Variant variant, int drop) {
        return firstCases[variant.point()] + drop * points[variant.point()].variants() + variant.allocator();
    }

    public int pointOfCase(int caseIndex) {
        int found = Arrays.binarySearch(firstCases, caseIndex);
        return found >= 0 ? found : -found - 2;
    }

    /** The metrics that any point asks for. */
    public Set<String> metrics() {
        return points().stream()
                .flatMap(point -> point.link().metrics().stream())
                .collect(Collectors.toSet());
    }

    /** The probes that are on at any point. */
    public List<Probe> probes() {
        return Probes.chosen(List.of(probes), metrics());
    }
}
