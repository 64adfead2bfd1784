package org.headroom.internal.theory.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Climbs a network's closed form over the logarithms of all sites' powers at once, by resilient gradient steps (Riedmiller and Braun, 1993).
 * It ends at a local optimum, which need not be the best one. The least rate is approached through a soft minimum that sharpens.
 */
public final class NetworkSearch {
    private static final int STEPS = 300;
    private static final double DERIVATIVE_STEP = 0.01;

    /** A link's power over a site's full one. The least is as good as none, and can still grow again. */
    private static final double LEAST = 1e-9;

    private static final double MOST = 10;

    /** Beyond this back-off, λ is taken to be constant and the distortion to fall with the power. */
    private static final double MOST_BACK_OFF = 1e4;

    private final List<SiteView> sites;
    private final List<int[]> sharing;
    private final Design design;
    private final Objective objective;
    private final boolean hardened;
    private final int users;

    /**
     * One site, with powers over its full one, M·P_max, and gains that take those to received power over the noise.
     *
     * @param known A·γ of each user: its coherent gain
     * @param unknown z of each user: the gain of all that is not beamed at it
     */
    public record SiteView(List<Integer> served, Doubles gains, Doubles known, Doubles unknown) {}

    /** {@code pilots} has a number for each user. {@code hardened} is for receivers that know only their mean gain. */
    public NetworkSearch(
            List<SiteView> sites, List<Integer> pilots, Design design, Objective objective, boolean hardened) {
        this.sites = sites;
        this.design = design;
        this.objective = objective;
        this.hardened = hardened;
        users = pilots.size();
        sharing = pilots.stream()
                .map(pilot -> IntStream.range(0, users)
                        .filter(i -> pilots.get(i).equals(pilot))
                        .toArray())
                .toList();
    }

    /** Whether one user's power at a site, over that site's full one, is the most that is tried. */
    public static boolean isAtLimit(double power) {
        return Math.abs(power / MOST - 1) < 1e-6;
    }

    /** The best powers on the way from these; both are by site and then user. */
    public Doubles climb(Doubles start) {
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
            State state = new State(powers);
            double value = objective.of(state.rates, 1);
            if (value > highest) {
                highest = value;
                best = Doubles.of(powers);
            }
            double[] slopes = state.slopes(weights(state.rates, 5 * Math.pow(200, (double) step / STEPS)));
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

    /** The objective's slope by each rate, up to a factor. */
    private Doubles weights(Doubles rates, double sharpness) {
        double least = rates.min();
        return switch (objective) {
            case MAX_MIN -> rates.map(rate -> Math.pow(least / rate, sharpness) / rate);
            case PROPORTIONAL_FAIR -> rates.map(rate -> 1 / rate);
            default -> Doubles.filled(users, 1);
        };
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
            for (int k = 0; k < users; k++) {
                all[k] += totals[j] * lambdas[j] * site.unknown.get(k) + distortion * site.gains.get(k);
            }
            for (int i : site.served) {
                double sent = lambdas[j] * powers[j * users + i];
                wanted[i] += hardened ? 0 : sent * site.unknown.get(i);
                for (int place = 0; place < amplitudes[i].length; place++) {
                    amplitudes[i][place] += Math.sqrt(sent * site.known.get(sharing.get(i)[place]));
                }
            }
        }

        /** Of the weighted sum of the rates, by the logarithm of each power. */
        double[] slopes(Doubles weights) {
            Doubles byWanted = Doubles.generate(users, k -> weights.get(k) / (all[k] - wanted[k]));
            Doubles byAll = Doubles.generate(users, k -> -byWanted.get(k) * wanted[k] / all[k]);
            double[] slopes = new double[powers.length];
            for (int j = 0; j < sites.size(); j++) {
                if (totals[j] > 0) {
                    addSlopes(j, byWanted, byAll, slopes);
                }
            }
            return slopes;
        }

        private void addSlopes(int j, Doubles byWanted, Doubles byAll, double[] slopes) {
            SiteView site = sites.get(j);
            double scattered = Doubles.generate(users, k -> byAll.get(k) * site.unknown.get(k))
                    .sum();
            double together = 0;
            for (int i : site.served) {
                double sent = lambdas[j] * powers[j * users + i];
                double slope = sent * (scattered + (hardened ? 0 : byWanted.get(i) * site.unknown.get(i)));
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
                                            .sum())
                    / (2 * DERIVATIVE_STEP);
            for (int i : site.served) {
                slopes[j * users + i] += powers[j * users + i] / totals[j] * byTotal;
            }
        }
    }
}
