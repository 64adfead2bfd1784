package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Provoked and weighted peaks give the means of plain trials. Each comparison allows four standard errors. */
class ImportanceTest {
    private static void assertAgree(Rows rows, String column, DoubleUnaryOperator tolerance, String halfWidth) {
        // The back-offs rise, so the points that plain trials resolve come first.
        Rows plain = rows.where("sampling", "plain").where("status", "ok");
        Rows sampled = rows.where("sampling", "importance");
        for (int row = 0; row < plain.size(); row++) {
            assertThat(sampled.number(row, column))
                    .as(column)
                    .isNotEqualTo(plain.number(row, column))
                    .isCloseTo(
                            plain.number(row, column),
                            within(tolerance.applyAsDouble(
                                    Math.hypot(plain.number(row, halfWidth), sampled.number(row, halfWidth)))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: iid-rayleigh",
                "channel: {model: tdl, delay_spread_ns: 3000}",
                "channel: line-of-sight",
                "modulation: 16qam\nprecoder: mrt\npower_shares: [1, 0]\nreceiver.gain: per-symbol",
                "modulation: gaussian\nnull_dc: true",
                "amplifier: {model: rapp, smoothness: 8, saturation_spread_db: 0.5}"
            })
    @Tag("slow")
    void theSdrIsThatOfPlainTrials(String setting) {
        Rows rows = Studies.results(
                "antennas: 12\nusers: 2\nsubcarriers: 40\nfft_size: 128\ntrials: 8000\nsweep: {sampling: [plain, importance], ibo_db: [6, 7.5, 9]}\n"
                        + setting);
        assertThat(rows.where("status", "ok").size()).isGreaterThanOrEqualTo(5);
        assertThat(rows.where("sampling", "importance").distinct("status")).containsExactly("ok");
        assertAgree(rows, "sdr_db", Studies::fourErrors, "sdr_ci_db");
        assertAgree(rows, "lambda", Studies::fourErrors, "lambda_ci");
    }

    @Test
    @Tag("slow")
    void theMetricsAreWeightedToo() {
        Map<String, Table> tables = Studies.tables(
                "antennas: 4\nusers: 1\nchannel: line-of-sight\nsubcarriers: 32\nfft_size: 128\ntrials: 6000\nibo_db: 6\nsnr_db: 26\nmodulation: 64qam\nmetrics: [ber, evm, aclr, papr, beam-pattern]\nsweep: {sampling: [plain, importance]}");
        Rows rows = Rows.of(tables.get("results"));
        assertThat(rows.number(1, "ber"))
                .isCloseTo(
                        rows.number(0, "ber"),
                        within(Studies.fourErrors(
                                Math.sqrt(2) * (rows.number(0, "ber_high") - rows.number(0, "ber")))));
        // All of these follow the distortion, and are about as precise as it.
        assertAgree(rows, "aclr_db", Studies::fourErrors, "sdr_ci_db");
        assertAgree(rows, "evm_percent", Studies::fourErrors, "sdr_ci_db");
        double[] beam =
                Rows.of(tables.get("beam-pattern")).where("angle_deg", "0").numbers("distortion_db");
        assertThat(beam[1]).isCloseTo(beam[0], within(Studies.fourErrors(Math.sqrt(2) * rows.number(0, "sdr_ci_db"))));
        double[] tail = Rows.of(tables.get("papr")).where("papr_db", "7").numbers("input_ccdf");
        assertThat(tail[1]).isCloseTo(tail[0], within(4 * Math.sqrt(2 * 0.25 / 6000)));
    }

    @Test
    void rareClippingIsMeasuredWhereTheRefinedFormPutsIt() {
        Rows rows = Studies.results(
                "antennas: 64\nusers: 4\nibo_db: 12\nsampling: importance\ntrials: 5000\ntarget_ci_db: 0.25");
        assertThat(rows.text(0, "stop_reason")).isEqualTo("target_ci_db");
        assertThat(rows.number(0, "sdr_error_refined_db")).isCloseTo(0, within(Studies.fourErrors(0.25)));
    }

    @ParameterizedTest
    @CsvSource({"0,1", "1,1.2660658777520082", "24.9,5235629675.804421", "30,781672297823.9775"})
    void theBesselFunctionIsScipys(double x, double expected) {
        assertThat(Bessel.logI0(x)).isCloseTo(Math.log(expected), within(1e-11));
    }
}
