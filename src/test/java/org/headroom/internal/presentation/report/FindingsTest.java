package org.headroom.internal.presentation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Headroom;
import org.headroom.Results;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Marks, intervals and printed findings promise no more than was measured. */
class FindingsTest {
    private static final Path CASES = Path.of("src/test/resources/trust").toAbsolutePath();

    @TempDir
    private Path folder;

    private static Headroom study(String name) {
        return Headroom.load(CASES.resolve(name + ".yaml"));
    }

    private String printed(String name, String... sets) {
        return Cli.succeed(Stream.concat(
                                Stream.of("run", CASES.resolve(name + ".yaml"), "--no-plots", "--out", folder),
                                Stream.of(sets).map(set -> "--set=" + set))
                        .toArray())
                .out();
    }

    @Test
    void beamsWhosePowerHasNoVarianceAreMarked() {
        assertThat(Rows.of(study("calibration").set("trials", 4).run().table("results"))
                        .distinct("status"))
                .containsExactly("rough-calibration");
    }

    /** With a true coverage of 95%, fewer than 33 of 40 happens about once in 1400. */
    @Test
    void aCalibrationThatRanOutOfDrawsWidensTheInterval() {
        Headroom link = study("calibration").set("antennas", 6).set("trials", 4);
        double exact = link.set("channel.correlation", 0)
                .set("seed", 1)
                .run()
                .table("results")
                .number(0, "sndr_db");
        Rows rows = Rows.of(link.set("channel.correlation", 1e-6)
                .sweep("seed", "1:40")
                .run()
                .table("results"));
        assertThat(rows.distinct("status")).containsExactly("ok");
        assertThat(rows.filter(row -> Math.abs(rows.number(row, "sndr_db") - exact) <= rows.number(row, "sndr_ci_db"))
                        .size())
                .isGreaterThanOrEqualTo(33);
        assertThat(Doubles.of(rows.numbers("sndr_ci_db")).max()).isLessThan(0.1);
    }

    /** Far into saturation every sample has its amplifier's own peak, at which class B turns π/4 of its supply into output. */
    @Test
    void eachAmplifierDrawsByItsOwnSaturation() {
        Doubles own = new FrontEnd(List.of(), new SoftLimiter(), 2).saturations(16, 1);
        Table row = study("spread").run().table("results");
        assertThat(row.number(0, "consumed_power_w"))
                .isCloseTo(2.43, within(0.01))
                .isCloseTo(4 / Math.PI * 0.1 * own.sum(), withinPercentage(1));
        assertThat(row.number(0, "consumed_power_theory_w"))
                .isCloseTo(row.number(0, "consumed_power_w"), withinPercentage(0.2));
        assertThat(study("spread")
                        .set("consumption.amplifier", "class-a")
                        .run()
                        .table("results")
                        .number(0, "consumed_power_w"))
                .isCloseTo(0.2 * own.sum(), within(1e-9));
    }

    @Test
    void withACodeFloorsAndFairnessCountDeliveredBits() {
        assertThat(printed("floor-coded", "min_rate_bps=2e5", "trials=20"))
                .contains("designs the floor for 4 users", "delivers it to 3.");
        Table row = Results.read(folder).table("results");
        Doubles delivered = Doubles.of(Results.read(folder).table("users").numbers("throughput_bps"));
        assertThat(row.number(0, "min_rate_bps")).isEqualTo(delivered.min()).isLessThan(1e5);
        assertThat(row.number(0, "users_at_floor")).isEqualTo(3);
        assertThat(row.number(0, "fairness"))
                .isCloseTo(
                        Math.pow(delivered.sum(), 2)
                                / 4
                                / delivered.map(rate -> rate * rate).sum(),
                        within(1e-8));
    }

    private static Optional<String> optimum(String rate, double halfWidth, double... megabits) {
        MemoryTable table = new MemoryTable(List.of(
                "power_offset_db", "median_ibo_db", "basis", "median_ci_bps", "sum_rate_median_bps", "throughput_bps"));
        IntStream.range(0, megabits.length)
                .forEach(i -> table.add(List.of(
                        3 * i - 6, 4.33 - 3 * i, "measured", halfWidth * 1e6, megabits[i] * 1e6, megabits[i] * 1e6)));
        return Optimum.finding(Rows.of(table), rate);
    }

