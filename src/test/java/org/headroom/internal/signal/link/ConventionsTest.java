package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.Bussgang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The transmit SNR, the receiver that knows its mean gain, and the narrowband waveform. */
class ConventionsTest {
    private static void assertDb(Rows rows, String name, double ratio) {
        assertThat(rows.number(0, name + "_db"))
                .isCloseTo(Units.db(ratio), within(1e-6 + Studies.fourErrors(rows.number(0, name + "_ci_db"))));
    }

    @Test
    void theTransmitSnrHasNoArrayGainInIt() {
        assertDb(
                Studies.results("antennas: 12\nusers: 3\namplifier: ideal\ntrials: 5\ntransmit_snr_db: 10"),
                "sndr",
                10 * (12 - 3) / 3.0);
    }

    @Test
    void aReceiverOfTheMeanGainHearsTheFadingAsInterference() {
        Rows rows = Studies.results(
                "antennas: 8\nusers: 1\nprecoder: mrt\namplifier: ideal\nsubcarriers: 32\ntrials: 500\ntransmit_snr_db: 10\nmodulation: 16qam\nmetrics: [evm, ber]\nsweep: {receiver.channel: [mean, known]}");
        assertDb(rows, "sndr", 8 / 1.1);
        assertThat(rows.number(0, "sndr_refined_db")).isCloseTo(Units.db(8 / 1.1), within(1e-6));
        assertThat(rows.number(0, "sndr_paper_db")).isCloseTo(Units.db(8 / 1.1), within(1e-6));
        assertThat(rows.number(0, "evm_percent")).isCloseTo(100 * Math.sqrt(1.1 / 8), withinPercentage(4));
        assertThat(rows.number(0, "ber_low")).isGreaterThan(5 * rows.number(1, "ber_high"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: {model: rician, k_factor_db: 0}\nprecoder: mrt",
                "precoder: rzf\nnormalization: instantaneous",
                "csi_error: {doppler_hz: 600, delay_ms: 1}"
            })
    void itsSndrGivesTheHardeningRate(String link) {
        Rows rows = Studies.table(
                "antennas: 8\nusers: 2\nsubcarriers: 32\ntrials: 400\nibo_db: 3\ntransmit_snr_db: 5\nmetrics: [rates]\nreceiver.channel: mean\n"
                        + link,
                "users");
        assertThat(rows.number(0, "spectral_efficiency_pooled"))
                .isCloseTo(
                        rows.number(0, "spectral_efficiency_hardening"),
                        within(Studies.fourErrors(rows.number(0, "spectral_efficiency_hardening_ci"))));
    }

    @Test
    void itsCodedBlocksSufferToo() {
        Rows rows = Studies.results(
                "antennas: 4\nusers: 1\nprecoder: mrt\nibo_db: 6\ntrials: 40\nsnr_db: 25\ncoding.mcs: 20\nsweep: {receiver.channel: [mean, known]}");
        assertThat(rows.number(0, "bler_low")).isGreaterThan(rows.number(1, "bler_high"));
    }

    /** One Gaussian stream under line of sight drives all amplifiers alike, and all that they add is in band. */
    @ParameterizedTest
    @ValueSource(strings = {"explicit", "fast"})
    void narrowbandDistortionIsAllInBand(String method) {
        Rows rows = Studies.results(
                "waveform: narrowband\nantennas: 19\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\nmodulation: gaussian\nibo_db: 2\ntrials: 400\nmethod: "
                        + method);
        Bussgang split = Bussgang.softLimiter(Units.ratio(2));
        assertDb(rows, "sdr", split.lambda() / split.distortion());
        assertThat(rows.number(0, "in_band_fraction")).isCloseTo(1, within(1e-4));
        assertThat(rows.text(0, "closed_form")).isEqualTo("waveform is not OFDM");
    }

    @Test
    void aNarrowbandSymbolOfConstantPowerIsOnlyScaled() {
        Rows rows = Studies.results(
                "waveform: narrowband\nantennas: 4\nusers: 1\nprecoder: mrt\nchannel: line-of-sight\nibo_db: -3\ntrials: 30\nsnr_db: 10");
        assertThat(rows.number(0, "sndr_db")).isCloseTo(7, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "subcarriers: 64|channel_uses",
                "channel: tdl|flat one",
                "metrics: [aclr]|adjacent band",
                "sampling: importance|sampling: plain",
                "papr_reduction: clip-and-filter|no spectrum",
                "predistortion: {taps: 2}|no spectrum"
            })
    void whatNeedsOfdmIsRefusedByName(String setting, String named) {
        assertThatThrownBy(() -> Studies.resolve("waveform: narrowband\nantennas: 4\nusers: 1\n" + setting))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("waveform = narrowband", named);
    }
}
