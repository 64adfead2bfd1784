package org.headroom.internal.study.store;

import java.io.Serializable;
import java.util.Arrays;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What one allocator decided for one drop.
 *
 * @param carried how many users it designed to be at the floor; NaN without one
 * @param formats with a choice of MCS, the place of each user's among the formats
 * @param groups each user's sub-band, if the allocator chose them
 */
public record Decided(
        double powerW,
        Doubles shares,
        boolean nullsIdle,
        int iterations,
        double carried,
        Doubles formats,
        Doubles groups)
        implements Serializable {
    public Decided(double powerW, Doubles shares, boolean nullsIdle, int iterations, double carried, Doubles formats) {
        this(powerW, shares, nullsIdle, iterations, carried, formats, Doubles.EMPTY);
    }

    public static Decided of(Allocation allocation, double carried, Doubles formats) {
        return new Decided(
                allocation.totalPowerW(),
                Doubles.of(allocation.shares()),
                allocation.nullsIdleUsers(),
                allocation.iterations(),
                carried,
                formats,
                Doubles.of(Arrays.stream(allocation.groups()).asDoubleStream().toArray()));
    }

    public Allocation allocation() {
        Allocation allocation = Allocation.of(powerW, shares.toArray())
                .withIterations(iterations)
                .withGroups(groups.stream().mapToInt(group -> (int) group).toArray());
        return nullsIdle ? allocation : allocation.withoutIdleUsers();
    }
}
