package org.headroom.internal.signal.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeakageProbeTest {
    private static Rows results(String settings) {
        return Studies.results(settings.replace("; ", "\n"));
    }

    /** The values are those of an independent NumPy evaluation of the Laguerre series, for Gaussian signals and the soft limiter. */
    @ParameterizedTest
    @CsvSource({"18e6,19.81,25.04,34.74", "20e6,21.18,26.38,35.83"})
    void aclrIsTheTables(String spacing, double at0, double at3, double at6) {
        Rows rows = results(
                "antennas: 32; users: 4; subcarriers: 1200; trials: 120; method: fast; sweep: {ibo_db: [0, 3, 6]}; emissions: {spacing_hz: "
                        + spacing + "}");
        assertThat(rows.numbers("aclr_db")).containsExactly(new double[] {at0, at3, at6}, within(0.1));
    }

    /** The spectrum takes a full transform of the output samples, and the probe a pruned one of their error. Only the former counts an empty DC bin. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fft_size: 128",
                "fft_size: 111; null_dc: true; symbols: 2",
                "amplifier: {model: rapp, am_pm_deg: 20}; dac_bits: 5; channel: tdl"
            })
    void itAgreesWithTheSpectrum(String settings) {
        String link = "antennas: 20; users: 2; subcarriers: 32; trials: 30; ibo_db: 1; metrics: [aclr]; " + settings;
        assertThat(results(link + "; emissions: {min_aclr_db: 0}").number(0, "aclr_db"))
                .isCloseTo(results(link).number(0, "aclr_db"), within(0.01));
    }

    @Test
    void oneBeamInLineOfSightTakesItsLeakageAlong() {
        Rows rows = results(
                "antennas: 16; users: 1; subcarriers: 64; trials: 100; ibo_db: 2; channel: {model: line-of-sight, angles_deg: 20}; metrics: [emissions]");
        assertThat(rows.number(0, "aclr_worst_direction_db"))
                .isCloseTo(rows.number(0, "aclr_db") - Units.db(16), within(0.01));
        assertThat(rows.number(0, "aclr_worst_antenna_db")).isCloseTo(rows.number(0, "aclr_db"), within(0.01));
        // Every antenna sends what the user receives.
        assertThat(rows.number(0, "transmit_evm_percent"))
                .isCloseTo(100 * Units.ratio(-rows.number(0, "sdr_db") / 2), withinPercentage(0.1));
    }

    @Test
    void theWeakestAmplifierIsTheWorstAntenna() {
        String link = "antennas: 8; users: 2; subcarriers: 256; trials: 200; method: fast; metrics: [emissions]; ";
        String spread = link + "ibo_db: 2; amplifier: {saturation_spread_db: 2}";
        double weakest = Studies.resolve(spread.replace("; ", "\n"))
                .study()
                .point(0)
                .amplifiers()
                .spread()
                .min();
        Rows alike = results(link + "ibo_db: " + (2 + Units.db(weakest)));
        assertThat(results(spread).number(0, "aclr_worst_antenna_db"))
                .isCloseTo(alike.number(0, "aclr_db"), within(0.2));
        assertThat(alike.has("aclr_worst_direction_db")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "subcarriers: 1200; emissions: {spacing_hz: 25e6}|Raise fft_size to at least 4534",
                "subcarriers: 1200; emissions: {spacing_hz: 10e6}|would overlap",
                "fft_size: 256; emissions: {min_aclr_db: 45}|at least 300",
                "waveform: narrowband; emissions: {min_aclr_db: 45}|no adjacent band"
            })
    void aChannelThatDoesNotFitIsRefused(String settings, String message) {
        assertThatThrownBy(() -> results("antennas: 8; users: 2; " + settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
