package org.headroom.internal.study.store;

import java.io.Serializable;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What one allocator decided for one drop.
 *
 * @param carried how many users it designed to be at the floor; NaN without one
 * @param formats with a choice of MCS, the place of each user's among the formats
 */
public record Decided(double powerW, Doubles shares, boolean nullsIdle, int iterations, double carried, Doubles formats)
        implements Serializable {
    public static Decided of(Allocation allocation, double carried, Doubles formats) {
        return new Decided(
                allocation.totalPowerW(),
                Doubles.of(allocation.shares()),
                allocation.nullsIdleUsers(),
                allocation.iterations(),
                carried,
                formats);
    }

    public Allocation allocation() {
        Allocation allocation = Allocation.of(powerW, shares.toArray()).withIterations(iterations);
        return nullsIdle ? allocation : allocation.withoutIdleUsers();
    }
}
