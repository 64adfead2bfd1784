package org.headroom.internal.study.allocators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Cost;
import org.headroom.internal.study.sweep.DesignBench;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.LimitBench;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.Search;
import org.headroom.internal.theory.allocation.SndrModel;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.SignalShape;

/**
 * One of the searching allocators, on SNDRs measured on the configured link.
 *
 * <p>It starts from the closed form's choice. Each round measures two sets of shares at a few back-offs, all on the same
 * draws, fits each user's {@link SndrModel} through them, and searches those. The rounds narrow the back-offs and add trials.
 *
 * <p>The three rounds have a quarter, half and all of the trials, and shift the back-offs if the best is the first or
 * the last. Selecting users tries three numbers around the closed form's.
 *
 * <p>Under limits on emissions it first measures how much more back-off the link needs than a Gaussian signal does, and searches within that. It then checks its choice on the link.
 *
 * @param start the same allocator on a closed form
 * @param trials of the last round; no other work uses them
 */
public record MeasuredDesign(FormulaDesign start, int trials) implements Policy {
    /** The step and the number of back-offs, and the share of the trials. */
    private record Round(double stepDb, int backOffs, double share) {}

    private static final Round COARSE = new Round(2.5, 8, 0.25);
    private static final List<Round> FINER = List.of(new Round(1.5, 4, 0.5), new Round(1, 3, 1));

    /** How many it measures at once. */
    public static final int MOST_OPERATING_POINTS = 2 * COARSE.backOffs;

    /** Real channels distort more than the closed forms say, so the first back-offs lie mostly above their choice. */
    private static final double FIRST_CENTRE_DB = 3.75;

    private static final int MOST_SHIFTS = 6;

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        DriveLimit formed = start.limit();
        if (!formed.isOn()) {
            return search(drop, kernels);
        }
        LimitBench bench = new LimitBench(drop, kernels);
        Decision guess = clipped(drop, formed, start.decide(drop, kernels));
        double expectedDb = guess.clipsDb().size() > 0
                ? iboDb(drop, guess)
                : drop.point().amplifiers().emissions().byBackOff().leastIboDb();
        DriveLimit limit =
                new DriveLimit.Shifted(formed, bench.leastIboDb(guess, expectedDb, (trials + 1) / 2) - expectedDb);
        Decision found = clipped(
                drop,
                limit,
                new MeasuredDesign(
                                new FormulaDesign(
                                        start.objective(),
                                        start.selects(),
                                        start.design().heldTo(limit)),
                                trials)
                        .search(drop, kernels));
        double iboDb = iboDb(drop, found);
        double leastDb = bench.leastIboDb(found, iboDb, trials);
        // A choice that the limit held back goes right up to it.
        boolean held = found.clipsDb().size() > 0 || iboDb < limit.leastIboDb() + 0.01;
        return found.withPower(drop.point().fullPowerW() / Units.ratio(held ? leastDb : Math.max(iboDb, leastDb)));
    }

    private static double iboDb(Drop drop, Decision decision) {
        return Units.db(drop.point().fullPowerW() / decision.powerW());
    }

    private static Decision clipped(Drop drop, DriveLimit limit, Decision decision) {
        return decision.clippingAt(Doubles.of(limit.clipDb(iboDb(drop, decision), SignalShape.EVEN)));
    }

    @Override
    public boolean clips() {
        return start.clips();
    }

    private Decision search(Drop drop, Kernels kernels) {
        DesignBench bench = new DesignBench(drop, start.selects(), start.limit(), kernels);
        Search.Found guess = start.find(drop);
        int served = 0;
        Search.Found best = null;
        for (int count : counts(drop, guess)) {
            Doubles shares = Doubles.generate(
                            count,
                            k -> 0.5 / count
                                    + (k < guess.shares().size()
                                            ? 0.5 * guess.shares().get(k)
                                            : 0))
                    .normalized();
            Search.Found found = round(drop, bench, COARSE, guess.iboDb() + FIRST_CENTRE_DB, shares, count);
            if (best == null || found.beats(best)) {
                best = found;
                served = count;
            }
        }
        List<Search.Found> candidates = new ArrayList<>(List.of(Objects.requireNonNull(best)));
        for (Round round : FINER) {
            Search.Found last = candidates.get(candidates.size() - 1);
            candidates.add(round(drop, bench, round, last.iboDb(), last.shares(), served));
        }
        Collections.reverse(candidates);
        // The ergodic rate follows the fitted curves only near the measured shares, so the search can miss a far
        // optimum.
        if (drop.point().goal().rate() == Rate.ERGODIC) {
            candidates.add(guess);
        }
        return start.decision(
                drop,
                drop.point().goal().minRateBps() > 0
                        ? candidates.get(0)
                        : bench.best(candidates, start.search(drop), trials));
    }

    /** How many of the strongest users to try in the precoder: all, or for a selection the closed form's number and two more. */
    private List<Integer> counts(Drop drop, Search.Found guess) {
        int users = drop.point().link().users();
        int count = (int) guess.shares().stream().filter(share -> share > 0).count();
        boolean choice = start.selects()
                && (drop.point().goal().minRateBps() > 0 || !start.objective().needsEveryone());
        return !choice
                ? List.of(users)
                : Stream.of(count, (int) (0.65 * count), (int) Math.ceil(1.4 * count))
                        .map(tried -> Math.max(1, Math.min(users, tried)))
                        .distinct()
                        .toList();
    }

    /** Moves on while the best back-off is the first or the last one measured. */
    private Search.Found round(Drop drop, DesignBench bench, Round round, double centreDb, Doubles shares, int served) {
        Statistics.Interval range = start.range(drop);
        double span = round.stepDb * (round.backOffs - 1);
        double centre = centreDb;
        double direction = 0;
        for (int shift = 0; ; shift++) {
            double lowest = Math.max(range.low(), Math.min(range.high() - span, centre - span / 2));
            Doubles backOffs = Doubles.generate(round.backOffs, i -> lowest + i * round.stepDb);
            Search.Found found =
                    start.search(drop).best(bench.fit(backOffs, shares, served, (int) Math.ceil(round.share * trials)));
            double side = Math.signum(found.iboDb() - lowest - span / 2);
            boolean inside = !Design.isAtEnd(new Statistics.Interval(lowest, lowest + span), found.iboDb(), 0.01);
            if (inside || side == -direction || shift == MOST_SHIFTS || start.isAtEdge(drop, found.iboDb())) {
                return found;
            }
            direction = side;
            centre = found.iboDb() + side * (span / 2 - round.stepDb);
        }
    }

    @Override
    public boolean isAtEdge(Drop drop, Decision chosen) {
        return start.isAtEdge(drop, chosen);
    }

    @Override
    public List<Object> inputs(SweepPoint point) {
        return List.of(
                start.inputs(point), trials, point.layout(), point.budget().sampling(), point.receiverGain());
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public boolean simulates() {
        return true;
    }

    @Override
    public double cost(SweepPoint point) {
        // The last term scores the candidates.
        return trials
                * (Stream.concat(Stream.of(COARSE), FINER.stream())
                                .mapToDouble(round -> round.share * Cost.ofDesignTrial(point, 2.0 * round.backOffs))
                                .sum()
                        + Cost.ofDesignTrial(point, 1.0 + FINER.size())
                        + (start.limit().isOn() ? 5 * Cost.ofDesignTrial(point, 1) : 0));
    }

    @Override
    public boolean needsSpareAntenna() {
        return true;
    }
}
