package org.headroom.internal.signal.probes;

import java.util.function.IntToDoubleFunction;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.measure.Block;

/** The sums behind an {@link ErrorRate}, for each user and then for the pool, at some place in a block. */
record Tally(int start, int users) {
    private static final int TERMS = 3;

    static int size(int users) {
        return TERMS * (users + 1);
    }

    /** Adds one symbol, or a whole slot in its last one. Users without power are left out. */
    void add(Trial trial, Block sums, IntToDoubleFunction errors, IntToDoubleFunction decisions) {
        double allErrors = 0;
        double allDecisions = 0;
        for (int k = 0; k < users; k++) {
            if (trial.point().shares().get(k) > 0) {
                double wrong = trial.weight() * errors.applyAsDouble(k);
                double all = decisions.applyAsDouble(k);
                add(sums, k, wrong, all);
                allErrors += wrong;
                allDecisions += all;
            }
        }
        add(sums, users, allErrors, allDecisions);
    }

    private void add(Block sums, int user, double errors, double decisions) {
        sums.count(start + TERMS * user, errors);
        sums.countSquared(start + TERMS * user + 1, errors);
        sums.count(start + TERMS * user + 2, decisions);
    }

    ErrorRate rate(Block sums, int user, long trials) {
        int at = start + TERMS * user;
        return new ErrorRate(sums.get(at), sums.get(at + 1), sums.get(at + 2), trials);
    }
}
