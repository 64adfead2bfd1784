package org.headroom.internal.study.store;

import java.util.stream.IntStream;

/** Finds a study's cases by their identity. It holds numbers alone, since there can be millions. */
final class CaseFinder {
    private final long[] identities;

    /** Open addressing: a case's index plus 1, or 0 for a free slot. */
    private final int[] slots;

    CaseFinder(Cases cases) {
        identities = new long[cases.caseCount()];
        slots = new int[Integer.highestOneBit(identities.length) * 4];
        for (int i = 0; i < identities.length; i++) {
            identities[i] = cases.identity(i);
            int slot = slot(identities[i]);
            while (slots[slot] != 0) {
                slot = slot(slot + 1L);
            }
            slots[slot] = i + 1;
        }
    }

    /** Several, if a sweep holds the same settings more than once. */
    int[] find(long identity) {
        return IntStream.iterate(slot(identity), slot -> slots[slot] != 0, slot -> slot(slot + 1L))
                .map(slot -> slots[slot] - 1)
                .filter(index -> identities[index] == identity)
                .toArray();
    }

    private int slot(long value) {
        return (int) (value & (slots.length - 1));
    }
}
