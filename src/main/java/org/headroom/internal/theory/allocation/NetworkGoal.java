package org.headroom.internal.theory.allocation;

import java.util.function.DoubleUnaryOperator;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What a {@link NetworkSearch} climbs towards. Rates are in nats per second and hertz.
 *
 * @param floors each user's least rate; 0 for none
 * @param consumedW a site's supply power, by its power over its full one
 */
public record NetworkGoal(Objective objective, Doubles floors, DoubleUnaryOperator consumedW) {
    /** The barrier settles a little under the rate that it aims for. */
    private static final double ABOVE_FLOOR = 1.01;

    /**
     * The goal's slopes, up to a factor.
     *
     * @param byRate by each user's rate
     * @param byWatt by the consumed power
     */
    record Slopes(Doubles byRate, double byWatt) {}

    boolean countsWatts() {
        return objective == Objective.ENERGY_EFFICIENCY;
    }

    /** The objective where all floors are met. Otherwise it is negative, and rises as the worst shortfall closes. */
    double value(Doubles rates, double watts) {
        double shortfall = shortfalls(rates).max();
        return shortfall > 0 ? -shortfall : objective.of(rates, watts);
    }

    private Doubles shortfalls(Doubles rates) {
        return Doubles.generate(
                rates.size(),
                k -> floors.get(k) > 0 ? Math.log(floors.get(k) / rates.get(k)) : Double.NEGATIVE_INFINITY);
    }

    /** The least rate is a soft minimum, and each floor an exponential barrier, both of this sharpness. */
    Slopes slopes(Doubles rates, double watts, double sharpness) {
        double least = rates.min();
        Doubles own =
                switch (objective) {
                    case MAX_MIN -> rates.map(rate -> Math.pow(least / rate, sharpness) / rate);
                    case PROPORTIONAL_FAIR -> rates.map(rate -> 1 / rate);
                    default -> Doubles.filled(rates.size(), 1);
                };
        Doubles barriers = shortfalls(rates).map(shortfall -> sharpness * (shortfall + Math.log(ABOVE_FLOOR)));
        double top = Math.max(0, barriers.max());
        return new Slopes(
                Doubles.generate(
                        rates.size(),
                        k -> own.get(k) * Math.exp(-top)
                                + (floors.get(k) > 0 ? Math.exp(barriers.get(k) - top) / rates.get(k) : 0)),
                countsWatts() ? -Math.exp(-top) * rates.sum() / watts : 0);
    }
}
