package org.headroom.internal.study.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The finished trials of one case. Units merge like the digits of a binary counter, along one fixed tree, so the sum is
 * the same to the last bit however the trials were split between threads, runs and shards.
 */
public final class Ledger {
    private final List<CaseResult> parts = new ArrayList<>();

    public Ledger(List<CaseResult> saved) {
        parts.addAll(saved);
    }

    public List<CaseResult> parts() {
        return parts;
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    /** The trial after the last one held, or {@code start} if there is none. */
    public long end(long start) {
        return parts.isEmpty() ? start : last().endTrial();
    }

    /** Appends the range that follows. */
    public void add(CaseResult result) {
        // A design is saved as a part without trials, until there are some.
        parts.removeIf(part -> part.trials() == 0);
        CaseResult merged = result;
        while (!parts.isEmpty() && areSiblings(last(), merged)) {
            merged = parts.remove(parts.size() - 1).plus(merged);
        }
        parts.add(merged);
    }

    private static boolean areSiblings(CaseResult left, CaseResult right) {
        return left.endTrial() == right.firstTrial()
                && left.trials() == right.trials()
                && left.firstTrial() % (2 * left.trials()) == 0;
    }

    /** Forgets a last unit that a lower {@code trials} cut short, so that it is run again in full. */
    public void dropShortUnit(int unitSize, long end) {
        if (!parts.isEmpty() && last().endTrial() < end && last().trials() % unitSize != 0) {
            parts.remove(parts.size() - 1);
        }
    }

    public Optional<CaseResult> total() {
        return parts.stream().reduce(CaseResult::plus);
    }

    private CaseResult last() {
        return parts.get(parts.size() - 1);
    }
}
