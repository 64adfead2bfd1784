package org.headroom.internal.signal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the link measures, against the reference tables and known behaviour. */
class MeasurementTest {
    static Stream<Arguments> referenceCases() {
        return Studies.reference("link")
                .groupedBy(
                        List.of("antennas", "users", "precoder", "normalization", "amplifier", "csi_error", "trials"))
                .entrySet()
                .stream()
                .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("referenceCases")
    @Tag("slow")
    void matchesTheNumPyLink(List<String> settings, Rows expected) {
        Rows rows = Studies.results(
                "antennas: %s\nusers: %s\nprecoder: %s\nnormalization: %s\namplifier: %s\ncsi_error: %s\ntrials: %s\n"
                                .formatted(settings.toArray())
                                .replace("rapp2", "rapp")
                        + "sweep: {ibo_db: " + expected.distinct("ibo_db") + "}");
        for (int row = 0; row < expected.size(); row++) {
            double error = Math.hypot(expected.number(row, "standard_error_db"), rows.number(row, "sdr_ci_db") / 1.96);
            assertThat(rows.number(row, "sdr_db"))
                    .isCloseTo(expected.number(row, "sdr_db"), within(Math.max(4 * error, 0.03)));
            assertThat(rows.number(row, "sdr_paper_db")).isCloseTo(expected.number(row, "sdr_paper_db"), within(1e-4));
            assertThat(rows.number(row, "sdr_refined_db"))
                    .isCloseTo(expected.number(row, "sdr_refined_db"), within(2e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sdr,_db,ibo_db: 5",
        "sdr,_db,ibo_db: -20",
        "sdr,_db,precoder: mrt",
        "sndr,_db,snr_db: 25",
        "lambda,'',ibo_db: 0",
        "in_band_fraction,'',ibo_db: 2"
    })
    @Tag("slow")
    void intervalsCoverTheLongRunValue(String name, String unit, String setting) {
        String link = "antennas: 16\nusers: 3\nfft_size: 128\nsubcarriers: 32\n" + setting;
        double truth = Studies.results(link + "\nseed: 0\ntrials: 40000").number(0, name + unit);
        Rows seeds = Studies.results(link + "\ntrials: 60\nsweep: {seed: 1:200}");
        long covered = IntStream.range(0, 200)
                .filter(row ->
                        Math.abs(seeds.number(row, name + unit) - truth) <= seeds.number(row, name + "_ci" + unit))
                .count();
        assertThat(covered).isBetween(180L, 198L);
    }

    @Test
    void measuredLambdaAndInBandShareMatchTheTheoryForANearlyGaussianSignal() {
        Rows rows = Studies.results(
                "antennas: 64\nusers: 8\nsubcarriers: 1200\ntrials: 20\nsweep: {amplifier: [soft-limiter, saleh], ibo_db: [-5, 3]}");
        for (int row = 0; row < rows.size(); row++) {
            assertThat(rows.number(row, "lambda"))
                    .isCloseTo(
                            rows.number(row, "lambda_theory"),
                            within(Studies.fourErrors(rows.number(row, "lambda_ci"))));
            assertThat(rows.number(row, "in_band_fraction"))
                    .isCloseTo(
                            rows.number(row, "in_band_fraction_theory"),
                            within(Studies.fourErrors(rows.number(row, "in_band_fraction_ci"))));
        }
    }

    @Test
    void receivedPowersFollowSharesAndPathLosses() {
        Rows users = Studies.table(
                "antennas: 32\npath_loss_db: [100, 120, 110]\npower_shares: [1, 3, 0]\namplifier: ideal\nibo_db: 0\ntrials: 5",
                "users");
        assertThat(users.number(0, "wanted_w")).isCloseTo(29 * 0.25 * 3.2e-10, withinPercentage(1e-4));
        assertThat(users.number(1, "wanted_w")).isCloseTo(29 * 0.75 * 3.2e-12, withinPercentage(1e-4));
        assertThat(users.number(1, "noise_w")).isCloseTo(Math.pow(10, -20.4) * 1.5e6, withinPercentage(1e-6));
        assertThat(users.number(1, "rate_measured_bps"))
                .isCloseTo(
                        1.5e6 * Math.log1p(users.number(1, "wanted_w") / users.number(1, "noise_w")) / Math.log(2),
                        withinPercentage(1e-6));
        assertThat(users.number(2, "rate_measured_bps")).isZero();
        assertThat(users.has("sdr_db")).isFalse();
    }

    /** Without the correction of the fitted gain, this mean would be 1/100 too high: half as much again. */
    @Test
    @Tag("slow")
    void aWeakUserOnOneSymbolIsNotOverstated() {
        Rows weak = Studies.table(
                        "antennas: 8\nusers: 2\npower_shares: [1, 0.0003]\nibo_db: -10\ntrials: 1\nsweep: {seed: 1:2000}",
                        "users")
                .where("user", "2");
        Doubles wanted = Doubles.of(weak.numbers("wanted_w"));
        double truth = Studies.table(
                        "antennas: 8\nusers: 2\npower_shares: [1, 0.0003]\nibo_db: -10\ntrials: 20000", "users")
                .number(1, "wanted_w");
        double mean = wanted.sum() / wanted.size();
        // Cutting negative estimates off at zero leaves a bias of a few percent this close to the floor.
        assertThat(mean)
                .isCloseTo(
                        truth,
                        within(0.05 * truth
                                + 4
                                        * Math.sqrt(wanted.map(x -> (x - mean) * (x - mean))
                                                .sum())
                                        / wanted.size()));
    }

    @Test
    void aSignalFarUnderTheDistortionIsMarked() {
        Map<String, Table> tables =
                Studies.tables("antennas: 8\nusers: 2\npower_shares: [1, 1e-12]\nibo_db: 0\ntrials: 5");
        assertThat(Rows.of(tables.get("users")).distinct("status")).containsExactly("ok", "faint-signal");
        assertThat(tables.get("results").text(0, "status")).isEqualTo("ok");
        assertThat(Studies.results(
                                "study: allocation\nantennas: 8\npath_loss_db: [40, 200]\ntrials: 1\nallocators: [max-min]")
                        .text(0, "status"))
                .isEqualTo("faint-signal");
    }

    @Test
    void tooFewClippedSamplesLeaveAPointUnresolved() {
        Rows rows = Studies.results(
                "antennas: 16\nusers: 2\ntrials: 20\nsweep: {amplifier: [soft-limiter, rapp], ibo_db: [3, 11, 20]}");
        assertThat(IntStream.range(0, 6).mapToObj(row -> rows.text(row, "status")))
                .containsExactly("ok", "unresolved", "unresolved", "ok", "ok", "ok");
        assertThat(rows.where("status", "unresolved").has("sdr_db")).isFalse();
        assertThat(rows.where("status", "unresolved").has("sum_rate_measured_bps"))
                .isFalse();
    }

    @Test
    void aSingularChannelIsMarkedAndGivesNoFigure() {
        Rows rows = Studies.results(
                "antennas: 8\nusers: 2\ntrials: 3\npath_loss_db: 100\nchannel: {model: line-of-sight, angles_deg: 10}\nmetrics: [ber, evm, aclr, papr, beam-pattern]\nsweep: {normalization: [average, instantaneous]}");
        assertThat(rows.distinct("status")).containsExactly("singular-channel");
        assertThat(rows.has("sdr_db")).isFalse();
        assertThat(rows.numbers("sum_rate_measured_bps")).containsOnly(0);
    }

    @Test
    void aPointDoesNotDependOnWhatElseIsSwept() {
        String link = "antennas: 12\nusers: 3\ntrials: 20\n";
        Rows swept = Studies.results(link + "sweep: {csi_error: [0, 0.1], precoder: [mrt, zf], ibo_db: [0, 2]}");
        assertThat(swept.number(7, "sdr_db"))
                .isEqualTo(Studies.results(link + "csi_error: 0.1\nibo_db: 2").number(0, "sdr_db"));
    }
}
