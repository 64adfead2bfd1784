package org.headroom.internal.signal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
    private static final String THREE =
            "antennas: 18; path_loss_db: [110, 115, 120, 112, 118, 114]; power_shares: [12, 12, 1, 1, 4, 4]; schedule: {groups: 3, assignment: [1, 1, 2, 2, 3, 3]}; method: fast; ";

    private static Rows table(String settings, String name) {
        return Studies.table(settings.replace("; ", "\n"), name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ibo_db: 0", "ibo_db: 4; modulation: 16qam", "ibo_db: -3; precoder: mrt; csi_error: 0.2"})
    void measurementAndFormAgreeOnUnevenSubBands(String settings) {
        Rows users = table(THREE + "subcarriers: 600; trials: 200; " + settings, "users");
        assertThat(users.numbers("sndr_db")).containsExactly(users.numbers("sndr_refined_db"), within(0.15));
    }

    @Test
    void aStrongSubBandSpillsIntoAWeakOne() {
        Rows users = table(
                "antennas: 8; users: 3; subcarriers: 120; ibo_db: 0; trials: 60; power_shares: [1000, 1, 1]; schedule: {groups: 3, assignment: [1, 2, 3]}",
                "users");
        // Third-order products of one band put 2/3 of their power on it, 1/6 on each side, and none further out.
        assertThat(users.number(1, "distortion_w") / users.number(0, "distortion_w"))
                .isBetween(0.25, 0.4);
        assertThat(users.number(2, "distortion_w") / users.number(0, "distortion_w"))
                .isLessThan(0.05);
    }

    @Test
    void oneGroupIsNoSchedule() {
        String link = "antennas: 8; users: 3; subcarriers: 24; trials: 8; transmit_snr_db: 9; ibo_db: 1";
        assertThat(table(link + "; schedule: {groups: 1}", "users").numbers("sndr_db"))
                .containsExactly(table(link, "users").numbers("sndr_db"));
    }

    /** Ideal zero forcing gives (M − K_g)·ω·SNR·N/width, here 1·(1/9)·10·(50/16), on more users than antennas. */
    @Test
    void noiseRatesAndErrorsGoByTheSubBand() {
        Rows users = table(
                "antennas: 4; users: 9; subcarriers: 50; amplifier: ideal; modulation: qpsk; transmit_snr_db: 10; trials: 500; metrics: [ber, evm, rates]; schedule: {groups: 3}",
                "users");
        double snr = 10.0 / 9 * 50 / 16;
        double ber = Erfc.value(Math.sqrt(snr / 2)) / 2;
        for (int k = 0; k < 9; k++) {
            assertThat(users.number(k, "sndr_db")).isCloseTo(Units.db(snr), within(1e-3));
            for (String rate : List.of("measured", "refined", "ergodic")) {
                assertThat(users.number(k, "rate_" + rate + "_bps"))
                        .isCloseTo(16 * 15e3 * Units.spectralEfficiency(snr), withinPercentage(0.2));
            }
            assertThat(users.number(k, "ber")).isCloseTo(ber, within(4 * Math.sqrt(ber / (500 * 32))));
        }
    }

    /** The estimate comes from channels that no trial uses, and the two rates from the trials. */
    @ParameterizedTest
    @ValueSource(
            strings = {"users: 2; precoder: mrt", "users: 6; normalization: instantaneous", "users: 5; precoder: rzf"})
    void aRunKnowsHowFarThePooledRateMisleads(String settings) {
        String link =
                "antennas: 4; subcarriers: 49; ibo_db: 6; transmit_snr_db: 8; trials: 300; schedule: {groups: 2}; "
                        + settings;
        Rows rows = table(link + "; metrics: [rates]", "results");
        double measured = 100 * (rows.number(0, "sum_rate_pooled_bps") / rows.number(0, "sum_rate_ergodic_bps") - 1);
        assertThat(rows.number(0, "pooled_excess_percent")).isCloseTo(measured, within(0.05));
        assertThat(table(link, "results").number(0, "pooled_excess_percent")).isCloseTo(measured, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transmit_snr_db: 10; metrics: [ber, rates]; symbols: 2",
                "network: {sites: 3}; channel: tdl",
                "study: allocation; cell: {drops: 2}; coding: {mcs: 4}"
            })
    void oneGroupIsNoScheduleToTheByte(String settings) {
        String link = "antennas: 8; users: 3; subcarriers: 24; ibo_db: 1; trials: 5; " + settings;
        Rows plain = table(link, "users");
        Rows grouped = table(link + "; schedule: {groups: 1}", "users");
        for (String column : plain.columns()) {
            for (int row = 0; row < plain.size(); row++) {
                assertThat(grouped.text(row, column)).as(column).isEqualTo(plain.text(row, column));
            }
        }
    }

    @Test
    void eachUsersBlockFillsItsOwnSubBand() {
        String link = "antennas: 8; ibo_db: 8; transmit_snr_db: 30; trials: 5; coding: {mcs: 12}; ";
        Rows three = table(link + "users: 3; subcarriers: 144; schedule: {groups: 3}", "users");
        assertThat(three.numbers("throughput_bps"))
                .containsOnly(table(link + "users: 1; subcarriers: 48", "users").number(0, "throughput_bps"));
        assertThat(three.numbers("bler")).containsOnly(0);
    }

    @Test
    void sitesShareASchedule() {
        Rows users = table(
                "antennas: 8; users: 8; subcarriers: 240; ibo_db: 1; trials: 150; method: fast; csi_error: {pilots: 3}; cell: {radius_m: 600}; network: {sites: 3, serving: 2}; schedule: {groups: 2}",
                "users");
        for (int k = 0; k < 8; k++) {
            assertThat(users.number(k, "sndr_db"))
                    .isCloseTo(
                            users.number(k, "sndr_refined_db"),
                            within(0.05 + Studies.fourErrors(users.number(k, "sndr_ci_db"))));
        }
    }

    @ParameterizedTest
    @CsvSource({"sum-rate,sum_rate_refined_bps", "max-min,min_rate_bps"})
    void autoIsNeverWorseOnTheFormThanOneGroupOrTheSimpleRules(String objective, String column) {
        Rows rows = table(
                "study: allocation; trials: 0; antennas: 12; users: 10; subcarriers: 120; cell: {radius_m: 900, drops: 3}; design_model: refined; allocators: [ref-e, global, global-select]; objective: "
                        + objective
                        + "; sweep: {schedule: [{groups: auto}, {groups: 1}, {groups: 2}, {groups: 3, assignment: sorted}]}",
                "results");
        for (Rows drop : rows.groupedBy(List.of("drop", "allocator")).values()) {
            assertThat(drop.number(0, column))
                    .isGreaterThanOrEqualTo(drop.number(1, column))
                    .isGreaterThan(0.99 * Doubles.of(drop.numbers(column)).max());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{groups: 3}", "{groups: 2, assignment: [1, 1, 1, 1, 1, 1, 1, 1, 1, 2]}", "{groups: auto}"})
    void whoeverIsCarriedGetsTheFloor(String schedule) {
        Rows rows = table(
                "study: allocation; trials: 60; antennas: 12; users: 10; subcarriers: 240; cell: {radius_m: 900, drops: 3}; allocators: [global]; min_rate_bps: 2e5; schedule: "
                        + schedule,
                "results");
        assertThat(rows.numbers("users_at_floor")).containsExactly(rows.numbers("carried_users"));
        assertThat(Doubles.of(rows.numbers("carried_users")).min()).isGreaterThan(4);
    }

    @Test
    void theChannelsOfANetworkAreNotExported(@TempDir Path folder) {
        assertThat(Cli.refuse("channels", "one-point", "--set", "network.sites=3", "--out", folder.resolve("h.mat")))
                .contains("network");
    }

    /** Every assignment of five users to two and to three groups, each with its own best powers. The search is local, so 2% is allowed. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"sum-rate,sum_rate_refined_bps", "max-min,min_rate_bps"})
    void autoComesCloseToBruteForce(String objective, String column) {
        String all = IntStream.of(2, 3)
                .boxed()
                .flatMap(groups -> IntStream.range(0, (int) Math.pow(groups, 5))
                        .mapToObj(index -> "{groups: " + groups + ", assignment: "
                                + IntStream.range(0, 5)
                                        .mapToObj(k -> 1 + index / (int) Math.pow(groups, k) % groups)
                                        .toList()
                                + "}"))
                .collect(Collectors.joining(", "));
        Rows rows = table(
                "study: allocation; trials: 0; antennas: 6; users: 5; subcarriers: 120; cell: {radius_m: 900, drops: 4}; design_model: refined; allocators: [global]; objective: "
                        + objective + "; sweep: {schedule: [{groups: auto}, " + all + "]}",
                "results");
        for (Rows drop : rows.groupedBy(List.of("drop")).values()) {
            assertThat(drop.number(0, column))
                    .isGreaterThan(0.98 * Doubles.of(drop.numbers(column)).max());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "users: 9; schedule: {groups: 2}|leaves 5 users in one group",
                "users: 2; schedule: {groups: 60}|fewer than 2",
                "users: 2; schedule: {groups: 2, assignment: [1, 3]}|from 1 to schedule.groups = 2",
                "users: 2; schedule: {assignment: [1, 2]}|from 1 to schedule.groups = 1",
                "users: 2; schedule: {groups: auto}|a link study",
                "users: 2; schedule: {groups: 2}; modulation: qpsk; coding: {info_bits: 100, coded_bits: 200}|Raise subcarriers to 200",
                "users: 2; schedule: {groups: 2}; snr_db: 3|depends on its group"
            })
    void mistakesAreNamed(String settings, String message) {
        assertThatThrownBy(() -> table("antennas: 4; " + settings, "users"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"channel: tdl", "channel: {model: taps, taps: 1}; precoder: mrt; normalization: instantaneous"})
    void theCovariancePredictionFollowsTheSubBands(String settings) {
        Rows users = table(
                "antennas: 8; users: 4; subcarriers: 48; modulation: gaussian; ibo_db: 1; trials: 400; power_shares: [9, 9, 1, 1]; schedule: {groups: 2, assignment: [1, 1, 2, 2]}; metrics: [covariance]; "
                        + settings,
                "users");
        for (int k = 0; k < 4; k++) {
            assertThat(users.number(k, "sdr_db"))
                    .isCloseTo(
                            users.number(k, "sdr_covariance_db"),
                            within(Studies.fourErrors(users.number(k, "sdr_ci_db"))));
        }
    }

    @Test
    void provokedPeaksGiveThePlainMeansOnSubBands() {
        Rows rows = table(
                "antennas: 8; users: 4; subcarriers: 64; ibo_db: 8.5; trials: 2500; method: fast; schedule: {groups: 2}; sweep: {sampling: [plain, importance]}",
                "results");
        assertThat(rows.number(1, "sdr_db"))
                .isCloseTo(
                        rows.number(0, "sdr_db"),
                        within(Studies.fourErrors(
                                Math.hypot(rows.number(0, "sdr_ci_db"), rows.number(1, "sdr_ci_db")))));
        assertThat(rows.number(1, "sdr_ci_db")).isLessThan(rows.number(0, "sdr_ci_db"));
    }
}
