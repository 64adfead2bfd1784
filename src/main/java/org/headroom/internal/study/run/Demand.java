package org.headroom.internal.study.run;

import java.util.Optional;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.link.Footprint;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.study.sweep.Cost;
import org.headroom.internal.study.sweep.MeasuredDesign;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.WorkUnit;

/**
 * What a study will need, roughly.
 *
 * @param nanoseconds of one core, if every case runs to its cap
 * @param bytesPerThread the buffers of the largest group
 * @param largest that group's link
 * @param operatingPoints how many it has
 */
public record Demand(double nanoseconds, long bytesPerThread, LinkSetup largest, int operatingPoints) {
    private static final long RESERVE = 48L << 20;
    private static final double LONG_RUN = 60e9;

    public static Demand of(Study study) {
        double nanoseconds = Cost.ofPreparing(study);
        long bytes = 0;
        LinkSetup largest = study.point(0).link();
        int operatingPoints = 1;
        for (Group group : Group.of(study)) {
            nanoseconds += group.first().drops()
                    * WorkUnit.cost(study, study.variants(group.points()), group.trials(), Set.of());
            int variants = group.variants(study)
                    + (group.points().stream()
                                    .anyMatch(point -> study.point(point).designsOnLink())
                            ? MeasuredDesign.MOST_OPERATING_POINTS
                            : 0);
            LinkSetup link = group.first().link();
            long channel = link.grid().subcarriers() * ComplexRows.bytes(link.users(), link.antennas());
            long needed = Footprint.bytes(link, variants)
                    + group.points().stream()
                            .map(study::point)
                            .mapToLong(point ->
                                    point.variants() * point.precoder().model().bytes(channel))
                            .sum();
            if (group.trials() > 0 && needed > bytes) {
                largest = link;
                operatingPoints = variants;
                bytes = needed;
            }
        }
        return new Demand(nanoseconds, bytes, largest, operatingPoints);
    }

    /** For a run that will take this many nanoseconds: that another method would be quicker, if it is long and that is so. */
    public static Optional<String> advice(Study study, double nanoseconds) {
        boolean explicit = study.points().stream()
                .allMatch(point -> point.link().method() == Method.EXPLICIT
                        && point.budget().trials() > 0);
        return Optional.of(
                        study.points().stream().allMatch(SweepPoint::isReducible)
                                ? "With method: reduced, this study would take less time for results of the same distribution."
                                : "With method: fast, this study may take less time for the same results.")
                .filter(unused -> explicit && nanoseconds > LONG_RUN);
    }

    /** How many of the wanted threads the free heap has room for; 0 if not even one. */
    public int threadsThatFit(int wanted) {
        return (int) Math.min(wanted, room() / Math.max(1, bytesPerThread));
    }

    /** The bytes for all threads' buffers. They live long, so they must fit the old generation: two thirds of the heap. */
    public static long room() {
        long heap = Runtime.getRuntime().maxMemory();
        return heap * 2 / 3 - Math.min(RESERVE, heap / 4);
    }
}
