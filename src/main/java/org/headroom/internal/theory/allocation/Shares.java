package org.headroom.internal.theory.allocation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;

/** The best shares at one total power, with a least share for each user. */
final class Shares {
    private static final int HALVINGS = 56;
    private static final int MOST_ROUNDS = 300;

    private final SndrModel curves;
    private final Doubles least;
    private final double lowest;

    /** {@code least} must sum to at most 1. */
    Shares(SndrModel curves, Doubles least) {
        this.curves = curves;
        this.least = least;
        lowest = curves.alphas().min();
    }

    Doubles best(Objective objective) {
        return switch (objective) {
            case SUM_RATE, ENERGY_EFFICIENCY -> forSumRate();
            case PROPORTIONAL_FAIR -> proportionallyFair();
            case MAX_MIN ->
                curves.sharesFor(solve(sndr -> curves.sharesFor(sndr).sum())).normalized();
        };
    }

    /** The largest x, within forty decades of 1, at which a rising function is at most 1. */
    private static double solve(DoubleUnaryOperator rising) {
        double low = 1e-40;
        double high = 1e40;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = Math.sqrt(low * high);
            if (rising.applyAsDouble(middle) <= 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Water-filling on the rates' concave parts, to this depth above the lowest floor. */
    private Doubles filled(double depth) {
        return Doubles.generate(
                least.size(),
                k -> Math.max(
                        least.get(k), curves.shareAt(k, depth - (curves.alphas().get(k) - lowest))));
    }

    /** At the optimum, at most one user is on the convex part of its rate, and it takes what the others leave. */
    private Doubles forSumRate() {
        boolean plain =
                least.max() == 0 && curves.betas().max() == 0 && curves.betas().min() == 0;
        if (plain) {
            return Doubles.of(WaterFilling.shares(curves.alphas()));
        }
        double depth = solve(x -> filled(x).sum());
        Doubles best = withRest(filled(depth));
        if (IntStream.range(0, least.size()).allMatch(k -> curves.inflection(k) >= 1)) {
            return best;
        }
        // The depth is scanned by the total that it hands out, since a user's share can go from 0 to 1 in a sliver of
        // it.
        double floor = least.sum();
        Peak peak = Peak.of(total -> curves.rates(withRest(filledTo(total))).sum(), floor, 1, (1 - floor) / 6 + 1e-12);
        Doubles other = withRest(filledTo(peak.at()));
        return curves.rates(other).sum() > curves.rates(best).sum() ? other : best;
    }

    private Doubles filledTo(double total) {
        return filled(solve(x -> filled(x).sum() / total));
    }

    /** Gives what is left to the user who gains most from it. */
    private Doubles withRest(Doubles shares) {
        double rest = Math.max(0, 1 - shares.sum());
        Doubles gains = Doubles.generate(
                shares.size(),
                k -> rest < 1e-9
                        ? shares.get(k) - least.get(k)
                        : curves.rate(k, shares.get(k) + rest) - curves.rate(k, shares.get(k)));
        double most = gains.max();
        int taker = IntStream.range(0, shares.size())
                .filter(k -> gains.get(k) == most)
                .findFirst()
                .orElse(0);
        return Doubles.generate(shares.size(), k -> shares.get(k) + (k == taker ? rest : 0));
    }

    /** At the optimum, shares above their least are in proportion to the rates' elasticities, which change only slowly. */
    private Doubles proportionallyFair() {
        Doubles shares = inProportion(Doubles.filled(least.size(), 1));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Doubles before = shares;
            Doubles after = inProportion(Doubles.generate(
                    before.size(),
                    k -> before.get(k) / curves.level(k, before.get(k)) / curves.rate(k, before.get(k))));
            shares = after;
            if (IntStream.range(0, after.size())
                    .allMatch(k -> Math.abs(after.get(k) - before.get(k)) <= 1e-10 * after.get(k))) {
                break;
            }
        }
        return shares;
    }

    private Doubles inProportion(Doubles weights) {
        double scale = 1 / weights.sum();
        while (true) {
            double free = 0;
            double left = 1;
            for (int k = 0; k < weights.size(); k++) {
                boolean held = scale * weights.get(k) < least.get(k);
                free += held ? 0 : weights.get(k);
                left -= held ? least.get(k) : 0;
            }
            double found = scale;
            if (!(left / free < scale)) {
                return Doubles.generate(weights.size(), k -> Math.max(least.get(k), found * weights.get(k)));
            }
            scale = left / free;
        }
    }
}
