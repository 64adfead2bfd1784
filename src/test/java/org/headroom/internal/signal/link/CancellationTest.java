package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.headroom.Studies;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CancellationTest {
    private static final String LINK =
            "antennas: 8\nusers: 1\nprecoder: mrt\nnormalization: instantaneous\nmetrics: [ber]\n";

    @Test
    void aSweepOfTheIterationsGivesWhatEachGivesAlone() {
        String study = LINK
                + "modulation: 64qam\nibo_db: 0\nebn0_db: 15\nchannel: line-of-sight\ntrials: 30\nreceiver.cancellation: mcnc\n";
        Rows swept = Studies.results(study + "sweep: {receiver.iterations: [5, 0, 2]}");
        for (int row = 0; row < swept.size(); row++) {
            Rows alone = Studies.results(study + "receiver.iterations: " + swept.text(row, "receiver.iterations"));
            assertThat(swept.number(row, "ber")).isEqualTo(alone.number(0, "ber"));
            assertThat(swept.number(row, "cancelled_sndr_db")).isEqualTo(alone.number(0, "cancelled_sndr_db"));
        }
        assertThat(swept.number(0, "ber")).isLessThan(swept.number(1, "ber") / 2);
    }

    @Test
    void withRightDecisionsOnlyTheNoiseIsLeftAndWithoutIterationsEverything() {
        Rows rows = Studies.results(
                LINK
                        + "modulation: qpsk\nibo_db: 0\nsnr_db: 30\nreceiver: {cancellation: mcnc, gain: per-symbol}\nsweep: {receiver.iterations: [0, 1]}");
        double spread =
                Studies.fourErrors(rows.number(0, "cancelled_sndr_db_high") - rows.number(0, "cancelled_sndr_db"));
        // The decisions' gain is fitted without their own subcarrier, which costs one part in N_U of the distortion.
        assertThat(rows.number(0, "cancelled_sndr_db")).isCloseTo(rows.number(0, "sndr_db"), within(spread + 0.05));
        assertThat(rows.number(1, "cancelled_sndr_db"))
                .isCloseTo(30 + Units.db(rows.number(1, "lambda")), within(spread));
    }

    @Test
    void aRunWithoutFailuresLeavesRoomForThem() {
        Rows rows = Studies.results(LINK + "modulation: qpsk\nibo_db: 0\ntrials: 30\nreceiver.cancellation: mcnc");
        assertThat(rows.text(0, "cancelled_sndr_db")).isEmpty();
        assertThat(rows.number(0, "cancelled_sndr_db_low")).isCloseTo(rows.number(0, "sdr_db") + 10, within(1e-6));
    }

    /** The wanted power and the noise are both measured, so λ is checked and not assumed. */
    @ParameterizedTest
    @ValueSource(strings = {"ibo_db: 0", "ibo_db: -6\namplifier: saleh", "dac_bits: 1", "papr_reduction: {clip_db: 0}"})
    void ebN0IsTheWantedEnergyAfterTheFrontEnd(String frontEnd) {
        Rows rows = Studies.results(LINK + "modulation: 16psk\nebn0_db: 7\ntrials: 400\n" + frontEnd);
        assertThat(Units.db(rows.number(0, "wanted_w") / rows.number(0, "noise_w")))
                .isCloseTo(7 + Units.db(4), within(0.03));
    }

    @Test
    void importanceSamplingIsRefusedByName() {
        assertThatThrownBy(() -> Studies.resolve(LINK + "receiver.cancellation: cnc\nsampling: importance"))
                .hasMessageContaining("sampling: plain");
    }
}
