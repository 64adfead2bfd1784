package org.headroom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.config.study.Shipped;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
    @TempDir
    private Path folder;

    static Stream<String> shippedStudies() {
        return Shipped.studies().stream().map(Shipped::name);
    }

    @ParameterizedTest
    @MethodSource("shippedStudies")
    @Tag("slow")
    void everyShippedStudyRuns(String name) throws IOException {
        String text = Shipped.find(name).text();
        List<Object> words = new ArrayList<>(List.of("run", "configs/" + name + ".yaml", "--out", folder, "--quiet"));
        words.addAll(text.contains("trials: 0") ? List.of() : List.of("--set", "trials=2"));
        words.addAll(text.contains("drops:") ? List.of("--set", "cell.drops=3") : List.of());
        Cli outcome = Cli.succeed(words.toArray());
        assertThat(outcome.err()).doesNotContain("has no effect");
        assertThat(folder.resolve("report.html")).content().contains("<figure ");
        assertThat(folder.resolve("results.csv")).content().doesNotContain("NaN", "Infinity");
        assertThat(Cli.succeed("new").out()).contains(name);
    }

    @Test
    void checkPrintsAConfigThatRunsAndItsCost() {
        String printed = Cli.succeed("check", "sdr-vs-ibo", "--set", "trials=7").out();
        assertThat(printed)
                .contains(
                        "# Points: 228",
                        "precoder=zf antennas=16 users=1 ibo_db=-10",
                        "Estimated time",
                        "Estimated memory");
        assertThat(Studies.resolve(printed).settings())
                .containsEntry("trials", 7L)
                .containsEntry("cyclic_prefix", 36L);
    }

    @Test
    void validateFailsOnlyOnAWrongExpectation() throws IOException {
        String pilots = Shipped.find("9-pilots").text();
        assertThat(Cli.succeed("validate", Files.writeString(folder.resolve("right.yaml"), pilots))
                        .out())
                .containsPattern("(?m)^fails +With 60 pilots.* 0.9767 +yes$");
        Cli wrong = Cli.run(
                "validate",
                Files.writeString(folder.resolve("wrong.yaml"), pilots.replace("expected: 0.98", "expected: 0.2")));
        assertThat(wrong.status()).isEqualTo(Main.EXPECTATION_FAILED);
        assertThat(wrong.out()).contains(" NO", "expected 0.2");
        assertThat(Cli.refuse(
                        "validate",
                        Files.writeString(
                                folder.resolve("typo.yaml"), pilots.replace("column: csi_error", "column: csi_eror"))))
                .contains("Did you mean csi_error?");
        assertThat(Cli.refuse("validate", "one-point")).contains("no list of expectations");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{min: 0}|holds",
                "{max: 25}|(?s)in part.*-> holds in a range \\(ibo_db: 0 to 3\\)",
                "{max: 0}|fails"
            })
    void theVerdictFollowsFromTheClaimAndTheMeasurement(String range, String verdict) throws IOException {
        String yaml = "antennas: 16\nusers: 4\ntrials: 0\nsweep: {ibo_db: [0, 3, 6]}\nexpect:\n- {claim: c, holds_if: "
                + range
                + ", measure: {column: sdr_paper_db, for_each: ibo_db}, expected: [18.612, 34.219], tolerance: 0.001}";
        assertThat(Cli.succeed("validate", Files.writeString(folder.resolve("claim.yaml"), yaml))
                        .out())
                .containsPattern("(?m)^" + verdict)
                .satisfies(out -> assertThat(out.lines()).allMatch(line -> line.length() <= 100));
    }

    @Test
    void regressionChecksAreListedApartAndBothAreTallied() throws IOException {
        String claim =
                "- {claim: %s, holds_if: %s, regression: %s, measure: {column: sdr_paper_db}, expected: 18.612, tolerance: 0.001}\n";
        String yaml = "antennas: 16\nusers: 4\ntrials: 0\nibo_db: 0\nexpect:\n"
                + claim.formatted("later", "{min: 18}", true) + claim.formatted("first", "{min: 0}", false)
                + claim.formatted("second", "{min: 1}", false) + claim.formatted("third", "{min: 30}", false);
        assertThat(Cli.succeed("validate", Files.writeString(folder.resolve("claims.yaml"), yaml))
                        .out())
                .containsSubsequence(
                        "first",
                        "third",
                        "Regression checks.",
                        "later",
                        "Claims: 2 hold, 1 fails.",
                        "Regression checks: 1 holds.",
                        "4 of 4");
    }

    @Test
    void badCommandLinesAreRefused() throws IOException {
        assertThat(Cli.refuse()).contains("Usage:");
        assertThat(Cli.refuse("rnu")).contains("rnu");
        assertThat(Cli.refuse("run", "sdr-vs-ibi")).contains("Did you mean sdr-vs-ibo?");
        assertThat(Cli.refuse("run", "one-point", "--threads", 0)).contains("--threads = 0");
        assertThat(Cli.refuse("run", "one-point", "--shard", "0/3")).contains("--shard = 0/3");
        assertThat(Cli.refuse("run", "one-point", "--set", "trials")).contains("KEY=VALUE");
        assertThat(Cli.refuse("run", "one-point", "--spark", "somewhere")).contains("not a Spark master");
        assertThat(Cli.refuse("run", "one-point", "--out", Files.writeString(folder.resolve("file"), "")))
                .contains("it is a file");
        assertThat(Cli.refuse("report", folder)).contains("not a result folder");
    }

    @Test
    void printsItsVersionAndCompletion() {
        assertThat(Cli.succeed("--version").out()).matches("Headroom \\d+\\.\\d+\\.\\d+\\s+");
        assertThat(Cli.succeed("completion").out()).contains("fit-amplifier", "--no-plots");
    }
}
