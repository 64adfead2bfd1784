package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.Studies;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverGainTest {
    private static final String CUBIC = "{model: polynomial, coefficients: [1, -0.1+0.02j]}";

    /** That amplifier, and then the filter 0.8 + (0.3 − 0.1j)·z⁻¹ + (−0.1 + 0.1j)·z⁻². */
    private static final String FILTERED =
            "{model: memory-polynomial, coefficients: [[0.8, -0.08+0.016j], [0.3-0.1j, -0.028+0.016j], [-0.1+0.1j, 0.008-0.012j]]}";

    /** The values are those of an independent NumPy link. */
    @Test
    void aReceiverThatFollowsEachSymbolEscapesTheBeamformedSwingOfTheGain() {
        Rows rows = Studies.results(
                "antennas: 256\nusers: 1\nibo_db: 3\nmodulation: 16qam\ntrials: 1500\nmetrics: [evm]\nsweep: {receiver.gain: [fixed, per-symbol, per-subcarrier]}");
        assertThat(rows.number(0, "sdr_db"))
                .isCloseTo(38.3, within(0.05 + Studies.fourErrors(rows.number(0, "sdr_ci_db"))));
        assertThat(rows.number(1, "sdr_db"))
                .isCloseTo(43.4, within(0.05 + Studies.fourErrors(rows.number(1, "sdr_ci_db"))));
        assertThat(rows.number(2, "sdr_db")).isEqualTo(rows.number(0, "sdr_db"));
        // Pilots on the other 99 subcarriers add a 99th to the error.
        assertThat(-20 * Math.log10(rows.number(1, "evm_percent") / 100))
                .isCloseTo(rows.number(1, "sdr_db") - Units.db(100 / 99.0), within(0.05));
    }

    @ParameterizedTest
    @CsvSource({
        "16,3,iid-rayleigh",
        "128,3,iid-rayleigh",
        "32,9.3,iid-rayleigh",
        "32,20,iid-rayleigh",
        "8,3,line-of-sight"
    })
    void aFilterAfterTheAmplifierIsEqualisedAway(int antennas, double ibo, String channel) {
        String link = "users: 2\ntrials: 60\nmetrics: [evm]\nantennas: " + antennas + "\nibo_db: " + ibo + "\nchannel: "
                + channel + "\namplifier: ";
        Rows alone = Studies.results(link + CUBIC);
        Rows filtered = Studies.results(link + FILTERED + "\nsweep: {receiver.gain: [fixed, per-subcarrier]}");
        assertThat(filtered.number(0, "sdr_db")).isLessThan(alone.number(0, "sdr_db") - 1);
        // The draws are the same; the filter only weights the subcarriers differently.
        assertThat(filtered.number(1, "sdr_db")).isCloseTo(alone.number(0, "sdr_db"), within(0.05));
        assertThat(filtered.number(1, "evm_percent")).isCloseTo(alone.number(0, "evm_percent"), withinPercentage(0.5));
    }

    @Test
    void theWarningAboutRippleEndsWithTheKeySet() {
        String link = "antennas: 4\nusers: 1\namplifier: " + FILTERED;
        assertThat(Studies.resolve(link).warnings())
                .anyMatch(warning -> warning.contains("receiver.gain: per-subcarrier"));
        assertThat(Studies.resolve(link + "\nreceiver.gain: per-subcarrier").warnings())
                .noneMatch(warning -> warning.contains("caps the SDR"));
    }
}
