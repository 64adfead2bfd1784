package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;

/**
 * How the powers are set.
 *
 * @param iboDb the back-off, or that of the reference allocators
 * @param allocators in a link study, one without a name that takes the back-off and the shares as they are
 * @param offsetDb added to each allocator's total power
 */
public record PowerChoice(
        StudyKind kind,
        Goal goal,
        double iboDb,
        Doubles shares,
        List<Named> allocators,
        double offsetDb,
        Scheduler scheduler)
        implements Serializable {
    public static final List<Named> CONFIGURED = List.of(new Named("", 0, new Policy.Configured()));

    /**
     * An allocator and its name in the tables.
     *
     * @param identity a hash of its own settings
     */
    public record Named(String name, long identity, Policy policy) implements Serializable {}
}
