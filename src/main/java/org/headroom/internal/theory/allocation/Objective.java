package org.headroom.internal.theory.allocation;

import java.util.Locale;
import org.headroom.internal.base.numeric.Doubles;

/** What an allocation is judged by. */
public enum Objective {
    SUM_RATE,
    /** The geometric mean of the users' rates. */
    PROPORTIONAL_FAIR,
    /** The sum rate over the consumed power. */
    ENERGY_EFFICIENCY,
    /** The least rate. */
    MAX_MIN;

    public double of(Doubles rates, double consumedW) {
        return switch (this) {
            case SUM_RATE -> rates.sum();
            case PROPORTIONAL_FAIR -> Math.exp(rates.map(Math::log).sum() / rates.size());
            case ENERGY_EFFICIENCY -> rates.sum() / consumedW;
            case MAX_MIN -> rates.min();
        };
    }

    /** Whether it is worthless as soon as one user gets nothing. */
    public boolean needsEveryone() {
        return this == PROPORTIONAL_FAIR || this == MAX_MIN;
    }

    /** The name in a config. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
