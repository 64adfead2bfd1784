package org.headroom.api;

import java.util.Arrays;

/** A total power and its shares. Immutable. */
public final class Allocation {
    private final double totalPowerW;
    private final double[] shares;
    private final boolean nullsIdleUsers;
    private final int iterations;

    private final int[] groups;

    private Allocation(double totalPowerW, double[] shares, boolean nullsIdleUsers, int iterations, int[] groups) {
        this.groups = groups;
        this.totalPowerW = totalPowerW;
        this.shares = shares;
        this.nullsIdleUsers = nullsIdleUsers;
        this.iterations = iterations;
    }

    /**
     * Makes an allocation in which the precoder nulls every user, with or without power.
     *
     * @param totalPowerW P, summed over antennas and subcarriers; positive
     * @param shares ω of each user: not negative, and summing to 1
     * @return the allocation
     * @throws IllegalArgumentException if the power or the shares break these rules
     */
    public static Allocation of(double totalPowerW, double[] shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share >= 0 ? share : Double.NaN;
        }
        if (!(totalPowerW > 0 && Double.isFinite(totalPowerW) && Math.abs(sum - 1) < 1e-6)) {
            throw new IllegalArgumentException(
                    "An allocation needs a positive power and non-negative shares that sum to 1, but got " + totalPowerW
                            + " W and " + Arrays.toString(shares));
        }
        return new Allocation(totalPowerW, shares.clone(), true, 0, new int[0]);
    }

    /** {@return this allocation with the users without power left out of the precoder, which frees their antennas} */
    public Allocation withoutIdleUsers() {
        return new Allocation(totalPowerW, shares, false, iterations, groups);
    }

    /**
     * Records how long the search was.
     *
     * @param count the value for the {@code iterations} column
     * @return this allocation with that count
     */
    public Allocation withIterations(int count) {
        return new Allocation(totalPowerW, shares, nullsIdleUsers, count, groups);
    }

    /**
     * Puts the users on sub-bands, in a study that has a {@code schedule}.
     *
     * @param groupOfUser each user's sub-band, from 0; none to leave that to the study
     * @return this allocation with those groups
     */
    public Allocation withGroups(int... groupOfUser) {
        return new Allocation(totalPowerW, shares, nullsIdleUsers, iterations, groupOfUser.clone());
    }

    /** {@return a copy of each user's sub-band, from 0; empty if the study decides} */
    public int[] groups() {
        return groups.clone();
    }

    /** {@return P in watts} */
    public double totalPowerW() {
        return totalPowerW;
    }

    /** {@return a copy of the shares ω} */
    public double[] shares() {
        return shares.clone();
    }

    /** {@return whether the precoder also spends an antenna on each user without power} */
    public boolean nullsIdleUsers() {
        return nullsIdleUsers;
    }

    /** {@return the number of iterations, or 0 if the allocator does not iterate} */
    public int iterations() {
        return iterations;
    }
}
