package org.headroom.internal.signal.probes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ergodic rate where the drive fades, or sites send together. Four standard errors: 1 false alarm in 16,000. */
class ErgodicProbeTest {
    private static final String RATE = "spectral_efficiency_ergodic";

    /** A NumPy script gave these from 200 symbols on each channel. One gain and one distortion for all channels give 5.69 and 3.66. */
    @ParameterizedTest
    @CsvSource({"1,4,instantaneous,3,100,1,6.47", "8,1,average,0,20,1,4.56", "8,1,average,0,20,20,4.56"})
    void matchesAFitToManySymbols(
            int antennas, int taps, String norm, int iboDb, int snrDb, int symbols, double expected) {
        Rows rows = Studies.results(
                ("{antennas: %d, users: 1, precoder: mrt, modulation: gaussian, channel: {model: taps, taps: %d}, normalization: %s,"
                                + " ibo_db: %d, transmit_snr_db: %d, symbols: %d, rate: ergodic, method: fast, trials: 500}")
                        .formatted(antennas, taps, norm, iboDb, snrDb, symbols));
        assertThat(rows.number(0, RATE))
                .isCloseTo(expected, within(0.02 + Studies.fourErrors(rows.number(0, RATE + "_ci"))));
        assertThat(rows.number(0, RATE + "_ci")).isLessThan(0.07);
        assertThat(rows.text(0, "ergodic_status")).isEqualTo("ok");
    }

    /** Through ideal amplifiers each beam's gain is known without a fit. The channels are the same, so only the fit's own error is left. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "transmit_snr_db: -12",
                "transmit_snr_db: 25",
                "transmit_snr_db: 15\nschedule.groups: 2\nmodulation: gaussian",
                "transmit_snr_db: 15\nsymbols: 4\ncsi_error.doppler_hz: 900"
            })
    void theFitHasNoBiasWhereTheGainsAreKnown(String yaml) {
        String link = "antennas: 4\nusers: 4\nprecoder: mrt\nsubcarriers: 32\namplifier: ideal\ntrials: 400\n" + yaml;
        Rows known = Studies.results(link + "\nmetrics: [rates]");
        Rows fitted = Studies.results(link + "\nmetrics: [ergodic]");
        assertThat(fitted.number(0, RATE))
                .isNotEqualTo(known.number(0, RATE))
                .isCloseTo(known.number(0, RATE), within(Studies.fourErrors(fitted.number(0, RATE + "_ci"))));
    }

    /** Two sites with one antenna each and unit-norm beams add their Rayleigh amplitudes. */
    @Test
    void sitesThatSendTogetherAddInAmplitude() {
        Rows rows = Studies.results("""
            {antennas: 1, users: 1, precoder: mrt, normalization: instantaneous, amplifier: ideal, subcarriers: 32, trials: 300, rate: ergodic,
             network: {path_loss_db: [[130], [130]], serving: all}}
            """);
        // The pooled SNR is that of E(a + b)² = 2 + π/2.
        double snr = Units.ratio(rows.number(0, "sndr_db")) / (2 + Math.PI / 2);
        DoubleUnaryOperator amplitude = i -> Math.sqrt(-Math.log((i + 0.5) / 400));
        double expected = Doubles.generate(
                                160_000,
                                i -> Units.spectralEfficiency(snr
                                        * Math.pow(
                                                amplitude.applyAsDouble(Math.floorDiv(i, 400))
                                                        + amplitude.applyAsDouble(i % 400),
                                                2)))
                        .sum()
                / 160_000;
        assertThat(rows.number(0, RATE)).isCloseTo(expected, within(Studies.fourErrors(rows.number(0, RATE + "_ci"))));
        assertThat(rows.number(0, RATE + "_ci")).isLessThan(0.05);
    }

    @Test
    void aLargeArrayUnderIidFadingDoesWithoutTheFit() {
        String link =
                "antennas: 64\nusers: 2\nprecoder: mrt\nsubcarriers: 24\nibo_db: 0\ntransmit_snr_db: 30\ntrials: 100\nmethod: fast\nmetrics: ";
        assertThat(Studies.resolve(link + "[rates]")
                        .study()
                        .point(0)
                        .link()
                        .slot()
                        .sent())
                .isEqualTo(1);
        Rows shortcut = Studies.results(link + "[rates]");
        assertThat(shortcut.text(0, "ergodic_status")).isEqualTo("ok");
        assertThat(shortcut.number(0, RATE))
                .isCloseTo(
                        Studies.results(link + "[ergodic]").number(0, RATE), within(shortcut.number(0, RATE + "_ci")));
    }

    /** With a fixed channel the ergodic rate is the pooled one, which a slot that met no peak overstates. */
    @Test
    void rarePeaksAreMarkedAndTheIntervalHoldsTheTruth() {
        Rows rows = Studies.results(
                "{antennas: 1, users: 1, precoder: mrt, channel: line-of-sight, subcarriers: 32, ibo_db: 7.5, snr_db: 60, trials: 8000, metrics: [rates]}");
        assertThat(rows.text(0, "ergodic_status")).isEqualTo("rough-ergodic");
        assertThat(rows.number(0, RATE))
                .isCloseTo(rows.number(0, "spectral_efficiency_pooled"), within(rows.number(0, RATE + "_ci")));
    }
}
