package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.probes.BlockProbe;
import org.headroom.internal.signal.probes.DecisionProbe;
import org.headroom.internal.study.store.CaseResult;

/**
 * How a case's trials are drawn, and when it has enough. If both targets are set, both must be met.
 *
 * @param trials the number to run, or the cap if there is a target
 * @param targetCiDb the half-width to reach; 0 for none
 * @param targetErrors the wrong bits to count, or with a code the lost blocks; 0 for none
 */
public record Budget(long trials, double targetCiDb, long targetErrors, Sampling sampling) implements Serializable {
    /** Earlier, an interval can be narrow by luck, and stopping on it would spoil its coverage. */
    private static final int FEWEST_TRIALS = 32;

    public boolean hasTarget() {
        return trials > 0 && (targetCiDb > 0 || targetErrors > 0);
    }

    /** Why a drop whose allocators have all got equally far stops; empty if it goes on. */
    public Optional<String> stopReason(Drop drop, List<CaseResult> done) {
        long trialsDone = done.get(0).trials();
        if (hasTarget()
                && trialsDone >= (targetCiDb > 0 ? FEWEST_TRIALS : 1)
                && Plan.outcomes(drop, done).stream().allMatch(this::isMet)) {
            return Optional.of(
                    targetErrors == 0
                            ? "target_ci_db"
                            : targetCiDb == 0 ? "target_errors" : "target_ci_db and target_errors");
        }
        return trialsDone >= trials ? Optional.of("trials") : Optional.empty();
    }

    private boolean isMet(Outcome outcome) {
        Measurement measured = outcome.measurement().orElseThrow();
        if (targetErrors > 0
                && !(outcome.operating().coding().isOn()
                        ? new BlockProbe().hasCounted(measured, targetErrors)
                        : new DecisionProbe().hasCounted(measured, targetErrors))) {
            return false;
        }
        if (targetCiDb == 0) {
            return true;
        }
        // An infinite ratio has no interval, and needs none.
        return measured.isResolved(measured.pool())
                && measured.unseenShare(measured.pool()) == 0
                && Double.isFinite(
                        !outcome.point().kind().poolsRatios()
                                ? outcome.rate(outcome.pool()).value()
                                : 0)
                && halfWidths(outcome).noneMatch(halfWidth -> halfWidth > targetCiDb);
    }

    /** About how many trials a target of precision takes, from the intervals after a few; the cap where they cannot tell. */
    public long likelyTrials(List<Outcome> few) {
        double needed = FEWEST_TRIALS;
        for (Outcome outcome : few) {
            Measurement measured = outcome.measurement().orElseThrow();
            double widest = halfWidths(outcome).filter(Double::isFinite).max().orElse(0);
            needed = Math.max(
                    needed,
                    measured.isResolved(measured.pool())
                            ? measured.trials() * Math.pow(widest / targetCiDb, 2)
                            : (double) trials);
        }
        return (long) Math.min((double) trials, needed);
    }

    private static DoubleStream halfWidths(Outcome outcome) {
        return outcome.point().kind().poolsRatios()
                ? DoubleStream.of(
                        outcome.samplingHalfWidthDb(outcome.pool(), false),
                        outcome.samplingHalfWidthDb(outcome.pool(), true))
                : outcome.usersWithPower().mapToDouble(user -> outcome.samplingHalfWidthDb(user, true));
    }
}
