package org.headroom.internal.study.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.store.Decision;

/** The sites of one drop, be it only one: who hears which site how well, who serves whom, and what each site knows. */
public final class Coverage {
    private final SweepPoint point;
    private final Network network;
    private final Network.Places places;
    private final int number;
    private final int users;
    private final List<Doubles> gains;
    private final int[] strongest;
    private final List<List<Integer>> served;

    /** For each user, the first one on its pilot. */
    private final List<Integer> pilots;

    private final int[] pilotNumbers;

    private final List<Doubles> errors;

    Coverage(SweepPoint point, int number) {
        this.point = point;
        network = point.placement() instanceof Network given ? given : Network.LONE_SITE;
        this.number = number;
        users = point.link().users();
        places = point.isNetwork()
                ? network.draw(point.link().seed(), number, users)
                : Network.Places.of(List.of(LonePathLosses.of(point, number)), List.of());
        gains = places.pathLossDb().stream()
                .map(row -> row.map(db -> Units.ratio(-db)))
                .toList();
        List<List<Integer>> ranked =
                IntStream.range(0, users).mapToObj(this::servingSites).toList();
        strongest = ranked.stream().mapToInt(order -> order.get(0)).toArray();
        served = sites().mapToObj(j -> IntStream.range(0, users)
                        .filter(k -> network.powersW().isEmpty()
                                ? ranked.get(k).contains(j)
                                : network.powersW().get(j).get(k) > 0)
                        .boxed()
                        .toList())
                .toList();
        List<Integer> numbers = network.pilots().isEmpty() ? dealt() : network.pilots();
        Map<Integer, Integer> firsts = new HashMap<>();
        pilots = IntStream.range(0, users)
                .mapToObj(k -> firsts.computeIfAbsent(numbers.get(k), pilot -> k))
                .toList();
        List<Integer> used = pilots.stream().distinct().toList();
        pilotNumbers = pilots.stream()
                .mapToInt(first -> Collections.binarySearch(used, first) + 1)
                .toArray();
        errors = gains.stream().map(this::estimationErrors).toList();
    }

