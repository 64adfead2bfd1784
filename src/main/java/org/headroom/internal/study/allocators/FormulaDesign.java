package org.headroom.internal.study.allocators;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Cell;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.ZeroForcing;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.allocation.Search;
import org.headroom.internal.theory.emission.DriveLimit;

/**
 * One of the searching allocators, for any goal, on a closed form.
 *
 * @param selects whether users without power are left out of the precoder
 */
public record FormulaDesign(Objective objective, boolean selects, Design design) implements Policy {
    private static final double STEP_DB = 1;
    private static final double AT_LIMIT_DB = 0.02;

    /** How far past the rates' own range the least power, or the best efficiency, is looked for. */
    private static final double FURTHER_DB = 40;

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        return decision(drop, find(drop));
    }

    @Override
    public List<Object> inputs(SweepPoint point) {
        return List.of(Policy.super.inputs(point), point.formInputs());
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public Optional<Decision> aboveFloor(Drop drop, double margin) {
        return Optional.of(decision(drop, find(drop, search(drop, margin))));
    }

    Search search(Drop drop) {
        return search(drop, 1);
    }

    private Search search(Drop drop, double margin) {
        SweepPoint point = drop.point();
        double leastSndr = Math.expm1(Math.log(2) * (margin * point.goal().minRateBps() / drop.bandwidthHz()));
        return new Search(
                objective,
                Math.min(leastSndr, 1e30),
                iboDb -> point.consumedW(point.amplifiers().curveUnder(design.limit()), Units.ratio(iboDb)));
    }

    Search.Found find(Drop drop) {
        return find(drop, search(drop));
    }

    private Search.Found find(Drop drop, Search search) {
        int users = drop.cell().users();
        return selects ? search.bestSelection(users, count -> model(drop, count)) : search.best(model(drop, users));
    }

    Statistics.Interval range(Drop drop) {
        Statistics.Interval rates = design.range(drop.cell());
        return new Statistics.Interval(rates.low(), Math.max(rates.high(), Math.min(rates.high(), 20) + FURTHER_DB));
    }

    private Search.Model model(Drop drop, int count) {
        Cell cell = drop.cell();
        if (drop.point().goal().isPlain()) {
            return design.model(cell, count);
        }
        List<Integer> users = Design.ranking(cell).subList(0, count);
        PrecoderModel configured = drop.point().precoder().model();
        boolean forLink = drop.point().goal().forLink();
        BeamRule beams = BeamRule.plain(
                forLink && configured.closedForm().isPresent() ? configured : new ZeroForcing(),
                design.instantaneous(),
                users,
                forLink ? drop.csiError() : Doubles.filled(cell.users(), 0));
        return new Search.Curved(iboDb -> design.curves(cell, beams, users, iboDb), count, range(drop), STEP_DB);
    }

    Decision decision(Drop drop, Search.Found found) {
        return Decision.of(Search.allocation(drop.cell(), found.iboDb(), found.shares(), selects))
                .carrying(drop.point().goal().minRateBps() > 0 ? found.carried() : Double.NaN);
    }

    /** A limit on emissions is no edge of the search, since nothing beyond it counts. */
    @Override
    public boolean isAtEdge(Drop drop, Decision chosen) {
        double iboDb = Units.db(drop.point().fullPowerW() / chosen.powerW());
        return iboDb > design.limit().leastIboDb() + AT_LIMIT_DB && isAtEdge(drop, iboDb);
    }

    /** A search that follows this one may have gone on past the end. */
    boolean isAtEdge(Drop drop, double iboDb) {
        boolean plain = drop.point().goal().isPlain();
        int users = drop.cell().users();
        List<Statistics.Interval> ranges = plain
                ? IntStream.rangeClosed(selects ? 1 : users, users)
                        .mapToObj(count -> model(drop, count).range())
                        .toList()
                : List.of(range(drop));
        return ranges.stream().anyMatch(range -> Design.isAtEnd(range, iboDb, plain ? 1e-5 : 0.01))
                || ranges.stream().allMatch(range -> iboDb < range.low() || iboDb > range.high());
    }

    @Override
    public double cost(SweepPoint point) {
        Goal goal = point.goal();
        return Policy.super.cost(point)
                * (goal.isPlain()
                        ? (selects ? point.link().users() / 2.0 : 1)
                        : (goal.forLink() || goal.minRateBps() > 0 ? 60 : 10) * (selects ? 10 : 1));
    }

    @Override
    public DriveLimit limit() {
        return design.limit();
    }

    @Override
    public boolean needsSpareAntenna() {
        return true;
    }
}
