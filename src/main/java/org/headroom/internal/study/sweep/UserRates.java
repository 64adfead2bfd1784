package org.headroom.internal.study.sweep;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;

/** The rates of all users of a drop in bit/s, those without power included. */
public record UserRates(Doubles rates) {
    /** A user this close to the floor counts as on it, since designs and measurements both have their errors. */
    private static final double NEARLY = 0.95;

    public double fifthPercentile() {
        return Statistics.quantile(Statistics.sorted(rates.toArray()), 0.05);
    }

    /** Jain's index: 1 for equal rates, and 1/K if one user has all. */
    public double fairness() {
        return rates.sum()
                * rates.sum()
                / rates.size()
                / rates.map(rate -> rate * rate).sum();
    }

    /** NaN without a floor. */
    public double usersAtFloor(double floorBps) {
        return floorBps > 0 && !Double.isNaN(rates.sum())
                ? (double)
                        rates.stream().filter(rate -> rate >= NEARLY * floorBps).count()
                : Double.NaN;
    }
}
