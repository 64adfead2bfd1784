package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.folder.RunRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A study that grows keeps its finished trials, and ends with the bytes of a fresh run. */
class GrowthTest {
    private static final String LINK = "antennas: 8\nusers: 2\nsubcarriers: 24\ntrials: 40\nsnr_db: 15\n";
    private static final String CELL =
            "study: allocation\nantennas: 8\nusers: 3\nsubcarriers: 24\ntrials: 40\ncell: {drops: 3}\nallocators: [ref-e, dapa-fpda]\n";
    private static final String LISTED =
            "study: allocation\nantennas: 8\nsubcarriers: 24\ntrials: 40\nallocators: [ref-e]\n";

    @TempDir
    private Path folder;

    static Stream<Arguments> growths() {
        return Stream.of(
                Arguments.of(LINK + "sweep: {ibo_db: [0, 3]}", "sweep.ibo_db=[0, 1, 3]", 80),
                Arguments.of(CELL + "network: {sites: 3}", "cell.drops=4", 120),
                Arguments.of(LINK + "sweep: {ibo_db: [0, 3]}", "sweep.ibo_db=[3, 0]", 80),
                Arguments.of(LINK + "sweep: {ibo_db: [0, 3]}", "sweep.precoder=[mrt, zf]", 80),
                Arguments.of(LINK, "sweep.dac_bits=[4, none]", 40),
                Arguments.of(LINK, "sweep.snr_db.2=[5, 15]", 40),
                Arguments.of(LINK, "sweep.fft_size=[128, 256]", 40),
                Arguments.of(LINK, "sweep.amplifier=[{model: rapp}, soft-limiter]", 40),
                Arguments.of(LINK + "channel.k_factor_db: 3", "sweep.channel=[rician, iid-rayleigh]", 40),
                Arguments.of(CELL, "cell.drops=5", 120),
                Arguments.of(CELL, "cell.drops=2", 80),
                Arguments.of(CELL, "allocators=[global-select, dapa-fpda, ref-e]", 120),
                Arguments.of(CELL + "design_model: measured\ndesign_trials: 4", "allocators=[ref-e, global]", 120),
                Arguments.of(CELL + "coding: {mcs: auto}", "allocators=[max-min, ref-e]", 120),
                Arguments.of(LISTED + "path_loss_db: [90, 100]", "path_loss_db=[[90, 100], [80, 110]]", 40),
                Arguments.of(
                        LISTED + "path_loss_db: [[90, 100], [80, 110]]", "path_loss_db=[[90, 100], [80, 111]]", 40));
    }

    private Cli run(String yaml, String out, String... more) throws IOException {
        Path config = Files.writeString(folder.resolve("study.yaml"), yaml);
        return Cli.succeed(
                Stream.concat(Stream.of("run", config, "--no-plots", "--out", folder.resolve(out)), Stream.of(more))
                        .toArray());
    }

    private long resumed(String out) {
        return Long.parseLong(RunRecord.read(folder.resolve(out)).text("resumed_trials"));
    }

    private void assertSameTables(String out) {
        RunRecord fresh = RunRecord.read(folder.resolve("fresh"));
        assertThat(RunRecord.read(folder.resolve(out)).tables())
                .isNotEmpty()
                .isEqualTo(fresh.tables())
                .allSatisfy(table -> assertThat(folder.resolve(out).resolve(table + ".csv"))
                        .hasSameBinaryContentAs(fresh.table(table)));
    }

    @ParameterizedTest
    @MethodSource("growths")
    @Tag("slow")
    void finishedTrialsAreReused(String yaml, String change, int reused) throws IOException {
        run(yaml, "grown");
        assertThat(run(yaml, "grown", "--set", change).err())
                .contains(reused + " trials")
                .doesNotContain("previous-1");
        run(yaml, "fresh", "--set", change);
        assertThat(resumed("grown")).isEqualTo(reused);
        assertSameTables("grown");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=2",
                "ibo_db=1",
                "snr_db=[15, 16]",
                "power_shares=[1, 2]",
                "modulation=qpsk",
                "dac_bits=4",
                "csi_error=0.1",
                "amplifier=rapp",
                "channel.correlation=0.5",
                "null_dc=true",
                "metrics=[ber]",
                "sampling=importance",
                "method=reduced",
                "receiver.gain=per-symbol"
            })
    void anotherSettingReusesNothing(String change) throws IOException {
        run(LINK, "grown");
        assertThat(run(LINK, "grown", "--set", change).err()).contains("previous-1");
        assertThat(resumed("grown")).isZero();
    }

    @Test
    void aRemovedValueKeepsItsWorkEvenWhenTheFileIsRewritten() throws IOException {
        String yaml = LINK + "sweep: {ibo_db: [0, 3, 6]}";
        run(yaml, "grown");
        Files.writeString(
                folder.resolve("grown/checkpoint.bin"),
                "a torn end, which makes the next run rewrite the file",
                StandardOpenOption.APPEND);
        assertThat(run(yaml, "grown", "--set", "sweep.ibo_db=[3]").err()).contains("It is kept");
        assertThat(Results.read(folder.resolve("grown")).table("results").rowCount())
                .isEqualTo(1);
        assertThat(run(yaml, "grown").err()).contains("120 trials", "Nothing is left");
    }

    @Test
    void underATargetTheAllocatorsStopTogetherAsInAFreshRun() throws IOException {
        String yaml =
                CELL.replace("trials: 40", "trials: 400\ntarget_ci_db: 0.15").replace(", dapa-fpda", "");
        String more = "allocators=[dapa-fpda, ref-e]";
        run(yaml, "grown");
        run(yaml, "grown", "--set", more);
        run(yaml, "fresh", "--set", more);
        assertThat(resumed("grown")).isPositive();
        assertSameTables("grown");
        // Alone, it would have stopped earlier than it did in company.
        run(yaml, "grown", "--set", "allocators=[dapa-fpda]");
        run(yaml, "fresh", "--set", "allocators=[dapa-fpda]", "--fresh");
        assertSameTables("grown");
    }

    @Test
    void shardsGrowAndSoDoesTheirMergedFolder() throws IOException {
        String more = "allocators=[global, ref-e, dapa-fpda]";
        for (String shard : List.of("1", "2")) {
            run(CELL, shard, "--shard", shard + "/2");
            run(CELL, shard, "--shard", shard + "/2", "--set", more);
        }
        assertThat(resumed("1") + resumed("2")).isEqualTo(120);
        Cli.succeed("merge", folder.resolve("2"), folder.resolve("1"), "--out", folder.resolve("merged"), "--no-plots");
        assertThat(run(CELL, "merged", "--set", more, "--set", "cell.drops=4").err())
                .contains("120 trials")
                .doesNotContain("It is kept");
        run(CELL, "fresh", "--set", more, "--set", "cell.drops=4");
        assertSameTables("merged");
    }

    @Test
    @Tag("slow")
    void sparkGrowsAStudyToTheSameBytes() throws IOException {
        String more = "allocators=[global, ref-e, dapa-fpda]";
        run(CELL, "grown");
        run(CELL, "grown", "--set", more, "--set", "cell.drops=4", "--spark", "local[2]");
        run(CELL, "fresh", "--set", more, "--set", "cell.drops=4");
        assertThat(resumed("grown")).isEqualTo(120);
        assertSameTables("grown");
    }
}