    @Test
    void anOptimumIsStatedAsFarAsItsPointsShowIt() {
        assertThat(optimum("throughput_bps", 1, Double.NaN, Double.NaN, 132.3)).isEmpty();
        assertThat(optimum("throughput_bps", 1, 100, 120, Double.NaN, 110, 90)).isEmpty();
        assertThat(optimum("throughput_bps", 1, 408, 469.6, 474.7, 469.1, 472.1).orElseThrow())
                .contains("flat within 1% from -7.7 to 1.3 dB", "loses under 1%")
                .doesNotContain("peaks");
        // These lie on 200 − (IBO − 1)².
        double[] parabola = {188.9111, 199.8911, 192.8711, 167.8511, 124.8311};
        assertThat(optimum("sum_rate_median_bps", 0.01, parabola).orElseThrow())
                .contains("peaks near 1 dB", "loses 3.6% (7.1 Mbit/s)");
        assertThat(optimum("sum_rate_median_bps", 3, parabola).orElseThrow()).contains("loses 4% (7 Mbit/s)");
        assertThat(optimum("sum_rate_median_bps", 0.1, 100, 110, 120, 130, 140).orElseThrow())
                .contains("may peak beyond", "at least 14%");
    }

    @Test
    @Tag("slow")
    void theShippedAndTheUnresolvedSweepsSaySo() {
        assertThat(printed("one-point-peak")).doesNotContain("Trusting");
        assertThat(Cli.succeed("run", "coded-optimum", "--no-plots", "--out", folder)
                        .out())
                .contains("flat within 1%")
                .doesNotContain("e-4%");
    }

    @ParameterizedTest
    @CsvSource({
        "29.613,1.19,30",
        "25.004,0.4,25.0",
        "-0.118,0.03,-0.12",
        "27.3812,0.001,27.38",
        "27.381,0,27.38",
        "3.2,40,3",
        "134,25,130"
    })
    void aValueHasTheDigitsOfItsInterval(double value, double halfWidth, String text) {
        assertThat(Numbers.supported(value, halfWidth, 2)).isEqualTo(text);
    }

    @Test
    void aFlatCurveIsCalledFlat() {
        assertThat(printed("dac-predistortion", "sweep={antennas: [1, 2, 4]}"))
                .containsPattern("SDR stays at 2\\d\\.\\d dB");
    }

    @Test
    void theRefinedFormIsWithheldOnFewSubcarriersOrAntennas() {
        Headroom formula = study("few-subcarriers").set("trials", 0);
        assertThat(Rows.of(formula.run().table("results")).distinct("closed_form"))
                .singleElement()
                .asString()
                .startsWith("not the refined form");
        assertThat(Rows.of(formula.set("subcarriers", 200).run().table("results"))
                        .distinct("closed_form"))
                .containsExactly("applies");
        assertThat(formula.set("subcarriers", 100)
                        .set("antennas", 4)
                        .set("precoder", "mrt")
                        .set("receiver.gain", "per-symbol")
                        .run()
                        .table("results")
                        .text(0, "closed_form"))
                .startsWith("not");
    }

    /** The decoder itself is the independent check of the warning. */
    @ParameterizedTest
    @CsvSource({"100,106", "100,120", "100,140", "100,200", "400,430", "400,480"})
    void aCodeIsCalledUndecodableJustIfItLosesEveryBlockWithoutNoise(int info, int coded) {
        Results results = study("undecodable")
                .set("trials", 6)
                .set("subcarriers", coded / 2)
                .set("coding", Map.of("info_bits", info, "coded_bits", coded, "iterations", 200))
                .run();
        assertThat(results.table("results").number(0, "bler"))
                .isEqualTo(
                        results.warnings().stream()
                                        .anyMatch(
                                                warning -> warning.contains("Puncturing leaves this code undecodable"))
                                ? 1
                                : 0);
        assertThat(study("undecodable").set("trials", 1).run().warnings())
                .singleElement()
                .asString()
                .contains("undecodable");
    }

