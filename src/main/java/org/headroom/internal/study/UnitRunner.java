package org.headroom.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.internal.link.Link;
import org.headroom.internal.link.LinkSetup;
import org.headroom.internal.link.OperatingPoint;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Kernels;
import org.jspecify.annotations.Nullable;

/** Computes work units on one thread, keeping the link's buffers from one to the next. */
public final class UnitRunner {
    private final Study study;
    private final Kernels kernels;
    private @Nullable Link link;

    // The last unit's cases, since the next unit is usually more trials of the same.
    private List<Integer> points = List.of();
    private int drop;
    private final List<Doubles> plans = new ArrayList<>();
    private List<OperatingPoint> operatingPoints = List.of();

    public UnitRunner(Study study, Kernels kernels) {
        this.study = study;
        this.kernels = kernels;
    }

    /** Returns one result for each of the unit's points. */
    public List<CaseResult> run(WorkUnit unit) {
        if (unit.drop() != drop || !unit.points().equals(points)) {
            prepare(unit);
        }
        double[][] sums = unit.trials() == 0
                ? new double[0][]
                : link(study.point(points.get(0)).link()).run(operatingPoints, drop, unit.firstTrial(), unit.trials());
        List<CaseResult> results = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < points.size(); i++) {
            int variants = unit.trials() == 0 ? 0 : study.point(points.get(i)).variants();
            results.add(new CaseResult(
                    plans.get(i),
                    unit.firstTrial(),
                    unit.trials(),
                    Doubles.join(Arrays.copyOfRange(sums, next, next + variants))));
            next += variants;
        }
        return results;
    }

    private void prepare(WorkUnit unit) {
        List<OperatingPoint> all = new ArrayList<>();
        plans.clear();
        for (int index : unit.points()) {
            Scenario scenario = new Scenario(study.point(index), unit.drop());
            double[] plan = scenario.plan();
            plans.add(Doubles.of(plan));
            for (int variant = 0;
                    unit.trials() > 0 && variant < scenario.point().variants();
                    variant++) {
                all.add(scenario.operatingPoint(plan, variant));
            }
        }
        points = unit.points();
        drop = unit.drop();
        operatingPoints = all;
    }

    private Link link(LinkSetup setup) {
        if (link == null || !link.setup().equals(setup)) {
            // Let go first: two sets of buffers may not fit.
            link = null;
            link = new Link(setup, kernels);
        }
        return link;
    }

    /** The amplified samples of the first trial of the first case, in √W. */
    public ComplexRows transmitSamples() {
        Scenario scenario = new Scenario(study.point(0), 0);
        double[] plan = scenario.plan();
        ComplexRows unit = link(scenario.point().link()).transmitSamples(scenario.operatingPoint(plan, 0), 0, 0);
        ComplexRows scaled = new ComplexRows(unit.rows(), unit.columns());
        kernels.addScaled(unit, Math.sqrt(scenario.allocation(plan, 0).totalPowerW()), 0, scaled);
        return scaled;
    }
}
