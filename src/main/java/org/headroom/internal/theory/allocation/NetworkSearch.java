package org.headroom.internal.theory.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * Climbs a network's closed form over the logarithms of all sites' powers at once, by resilient gradient steps (Riedmiller and Braun, 1993).
 * It ends at a local optimum, which need not be the best one.  On sub-bands it takes the distortion to be even over the band.
 */
public final class NetworkSearch {
    private static final int STEPS = 300;
    private static final double DERIVATIVE_STEP = 0.01;

    /** A link's power over a site's full one. The least is as good as none, and can still grow again. */
    private static final double LEAST = 1e-9;

    private static final double MOST = 10;

    /** From this share of its lawful power, a site is at its limit. */
    private static final double AT_LIMIT = 0.999;

    /** Beyond this back-off, λ is taken to be constant and the distortion to fall with the power. */
    private static final double MOST_BACK_OFF = 1e4;

    private final List<SiteView> sites;
    private final List<int[]> sharing;
    private final Design design;
    private final Schedule schedule;
    private final boolean hardened;
    private final int users;

    /** The most that a site may send within the design's limit, over its full power. */
    private final double lawful;

    /**
     * One site, with powers over its full one, M·P_max, and gains that take those to received power over the noise.
     *
     * @param known A·γ of each user: its coherent gain, over the noise of its sub-band
     * @param unknown z of each user: the gain of all that is not beamed at it, likewise
     */
    public record SiteView(List<Integer> served, Doubles gains, Doubles known, Doubles unknown) {}

    /** {@code pilots} has a number for each user. {@code hardened} is for receivers that know only their mean gain. */
    public NetworkSearch(
            List<SiteView> sites, List<Integer> pilots, Schedule schedule, Design design, boolean hardened) {
        this.sites = sites;
        this.design = design;
        this.schedule = schedule;
        this.hardened = hardened;
        users = pilots.size();
        lawful = Units.ratio(-design.limit().leastIboDb());
        sharing = IntStream.range(0, users)
                .mapToObj(k -> IntStream.range(0, users)
                        .filter(i -> pilots.get(i).equals(pilots.get(k)) && schedule.group(i) == schedule.group(k))
                        .toArray())
                .toList();
    }

    /** Whether one user's power at a site, over that site's full one, is the most that is tried. */
    public static boolean isAtLimit(double power) {
        return Math.abs(power / MOST - 1) < 1e-6;
    }

