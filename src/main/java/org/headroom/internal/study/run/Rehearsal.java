package org.headroom.internal.study.run;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.sweep.Cost;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.study.sweep.WorkUnit;

/** A few trials of a study that stops at a precision, to tell how long the whole will take. */
public final class Rehearsal {
    private static final int TRIALS = 64;

    /** Estimated nanoseconds beyond which it is not worth the wait. */
    private static final double LONGEST = 3e9;

    private Rehearsal() {}

    /** The estimated nanoseconds of all trials; empty without such a target, or if finding out would take long. */
    public static OptionalDouble nanoseconds(Study study) {
        List<Group> groups = Group.of(study);
        boolean applies = study.points().stream()
                .map(SweepPoint::budget)
                .allMatch(budget -> budget.targetCiDb() > 0 && budget.targetErrors() == 0 && budget.trials() > TRIALS);
        if (!applies
                || !study.averaged().isEmpty()
                || Cost.ofPreparing(study)
                                + groups.stream()
                                        .mapToDouble(group ->
                                                WorkUnit.cost(study, study.variants(group.points()), TRIALS, Set.of()))
                                        .sum()
                        > LONGEST) {
            return OptionalDouble.empty();
        }

        return OptionalDouble.of(Cost.ofPreparing(study)
                + groups.parallelStream()
                        .mapToDouble(group -> group.first().drops() * ofFirstDrop(study, group))
                        .sum());
    }

    private static double ofFirstDrop(Study study, Group group) {
        List<Variant> variants = study.variants(group.points());
        Iterator<CaseResult> results = new UnitWorker(study, KernelChoice.best())
                .run(new WorkUnit(variants, 0, 0, TRIALS, Map.of()))
                .iterator();
        Map<Integer, Long> needed = new HashMap<>();
        for (int index : group.points()) {
            SweepPoint point = study.point(index);
            needed.put(
                    index,
                    point.budget()
                            .likelyTrials(Plan.outcomes(
                                    new Drop(point, 0),
                                    Stream.generate(results::next)
                                            .limit(point.variants())
                                            .toList())));
        }
        double cost = 0;
        long done = 0;
        for (long stop : new TreeSet<>(needed.values())) {
            cost += WorkUnit.cost(
                    study,
                    variants.stream()
                            .filter(variant -> needed.getOrDefault(variant.point(), 0L) >= stop)
                            .toList(),
                    stop - done,
                    done == 0 ? Set.of() : Set.copyOf(variants));
            done = stop;
        }
        return cost;
    }
}
