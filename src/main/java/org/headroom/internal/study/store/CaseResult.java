package org.headroom.internal.study.store;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What a range of trials of one case gave.
 *
 * @param sums empty without trials
 */
public record CaseResult(Decision decision, long firstTrial, long trials, Doubles sums) implements Serializable {
    public long endTrial() {
        return firstTrial + trials;
    }

    /** Joins the range that follows this one. Batches that only one of them has are lost. */
    public CaseResult plus(CaseResult next) {
        return new CaseResult(
                decision,
                firstTrial,
                trials + next.trials,
                Doubles.generate(Math.min(sums.size(), next.sums.size()), i -> sums.get(i) + next.sums.get(i)));
    }
}