    /** The strongest first. */
    private List<Integer> servingSites(int user) {
        return network.sites() == 1
                ? List.of(0)
                : sites().filter(j -> places.pathLossDb().get(j).get(user) < Network.UNHEARD_DB)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> -gains.get(j).get(user)))
                        .limit(network.serving())
                        .toList();
    }

    /** Whether one site has all users, each on a pilot of its own. */
    private boolean isOneCell() {
        return network.sites() == 1 && pilotNumbers[users - 1] == users;
    }

    /** In turn, one site's users after another's, so that a site's own differ as far as there are pilots. */
    private List<Integer> dealt() {
        List<Integer> order = IntStream.range(0, users)
                .boxed()
                .sorted(Comparator.comparingInt(k -> strongest[k]))
                .toList();
        Integer[] numbers = new Integer[users];
        IntStream.range(0, users)
                .forEach(rank ->
                        numbers[order.get(rank)] = network.pilotCount() == 0 ? rank : rank % network.pilotCount());
        return List.of(numbers);
    }

    /** 1 − γ/β of the MMSE estimates at one site. Given pilots without an uplink power are heard without noise. */
    private Doubles estimationErrors(Doubles own) {
        double pilotPowerW = point.precoder().pilotPowerW();
        if (pilotPowerW == 0 && network.pilots().isEmpty()) {
            return point.precoder().csiError();
        }
        if (isOneCell() && pilotPowerW > 0) {
            return own.map(gain -> 1 / (1 + pilotPowerW / point.noisePowerW() * gain));
        }
        double[] heard = new double[users];
        IntStream.range(0, users).forEach(k -> heard[pilots.get(k)] += own.get(k));
        double noise = pilotPowerW == 0 ? 0 : point.noisePowerW() / pilotPowerW;
        return Doubles.generate(
                users, k -> (noise + (heard[pilots.get(k)] - own.get(k))) / (noise + heard[pilots.get(k)]));
    }

    public IntStream sites() {
        return IntStream.range(0, network.sites());
    }

    public Network.Places places() {
        return places;
    }

    public int strongest(int user) {
        return strongest[user];
    }

    /** The users that a site is there for. */
    public List<Integer> served(int site) {
        return served.get(site);
    }

    public Doubles gains(int site) {
        return gains.get(site);
    }

    /** For each user, the first one on its pilot. */
    public List<Integer> pilots() {
        return pilots;
    }

    /** From 1, in the order of the pilots' first users. */
    public int pilotNumber(int user) {
        return pilotNumbers[user];
    }

    /** δ of each user at a site, with the channel's ageing in it. */
    public Doubles csiError(int site) {
        return Csi.of(errors.get(site), point.precoder().ageRadians()).equivalentError();
    }

    Doubles estimationErrors(int site) {
        return errors.get(site);
    }

    /** Each user's value at its strongest site. */
    Doubles atStrongest(IntFunction<Doubles> bySite) {
        return Doubles.generate(users, k -> bySite.apply(strongest[k]).get(k));
    }

    /** The first site that has no antenna to spare, if this allocator needs one. */
    public OptionalInt crowded(Policy policy) {
        int antennas =
                Math.max(1, point.power().scheduler().groups()) * point.link().antennas();
        return sites().filter(site -> point.isNetwork()
                        && policy.needsSpareAntenna()
                        && served(site).size() >= antennas)
                .findFirst();
    }

    /** In a network it depends on the drop how many users a site has, so the config alone does not tell. */
    public void requireSpareAntenna(Policy policy) {
        crowded(policy).ifPresent(site -> {
            throw new InputException(
                    describe(site) + " serves " + served(site).size()
                            + " users, and the allocators of one cell design for zero forcing, which needs more antennas than that. Use the allocators ref-e and network, or more antennas.");
        });
    }

    /** One site's part of a decision's shares. */
    public Doubles sharesAt(int site, Decision decision) {
        return Doubles.generate(users, k -> decision.shares().get(site * users + k));
    }

    /** The given powers, or every site at the configured back-off, with the configured weights among its users. */
    Decision configuredPowers() {
        Decision lone = point.configuredPowers();
        if (network.sites() == 1 && network.powersW().isEmpty()) {
            return lone;
        }
        return Decision.ofWatts(Doubles.join(sites().mapToObj(j -> {
                    if (!network.powersW().isEmpty()) {
                        return network.powersW().get(j).toArray();
                    }
                    double[] watts = new double[users];
                    double sum = served(j).stream()
                            .mapToDouble(point.power().shares()::get)
                            .sum();
                    served(j)
                            .forEach(k -> watts[k] = sum > 0
                                    ? lone.powerW() * point.power().shares().get(k) / sum
                                    : 0);
                    return watts;
                })
                .toArray(double[][]::new)));
    }

    /** What the link runs for some powers, short of the channel code. */
    OperatingPoint operatingPoint(Decision decision, Schedule schedule) {
        if (network.sites() == 1) {
            return atSite(0, decision, schedule);
        }
        Doubles reference = atStrongest(this::gains);
        List<Site> sending = new ArrayList<>();
        for (int j = 0; j < network.sites(); j++) {
            Doubles own = sharesAt(j, decision);
            Doubles heard = gains(j);
            double share = own.sum();
            if (share > 0) {
                sending.add(new Site(
                        j,
                        atSite(
                                j,
                                decision.withPower(decision.powerW() * share)
                                        .withShares(own.normalized())
                                        .clippingAt(Doubles.of(decision.clipDb(j))),
                                schedule),
                        share,
                        Doubles.generate(users, k -> share * heard.get(k) / reference.get(k))));
            }
        }
        Decision mean = decision.clippingAt(Doubles.of(decision.clipsDb().min()))
                .withPower(decision.powerW() / sending.size())
                .withShares(Doubles.generate(
                        users,
                        k -> sites().mapToDouble(j -> decision.shares().get(j * users + k))
                                .sum()));
        SitePlan.Knowledge best = new SitePlan.Knowledge(
                IntStream.range(0, users).boxed().toList(),
                Csi.of(atStrongest(errors::get), point.precoder().ageRadians()),
                0,
                true);
        return new SitePlan(point, mean, noise(reference, decision), schedule)
                .operatingPoint(best)
                .withSites(sending);
    }

    private Doubles noise(Doubles pathGains, Decision decision) {
        return pathGains.map(gain -> point.hasNoise() ? point.noisePowerW() / (gain * decision.powerW()) : 0);
    }

    /** {@code own} has that site's power, and its shares among the users. */
    private OperatingPoint atSite(int site, Decision own, Schedule schedule) {
        Set<Integer> nulled = own.nullsIdle() ? Set.copyOf(served(site)) : Set.of();
        List<Integer> known = IntStream.range(0, users)
                .filter(k -> own.shares().get(k) > 0 || nulled.contains(k))
                .boxed()
                .toList();
        return new SitePlan(point, own, noise(gains(site), own), schedule)
                .operatingPoint(new SitePlan.Knowledge(
                        known,
                        Csi.of(errors.get(site), point.precoder().ageRadians()).onPilots(pilots),
                        point.vantage(number, site),
                        isOneCell()));
    }

    public String describe(int site) {
        return !point.isNetwork()
                ? "schedule: drop " + (number + 1)
                : "network: site " + (site + 1) + (network.drops() > 1 ? " in drop " + (number + 1) : "");
    }
}
