package org.headroom.internal.theory.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.Headroom;
import org.headroom.Studies;
import org.headroom.api.Channel;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
    private static final int SUBCARRIERS = 40;

    /** Taps of quadratic phases, 1/B apart: a channel that NumPy could be given too. */
    private static Channel chirps(int taps) {
        return (users, antennas, random) -> (frequencyHz, matrix) -> {
            for (int i = 0; i < users * antennas; i++) {
                Complex sum = Complex.ZERO;
                for (int tap = 0; tap < taps; tap++) {
                    double root = 1 + Math.floorDiv(i, antennas) + 5 * (i % antennas) + 211.0 * tap;
                    sum = sum.add(
                            new Complex(0, root * root - 2 * Math.PI * frequencyHz / 15e3 * tap / SUBCARRIERS).exp());
                }
                matrix.set(
                        i / antennas,
                        i % antennas,
                        sum.getReal() / Math.sqrt(taps),
                        sum.getImaginary() / Math.sqrt(taps));
            }
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void bothFormsMatchTheReferenceTable(int row) {
        Rows reference = Studies.reference("covariance");
        Headroom study = Headroom.study()
                .channel("chirps", chirps((int) reference.number(row, "taps")))
                .set("subcarriers", SUBCARRIERS)
                .set("trials", 0)
                .set("metrics", "covariance")
                .set("normalization", "instantaneous");
        for (String key : List.of("antennas", "users", "precoder", "modulation", "amplifier", "ibo_db")) {
            study = study.set(key, reference.text(row, key));
        }
        Table results = study.run().table("results");
        for (String column : List.of("sdr_covariance_db", "sdr_uncorrelated_db")) {
            assertThat(results.number(0, column)).as(column).isCloseTo(reference.number(row, column), within(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "antennas: 16\nusers: 3\nchannel: line-of-sight\npower_shares: [4, 1, 2]\namplifier: {model: rapp, am_pm_deg: 30, saturation_spread_db: 1.5}",
                "antennas: 12\nusers: 2\nchannel: {model: taps, taps: 1}\nprecoder: mrt\ncsi_error: {doppler_hz: 50, delay_ms: 1}\nmodulation: 16qam",
                "antennas: 12\nusers: 2\nchannel: rician\nprecoder: rzf\ncsi_error: 0.01\nsnr_db: 20",
                "antennas: 12\nusers: 1\nchannel: line-of-sight\nprecoder: z3ro\namplifier: rapp\npredistortion: ideal",
                "antennas: 12\nusers: 2\nchannel: line-of-sight\nwaveform: narrowband\nmodulation: gaussian"
            })
    void everyUserIsPredicted(String link) {
        Map<String, Table> tables = Studies.tables(link + "\nibo_db: 2\ntrials: 600\nmetrics: [covariance]");
        Rows users = Rows.of(tables.get("users"));
        assertThat(tables.get("results").text(0, "covariance_status")).isEqualTo("applies");
        for (int k = 0; k < users.size(); k++) {
            double interval = Math.hypot(
                    users.number(k, "sndr_ci_db"), tables.get("results").number(0, "covariance_ci_db"));
            assertThat(users.number(k, "sndr_covariance_db"))
                    .isCloseTo(users.number(k, "sndr_db"), within(0.1 + Studies.fourErrors(interval)));
        }
    }

    /** One stream under line of sight drives all amplifiers alike, and the array beamforms their distortion M times. */
    @Test
    void theShortcutMissesTheWholeArrayGainOfOneBeam() {
        Rows rows = Studies.results(
                "antennas: 32\nusers: 1\nchannel: line-of-sight\nmodulation: gaussian\ntrials: 0\nibo_db: 3\nmetrics: [covariance]");
        double alone = rows.number(0, "lambda_theory")
                / rows.number(0, "distortion_theory")
                / rows.number(0, "in_band_fraction_theory");
        assertThat(rows.number(0, "sdr_covariance_db")).isCloseTo(Units.db(alone), within(0.01));
        assertThat(rows.number(0, "sdr_uncorrelated_db")).isCloseTo(Units.db(32 * alone), within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dac_bits: 3|quantised",
                "receiver.gain: per-symbol|another gain",
                "ibo_db: 12|too rare",
                "waveform: narrowband|far from Gaussian",
                "channel: {model: taps, delays_ns: [0, 9000], domain: time}|later than the prefix"
            })
    void itSaysWhereItDoesNotApply(String setting, String reason) {
        assertThat(Studies.results("antennas: 4\nusers: 1\ntrials: 0\nmetrics: [covariance]\n" + setting)
                        .text(0, "covariance_status"))
                .containsIgnoringCase(reason);
    }

    @Test
    @Tag("slow")
    void itsClaimHoldsOnAChannelFile() {
        assertThat(Cli.succeed("validate", "validation/scans/covariance-file.yaml", "--quiet")
                        .out())
                .containsPattern("(?m)^holds ");
    }
}
