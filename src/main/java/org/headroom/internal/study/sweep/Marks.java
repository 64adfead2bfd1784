package org.headroom.internal.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.theory.allocation.Objective;

/** Why each of an outcome's metrics is not to be trusted, for a user or the pool. */
public record Marks(Outcome outcome) {
    /** The metrics that every study measures, or that follow from those. */
    public enum Metric {
        SDR,
        SNDR,
        RATE,
        ERGODIC,
        /** With the other statistics over the users. */
        MIN_RATE;

        public String column() {
            return name().toLowerCase(Locale.ROOT) + "_status";
        }
    }

    /** The gravest of the row's. An allocation's pooled row stands for its sum rate, and for what it is ranked by. */
    public Optional<Status> ofRow(int user) {
        SweepPoint point = outcome.point();
        boolean pooled = user == outcome.pool();
        List<Metric> shown = new ArrayList<>(List.of(Metric.RATE));
        if (!pooled || point.kind().poolsRatios()) {
            shown.add(Metric.SDR);
        } else if (point.goal().objective() == Objective.MAX_MIN) {
            shown.add(Metric.MIN_RATE);
        }
        if (point.link().metrics().contains(RatesProbe.METRIC)) {
            shown.add(Metric.ERGODIC);
        }
        return Status.gravest(Stream.concat(
                shown.stream().flatMap(metric -> of(metric, user).stream()),
                outcome.measurement().stream().flatMap(measured -> measured.statuses(user).stream())));
    }

    public Optional<Status> of(Metric metric, int user) {
        return withCommon(user, outcome.readings().stream().flatMap(readings -> switch (metric) {
            case SDR -> readings.doubtsOfRatio(user, false);
            case SNDR -> readings.doubtsOfRatio(user, true);
            case RATE -> readings.doubtsOfRate(user, outcome.point().goal().rate());
            case ERGODIC -> readings.doubtsOfRate(user, Rate.ERGODIC);
            case MIN_RATE ->
                Stream.concat(
                        outcome.operating().coding().isOn()
                                ? Stream.empty()
                                : readings.doubtsOfRate(
                                                user, outcome.point().goal().rate())
                                        .filter(status -> !status.equals(Status.FAINT)),
                        Stream.of(Status.NOISY_USERS)
                                .filter(unused -> outcome.userRates().isNoisy()));
        }));
    }

    /** The status of a probe's metric, from the probe's own doubt. */
    public Optional<Status> of(BiFunction<Measurement, Integer, Optional<Status>> own, int user) {
        return withCommon(user, outcome.measurement().flatMap(measured -> own.apply(measured, user)).stream());
    }

    private Optional<Status> withCommon(int user, Stream<Status> own) {
        return Status.gravest(Stream.of(
                        own,
                        outcome.readings().stream().flatMap(readings -> readings.doubtsOfAll(user)),
                        Stream.of(Status.BEYOND_FIT).filter(unused -> outcome.isBeyondFit()))
                .flatMap(Function.identity()));
    }
}
