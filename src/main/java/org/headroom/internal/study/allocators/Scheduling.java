package org.headroom.internal.study.allocators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.Scheduler;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.allocation.ScheduleSearch;
import org.headroom.internal.theory.emission.DriveLimit;

/**
 * An allocator on sub-bands. It decides as for an even spectrum; the searching ones then follow the real one. Under {@code auto} that is done
 * for several numbers of groups, one among them, and for both rules of assignment, and the best on the refined form is kept.
 */
public record Scheduling(Policy lone) implements Policy {
    private static final List<Integer> COUNTS = List.of(1, 2, 3, 4, 5, 6, 8, 10, 12);

    /** The form is too rough on fewer subcarriers to choose by. */
    private static final int NARROWEST = 8;

    private static final int FLOOR_ROUNDS = 6;
    /** The share of a floor that counts as all of it. */
    private static final double MET = 0.995;

    /** The numbers of groups that {@code auto} tries. Each leaves zero forcing an antenna to spare. */
    public static List<Integer> counts(int antennas, int users, int subcarriers) {
        return COUNTS.stream()
                .filter(count -> count == 1 || (count <= users && subcarriers / count >= NARROWEST))
                .filter(count -> (users + count - 1) / count < antennas)
                .toList();
    }

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        Scheduler scheduler = drop.point().power().scheduler();
        if (scheduler.groups() != Scheduler.AUTO) {
            Decision even = lone.decide(drop, kernels);
            return searches(drop)
                    ? improved(drop, judge(drop, assigned(drop, even, scheduler)), false)
                            .decision()
                    : atFloor(drop, even, scheduler);
        }
        LinkSetup link = drop.point().link();
        List<Judged> all = new ArrayList<>();
        for (int count : counts(link.antennas(), link.users(), link.grid().subcarriers())) {
            Decision even = lone.decide(drop.onSubBands(count), kernels);
            for (boolean sorted : count == 1 ? List.of(false) : List.of(false, true)) {
                Scheduler rule = new Scheduler(count, List.of(), sorted);
                all.add(judge(drop, assigned(drop, atFloor(drop, even, rule), rule)));
            }
        }
        // An even spectrum misjudges the least rate most, so several starts are followed.
        all.sort(Comparator.comparing(judged -> -judged.value()));
        Judged best = Judged.best(IntStream.range(0, all.size())
                .mapToObj(rank -> searches(drop) && (rank < 3 || objective(drop) == Objective.MAX_MIN)
                        ? improved(drop, all.get(rank), false)
                        : all.get(rank)));
        return (searches(drop) ? improved(drop, best, true) : best).decision();
    }

    /** An even spectrum and even groups promise some users too much, so a design under a floor aims higher until it is met. */
    private Decision atFloor(Drop drop, Decision even, Scheduler rule) {
        if (!lone.followsGoal() || lone.simulates() || rule.groups() == 1) {
            return even;
        }
        SweepPoint point = drop.point();
        Decision decision = even;
        double margin = 1;
        for (int round = 0; decision.carried() > 0; round++) {
            double[] reached = Statistics.sorted(rates(drop, assigned(drop, decision, rule))
                    .map(rate -> rate / point.goal().minRateBps())
                    .toArray());
            double least = reached[reached.length - (int) decision.carried()];
            if (least >= MET || round == FLOOR_ROUNDS) {
                return decision.carrying(Math.min(decision.carried(), (double)
                        Arrays.stream(reached).filter(share -> share >= MET).count()));
            }
            margin /= Math.max(0.5, least);
            decision = lone.aboveFloor(drop.onSubBands(rule.groups()), margin).orElse(decision);
        }
        return decision;
    }

    /** In a network, an allocator of one cell answers for its own site alone. */
    private Doubles rates(Drop drop, Decision decision) {
        Decision lawful = drop.within(lone.limit(), decision);
        return drop.refinedRates(
                lawful,
                drop.point().amplifiers().curveOf(lawful),
                drop.point().link().sites() > 1);
    }

    @Override
    public boolean isAtEdge(Drop drop, Decision chosen) {
        int groups = drop.point().power().scheduler().groups();
        return lone.isAtEdge(
                drop.onSubBands(
                        groups == Scheduler.AUTO
                                ? 1 + IntStream.of(chosen.groupOfUser()).max().orElse(0)
                                : groups),
                chosen);
    }

    private static Decision assigned(Drop drop, Decision decision, Scheduler rule) {
        return decision.groups().size() > 0 ? decision : decision.onSubBands(rule.assign(drop.ranked()));
    }

    private Objective objective(Drop drop) {
        return lone instanceof FormulaDesign formula
                ? formula.objective()
                : drop.point().goal().objective();
    }

    private boolean searches(Drop drop) {
        return lone instanceof FormulaDesign
                && drop.point().goal().minRateBps() == 0
                && (objective(drop) == Objective.SUM_RATE || objective(drop) == Objective.MAX_MIN);
    }

    private Judged judge(Drop drop, Decision decision) {

        return new Judged(
                decision,
                objective(drop).of(rates(drop, decision), drop.consumedW(drop.within(lone.limit(), decision))));
    }

    private Judged improved(Drop drop, Judged start, boolean reassigns) {
        OperatingPoint operating = drop.operatingPoint(start.decision());
        Schedule schedule = operating.schedule();
        if (!schedule.isOn()) {
            return start;
        }
        ScheduleSearch search = new ScheduleSearch(
                drop.onSubBands(1).cell(),
                ((FormulaDesign) lone).design(),
                objective(drop),
                schedule.groups(),
                schedule.part(drop.point().link().grid().subcarriers()),
                operating.precoding().served().stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
        return Judged.best(Stream.of(
                start,
                judge(
                        drop,
                        Decision.of(search.improve(start.decision().allocation(), reassigns))
                                .carrying(start.decision().carried()))));
    }

    @Override
    public DriveLimit limit() {
        return lone.limit();
    }

    @Override
    public boolean clips() {
        return lone.clips();
    }

    @Override
    public boolean needsSpareAntenna() {
        return lone.needsSpareAntenna();
    }

    @Override
    public List<Object> inputs(SweepPoint point) {
        return List.of(this, lone.inputs(point), point.formInputs());
    }

    @Override
    public boolean followsGoal() {
        return lone.followsGoal();
    }

    @Override
    public boolean simulates() {
        return lone.simulates();
    }

    @Override
    public double cost(SweepPoint point) {
        return (point.power().scheduler().groups() == Scheduler.AUTO ? COUNTS.size() : 1)
                * (lone.cost(point) + (lone.followsGoal() ? 5e6 : 5e5));
    }
}
