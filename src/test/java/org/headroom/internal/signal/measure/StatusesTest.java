package org.headroom.internal.signal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A status belongs to a metric, and statistics over users and drops say what they rest on. */
class StatusesTest {
    private static final String FLAT =
            "antennas: 4\nusers: 1\nprecoder: mrt\nsubcarriers: 32\nchannel: {model: taps, taps: 1}\nibo_db: 0\ntransmit_snr_db: 15\n";
    private static final String WEAKEST = """
            study: allocation
            antennas: 24
            users: 20
            subcarriers: 48
            cell: {drops: 1}
            objective: max-min
            design_model: refined
            allocators: [global]
            """;

    @Test
    void tooFewErrorsCastNoDoubtOnTheSdr() {
        Rows rows = Studies.results(
                "{antennas: 16, users: 2, ibo_db: 3, modulation: qpsk, snr_db: 30, trials: 6, metrics: [ber]}");
        assertThat(Stream.of("status", "ber_status", "sdr_status", "sndr_status", "rate_status")
                        .map(column -> rows.text(0, column)))
                .containsExactly("few-errors", "few-errors", "ok", "ok", "ok");
        assertThat(rows.number(0, "bit_errors")).isZero();
        assertThat(rows.number(0, "ber_high")).isLessThan(0.07);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "amplifier: ideal, snr_db: 11",
                "ibo_db: 3, snr_db: 13",
                "ibo_db: 4, modulation: 64qam, channel: line-of-sight, snr_db: 60"
            })
    void aBoundWithoutErrorsHoldsTheTrueRate(String link) {
        String study =
                "{antennas: 4, users: 1, precoder: zf, normalization: instantaneous, subcarriers: 48, metrics: [ber], "
                        + (link.contains("modulation") ? "" : "modulation: qpsk, ") + link;
        double truth = Studies.results(study + ", trials: 4000, seed: 0}").number(0, "ber");
        Rows rows = Studies.results(study + ", trials: 4, sweep: {seed: 1:60}}");
        assertThat(truth).isPositive();
        assertThat(rows.filter(row -> rows.number(row, "ber_high") < truth).size())
                .isLessThanOrEqualTo(5);
    }

    @Test
    void aShortRunOnAFlatChannelIsNotOkForHavingMetNoStrongChannel() {
        assertThat(Studies.results(FLAT + "trials: 30\nsweep: {seed: 1:50}").distinct("sdr_status"))
                .containsExactlyInAnyOrder("unresolved", "few-channels");
        assertThat(Studies.results(FLAT + "trials: 400").text(0, "sdr_status")).isEqualTo("ok");
    }

    @Test
    void anErgodicRateOfOneSymbolPerChannelIsMarkedWhereTheDriveFades() {
        // Many symbols on each channel give 4.56 bit/s/Hz here.
        Rows rows = Studies.results("""
                {antennas: 8, users: 1, precoder: mrt, modulation: gaussian, channel: {model: taps, taps: 1}, transmit_snr_db: 20,
                 ibo_db: 0, rate: hardening, trials: 1000, sweep: {amplifier: [soft-limiter, ideal]}}
                """);
        assertThat(rows.distinct("ergodic_status")).containsExactly("rough-ergodic", "ok");
        assertThat(rows.distinct("status")).containsExactly("rough-ergodic", "ok");
        assertThat(rows.distinct("rate_status")).containsExactly("ok");
        assertThat(rows.number(0, "spectral_efficiency_ergodic"))
                .isCloseTo(4.56, within(rows.number(0, "spectral_efficiency_ergodic_ci")));
        assertThat(Studies.results("{antennas: 64, users: 2, ibo_db: 0, snr_db: 20, metrics: [rates], trials: 40}")
                        .text(0, "ergodic_status"))
                .isEqualTo("ok");
    }

    @Test
    void theLeastOfEqualRatesDoesNotDriftWithTheTrials() {
        String study = WEAKEST + "sweep: {trials: [8, 256]}";
        Map<String, Table> tables = Studies.tables(study);
        Rows rows = Rows.of(tables.get("results"));
        double designed = rows.number(0, "sum_rate_refined_bps") / 20;
        double plainLeast = Doubles.of(
                        Rows.of(tables.get("users")).where("point", "1").numbers("rate_measured_bps"))
                .min();
        assertThat(plainLeast).isLessThan(0.9 * designed);
        for (String column : List.of("min_rate_bps", "rate_p05_bps")) {
            assertThat(rows.numbers(column))
                    .containsExactly(new double[] {designed, designed}, within(0.06 * designed));
        }
        assertThat(rows.numbers("fairness")).containsExactly(new double[] {1, 1}, within(0.01));
        assertThat(rows.text(0, "min_rate_status")).isEqualTo("noisy-users");
        assertThat(rows.text(0, "rate_status")).isEqualTo("ok");
    }

    @Test
    void aUserWhoIsClearlyTheWeakestKeepsItsOwnRate() {
        Map<String, Table> tables = Studies.tables(
                "{study: allocation, antennas: 8, path_loss_db: [110, 120, 150], subcarriers: 48, ibo_db: 2, allocators: [ref-e]}");
        assertThat(tables.get("results").number(0, "min_rate_bps"))
                .isEqualTo(tables.get("users").number(2, "rate_measured_bps"));
        assertThat(tables.get("results").text(0, "min_rate_status")).isEqualTo("ok");
    }

    @Test
    void noUnresolvedDropIsLeftOutInSilence(@TempDir Path out) throws IOException {
        String printed = Cli.succeed(
                        "run",
                        "cell",
                        "--out",
                        out,
                        "--set",
                        "sweep={}",
                        "--set",
                        "antennas=8",
                        "--set",
                        "users=2",
                        "--set",
                        "subcarriers=48",
                        "--set",
                        "fft_size=256",
                        "--set",
                        "cell={drops: 40, radius_m: 600}",
                        "--set",
                        "allocators=[ref-e]",
                        "--set",
                        "ibo_db=8",
                        "--set",
                        "trials=4")
                .out();
        Rows rows = Rows.of(Results.read(out).table("results"));
        int withheld = rows.filter(row -> Double.isNaN(rows.number(row, "sum_rate_measured_bps")))
                .size();
        assertThat(withheld).isBetween(5, 39);
        assertThat(printed).contains("unresolved in " + withheld + " of 40 rows");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("with " + withheld + " of 40 unresolved rates at their lower bounds");
        double[] shares = Results.read(out).table("user-rates").numbers("ccdf");
        assertThat(shares[shares.length - 1] * 80).isCloseTo(Math.rint(shares[shares.length - 1] * 80), within(1e-6));
    }
}
