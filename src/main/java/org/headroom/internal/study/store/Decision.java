package org.headroom.internal.study.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What one allocator decides for one drop, be that a cell, a network or a schedule.
 *
 * @param shares of the power, by site and then user
 * @param nullsIdle whether the precoder also spends an antenna on each user without power
 * @param carried how many users it designed to be at the floor; NaN without one
 * @param formats with a choice of MCS, the place of each user's among the formats
 * @param groups each user's sub-band, if the allocator chose them
 * @param clipsDb each site's clip level, infinite for one that does not clip; none unless the allocator chose some
 */
public record Decision(
        double powerW,
        Doubles shares,
        boolean nullsIdle,
        int iterations,
        double carried,
        Doubles formats,
        Doubles groups,
        Doubles clipsDb)
        implements Serializable {
    /** Powers alone, as the public interface gives them. */
    public static Decision of(Allocation allocation) {
        return new Decision(
                        allocation.totalPowerW(),
                        Doubles.of(allocation.shares()),
                        allocation.nullsIdleUsers(),
                        allocation.iterations(),
                        Double.NaN,
                        Doubles.EMPTY,
                        Doubles.EMPTY,
                        Doubles.EMPTY)
                .onSubBands(IntStream.of(allocation.groups()).boxed().toList());
    }

    /** From the watts of each site and user. */
    public static Decision ofWatts(Doubles watts) {
        return of(Allocation.of(watts.sum(), watts.normalized().toArray()));
    }

    public Decision withPower(double otherW) {
        return new Decision(otherW, shares, nullsIdle, iterations, carried, formats, groups, clipsDb);
    }

    public Decision withShares(Doubles other) {
        return new Decision(powerW, other, nullsIdle, iterations, carried, formats, groups, clipsDb);
    }

    public Decision nullingIdle(boolean nulls) {
        return new Decision(powerW, shares, nulls, iterations, carried, formats, groups, clipsDb);
    }

    public Decision carrying(double users) {
        return new Decision(powerW, shares, nullsIdle, iterations, users, formats, groups, clipsDb);
    }

    public Decision withFormats(Doubles ranks) {
        return new Decision(powerW, shares, nullsIdle, iterations, carried, ranks, groups, clipsDb);
    }

    public Decision onSubBands(List<Integer> groupOfUser) {
        return new Decision(
                powerW,
                shares,
                nullsIdle,
                iterations,
                carried,
                formats,
                Doubles.generate(groupOfUser.size(), groupOfUser::get),
                clipsDb);
    }

    public Decision clippingAt(Doubles levelsDb) {
        return new Decision(
                powerW,
                shares,
                nullsIdle,
                iterations,
                carried,
                formats,
                groups,
                Double.isFinite(levelsDb.min()) ? levelsDb : Doubles.EMPTY);
    }

    /** The clip level that was chosen for a site; infinite if none was. */
    public double clipDb(int site) {
        return clipsDb.size() == 0 ? Double.POSITIVE_INFINITY : clipsDb.get(site);
    }

    /** Each user's sub-band, from 0; none if the allocator leaves that to the study. */
    public int[] groupOfUser() {
        return groups.stream().mapToInt(group -> (int) group).toArray();
    }

    /** The part that the public interface knows of. */
    public Allocation allocation() {
        Allocation allocation = Allocation.of(powerW, shares.toArray())
                .withIterations(iterations)
                .withGroups(groupOfUser());
        return nullsIdle ? allocation : allocation.withoutIdleUsers();
    }
}
