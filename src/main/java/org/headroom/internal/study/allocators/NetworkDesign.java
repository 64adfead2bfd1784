package org.headroom.internal.study.allocators;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.RayleighBeams;
import org.headroom.internal.signal.precoding.ZeroForcing;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.NetworkSearch;
import org.headroom.internal.theory.allocation.Objective;

/**
 * Chooses all sites' powers together. It climbs the network's closed form from equal powers and from the best of the unaware allocators,
 * and keeps whichever of all those is best on the refined form, so it is never worse there than they are.
 *
 * @param unaware the first has equal powers
 */
public record NetworkDesign(List<AtEachSite> unaware, Design design) implements Policy {
    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        List<Decision> candidates = unaware.stream()
                .filter(policy -> drop.coverage().crowded(policy).isEmpty())
                .map(policy -> policy.decide(drop, kernels))
                .toList();
        NetworkSearch search = search(drop);
        double fullW = drop.point().fullPowerW();
        Decision start = best(drop, candidates.stream());
        Stream<Decision> climbed = Stream.of(candidates.get(0), start)
                .distinct()
                .map(from -> search.climb(from.shares().map(share -> share * from.powerW() / fullW)))
                .map(powers -> Decision.ofWatts(powers.map(power -> power * fullW)));
        return best(drop, Stream.concat(Stream.of(start), climbed));
    }

    private Decision best(Drop drop, Stream<Decision> candidates) {
        Objective objective = drop.point().goal().objective();
        return candidates
                .map(decision ->
                        Map.entry(decision, objective.of(drop.refinedRates(decision, design.amplifier(), false), 1)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private NetworkSearch search(Drop drop) {
        SweepPoint point = drop.point();
        Coverage network = drop.coverage();
        RayleighBeams beams = point.precoder().model().closedForm().orElse(new ZeroForcing());
        List<Integer> pilots = network.pilots();
        return new NetworkSearch(
                network.sites()
                        .mapToObj(site -> {
                            Set<Integer> heard = network.served(site).stream()
                                    .map(pilots::get)
                                    .collect(Collectors.toSet());
                            Doubles gains =
                                    network.gains(site).map(gain -> gain * point.fullPowerW() / point.noisePowerW());
                            Doubles errors = network.csiError(site);
                            int arrayGain =
                                    Math.max(1, beams.usualGain(point.link().antennas(), heard.size()));
                            return new NetworkSearch.SiteView(
                                    network.served(site),
                                    gains,
                                    Doubles.generate(gains.size(), k -> arrayGain * gains.get(k) * (1 - errors.get(k))),
                                    Doubles.generate(
                                            gains.size(),
                                            k -> gains.get(k)
                                                    * (beams.nulls() && heard.contains(pilots.get(k))
                                                            ? errors.get(k)
                                                            : 1)));
                        })
                        .toList(),
                pilots,
                design,
                point.goal().objective(),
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
                + 2e6 * point.link().sites()
                + 30_000.0 * point.link().powerCount();
    }
}
