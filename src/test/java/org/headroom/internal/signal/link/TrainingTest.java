package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.Studies;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What receivers learn of the front ends must come from the signals that are really sent. */
class TrainingTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.05})
    void sitesThatClipNothingHaveNoDistortion(double powerW) {
        Rows rows = Studies.results("""
                antennas: 1
                users: 1
                precoder: mrt
                normalization: instantaneous
                waveform: narrowband
                modulation: qpsk
                trials: 2000
                network: {path_loss_db: [[110], [100]], power_w: [[%s], [0.01]]}
                """.formatted(powerW));
        // Two Rayleigh amplitudes add in phase, and each has the mean √π/2.
        double first = powerW * 1e-11;
        double expected =
                Units.db((first + 1e-12 + Math.sqrt(first * 1e-12) * Math.PI / 2) / (Units.watts(-174) * 1e6));
        assertThat(rows.number(0, "sndr_db"))
                .isCloseTo(expected, within(Studies.fourErrors(rows.number(0, "sndr_ci_db"))));
        assertThat(rows.number(0, "sndr_ci_db")).isLessThan(0.2);
    }
}
