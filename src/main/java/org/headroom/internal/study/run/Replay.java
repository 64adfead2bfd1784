package org.headroom.internal.study.run;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.study.sweep.WorkUnit;

/** Runs some saved trials again, to tell whether the study's settings are the ones that gave their sums. */
public enum Replay {
    SAME,
    DIFFERENT,
    /** The points that were run again agree, but some points would have taken too long. */
    UNCHECKED;

    /** The estimated nanoseconds that all points together may take. */
    private static final double LONGEST = 10e9;

    /** Far above what tuning between releases moves a mean power by. */
    private static final double TOLERANCE = 1e-4;

    /** Takes the oldest trials of each point's first drop, since a mixed sum begins with the other settings' work. */
    public static Replay of(Study study, CaseStore store) {
        UnitWorker worker = new UnitWorker(study, KernelChoice.best());
        Replay found = SAME;
        double spent = 0;
        for (Variant variant :
                study.variants(IntStream.range(0, study.points().size()).boxed().toList())) {
            List<CaseResult> parts = store.load(study.caseIndex(variant, 0));
            if (parts.isEmpty() || parts.get(0).trials() == 0) {
                continue;
            }
            CaseResult saved = parts.get(0);
            double cost = WorkUnit.cost(study, List.of(variant), saved.trials(), Set.of(variant));
            if (spent + cost > LONGEST) {
                found = UNCHECKED;
                continue;
            }
            spent += cost;
            WorkUnit again = new WorkUnit(
                    List.of(variant), 0, saved.firstTrial(), (int) saved.trials(), Map.of(variant, saved.decision()));
            Plan plan = new Plan(new Drop(study.point(variant.point()), 0), variant.allocator(), saved.decision());
            if (!agree(marks(plan, saved), marks(plan, worker.run(again).get(0)))) {
                return DIFFERENT;
            }
        }
        return found;
    }

    /** The powers that other beams or another amplifier would move. */
    private static Doubles marks(Plan plan, CaseResult result) {
        Measurement measured = new Measurement(
                plan.drop().point().layout(),
                plan.operatingPoint(),
                result.sums().toArray());
        Powers received = measured.powers(measured.pool());
        return Doubles.of(
                measured.emission().inputPower(),
                received.wanted(),
                1 + measured.emission().excess().getImaginary());
    }

    private static boolean agree(Doubles saved, Doubles again) {
        return IntStream.range(0, saved.size())
                .noneMatch(i -> Math.abs(saved.get(i) - again.get(i)) > TOLERANCE * Math.abs(again.get(i)));
    }
}