    @Test
    void aDacBehindAPredistorterIsExplainedAndItsRemedyWorks() {
        Results results = study("dac-predistortion").run();
        assertThat(results.warnings()).singleElement().asString().contains("predistortion drives the peaks beyond");
        String step = results.warnings().get(0).replaceFirst(".* is (.*)\\.$", "$1");
        Results widened = study("dac-predistortion")
                .set("sweep", null)
                .set("predistortion", "ideal")
                .set("dac_bits", 16)
                .set("dac_step", step)
                .run();
        assertThat(widened.table("results").number(0, "sdr_db"))
                .isCloseTo(results.table("results").number(1, "sdr_db"), within(0.05));
        assertThat(widened.warnings()).isEmpty();
    }

    @Test
    void anMcsThatRoundsPastTheHighestRateGivesItsReasonAndItsCode() {
        Cli check = Cli.succeed("check", CASES.resolve("mcs-28.yaml"));
        assertThat(check.out())
                .contains("# Code: MCS 28: a block of 3496 bits in 3672", "base graph 1, lifting size 160");
        assertThat(check.err())
                .contains(
                        "on 612 subcarriers, the standard's rounding", "The nearest that stays below is subcarriers: ");
        assertThat(Cli.refuse("check", CASES.resolve("mcs-28.yaml"), "--set", "subcarriers=12"))
                .contains("rounding of the size and the CRC");
    }

    @Test
    @Tag("slow")
    void whereTheHighestMcsCapsBothTheDesignsDeliverTheSame() {
        assertThat(study("tdl-coded").run().table("summary").numbers("throughput_bps"))
                .containsExactly(new double[] {66.5e6, 66.5e6}, within(0.1e6));
    }

    @Test
    void namesThatLookLikeNumbersStayThemselves() {
        assertThat(printed(
                        "dac-predistortion",
                        "trials=0",
                        "sweep={variant: [{name: 1.10}, {name: 1.1, ibo_db: 2}, {name: 007}]}"))
                .contains("1.10", "007");
        assertThat(Rows.of(Results.read(folder).table("results")).distinct("variant"))
                .containsExactly("1.10", "1.1", "007");
    }

    @Test
    void aSweepOfGroupsSaysWhatTheyChange() {
        String out = Cli.succeed(
                        "run",
                        "cell",
                        "--no-plots",
                        "--out",
                        folder,
                        "--set",
                        "sweep={schedule.groups: [1, 2]}",
                        "--set",
                        "antennas=61",
                        "--set",
                        "trials=0",
                        "--set",
                        "cell.drops=1",
                        "--set",
                        "allocators=[ref-e]")
                .out();
        Table rows = Results.read(folder).table("summary");
        Matcher said = Pattern.compile(
                        "Against one group, the sum rate in Mbit/s at 2 groups goes from (\\S+) to (\\S+) under ref-e")
                .matcher(out);
        assertThat(said.find()).as(out).isTrue();
        for (int row = 0; row < 2; row++) {
            assertThat(1e6 * Double.parseDouble(said.group(row + 1)))
                    .isCloseTo(rows.number(row, "sum_rate_median_bps"), withinPercentage(0.1));
        }
    }

    @Test
    void nobodyRanksFirstWithNothing() {
        assertThat(printed(
                        "floor-coded",
                        "objective=max-min",
                        "min_rate_bps=0",
                        "path_loss_db=[190,190,190,190]",
                        "trials=2"))
                .contains("Every allocator's least user rate is 0")
                .doesNotContain(" first");
    }

    @Test
    void theFormsAreJudgedInANetworkToo() {
        assertThat(Cli.succeed(
                                "run",
                                "one-point",
                                "--set",
                                "network.sites=3",
                                "--set",
                                "trials=20",
                                "--set",
                                "ibo_db=0",
                                "--set",
                                "answer=closed-forms",
                                "--no-plots",
                                "--out",
                                folder)
                        .out())
                .contains("The refined closed form is within 0.7 dB");
    }
}
