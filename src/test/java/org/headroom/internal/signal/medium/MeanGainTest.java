package org.headroom.internal.signal.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.Studies;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;

/** A receiver's mean gain and a fitted SNR come from a calibration, whose error belongs in the intervals. */
class MeanGainTest {
    private static final String AGEING = """
            antennas: 8
            users: 1
            precoder: mrt
            amplifier: ideal
            subcarriers: 12
            channel: {model: line-of-sight}
            sweep: {seed: 1:6}
            """;

    private static void assertCovers(Rows rows, double truthDb, double widestDb) {
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.text(row, "status")).isEqualTo("ok");
            assertThat(rows.number(row, "sndr_ci_db")).isLessThan(widestDb);
            assertThat(rows.number(row, "sndr_db"))
                    .isCloseTo(truthDb, within(Studies.fourErrors(rows.number(row, "sndr_ci_db"))));
        }
    }

    @Test
    void anAgeingUserWithAMeanGainMeetsItsClosedForm() {
        double kept = Math.pow(Bessel.j0(2 * Math.PI * 0.3), 2);
        assertCovers(
                Studies.results(AGEING
                        + "transmit_snr_db: 10\nreceiver: {channel: mean}\ncsi_error: {doppler_hz: 300, delay_ms: 1}"),
                Units.db(kept * 8 / (8 * (1 - kept) + 0.1)),
                0.4);
    }

    @Test
    void anSnrIsMetUnderAPoorEstimate() {
        assertCovers(
                Studies.results(AGEING + "snr_db: 10\ncsi_error: 0.9\nnormalization: instantaneous\ntrials: 2000"),
                10,
                0.1);
    }

    @Test
    void aMeanGainOfNothingIsMarked() {
        Rows rows = Studies.results(
                AGEING + "transmit_snr_db: 10\nreceiver: {channel: mean}\ncsi_error: {doppler_hz: 382.7, delay_ms: 1}");
        assertThat(rows.distinct("status")).containsExactly("rough-calibration");
    }
}
