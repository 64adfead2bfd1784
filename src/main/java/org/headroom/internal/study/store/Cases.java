package org.headroom.internal.study.store;

import java.util.List;

/** What a checkpoint must know of the work that is wanted. A case is one allocator on one drop of one point. */
public interface Cases {
    int caseCount();

    /** Equal for two cases, of whatever studies, only if the same trials give the same sums. */
    long identity(int caseIndex);

    /** The cases whose results decide together where this one stops; none without a target. */
    List<Long> peers(int caseIndex);

    /** Whether this run can go on from a record of the case's identity. */
    boolean canUse(int caseIndex, CheckpointRecord saved);
}
