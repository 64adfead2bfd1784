package org.headroom.internal.study.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Ledger;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.study.sweep.WorkUnit;

/** The trials of one drop of a {@link Group}, from what was saved before to where each of its cases stops. */
final class Job {
    private final Study study;
    private final Group group;
    private final int drop;
    private final Group.Range range;
    private final CaseStore store;

    /** By point, the ledgers of its allocators. */
    private final Map<Integer, List<Ledger>> unfinished = new LinkedHashMap<>();

    private final Set<Variant> unsaved = new HashSet<>();
    private final Map<Variant, Decision> designs = new HashMap<>();
    private boolean awaitsDesigns;
    private long nextTrial;
    private boolean handedOut;
    private long inheritedTrials;
    private int inheritedCases;

    Job(Study study, Group group, int drop, Group.Range range, CaseStore store) {
        this.study = study;
        this.group = group;
        this.drop = drop;
        this.range = range;
        this.store = store;
        for (int point : group.points()) {
            List<Ledger> ledgers =
                    study.variants(List.of(point)).stream().map(this::inherit).toList();
            inheritedTrials += ledgers.stream().mapToLong(this::end).max().orElseThrow() - range.first();
            inheritedCases += ledgers.stream().allMatch(Ledger::isEmpty) ? 0 : 1;
            if (!isFinished(point, ledgers)) {
                unfinished.put(point, ledgers);
            }
        }
        nextTrial = leastEnd();
    }

    private Ledger inherit(Variant variant) {
        Ledger ledger = new Ledger(store.load(study.caseIndex(variant, drop)));
        if (!ledger.isEmpty() && needsDesign(variant)) {
            designs.put(variant, ledger.parts().get(0).decision());
        }
        ledger.dropShortUnit(group.stepSize(), range.end());
        return ledger;
    }

    private boolean needsDesign(Variant variant) {
        return study.point(variant.point()).designsOnLink();
    }

    private Ledger ledger(Variant variant) {
        return Objects.requireNonNull(unfinished.get(variant.point())).get(variant.allocator());
    }

    private long end(Ledger ledger) {
        return ledger.end(range.first());
    }

    private long leastEnd() {
        return unfinished.values().stream()
                .flatMap(List::stream)
                .mapToLong(this::end)
                .min()
                .orElse(range.end());
    }

    /** The variants of the unfinished points that have trials, or a decision, to go. */
    private List<Variant> open() {
        return study.variants(List.copyOf(unfinished.keySet())).stream()
                .filter(variant -> ledger(variant).isEmpty() || end(ledger(variant)) < range.end())
                .toList();
    }

    /** The trials that an earlier run had saved, summed over the points. Of a point's allocators, the furthest counts. */
    long inheritedTrials() {
        return inheritedTrials;
    }

    int inheritedCases() {
        return inheritedCases;
    }

    /** The estimated nanoseconds of work left, if no case stops early. */
    double remainingCost() {
        return unfinished.isEmpty() ? 0 : WorkUnit.cost(study, open(), range.end() - leastEnd(), designs.keySet());
    }

    boolean hasNextUnit() {
        return !unfinished.isEmpty() && !handedOut && !awaitsDesigns;
    }

    /** Whether it will have more units once those under way are back. */
    boolean isWaiting() {
        return awaitsDesigns;
    }

    WorkUnit nextUnit() {
        List<Variant> open = open();
        List<Variant> undesigned = open.stream()
                .filter(variant -> needsDesign(variant) && !designs.containsKey(variant))
                .toList();
        if (!undesigned.isEmpty()) {
            awaitsDesigns = true;
            return new WorkUnit(undesigned, drop, range.first(), 0, Map.of());
        }
        // The cases that were behind may have met their target; the others are further on.
        long first = Math.max(nextTrial, leastEnd());
        nextTrial = Math.min(first + group.stepSize(), range.end());
        handedOut = nextTrial == range.end();
        return new WorkUnit(
                open.stream().filter(variant -> end(ledger(variant)) <= first).toList(),
                drop,
                first,
                (int) (nextTrial - first),
                Map.copyOf(designs));
    }

    /** Takes results in the order in which the units were handed out. Those past a case's stop are discarded. */
    void absorb(WorkUnit unit, List<CaseResult> results) {
        for (int i = 0; i < results.size(); i++) {
            Variant variant = unit.variants().get(i);
            if (unfinished.containsKey(variant.point())) {
                if (awaitsDesigns) {
                    designs.put(variant, results.get(i).decision());
                }
                ledger(variant).add(results.get(i));
                unsaved.add(variant);
            }
        }
        awaitsDesigns = false;
        for (int point : List.copyOf(unfinished.keySet())) {
            if (isFinished(point, Objects.requireNonNull(unfinished.get(point)))) {
                save(point);
                unfinished.remove(point);
            }
        }
    }

    boolean isDone() {
        return unfinished.isEmpty();
    }

    void save() {
        unfinished.keySet().forEach(this::save);
    }

    private void save(int point) {
        for (Variant variant : study.variants(List.of(point))) {
            if (unsaved.remove(variant)) {
                store.save(study.caseIndex(variant, drop), ledger(variant).parts());
            }
        }
    }

    private boolean isFinished(int point, List<Ledger> ledgers) {
        long end = end(ledgers.get(0));
        if (ledgers.stream().anyMatch(ledger -> ledger.isEmpty() || end(ledger) != end)) {
            return false;
        }
        SweepPoint settings = study.point(point);
        return end >= range.end()
                || (settings.budget().hasTarget()
                        && settings.budget()
                                .stopReason(
                                        new Drop(settings, drop),
                                        ledgers.stream()
                                                .map(ledger -> ledger.total().orElseThrow())
                                                .toList())
                                .isPresent());
    }
}
