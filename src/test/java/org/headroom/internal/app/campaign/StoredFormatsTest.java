package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.study.run.Assignment;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with format version 1 must open in every later release. Never regenerate these fixtures. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    /** Releases may round a sum differently. */
    private static final double ROUNDING = 1e-6;

    @TempDir
    private Path folder;

    static Stream<String> runs() {
        return Stream.of(
                "link",
                "allocation",
                "metrics",
                "channels",
                "precoders",
                "amplifiers",
                "v1.1-stages",
                "v1.1-coded",
                "v1.1-reduced");
    }

    static Stream<String> resumable() {
        return Stream.concat(runs(), Stream.of("targets"));
    }

    @Test
    void trialsFromAChannelFileInItsStoredOrderAreRedrawnButNeverResumed() throws IOException {
        copy("channel-file");
        Cli.succeed("report", folder);
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("in their stored order", "previous-1")
                .doesNotContain("Resuming");
        assertThat(folder.resolve("previous-1/results.csv"))
                .hasSameBinaryContentAs(STORED.resolve("channel-file/results.csv"));
    }

    /** With the data files that the folders name. */
    private void copy(String name) throws IOException {
        Studies.copy(STORED.resolve(name), folder);
        for (String data : List.of("amp-ref.csv", "amplifier.json", "appendable.npy")) {
            Files.copy(STORED.resolve(data), folder.resolve(data));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"link-shards", "cell-shards"})
    void storedShardsMergeWithNewOnes(String name) throws IOException {
        copy(name);
        Cli.succeed("run", folder.resolve("2/run.json"), "--shard", "2/3", "--out", folder.resolve("new"));
        for (String second : List.of("2", "new")) {
            Cli.succeed(
                    "merge",
                    folder.resolve("1"),
                    folder.resolve(second),
                    folder.resolve("3"),
                    "--out",
                    folder.resolve("joined"),
                    "--no-plots");
            assertSameNumbers(
                    Results.read(folder.resolve("merged")).table("results"),
                    Results.read(folder.resolve("joined")).table("results"));
        }
    }

    private static boolean isUnresolved(Table table, int row) {
        return table.text(row, "status").equals("unresolved")
                || (table.columns().contains("in_band_fraction")
                        && table.text(row, "in_band_fraction").isEmpty());
    }

    /** A gain is withheld when the allocator that it is taken over is unresolved. */
    private static boolean lacksBaseline(Table table, int row) {
        return IntStream.range(0, table.rowCount())
                .anyMatch(other -> table.text(other, "point").equals(table.text(row, "point"))
                        && table.text(other, "allocator").equals("ref-e")
                        && isUnresolved(table, other));
    }

    private static void assertSameNumbers(Table expected, Table actual) {
        assertSameNumbers(expected, actual, column -> ROUNDING);
    }

    /** The sums are as they were. Intervals, verdicts and the refined form are worked out anew, and a marked row may withhold more. */
    private static void assertSameNumbers(Table expected, Table actual, ToDoubleFunction<String> tolerance) {
        assertThat(actual.rowCount()).isEqualTo(expected.rowCount());
        assertThat(actual.columns()).startsWith(expected.columns().toArray(String[]::new));
        boolean stored = !expected.columns().contains("effective_trials");
        List<String> compared = expected.columns().stream()
                .filter(column -> !Double.isNaN(tolerance.applyAsDouble(column)))
                .filter(column -> !(stored && column.matches(".*(_ci|_low|_high|refined|status|closed_form|rank).*")))
                .toList();
        for (String column : compared) {
            for (int row = 0; row < expected.rowCount(); row++) {
                if (stored
                        && column.matches(
                                "(sn?dr|sum_rate|rate_measured|distortion_w|in_band|transmit_sdr|aclr|gain|median_measured|paper_error).*")
                        && (isUnresolved(actual, row) || (column.startsWith("gain") && lacksBaseline(actual, row)))
                        && actual.text(row, column).isEmpty()
                                != expected.text(row, column).isEmpty()) {
                    continue;
                }
                if (wasCorrected(expected, actual, row, column)) {
                    continue;
                }
                double value = expected.number(row, column);
                if (Double.isNaN(value)) {
                    assertThat(actual.text(row, column)).isEqualTo(expected.text(row, column));
                } else {
                    // A marked summary keeps a quantile that its withheld drops cannot move by 1%.
                    boolean bounded =
                            stored && column.matches("sum_rate_(p\\d+|median|mean)_bps") && isUnresolved(actual, row);
                    assertThat(actual.number(row, column))
                            .as(column)
                            .isCloseTo(
                                    value,
                                    within((bounded ? 0.01 : tolerance.applyAsDouble(column)) * scale(column, value)));
                }
            }
        }
    }

    /** Cells that the same sums now give otherwise, since what releases up to 1.2 made of them was wrong. */
    private static boolean wasCorrected(Table expected, Table actual, int row, String column) {
        // Intervals now hold the calibration's error and the channels that were not met, so they can only have widened.
        if (column.matches("(sn?dr|(sum_)?rate)_ci_.*")) {
            return actual.number(row, column) > expected.number(row, column);
        }
        // Without fades, the bound on an error rate no longer allows for a whole trial of guesses.
        if (column.matches("[bs]er_high")) {
            return !expected.text(row, "status").equals(Status.OK)
                    && actual.number(row, column) < expected.number(row, column);
        }
        // Medians no longer leave out the drops whose rates are withheld.
        if (column.matches("min_rate_bps|rate_p05_bps|geometric_mean_rate_bps|fairness|energy_efficiency.*")) {
            return Rows.of(actual).number(row, "marked_drops") > 0;
        }
        return column.equals("status") && actual.text(row, column).equals(Status.FEW_CHANNELS.name());
    }

    /** Decibels and a symbol's coordinates pass through zero, and are no more precise there. */
    private static double scale(String column, double value) {
        return Math.max(Math.abs(value), column.matches(".*_db|i|q") ? 1 : 0);
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aFolderIsRedrawnAndItsCheckpointGivesItsTables(String name) throws IOException {
        copy(name);
        Cli.succeed("report", folder);
        assertThat(folder.resolve("report.html")).content().contains("data:image/png");
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("Nothing is left to simulate");
        Results stored = Results.read(STORED.resolve(name));
        stored.tableNames().stream()
                .filter(table -> !(table.equals("user-rates") && name.equals("v1.1-coded")))
                .forEach(table -> assertSameNumbers(
                        stored.table(table),
                        Results.read(folder).table(table),
                        column -> sinceRelease11(name, column)));
    }

    /** Release 1.1 left the beams' calibration out of its intervals, and took no notice of a code for the users' rates. */
    private static double sinceRelease11(String name, String column) {
        if (name.equals("v1.1-coded")
                && column.matches("min_rate_bps|rate_p05_bps|geometric_mean_rate_bps|fairness|users_at_floor")) {
            return Double.NaN;
        }
        return name.equals("v1.1-stages") && column.matches("sn?dr_ci_db|(sum_)?rate_ci_bps") ? 0.05 : ROUNDING;
    }

    @ParameterizedTest
    @MethodSource("resumable")
    @Tag("slow")
    void aCheckpointGrowsIntoWhatAFreshRunGives(String name, @TempDir Path fresh) throws IOException {
        copy(name);
        Cli.succeed("run", folder.resolve("run.json"), "--out", fresh, "--no-plots", "--set", "trials=300");
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots", "--set", "trials=300")
                        .err())
                .contains("Resuming");
        Results plain = Results.read(fresh);
        ToDoubleFunction<String> tolerance =
                name.equals("v1.1-coded") ? StoredFormatsTest::afterAMeasuredDesign : column -> ROUNDING;
        // An earlier release kept no batches, and those of the new trials alone must not stand for all.
        assertThat(Results.read(folder).tableNames().stream().filter("batches"::equals))
                .allMatch(table -> Results.read(folder).table(table).rowCount() == 0);
        plain.tableNames().stream()
                .filter(table -> !table.equals("batches"))
                .forEach(table -> assertSameNumbers(
                        plain.table(table), Results.read(folder).table(table), tolerance));
        Table stored = Results.read(STORED.resolve(name)).table("results");
        Table resumed = Results.read(folder).table("results");
        assertThat(IntStream.range(0, stored.rowCount()))
                .allMatch(row -> resumed.text(row, "ibo_db").equals(stored.text(row, "ibo_db")));
    }

    /** A fresh design finds a flat maximum again only to the root of the rounding, and a lost block's wrong bits are then others. */
    private static double afterAMeasuredDesign(String column) {
        return column.startsWith("coded_ber") ? Double.NaN : Math.sqrt(ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"allocation", "v1.1-coded"})
    @Tag("slow")
    void anOldFolderGrowsByAnAllocatorInTheRunThatMigratesIt(String name, @TempDir Path fresh) throws IOException {
        copy(name);
        String grown = "allocators=[dapa-e, ref-fpda, ref-e]";
        Cli.succeed("run", folder.resolve("run.json"), "--out", fresh, "--no-plots", "--set", grown);
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots", "--set", grown)
                        .err())
                .contains("Resuming", "It is kept")
                .doesNotContain("previous-1");
        assertSameNumbers(
                Results.read(fresh).table("results"),
                Results.read(folder).table("results"),
                StoredFormatsTest::afterAMeasuredDesign);
        Path old = Files.copy(STORED.resolve(name).resolve("run.json"), folder.resolve("old.json"));
        assertThat(Cli.succeed("run", old, "--out", folder, "--no-plots").err())
                .contains("Nothing is left to simulate");
    }

    /** A migration writes a scratch file and then renames it, so a kill leaves one of these two states. */
    @Test
    void aMigrationThatIsKilledLosesNothing() throws IOException {
        copy("allocation");
        Path file = folder.resolve("checkpoint.bin");
        ResolvedStudy resolved = ResolvedStudy.of(Config.read(folder.resolve("run.json")));
        Assignment whole = new Assignment(resolved.study(), Shard.WHOLE);
        try (Checkpoint dying = new Checkpoint(
                file, whole, resolved.upgrade(Shard.WHOLE), () -> Files.writeString(folder.resolve("half"), "torn"))) {
            assertThatThrownBy(dying::flush).isInstanceOf(UncheckedIOException.class);
        }
        assertThat(file).hasSameBinaryContentAs(STORED.resolve("allocation/checkpoint.bin"));
        try (Checkpoint migrated =
                new Checkpoint(file, whole, resolved.upgrade(Shard.WHOLE), () -> folder.resolve("scratch"))) {
            migrated.flush();
        }
        assertThat(ByteBuffer.wrap(Files.readAllBytes(file)).getInt(4)).isEqualTo(2);
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("Nothing is left to simulate");
    }

    /** These pin the identities of format 2: a change to what they hash would lose every user's work. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "link",
                "allocation",
                "channels",
                "precoders",
                "amplifiers",
                "targets",
                "v1.1-stages",
                "v1.1-coded"
            })
    void aCheckpointOfFormat2IsFoundWhole(String name) throws IOException {
        copy(name);
        Files.copy(
                STORED.resolveSibling("format-2").resolve(name + ".bin"),
                folder.resolve("checkpoint.bin"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("Nothing is left to simulate")
                .doesNotContain("It is kept");
    }

    @Test
    void aFittedAmplifierLoadsAsItsCoefficients() {
        String link = "antennas: 4\nusers: 1\ntrials: 5\namplifier: ";
        assertThat(Studies.results(link + "{file: " + STORED.resolve("amplifier.json") + "}")
                        .number(0, "sdr_db"))
                .isEqualTo(Studies.results(
                                link
                                        + "{model: memory-polynomial, max_input: 1.25, coefficients: [[2, -0.4+0.1j], [0.05j, 0.01]]}")
                        .number(0, "sdr_db"));
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        copy("link");
        Files.writeString(
                folder.resolve("run.json"),
                Files.readString(folder.resolve("run.json"))
                        .replace("\"format_version\": 1", "\"format_version\": 99"));
        assertThat(Cli.refuse("report", folder)).contains("format_version = 99", "Upgrade");
    }

    @Test
    void sumsOfAnotherLengthAreNeverTakenUp() throws IOException {
        copy("link");
        ResolvedStudy resolved = ResolvedStudy.of(Config.read(folder.resolve("run.json")));
        try (Checkpoint checkpoint = new Checkpoint(
                folder.resolve("checkpoint.bin"),
                new Assignment(resolved.study(), Shard.WHOLE),
                resolved.upgrade(Shard.WHOLE),
                () -> folder.resolve("scratch"))) {
            assertThat(checkpoint.holdsOtherWork()).isFalse();
            CaseResult first = checkpoint.total(0).orElseThrow();
            for (int index = 0; index < resolved.study().caseCount(); index++) {
                checkpoint.save(
                        index,
                        List.of(new CaseResult(
                                first.decision(),
                                0,
                                16,
                                Doubles.filled(first.sums().size() + 1, 1))));
            }
            checkpoint.flush();
        }
        assertThat(Cli.succeed("run", folder.resolve("run.json"), "--out", folder, "--no-plots")
                        .err())
                .contains("previous-1")
                .doesNotContain("Resuming");
    }

    @ParameterizedTest
    @CsvSource({"0,0,Nothing is left", "3,2,is newer"})
    void onlyAHigherVersionIsCalledNewer(int version, int status, String message) throws IOException {
        copy("link");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("checkpoint.bin")));
        int end = bytes.putInt(4, version).getInt(8) - 4;
        java.util.zip.CRC32C checksum = new java.util.zip.CRC32C();
        checksum.update(bytes.array(), 0, end);
        Files.write(
                folder.resolve("checkpoint.bin"),
                bytes.putInt(end, (int) checksum.getValue()).array());
        Cli outcome = Cli.run("run", folder.resolve("run.json"), "--out", folder, "--no-plots");
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).contains(message);
    }
}
