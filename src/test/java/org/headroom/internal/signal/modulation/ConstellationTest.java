package org.headroom.internal.signal.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstellationTest {
    @ParameterizedTest
    @EnumSource(value = Modulation.class, names = "GAUSSIAN", mode = EnumSource.Mode.EXCLUDE)
    void pointsAreDistinctCentredAndOfUnitPower(Modulation modulation) {
        Constellation points = modulation.constellation().orElseThrow();
        assertThat(Doubles.generate(points.size(), i -> Units.squared(points.re(i), points.im(i)))
                                .sum()
                        / points.size())
                .isCloseTo(1, within(1e-12));
        assertThat(Math.hypot(
                        Doubles.generate(points.size(), points::re).sum(),
                        Doubles.generate(points.size(), points::im).sum()))
                .isLessThan(1e-9);
        assertThat(IntStream.range(0, points.size()))
                .allMatch(label -> points.decide(points.re(label), points.im(label)) == label);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "qpsk", "8psk", "16psk", "32psk", "64psk", "16qam", "64qam", "256qam", "1024qam"})
    void nearestNeighboursDifferInOneBit(String name) {
        Constellation points = Modulation.named(name).constellation().orElseThrow();
        for (int label = 0; label < points.size(); label++) {
            int own = label;
            Doubles distances = Doubles.generate(
                    points.size(),
                    i -> i == own ? 9 : Math.hypot(points.re(i) - points.re(own), points.im(i) - points.im(own)));
            double nearest = distances.min();
            assertThat(IntStream.range(0, points.size()).filter(i -> distances.get(i) < nearest + 1e-9))
                    .allMatch(i -> Integer.bitCount(i ^ own) == 1);
        }
    }
}
