package org.headroom.internal.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.SiteChannels;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.Csi;
import org.headroom.internal.study.placement.Network;

/** One drop of a {@link Network}: who hears which site how well, who serves whom, and what each site knows. */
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

    Coverage(SweepPoint point, Network network, int number) {
        this.point = point;
        this.network = network;
        this.number = number;
        users = point.link().users();
        places = network.draw(point.link().seed(), number, users);
        gains = places.pathLossDb().stream()
                .map(row -> row.map(db -> Units.ratio(-db)))
                .toList();
        List<List<Integer>> ranked = IntStream.range(0, users)
                .mapToObj(k -> sites().filter(j -> places.pathLossDb().get(j).get(k) < Network.UNHEARD_DB)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> -gains.get(j).get(k)))
                        .limit(network.serving())
                        .toList())
                .toList();
        strongest = ranked.stream().mapToInt(order -> order.get(0)).toArray();
        served = sites().mapToObj(j -> IntStream.range(0, users)
                        .filter(k -> network.powersW().isEmpty()
                                ? ranked.get(k).contains(j)
                                : network.powersW().get(j).get(k) > 0)
                        .boxed()
                        .toList())
                .toList();
        List<Integer> numbers = network.pilots().isEmpty() ? dealt() : network.pilots();
        pilots = numbers.stream().map(numbers::indexOf).toList();
        List<Integer> used = pilots.stream().distinct().toList();
        pilotNumbers = pilots.stream()
                .mapToInt(first -> Collections.binarySearch(used, first) + 1)
                .toArray();
        errors = gains.stream().map(this::estimationErrors).toList();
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

    /** Powers in watts by site and then user, as an allocation's shares lie in a network. */
    static Allocation allocation(Doubles watts) {
        return Allocation.of(watts.sum(), watts.normalized().toArray());
    }

    /** The given ones, or every site at the configured back-off, with the configured weights among its users. */
    Allocation configuredPowers() {
        Allocation lone = point.configuredPowers();
        return allocation(Doubles.join(sites().mapToObj(j -> {
                    if (!network.powersW().isEmpty()) {
                        return network.powersW().get(j).toArray();
                    }
                    double[] watts = new double[users];
                    double sum = served(j).stream()
                            .mapToDouble(point.power().shares()::get)
                            .sum();
                    served(j)
                            .forEach(k -> watts[k] = sum > 0
                                    ? lone.totalPowerW()
                                            * point.power().shares().get(k)
                                            / sum
                                    : 0);
                    return watts;
                })
                .toArray(double[][]::new)));
    }

    /** What the link runs for some powers, short of the channel code. */
    OperatingPoint operatingPoint(Allocation allocation) {
        double[] shares = allocation.shares();
        double totalW = allocation.totalPowerW();
        Doubles reference = atStrongest(this::gains);
        List<Site> sending = new ArrayList<>();
        for (int j = 0; j < network.sites(); j++) {
            Doubles own = Doubles.of(Arrays.copyOfRange(shares, j * users, (j + 1) * users));
            Doubles heard = gains(j);
            double share = own.sum();
            if (share > 0) {
                sending.add(new Site(
                        j,
                        alone(j, own.normalized(), totalW * share, allocation.nullsIdleUsers()),
                        share,
                        Doubles.generate(users, k -> share * heard.get(k) / reference.get(k))));
            }
        }
        Allocation mean = Allocation.of(
                totalW / sending.size(),
                Doubles.generate(
                                users,
                                k -> sites().mapToDouble(j -> shares[j * users + k])
                                        .sum())
                        .toArray());
        return point.operatingPoint(
                        mean, atStrongest(errors::get), reference.map(gain -> point.noisePowerW() / (gain * totalW)), 0)
                .withSites(sending);
    }

    private OperatingPoint alone(int site, Doubles shares, double powerW, boolean nullsIdleUsers) {
        Set<Integer> nulled = nullsIdleUsers ? Set.copyOf(served(site)) : Set.of();
        List<Integer> known = IntStream.range(0, users)
                .filter(k -> shares.get(k) > 0 || nulled.contains(k))
                .boxed()
                .toList();

        Allocation own = Allocation.of(powerW, shares.toArray());
        Doubles noise = gains(site).map(gain -> point.noisePowerW() / (gain * powerW));
        return point.operatingPoint(
                own,
                point.precoder()
                        .atSite(
                                known,
                                pilots,
                                errors.get(site),
                                point.precoderState(own, errors.get(site), noise),
                                point.link().channel() instanceof SiteChannels each ? each.vantage(number, site) : 0),
                noise);
    }

    String describe(int site) {
        return "network: site " + (site + 1) + (network.drops() > 1 ? " in drop " + (number + 1) : "");
    }
}
