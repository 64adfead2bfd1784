package org.headroom.internal.study.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.measure.Bench;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.CaseStore;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.study.sweep.WorkUnit;
import org.jspecify.annotations.Nullable;

/** Computes work units on one thread, keeping the link's buffers from one to the next. */
public final class UnitWorker {
    private final Study study;
    private final Kernels kernels;
    private @Nullable Bench bench;

    // The last unit's cases, since the next unit is usually more trials of the same.
    private List<Variant> variants = List.of();
    private int drop;
    private List<Plan> plans = List.of();
    private List<OperatingPoint> operatingPoints = List.of();

    public UnitWorker(Study study, Kernels kernels) {
        this.study = study;
        this.kernels = kernels;
    }

    /** Returns one result for each of the unit's variants. */
    public List<CaseResult> run(WorkUnit unit) {
        if (unit.drop() != drop || !unit.variants().equals(variants) || operatingPoints.isEmpty()) {
            prepare(unit);
        }
        double[][] sums = unit.trials() == 0
                ? new double[plans.size()][0]
                : bench(plans.get(0).drop().point()).run(operatingPoints, drop, unit.firstTrial(), unit.trials());
        return IntStream.range(0, plans.size())
                .mapToObj(i ->
                        new CaseResult(plans.get(i).decision(), unit.firstTrial(), unit.trials(), Doubles.of(sums[i])))
                .toList();
    }

    private void prepare(WorkUnit unit) {
        Map<Object, Decision> shared = new HashMap<>();
        Map<Variant, Plan> made = new HashMap<>();
        unit.variants().stream().collect(Collectors.groupingBy(Variant::point)).forEach((point, ofPoint) -> {
            Drop placed = new Drop(study.point(point), unit.drop());
            List<Integer> undecided = new ArrayList<>();
            for (Variant variant : ofPoint) {
                Decision known = unit.designs().get(variant);
                if (known == null) {
                    undecided.add(variant.allocator());
                } else {
                    made.put(variant, new Plan(placed, variant.allocator(), known));
                }
            }
            Plan.decide(placed, undecided, kernels, shared)
                    .forEach(plan -> made.put(new Variant(point, plan.variant()), plan));
        });
        plans = unit.variants().stream()
                .map(variant -> Objects.requireNonNull(made.get(variant)))
                .toList();
        operatingPoints = unit.trials() == 0
                ? List.of()
                : plans.stream().map(Plan::operatingPoint).toList();
        variants = unit.variants();
        drop = unit.drop();
    }

    private Bench bench(SweepPoint point) {
        if (bench == null || !bench.layout().equals(point.layout())) {
            // Let go first: two sets of buffers may not fit.
            bench = null;
            bench = new Bench(point.layout(), point.calibration(), kernels);
        }
        return bench;
    }

    /** The amplified samples of the first trial of the first case, in √W. */
    public ComplexRows transmitSamples(CaseStore store) {
        Drop first = new Drop(study.point(0), 0);
        Plan plan = store.total(0)
                .map(done -> new Plan(first, 0, done.decision()))
                .orElseGet(() -> Plan.decide(first, 0, kernels));
        ComplexRows unit = bench(study.point(0)).link().transmitSamples(plan.operatingPoint(), 0, 0);
        ComplexRows scaled = new ComplexRows(unit.rows(), unit.columns());
        kernels.addScaled(unit, Math.sqrt(plan.powers().powerW()), 0, scaled);
        return scaled;
    }
}
