package org.headroom.internal.study.allocators;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.RayleighBeams;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.signal.precoding.ZeroForcing;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.NetworkGoal;
import org.headroom.internal.theory.allocation.NetworkSearch;
import org.headroom.internal.theory.emission.DriveLimit;

/**
 * Chooses all sites' powers together. It climbs the network's closed form from equal powers and from the best of the unaware allocators,
 * and keeps whichever of all those is best on the refined form, so it is never worse there than they are. Under a floor it carries as many of the strongest users as it can, and carrying more comes first.
 *
 * @param unaware the first has equal powers
 */
public record NetworkDesign(List<AtEachSite> unaware, Design design) implements Policy {
    /** The share of a floor that counts as all of it. */
    private static final double MET = 0.995;

    private static final int FLOOR_ROUNDS = 4;

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        List<Decision> candidates = unaware.stream()
                .filter(policy -> drop.coverage().crowded(policy).isEmpty())
                .map(policy -> drop.within(limit(), policy.decide(drop, kernels)))
                .toList();
        NetworkSearch search = search(drop);
        Decision start = best(drop, candidates.stream());
        Doubles noFloors = Doubles.filled(drop.point().link().users(), 0);
        List<Decision> found = new ArrayList<>(List.of(start));
        Stream.of(candidates.get(0), start).distinct().forEach(from -> found.add(climb(drop, search, from, noFloors)));
        if (drop.point().goal().minRateBps() > 0) {
            found.addAll(aboveFloor(drop, search, candidates.get(0)));
        }
        return best(drop, found.stream());
    }

    /** Bisects on the number of users that are carried. */
    private List<Decision> aboveFloor(Drop drop, NetworkSearch search, Decision from) {
        List<Integer> ranking = Design.ranking(drop.cell());
        List<Decision> found = new ArrayList<>();
        for (int low = 0, high = ranking.size(), count = high; low < high; count = (low + high + 1) / 2) {
            Optional<Decision> carrying = carrying(drop, search, from, Set.copyOf(ranking.subList(0, count)));
            carrying.ifPresent(found::add);
            low = carrying.isPresent() ? count : low;
            high = carrying.isPresent() ? high : count - 1;
        }
        return found;
    }

    /** The search's form is simpler than the refined one, so a user who falls short on that is aimed higher. */
    private Optional<Decision> carrying(Drop drop, NetworkSearch search, Decision from, Set<Integer> users) {
        double floorBps = drop.point().goal().minRateBps();
        Doubles floors = Doubles.generate(
                drop.point().link().users(), k -> users.contains(k) ? Math.log(2) * floorBps / drop.bandwidthHz() : 0);
        for (int round = 0; round < FLOOR_ROUNDS; round++) {
            Decision decision = climb(drop, search, from, floors);
            Doubles reached = rates(drop, decision).map(rate -> rate / floorBps);
            if (users.stream().allMatch(k -> reached.get(k) >= MET)) {
                return Optional.of(decision);
            }
            Doubles aimed = floors;
            floors = Doubles.generate(aimed.size(), k -> aimed.get(k) / Math.max(0.5, Math.min(1, reached.get(k))));
        }
        return Optional.empty();
    }

    private Decision climb(Drop drop, NetworkSearch search, Decision from, Doubles floors) {
        SweepPoint point = drop.point();
        double fullW = point.fullPowerW();
        return drop.within(
                limit(),
                Decision.ofWatts(search.climb(
                                from.shares().map(share -> share * from.powerW() / fullW),
                                new NetworkGoal(
                                        point.goal().objective(),
                                        floors,
                                        power -> point.consumedAt(
                                                point.amplifiers().curveUnder(limit()), power)))
                        .map(power -> power * fullW)));
    }

    private Doubles rates(Drop drop, Decision decision) {
        return drop.refinedRates(decision, design.amplifier(), false);
    }

    private Decision best(Drop drop, Stream<Decision> candidates) {
        Goal goal = drop.point().goal();
        return Judged.best(candidates.map(decision -> {
                    Doubles rates = rates(drop, decision);
                    double carried = (double) rates.stream()
                            .filter(rate -> rate >= MET * goal.minRateBps())
                            .count();
                    return new Judged(
                            decision.carrying(goal.minRateBps() > 0 ? carried : Double.NaN),
                            goal.objective().of(rates, drop.consumedW(decision)));
                }))
                .decision();
    }

    private NetworkSearch search(Drop drop) {
        SweepPoint point = drop.point();
        Coverage network = drop.coverage();
        RayleighBeams beams = point.precoder().model().closedForm().orElse(new ZeroForcing());
        List<Integer> pilots = network.pilots();
        Schedule schedule = drop.schedule();
        double part = schedule.part(point.link().grid().subcarriers());
        return new NetworkSearch(
                network.sites()
                        .mapToObj(site -> {
                            List<Set<Integer>> heard = IntStream.range(0, schedule.groups())
                                    .mapToObj(group -> network.served(site).stream()
                                            .filter(k -> schedule.group(k) == group)
                                            .map(pilots::get)
                                            .collect(Collectors.toSet()))
                                    .toList();
                            Doubles gains =
                                    network.gains(site).map(gain -> gain * point.fullPowerW() / point.noisePowerW());
                            Doubles errors = network.csiError(site);
                            return new NetworkSearch.SiteView(
                                    network.served(site),
                                    gains,
                                    Doubles.generate(
                                            gains.size(),
                                            k -> Math.max(
                                                            1,
                                                            beams.usualGain(
                                                                    point.link().antennas(),
                                                                    heard.get(schedule.group(k))
                                                                            .size()))
                                                    * gains.get(k)
                                                    * (1 - errors.get(k))
                                                    / part),
                                    Doubles.generate(
                                            gains.size(),
                                            k -> gains.get(k)
                                                    * (beams.nulls()
                                                                    && heard.get(schedule.group(k))
                                                                            .contains(pilots.get(k))
                                                            ? errors.get(k)
                                                            : 1)
                                                    / part));
                        })
                        .toList(),
                pilots,
                schedule,
                design,
                point.hardens());
    }

    @Override
    public boolean isAtEdge(Drop drop, Decision chosen) {
        return NetworkSearch.isAtLimit(
                chosen.shares().max() * chosen.powerW() / drop.point().fullPowerW());
    }

    @Override
    public List<Object> inputs(SweepPoint point) {
        return List.of(Policy.super.inputs(point), point.formInputs());
    }

    @Override
    public DriveLimit limit() {
        return design.limit();
    }

    @Override
    public boolean spansSites() {
        return true;
    }

    @Override
    public boolean followsGoal() {
        return true;
    }

    @Override
    public double cost(SweepPoint point) {
        return unaware.stream().mapToDouble(policy -> policy.cost(point)).sum()
                + (point.goal().minRateBps() > 0 ? 8 : 1)
                        * (2e6 * point.link().sites() + 30_000.0 * point.link().powerCount());
    }
}
