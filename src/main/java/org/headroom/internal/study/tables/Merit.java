package org.headroom.internal.study.tables;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Reading;
import org.headroom.internal.study.sweep.UserRates;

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

    /** This merit's cell in results.csv, which is empty where the rates are withheld. */
    double of(Outcome outcome) {
        boolean fromRates = halfWidthColumn().isPresent() || this == USERS_AT_FLOOR;
        boolean withheld = this == ENERGY_EFFICIENCY_BITS_PER_JOULE
                ? outcome.measurement().isPresent()
                        && Double.isNaN(outcome.rate(outcome.pool()).value())
                : fromRates && outcome.userRates().isWithheld();
        return withheld ? Double.NaN : atLeast(outcome).value();
    }

    /** With withheld rates at their lower bounds. */
    Reading atLeast(Outcome outcome) {
        UserRates users = outcome.userRates();
        return switch (this) {
            case MIN_RATE_BPS -> users.least();
            case RATE_P05_BPS -> users.fifthPercentile();
            case GEOMETRIC_MEAN_RATE_BPS -> users.geometricMean();
            case FAIRNESS -> users.fairness();
            case CONSUMED_POWER_W -> outcome.consumedW();
            case ENERGY_EFFICIENCY_BITS_PER_JOULE -> Reading.of(outcome.bitsPerJoule(), Double.NaN);
            case USERS_AT_FLOOR ->
                Reading.of(users.usersAtFloor(outcome.point().goal().minRateBps()), Double.NaN);
            case CARRIED_USERS -> Reading.of(outcome.carriedUsers(), Double.NaN);
            case THROUGHPUT_BPS -> Reading.of(outcome.throughput(), Double.NaN);
        };
    }

    /** For the statistics over the users. */
    Optional<String> halfWidthColumn() {
        return Optional.of(column().replaceFirst("(_bps)?$", "_ci$1")).filter(unused -> compareTo(FAIRNESS) <= 0);
    }

    static List<Merit> overUsers() {
        return Stream.of(values())
                .filter(merit -> merit.halfWidthColumn().isPresent())
                .toList();
    }
}
