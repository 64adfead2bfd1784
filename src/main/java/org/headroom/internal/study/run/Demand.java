package org.headroom.internal.study.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.link.Footprint;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.study.allocators.MeasuredDesign;
import org.headroom.internal.study.sweep.AveragedCase;
import org.headroom.internal.study.sweep.Cost;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.study.sweep.WorkUnit;
import org.headroom.internal.theory.prediction.Prediction;

/**
 * What a study will need, roughly.
 *
 * @param nanoseconds of one core, if every case runs to its cap
 * @param bytesPerThread the buffers of the largest group
 * @param largest that group's link
 * @param operatingPoints how many it has
 * @param metric the one that takes most of that memory; empty if the link itself does
 */
public record Demand(double nanoseconds, long bytesPerThread, LinkSetup largest, int operatingPoints, String metric) {
    private static final long RESERVE = 48L << 20;
    private static final double LONG_RUN = 60e9;

    /** So many copies of an operating point's sums are under way for each thread. */
    private static final int COPIES = 12;

    public static Demand of(Study study) {
        Demand demand = new Demand(Cost.ofPreparing(study), 0, study.point(0).link(), 1, "");
        for (Group group : Group.of(study)) {
            demand = demand.and(ofTrials(study, group));
        }
        for (Prediction form : study.averaged()) {
            for (int index = 0; index < study.points().size(); index++) {
                SweepPoint point = study.point(index);
                demand = new AveragedCase(study, form, new Variant(index, 0), 0)
                        .averaging(point.nominal())
                        .map(mean -> new Demand(
                                mean.likely() * mean.cost() * point.drops() * point.variants(),
                                mean.bytes(),
                                point.link(),
                                1,
                                form.metric()))
                        .map(demand::and)
                        .orElse(demand);
            }
        }
        return demand;
    }

    /** One after the other. */
    private Demand and(Demand next) {
        Demand larger = next.bytesPerThread > bytesPerThread ? next : this;
        return new Demand(
                nanoseconds + next.nanoseconds,
                larger.bytesPerThread,
                larger.largest,
                larger.operatingPoints,
                larger.metric);
    }

    private static Demand ofTrials(Study study, Group group) {
        int variants = group.variants(study)
                + (group.points().stream().anyMatch(point -> study.point(point).designsOnLink())
                        ? MeasuredDesign.MOST_OPERATING_POINTS
                        : 0);
        LinkSetup link = group.first().link();
        long channel = link.grid().subcarriers() * ComplexRows.bytes(link.users(), link.antennas());
        long ofLink = Footprint.bytes(link, variants) * (group.first().trains() ? 2 : 1)
                + group.points().stream()
                        .map(study::point)
                        .mapToLong(point ->
                                point.variants() * point.precoder().model().bytes(channel))
                        .sum();
        // A ledger has a part for each binary digit of its trials, and saving copies those twice.
        long copies = COPIES + 3L * (Long.SIZE - Long.numberOfLeadingZeros(group.trials() / group.stepSize()));
        ToLongFunction<Probe> ofProbe =
                probe -> probe.bytes(link) + copies * Double.BYTES * probe.size(link) * group.variants(study);
        List<Probe> probes = group.first().layout().probes();
        Probe largest = probes.stream().max(Comparator.comparingLong(ofProbe)).orElseThrow();
        return new Demand(
                group.first().drops() * WorkUnit.cost(study, study.variants(group.points()), group.trials(), Set.of()),
                group.trials() == 0
                        ? 0
                        : ofLink + probes.stream().mapToLong(ofProbe).sum(),
                link,
                variants,
                ofProbe.applyAsLong(largest) > ofLink && !largest.metrics().isEmpty() ? largest.name() : "");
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
