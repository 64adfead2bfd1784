package org.headroom.internal.study.allocators;

import java.util.Comparator;
import java.util.stream.Stream;
import org.headroom.internal.study.store.Decision;

/** A decision, and the objective's value for it. */
record Judged(Decision decision, double value) {
    /** Carrying more users at the floor comes first. Of equal ones, the first is taken. */
    static Judged best(Stream<Judged> all) {
        return all.max(Comparator.<Judged>comparingDouble(judged -> judged.decision.carried())
                        .thenComparingDouble(Judged::value))
                .orElseThrow();
    }
}
