package org.headroom.internal.theory.allocation;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.headroom.api.Allocation;
import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;

/**
 * Finds the back-off and the shares that serve a goal best, on any model of the users' SNDR. Users come strongest first.
 *
 * @param leastSndr what a floor on the rate asks of every user; 0 for none
 * @param consumedW the supply power at a back-off in dB
 */
public record Search(Objective objective, double leastSndr, DoubleUnaryOperator consumedW) {
    /** What is known of the users' SNDR, at each back-off in dB within a range. */
    public interface Model {
        int users();

        Statistics.Interval range();

        double stepDb();

        /** The best shares of the first {@code count} users at one back-off. */
        Found at(Search search, int count, double iboDb);

        default double value(Search search, int count, double iboDb) {
            return at(search, count, iboDb).value;
        }

        /** Whether it is quick enough to be searched for every number of users. */
        default boolean isQuick() {
            return false;
        }
    }

    /** Each user's SNDR as a curve of its share: from a formula with interference, or fitted to measurements. */
    public record Curved(DoubleFunction<SndrModel> curves, int users, Statistics.Interval range, double stepDb)
            implements Model {
        /** Where the floor is out of reach, the value is negative and rises towards it. */
        @Override
        public Found at(Search search, int count, double iboDb) {
            SndrModel own = curves.apply(iboDb).first(count);
            Doubles least = own.sharesFor(search.leastSndr);
            if (least.sum() > 1) {
                return new Found(iboDb, least, 0, -Math.log(least.sum()));
            }
            Doubles shares = new Shares(own, least).best(search.objective);
            double consumedW =
                    search.objective == Objective.ENERGY_EFFICIENCY ? search.consumedW.applyAsDouble(iboDb) : 1;
            return new Found(
                    iboDb, shares, search.leastSndr > 0 ? count : 0, search.objective.of(own.rates(shares), consumedW));
        }
    }

    /** SNDRs that are each user's share over its floor, which rise from user to user. The sum rate and the least rate have closed forms then. */
    record Floors(DoubleFunction<double[]> floors, int users, Statistics.Interval range, double stepDb)
            implements Model {
        @Override
        public Found at(Search search, int count, double iboDb) {
            Doubles own = Doubles.of(floors.apply(iboDb));
            return new Found(
                    iboDb,
                    search.objective == Objective.MAX_MIN ? own.normalized() : Doubles.of(WaterFilling.shares(own)),
                    0,
                    value(search, count, iboDb));
        }

        /** Shares in proportion to the floors give every user the SNDR 1/ΣG_k. */
        @Override
        public double value(Search search, int count, double iboDb) {
            double[] own = floors.apply(iboDb);
            return search.objective == Objective.MAX_MIN
                    ? -Math.log(Doubles.of(own).sum())
                    : WaterFilling.rate(own);
        }

        @Override
        public boolean isQuick() {
            return true;
        }
    }

    /**
     * One choice, and the objective's value there.
     *
     * @param shares of the strongest users; the others get none
     * @param carried how many users are at the floor or above; 0 without a floor
     */
    public record Found(double iboDb, Doubles shares, int carried, double value) {
        /** Carrying more users comes first. */
        public boolean beats(Found other) {
            return carried != other.carried ? carried > other.carried : value > other.value;
        }
    }

    /** From the shares of the strongest users. With {@code selects}, the others are not nulled. */
    public static Allocation allocation(Cell cell, double iboDb, Doubles ranked, boolean selects) {
        List<Integer> ranking = Design.ranking(cell);
        double[] shares = new double[ranking.size()];
        for (int rank = 0; rank < ranked.size(); rank++) {
            shares[ranking.get(rank)] = ranked.get(rank);
        }
        Allocation allocation = Allocation.of(cell.fullPowerW() / Units.ratio(iboDb), shares);
        return selects ? allocation.withoutIdleUsers() : allocation;
    }

    /** If the floor cannot be met for all, it is met for as many of the strongest as possible. */
    public Found best(Model model) {
        return leastSndr == 0
                ? bestFor(model, model.users())
                : mostCarried(
                        model.users(),
                        count -> bestFor(model, count),
                        () -> new Search(objective, 0, consumedW).bestFor(model, 1));
    }

    /** As {@link #best}, where each number of users has a model of its own because the others are not nulled. */
    public Found bestSelection(int users, IntFunction<Model> models) {
        if (leastSndr > 0) {
            return mostCarried(
                    users,
                    count -> bestFor(models.apply(count), count),
                    () -> new Search(objective, 0, consumedW).best(models.apply(1)));
        }
        int first = objective.needsEveryone() ? users : 1;
        Found best = best(models.apply(first));
        // Once users are left without power, nulling more of them only costs.
        for (int count = first + 1; count <= users; count++) {
            Model model = models.apply(count);
            Found found = best(model);
            best = found.beats(best) ? found : best;
            if (!model.isQuick() && found.shares.get(count - 1) == 0 && count > 2 * best.shares.size() + 2) {
                break;
            }
        }
        return best;
    }

    private static Found mostCarried(int users, IntFunction<Found> forCount, Supplier<Found> forNobody) {
        Found best = null;
        int low = 0;
        int high = users;
        for (int count = users; low < high; count = (low + high + 1) / 2) {
            Found found = forCount.apply(count);
            if (found.carried == count) {
                best = found;
                low = count;
            } else {
                high = count - 1;
            }
        }
        return best == null ? forNobody.get() : best;
    }

    private Found bestFor(Model model, int count) {
        return model.at(
                this,
                count,
                Peak.of(
                                db -> model.value(this, count, db),
                                model.range().low(),
                                model.range().high(),
                                model.stepDb())
                        .at());
    }
}
