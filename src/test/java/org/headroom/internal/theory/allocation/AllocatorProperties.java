package org.headroom.internal.theory.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.headroom.api.Allocation;
import org.headroom.api.Cell;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.theory.prediction.Bussgang;

/** Checked against the sum rate as docs/model.md writes it, not against the allocators' own objective. */
class AllocatorProperties {
    private static final Design PAPER = Design.paper(new Grid(4096, 1200, 15e3, 0, false));

    @Provide
    Arbitrary<Cell> cells() {
        Arbitrary<Double> loss = Arbitraries.oneOf(
                Arbitraries.integers().between(400, 1800).map(tenths -> tenths / 10.0),
                Arbitraries.of(40.0, 82.0, 135.0, 180.0));
        return Arbitraries.of(2, 3, 8, 24, 64)
                .flatMap(antennas -> Arbitraries.oneOf(
                                Arbitraries.integers().between(1, antennas - 1), Arbitraries.just(antennas - 1))
                        .flatMap(users -> loss.list().ofSize(users))
                        .map(losses -> new Cell(
                                antennas,
                                losses.stream()
                                        .mapToDouble(db -> Units.ratio(-db))
                                        .toArray(),
                                Units.watts(-174) * 18e6,
                                0.1)));
    }

    private static Allocation allocate(String name, Cell cell) {
        if (!name.matches("global.*|max-min")) {
            return new PaperAllocator(PAPER, Units.ratio(6), name.startsWith("dapa"), name.endsWith("fpda"))
                    .allocate(cell);
        }
        Search search = new Search(name.equals("max-min") ? Objective.MAX_MIN : Objective.SUM_RATE, 0, iboDb -> 1);
        boolean selects = name.equals("global-select");
        Search.Found found = selects
                ? search.bestSelection(cell.users(), count -> PAPER.model(cell, count))
                : search.best(PAPER.model(cell, cell.users()));
        return Search.allocation(cell, found.iboDb(), found.shares(), selects);
    }

    /** Each user's SNDR per unit of share. */
    private static Doubles slopes(Cell cell, double power, long nulled) {
        Bussgang split = Bussgang.softLimiter(cell.fullPowerW() / power);
        return Doubles.of(cell.pathGains())
                .map(gain -> (cell.antennas() - nulled)
                        * split.lambda()
                        * power
                        * gain
                        / (cell.noisePowerW() + gain * 2 / 3 * split.distortion() * power));
    }

    private static double rate(Cell cell, Allocation allocation) {
        double[] shares = allocation.shares();
        Doubles slopes = slopes(
                cell,
                allocation.totalPowerW(),
                allocation.nullsIdleUsers()
                        ? shares.length
                        : Arrays.stream(shares).filter(share -> share > 0).count());
        return Doubles.generate(shares.length, k -> Math.log1p(shares[k] * slopes.get(k)))
                .sum();
    }

    @Property(tries = 300, seed = "1")
    void sharesAreADistributionAndOursAreNeverWorse(@ForAll("cells") Cell cell) {
        Map<String, Double> rates = new HashMap<>();
        for (String name : Kind.names(Catalog.STANDARD.allocators())) {
            Allocation allocation = allocate(name, cell);
            assertThat(Doubles.of(allocation.shares()).min()).isNotNegative();
            assertThat(Doubles.of(allocation.shares()).sum()).isCloseTo(1, within(1e-12));
            assertThat(rate(cell, allocation)).isFinite().isPositive();
            rates.put(name, rate(cell, allocation));
        }
        rates.forEach((name, rate) -> assertThat(rates.get(name.equals("global-select") ? name : "global"))
                .as(name)
                .isGreaterThanOrEqualTo(rate * (1 - 1e-9)));
        assertThat(rates.get("global-select")).isGreaterThanOrEqualTo(rates.get("global") * (1 - 1e-9));
    }

    @Property(tries = 100, seed = "2")
    void globalIsNeverBelowADenseGrid(@ForAll("cells") Cell cell) {
        double best = Doubles.generate(6000, i -> cell.fullPowerW() / Units.ratio(20 - i / 50.0))
                .map(power -> rate(
                        cell,
                        Allocation.of(
                                power,
                                WaterFilling.shares(
                                        slopes(cell, power, cell.users()).map(slope -> 1 / slope)))))
                .max();
        assertThat(rate(cell, allocate("global", cell))).isGreaterThanOrEqualTo(best * (1 - 1e-9));
    }

    @Property(tries = 300, seed = "3")
    void waterFillingMeetsTheKktConditions(@ForAll("cells") Cell cell) {
        for (String name : List.of("ref-fpda", "dapa-fpda", "global")) {
            Allocation allocation = allocate(name, cell);
            double[] shares = allocation.shares();
            Doubles slopes = slopes(cell, allocation.totalPowerW(), cell.users());
            Doubles marginals = Doubles.generate(shares.length, k -> slopes.get(k) / (1 + slopes.get(k) * shares[k]));
            assertThat(IntStream.range(0, shares.length).filter(k -> shares[k] > 0))
                    .isNotEmpty()
                    .allMatch(k -> marginals.get(k) >= marginals.max() * (1 - 1e-9));
        }
    }

    @Property(tries = 300, seed = "4")
    void theDerivativeMatchesFiniteDifferencesAndChangesSignInTheBracket(@ForAll("cells") Cell cell) {
        Bracket bracket = Bracket.of(cell);
        Dapa dapa = new Dapa(cell);
        for (String name : List.of("ref-e", "ref-fpda")) {
            double[] shares = allocate(name, cell).shares();
            assertThat(dapa.derivative(bracket.lowW(), shares)).isPositive();
            assertThat(dapa.derivative(bracket.highW(), shares)).isNegative();
            for (double iboDb : new double[] {-10, 0, 6, 11}) {
                double power = cell.fullPowerW() / Units.ratio(iboDb);
                double here = rate(cell, Allocation.of(power, shares));
                double difference = (rate(cell, Allocation.of(power * (1 + 1e-5), shares))
                                - rate(cell, Allocation.of(power * (1 - 1e-5), shares)))
                        / 2e-5;
                assertThat(dapa.derivative(power, shares) * power).isCloseTo(difference, within(1e-6 * here));
            }
        }
    }

    @Property(tries = 300, seed = "5")
    void maxMinEqualisesTheSndrAtItsHighest(@ForAll("cells") Cell cell) {
        Allocation allocation = allocate("max-min", cell);
        Doubles slopes = slopes(cell, allocation.totalPowerW(), cell.users());
        Doubles sndr =
                Doubles.generate(cell.users(), k -> slopes.get(k) * allocation.shares()[k]);
        assertThat(sndr.min()).isCloseTo(sndr.max(), withinPercentage(1e-9));
        double best = Doubles.generate(
                        240,
                        i -> 1
                                / slopes(cell, cell.fullPowerW() / Units.ratio(20 - i / 2.0), cell.users())
                                        .map(slope -> 1 / slope)
                                        .sum())
                .max();
        assertThat(sndr.min()).isGreaterThanOrEqualTo(best * (1 - 1e-9));
    }

    @Property(tries = 200, seed = "6")
    void lambertsFunctionInvertsItsDefinition(
            @ForAll @net.jqwik.api.constraints.IntRange(min = -60, max = 60) int exponent) {
        double w = Bracket.lambertW(Math.pow(10, exponent));
        assertThat(w * Math.exp(w)).isCloseTo(Math.pow(10, exponent), withinPercentage(1e-10));
    }
}
