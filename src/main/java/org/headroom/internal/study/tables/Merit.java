package org.headroom.internal.study.tables;

import java.util.Locale;
import java.util.Optional;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.UserRates;
import org.headroom.internal.theory.allocation.Objective;

/** What an allocation is worth beside its sum rate. Each is a column of results.csv, and its median one of summary.csv. */
enum Merit {
    MIN_RATE_BPS,
    RATE_P05_BPS,
    GEOMETRIC_MEAN_RATE_BPS,
    FAIRNESS,
    CONSUMED_POWER_W,
    ENERGY_EFFICIENCY_BITS_PER_JOULE,
    USERS_AT_FLOOR,
    CARRIED_USERS,
    THROUGHPUT_BPS;

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Empty for the sum rate. */
    static Optional<Merit> of(Goal goal) {
        return switch (goal.objective()) {
            case SUM_RATE -> Optional.of(THROUGHPUT_BPS).filter(unused -> goal.delivered());
            case PROPORTIONAL_FAIR -> Optional.of(GEOMETRIC_MEAN_RATE_BPS);
            case ENERGY_EFFICIENCY -> Optional.of(ENERGY_EFFICIENCY_BITS_PER_JOULE);
            case MAX_MIN -> Optional.of(MIN_RATE_BPS);
        };
    }

    double of(Outcome outcome) {
        UserRates users = outcome.userRates();
        return switch (this) {
            case MIN_RATE_BPS -> users.rates().min();
            case RATE_P05_BPS -> users.fifthPercentile();
            case GEOMETRIC_MEAN_RATE_BPS -> Objective.PROPORTIONAL_FAIR.of(users.rates(), 1);
            case FAIRNESS -> users.fairness();
            case CONSUMED_POWER_W -> outcome.consumedW().value();
            case ENERGY_EFFICIENCY_BITS_PER_JOULE -> outcome.bitsPerJoule();
            case USERS_AT_FLOOR -> users.usersAtFloor(outcome.point().goal().minRateBps());
            case CARRIED_USERS -> outcome.carriedUsers();
            case THROUGHPUT_BPS -> outcome.throughput();
        };
    }
}
