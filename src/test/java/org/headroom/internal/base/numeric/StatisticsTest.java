package org.headroom.internal.base.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.internal.base.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    @Test
    void quantilesAndIntervalsMatchTabulatedValues() {
        assertThat(Statistics.quantile(new double[] {1, 2, 4, 8}, 0.5)).isEqualTo(3);
        assertThat(Statistics.halfWidth(10, 10)).isCloseTo(2.262, within(5e-4));
        assertThat(Statistics.halfWidth(2001, 2001)).isCloseTo(1.96115, within(1e-5));
        assertThat(Statistics.halfWidth(1, 1)).isNaN();
        // The chi-squared table gives 9.591 and 34.170 for 20 degrees of freedom.
        assertThat(Statistics.gammaQuantile(20, 40, false)).isCloseTo(9.591, within(0.02));
        assertThat(Statistics.gammaQuantile(20, 40, true)).isCloseTo(34.170, within(0.02));
    }

    /** A true coverage of 95% leaves 300 seeds outside these bounds about once in 10,000. */
    @Test
    void theBootstrapCoversTheTrueRatio() {
        long covered = IntStream.range(0, 300)
                .filter(seed -> {
                    Random random = new Random(seed);
                    double[] base = Doubles.generate(60, i -> Math.exp(random.nextGaussian()))
                            .toArray();
                    Statistics.Interval interval = Bootstrap.ratioOfMedians(
                            Doubles.of(base)
                                    .map(x -> 2 * x * Math.exp(0.5 * random.nextGaussian()))
                                    .toArray(),
                            base);
                    return interval.low() <= 2 && 2 <= interval.high();
                })
                .count();
        assertThat(covered).isBetween(270L, 299L);
    }

    @ParameterizedTest
    @CsvSource({
        "0.30000000000000004,0.3",
        "-4,-4",
        "1234.567890123,1234.56789",
        "1.23456789012e-20,1.23456789e-20",
        "10287518.3125,10287518.31",
        "0.00025,0.00025",
        "1e-7,1e-7",
        "NaN,''",
        "-Infinity,''"
    })
    void tablesKeepTenDigits(double value, String text) {
        assertThat(Numbers.plain(value)).isEqualTo(text);
    }
}