    /** The best powers on the way from these; both are by site and then user. */
    public Doubles climb(Doubles start, NetworkGoal goal) {
        double[] powers = new double[start.size()];
        int[] links = IntStream.range(0, sites.size())
                .flatMap(j -> sites.get(j).served.stream().mapToInt(k -> j * users + k))
                .toArray();
        Arrays.stream(links).forEach(at -> powers[at] = Math.max(1e-4 * start.max(), start.get(at)));
        double[] steps = Doubles.filled(powers.length, 0.3).toArray();
        double[] last = new double[powers.length];
        Doubles best = start;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < STEPS; step++) {
            holdToLimit(powers);
            State state = new State(powers);
            double watts = goal.countsWatts()
                    ? Doubles.of(state.totals).map(goal.consumedW()).sum()
                    : 1;
            double value = goal.value(state.rates, watts);
            if (value > highest) {
                highest = value;
                best = Doubles.of(powers);
            }
            double[] slopes =
                    state.slopes(goal.slopes(state.rates, watts, 5 * Math.pow(200, (double) step / STEPS)), goal);
            for (int at : links) {
                boolean turned = slopes[at] * last[at] < 0;
                steps[at] = turned
                        ? Math.max(1e-4, steps[at] / 2)
                        : last[at] == 0 ? steps[at] : Math.min(1, steps[at] * 1.2);
                last[at] = turned ? 0 : Math.signum(slopes[at]);
                powers[at] = Math.max(LEAST, Math.min(MOST, powers[at] * Math.exp(last[at] * steps[at])));
            }
        }
        return best;
    }

    private void holdToLimit(double[] powers) {
        for (int j = 0; j < sites.size(); j++) {
            double factor = Math.min(
                    1,
                    lawful / Arrays.stream(powers, j * users, (j + 1) * users).sum());
            for (int k : sites.get(j).served) {
                powers[j * users + k] *= factor;
            }
        }
    }

    private double lambda(double power) {
        return design.amplifier().bussgang(Math.min(MOST_BACK_OFF, 1 / power)).lambda();
    }

    private double distortion(double power) {
        double backOff = Math.min(MOST_BACK_OFF, 1 / power);
        return power
                * design.amplifier().bussgang(backOff).distortion()
                * design.amplifier().inBandFraction(backOff);
    }

    /** The form at some powers. A user's rate is ln(all/(all − wanted)). */
    private final class State {
        private final double[] powers;
        private final double[] totals = new double[sites.size()];
        private final double[] lambdas = new double[sites.size()];

        /** By sending user, and then by the place of the hearing one on its pilot. */
        private final double[][] amplitudes = new double[users][];

        private final double[] wanted = new double[users];
        private final double[] all = Doubles.filled(users, 1).toArray();
        private final Doubles rates;

        State(double[] powers) {
            this.powers = powers;
            Arrays.setAll(amplitudes, i -> new double[sharing.get(i).length]);
            for (int j = 0; j < sites.size(); j++) {
                addSite(j);
            }
            for (int i = 0; i < users; i++) {
                for (int place = 0; place < amplitudes[i].length; place++) {
                    int k = sharing.get(i)[place];
                    all[k] += amplitudes[i][place] * amplitudes[i][place];
                    wanted[k] += k == i ? amplitudes[i][place] * amplitudes[i][place] : 0;
                }
            }
            rates = Doubles.generate(users, k -> Math.log1p(wanted[k] / (all[k] - wanted[k])));
        }

        private void addSite(int j) {
            SiteView site = sites.get(j);
            totals[j] = Arrays.stream(powers, j * users, (j + 1) * users).sum();
            lambdas[j] = lambda(totals[j]);
            double distortion = distortion(totals[j]);
            Doubles onBands = schedule.isOn()
                    ? schedule.sums(Doubles.generate(users, k -> powers[j * users + k]))
                    : Doubles.of(totals[j]);
            for (int k = 0; k < users; k++) {
                all[k] += onBands.get(schedule.group(k)) * lambdas[j] * site.unknown.get(k)
                        + distortion * site.gains.get(k);
            }
            for (int i : site.served) {
                double sent = lambdas[j] * powers[j * users + i];
                wanted[i] += hardened ? 0 : sent * site.unknown.get(i);
                for (int place = 0; place < amplitudes[i].length; place++) {
                    amplitudes[i][place] += Math.sqrt(sent * site.known.get(sharing.get(i)[place]));
                }
            }
        }

        /** The goal's slope by the logarithm of each power. */
        double[] slopes(NetworkGoal.Slopes outer, NetworkGoal goal) {
            Doubles weights = outer.byRate();
            Doubles byWanted = Doubles.generate(users, k -> weights.get(k) / (all[k] - wanted[k]));
            Doubles byAll = Doubles.generate(users, k -> -byWanted.get(k) * wanted[k] / all[k]);
            double[] slopes = new double[powers.length];
            for (int j = 0; j < sites.size(); j++) {
                if (totals[j] > 0) {
                    addSlopes(
                            j,
                            byWanted,
                            byAll,
                            power -> goal.countsWatts()
                                    ? outer.byWatt() * goal.consumedW().applyAsDouble(power)
                                    : 0,
                            slopes);
                }
            }
            return slopes;
        }

        private void addSlopes(int j, Doubles byWanted, Doubles byAll, DoubleUnaryOperator bySupply, double[] slopes) {
            SiteView site = sites.get(j);
            Doubles scattered = schedule.sums(Doubles.generate(users, k -> byAll.get(k) * site.unknown.get(k)));
            double together = 0;
            for (int i : site.served) {
                double sent = lambdas[j] * powers[j * users + i];
                double slope = sent
                        * (scattered.get(schedule.group(i)) + (hardened ? 0 : byWanted.get(i) * site.unknown.get(i)));
                for (int place = 0; place < amplitudes[i].length; place++) {
                    int k = sharing.get(i)[place];
                    slope += (byAll.get(k) + (k == i ? byWanted.get(k) : 0))
                            * amplitudes[i][place]
                            * Math.sqrt(sent * site.known.get(k));
                }
                slopes[j * users + i] = slope;
                together += slope;
            }
            double up = totals[j] * Math.exp(DERIVATIVE_STEP);
            double down = totals[j] * Math.exp(-DERIVATIVE_STEP);
            double byTotal = (together * Math.log(lambda(up) / lambda(down))
                            + (distortion(up) - distortion(down))
                                    * Doubles.generate(users, k -> byAll.get(k) * site.gains.get(k))
                                            .sum()
                            + (bySupply.applyAsDouble(up) - bySupply.applyAsDouble(down)))
                    / (2 * DERIVATIVE_STEP);
            for (int i : site.served) {
                // At its limit, a site that would gain from more power can only move power between its users.
                slopes[j * users + i] += powers[j * users + i]
                        / totals[j]
                        * (totals[j] > AT_LIMIT * lawful ? Math.min(byTotal, -together) : byTotal);
            }
        }
    }
}
