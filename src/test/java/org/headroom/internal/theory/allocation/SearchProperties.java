package org.headroom.internal.theory.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;

/** Each objective, with and without a floor, against a dense grid and the KKT conditions. */
class SearchProperties {
    private static final List<Objective> OBJECTIVES = List.of(Objective.values());

    /** A link of the test's own, whose distortion falls and whose noise rises with the back-off. */
    private record Toy(double[] noises, double[] betas) {
        static Toy draw(long seed, int users) {
            SplittableRandom random = new SplittableRandom(seed);
            double beta = seed % 2 == 0 ? 0 : random.nextDouble(0.2);
            return new Toy(
                    random.doubles(users, -4, 0)
                            .map(x -> Math.pow(10, x))
                            .sorted()
                            .toArray(),
                    DoubleStream.generate(() -> beta).limit(users).toArray());
        }

        double alpha(int user, double iboDb) {
            double backOff = Math.pow(10, iboDb / 10);
            return betas[user] + 0.02 * Math.exp(-backOff) + noises[user] * (0.7 + backOff);
        }

        double rate(int user, double iboDb, double share) {
            return Math.log(1 + share / (alpha(user, iboDb) - betas[user] * share));
        }

        Search.Model model() {
            return new Search.Curved(
                    db -> new SndrModel(Doubles.generate(noises.length, k -> alpha(k, db)), Doubles.of(betas)),
                    noises.length,
                    new Statistics.Interval(-20, 20),
                    1);
        }

        double value(Objective objective, double floor, double iboDb, double... shares) {
            double[] rates = IntStream.range(0, shares.length)
                    .mapToDouble(k -> rate(k, iboDb, shares[k]))
                    .toArray();
            double least = Arrays.stream(rates).min().orElseThrow();
            return least < Math.log1p(floor) * (1 - 1e-9)
                    ? -1
                    : switch (objective) {
                        case SUM_RATE -> Arrays.stream(rates).sum();
                        case ENERGY_EFFICIENCY -> Arrays.stream(rates).sum() / consumed(iboDb);
                        case PROPORTIONAL_FAIR ->
                            Math.pow(Arrays.stream(rates).reduce(1, (a, b) -> a * b), 1.0 / rates.length);
                        case MAX_MIN -> least;
                    };
        }
    }

    private static double consumed(double iboDb) {
        return 0.2 + 1 / Math.sqrt(1 + Math.pow(10, iboDb / 10));
    }

    @Property(tries = 120, seed = "5")
    void noPointOfADenseGridIsBetter(
            @ForAll @IntRange(max = 100000) int seed,
            @ForAll @IntRange(max = 3) int goal,
            @ForAll @IntRange(max = 3) int floorStep) {
        Toy toy = Toy.draw(seed, 2);
        Objective objective = OBJECTIVES.get(goal);
        double floor = 1.5 * floorStep * floorStep;
        Search.Found found = new Search(objective, floor, SearchProperties::consumed).best(toy.model());
        double best = -1;
        for (double db = -20; db <= 20; db += 0.25) {
            for (int step = 0; step <= 250; step++) {
                best = Math.max(best, toy.value(objective, floor, db, step / 250.0, 1 - step / 250.0));
            }
        }
        if (best >= 0 || found.carried() == 2) {
            assertThat(found.shares().sum()).isCloseTo(1, within(1e-9));
            assertThat(toy.value(
                            objective,
                            floor,
                            found.iboDb(),
                            found.shares().get(0),
                            found.shares().get(1)))
                    .isPositive()
                    .isGreaterThanOrEqualTo(best * (1 - 1e-6));
        } else {
            boolean oneFits =
                    IntStream.rangeClosed(-2000, 2000).anyMatch(db -> toy.rate(0, db / 100.0, 1) >= Math.log1p(floor));
            assertThat(found.carried()).isEqualTo(oneFits ? 1 : 0);
        }
    }

    @Property(tries = 200, seed = "6")
    void theSharesMeetTheKktConditions(
            @ForAll @IntRange(max = 100000) int seed, @ForAll @IntRange(max = 3) int goal, @ForAll boolean floored) {
        Toy toy = Toy.draw(seed, 6);
        Objective objective = OBJECTIVES.get(goal);
        double floor = floored ? 0.3 : 0;
        Search.Found found = new Search(objective, floor, SearchProperties::consumed).best(toy.model());
        int users = found.shares().size();
        Doubles rates = Doubles.generate(
                users, k -> toy.rate(k, found.iboDb(), found.shares().get(k)));
        assertThat(rates.min()).isGreaterThanOrEqualTo(found.carried() > 0 ? Math.log1p(floor) - 1e-9 : 0);
        if (objective == Objective.MAX_MIN) {
            assertThat(rates.max()).isCloseTo(rates.min(), withinPercentage(1e-6));
            return;
        }
        Doubles slopes = Doubles.generate(
                users,
                k -> (toy.rate(k, found.iboDb(), found.shares().get(k) + 1e-9) - rates.get(k))
                        / 1e-9
                        / (objective == Objective.PROPORTIONAL_FAIR ? rates.get(k) : 1));
        // Whoever is above the floor gains as much from more power as anyone would.
        for (int k = 0; k < users; k++) {
            if (rates.get(k) > Math.log1p(floor) + 1e-4) {
                assertThat(slopes.get(k)).isCloseTo(slopes.max(), withinPercentage(0.1));
            }
        }
    }
}
