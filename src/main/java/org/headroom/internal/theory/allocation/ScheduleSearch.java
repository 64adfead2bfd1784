package org.headroom.internal.theory.allocation;

import java.util.Arrays;
import org.headroom.api.Allocation;
import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;

/**
 * Improves a schedule's powers, and its assignment, for the sum rate or the least rate of zero forcing with perfect CSI. Distortion
 * follows the sub-bands' shares, and those follow it in turn, so they are found in rounds. The search is local.
 */
public final class ScheduleSearch {
    private static final int ROUNDS = 4;
    private static final int PASSES = 3;
    private static final double REACH_DB = 3;

    /** Up to this many users, every exchange is judged with its own spectrum. With more, the last one stands in. */
    private static final int FEW_USERS = 8;

    private final Cell cell;
    private final Characteristic amplifier;
    private final DriveLimit limit;
    private final boolean maxMin;
    private final int groups;
    private final double part;
    private final double[] gains;

    /** The users that the precoder nulls. */
    private final int[] served;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Choice(int[] groupOf, double iboDb, Doubles shares, Doubles distortion, double value) {}

    /** {@code cell} has the real antennas. Each of the groups has {@code part} of the band. */
    public ScheduleSearch(Cell cell, Design design, Objective objective, int groups, double part, int[] served) {
        this.cell = cell;
        amplifier = design.amplifier();
        limit = design.limit();
        this.groups = groups;
        this.part = part;
        this.served = served.clone();
        maxMin = objective == Objective.MAX_MIN;
        gains = cell.pathGains();
    }

    /** {@code start} has groups. With {@code reassigns}, users may change them. */
    public Allocation improve(Allocation start, boolean reassigns) {
        Choice best = atBestBackOff(start.groups(), Units.db(cell.fullPowerW() / start.totalPowerW()));
        for (int pass = 0; reassigns && pass < PASSES; pass++) {
            Choice next = atBestBackOff(exchanged(best), best.iboDb);
            if (!(next.value > best.value)) {
                break;
            }
            best = next;
        }
        Allocation found = Allocation.of(cell.fullPowerW() / Units.ratio(best.iboDb), best.shares.toArray())
                .withGroups(best.groupOf);
        return start.nullsIdleUsers() ? found : found.withoutIdleUsers();
    }

    private Choice atBestBackOff(int[] groupOf, double nearDb) {
        // The least lawful back-off follows the spectrum, which follows the back-off only a little.
        double leastDb = limit.leastIboDb();
        for (int round = 0; limit.isOn() && round < 2; round++) {
            leastDb = limit.leastIboDb(new SignalShape(onSubBands(settled(groupOf, leastDb)), 0));
        }
        return settled(
                groupOf,
                Peak.of(
                                db -> settled(groupOf, db).value,
                                Math.max(leastDb, nearDb - REACH_DB),
                                Math.max(leastDb, nearDb) + REACH_DB,
                                1)
                        .at());
    }

    private Doubles onSubBands(Choice choice) {
        double[] sums = new double[groups];
        for (int user : served) {
            sums[choice.groupOf[user]] += choice.shares.get(user);
        }
        return Doubles.of(sums);
    }

    private Choice settled(int[] groupOf, double iboDb) {
        double backOff = Units.ratio(iboDb);
        Choice choice = under(
                groupOf,
                iboDb,
                Doubles.filled(
                        groups,
                        part
                                * amplifier.roughFraction(backOff)
                                * amplifier.bussgang(backOff).distortion()));
        for (int round = 0; round < ROUNDS; round++) {
            choice = under(groupOf, iboDb, amplifier.distortionBySubBand(backOff, onSubBands(choice)));
        }
        return choice;
    }

    /** The best shares under a given spectrum. */
    private Choice under(int[] groupOf, double iboDb, Doubles distortion) {
        double backOff = Units.ratio(iboDb);
        double lambda = amplifier.bussgang(backOff).lambda();
        double noise = part * cell.noisePowerW() * backOff / cell.fullPowerW();
        int[] spare = new int[groups];
        Arrays.fill(spare, cell.antennas());
        for (int user : served) {
            spare[groupOf[user]]--;
        }
        Doubles floors = Doubles.generate(
                served.length,
                i -> (noise / gains[served[i]] + distortion.get(groupOf[served[i]]))
                        / lambda
                        / Math.max(1, spare[groupOf[served[i]]]));
        Doubles own = maxMin ? floors.normalized() : Doubles.of(WaterFilling.shares(floors));
        double[] shares = new double[gains.length];
        double rate = 0;
        for (int i = 0; i < served.length; i++) {
            shares[served[i]] = own.get(i);
            rate += maxMin || own.get(i) == 0 ? 0 : Math.log1p(own.get(i) / floors.get(i));
        }
        boolean fits = Arrays.stream(spare).allMatch(count -> count > 0);
        return new Choice(groupOf, iboDb, Doubles.of(shares), distortion, !fits ? 0 : maxMin ? 1 / floors.sum() : rate);
    }

    /** One pass of moving each user, and of swapping each pair, wherever that gains. */
    private int[] exchanged(Choice start) {
        Choice best = start;
        for (int i = 0; i < served.length; i++) {
            for (int other = -groups; other < i; other++) {
                int[] groupOf = best.groupOf.clone();
                int target = other < 0 ? other + groups : groupOf[served[other]];
                if (target != groupOf[served[i]]) {
                    if (other >= 0) {
                        groupOf[served[other]] = groupOf[served[i]];
                    }
                    groupOf[served[i]] = target;
                    Choice next = served.length <= FEW_USERS
                            ? settled(groupOf, best.iboDb)
                            : under(groupOf, best.iboDb, best.distortion);
                    best = next.value > best.value ? next : best;
                }
            }
        }
        return best.groupOf;
    }
}
