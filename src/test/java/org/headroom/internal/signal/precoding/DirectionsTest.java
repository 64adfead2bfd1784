package org.headroom.internal.signal.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a third-order amplifier's distortion goes under line of sight. */
class DirectionsTest {
    private static final String CUBIC =
            "amplifier: {model: polynomial, coefficients: [1, -0.1]}\nibo_db: 22\ntrials: 300\n";

    @ParameterizedTest
    @CsvSource({"32,1", "32,4", "65,7"})
    @Tag("slow")
    void z3roNullsTheDistortionAtTheUserWithTheArrayGainOfItsFormula(int antennas, int reversed) {
        Map<String, Table> tables = Studies.tables(CUBIC
                + "users: 1\nchannel: {model: line-of-sight, angles_deg: 20}\nmetrics: [adjacent-pattern]\nsweep: {precoder: [mrt, z3ro]}\n"
                + "antennas: %s\nz3ro_antennas: %s".formatted(antennas, reversed));
        Rows atUser = Rows.of(tables.get("beam-pattern")).where("angle_deg", "20");
        assertThat(atUser.number(1, "adjacent_db")).isLessThan(atUser.number(0, "adjacent_db") - 60);
        // Withheld, since only rounding is left.
        Rows results = Rows.of(tables.get("results"));
        assertThat(results.text(0, "status")).isEqualTo("ok");
        assertThat(results.text(1, "sdr_db").isEmpty() ? 200 : results.number(1, "sdr_db"))
                .isGreaterThan(results.number(0, "sdr_db") + 60);
        double others = antennas - reversed;
        double raised = Math.cbrt(others / reversed);
        double gain = Math.pow(others - raised * reversed, 2) / (others + raised * raised * reversed);
        assertThat(results.number(1, "wanted_w") / (antennas * 0.1 / Units.ratio(22)))
                .isCloseTo(gain, withinPercentage(0.01));
    }

    @Test
    void twoUsersIntermodulateTowardsTwiceOneSineLessTheOther() {
        Rows pattern = Studies.table(
                CUBIC
                        + "antennas: 64\nusers: 2\nprecoder: mrt\nchannel: {model: line-of-sight, angles_deg: [-10, 20]}\nmetrics: [adjacent-pattern]",
                "beam-pattern");
        double first = Math.sin(Math.toRadians(-10));
        double second = Math.sin(Math.toRadians(20));
        double[] expected = Statistics.sorted(DoubleStream.of(first, second, 2 * first - second, 2 * second - first)
                .map(sine -> Math.toDegrees(Math.asin(sine)))
                .toArray());
        for (String column : List.of("distortion_db", "lower_band_db", "upper_band_db")) {
            double[] levels = pattern.numbers(column);
            double[] peaks = IntStream.range(1, levels.length - 1)
                    .filter(i -> levels[i] > Math.max(levels[i - 1], levels[i + 1]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -levels[i]))
                    .limit(4)
                    .mapToDouble(i -> pattern.number(i, "angle_deg"))
                    .sorted()
                    .toArray();
            assertThat(peaks).as(column).containsExactly(expected, within(0.5));
        }
    }

    @Test
    void oneAntennasAdjacentPatternIsItsLeakageRatio() {
        Map<String, Table> tables = Studies.tables(
                "antennas: 1\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\nibo_db: 2\nmetrics: [aclr, adjacent-pattern]");
        Table pattern = tables.get("beam-pattern");
        double inBand =
                Units.db(Units.ratio(pattern.number(7, "wanted_db")) + Units.ratio(pattern.number(7, "distortion_db")));
        assertThat(inBand - pattern.number(7, "adjacent_db"))
                .isCloseTo(tables.get("results").number(0, "aclr_db"), within(1e-3));
    }
}
