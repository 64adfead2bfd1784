package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored run repeats with the data that it had, wherever that now lies, or says that it cannot. */
class MovedProjectTest {
    @TempDir
    private Path folder;

    private Path start(boolean withoutHashes) throws IOException {
        Path project = Studies.copy("files/runjson-edited", folder.resolve("mine"));
        for (String shard : List.of("1/1", "1/2", "2/2")) {
            Path out = project.resolve("results").resolve(shard.replace("/", "-of-"));
            Cli.succeed(
                    "run",
                    project.resolve("s.yaml"),
                    "--set",
                    "trials=40",
                    "--set",
                    "ibo_db=0",
                    "--shard",
                    shard,
                    "--out",
                    out,
                    "--no-plots");
            if (withoutHashes) {
                Files.writeString(
                        out.resolve("run.json"),
                        Files.readString(out.resolve("run.json")).replace("data_files", "unknown"));
            }
        }
        return project;
    }

    @ParameterizedTest
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void aMovedOrCopiedProjectMergesResumesAndRepeats(boolean withoutHashes, boolean copied) throws IOException {
        Path original = start(withoutHashes);
        Path moved = Files.createDirectory(folder.resolve("colleague")).resolve("theirs");
        Path results = (copied ? Studies.copy(original, moved) : Files.move(original, moved)).resolve("results");
        if (copied) {
            Files.writeString(original.resolve("pl.csv"), "90\n91\n");
        }
        Cli.succeed(
                "merge",
                results.resolve("1-of-2"),
                results.resolve("2-of-2"),
                "--out",
                folder.resolve("merged"),
                "--no-plots");
        Cli.succeed("run", results.resolve("1-of-1/run.json"), "--out", folder.resolve("repeated"), "--no-plots");
        for (String again : List.of("merged", "repeated")) {
            assertThat(folder.resolve(again + "/results.csv"))
                    .hasSameBinaryContentAs(results.resolve("1-of-1/results.csv"));
        }
        assertThat(Cli.succeed(
                                "run",
                                moved.resolve("s.yaml"),
                                "--set",
                                "trials=50",
                                "--set",
                                "ibo_db=0",
                                "--out",
                                results.resolve("1-of-1"),
                                "--no-plots")
                        .err())
                .contains("Resuming");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void changedOrMissingDataIsNamed(boolean withoutHashes) throws IOException {
        Path project = start(withoutHashes);
        Path record = project.resolve("results/1-of-1/run.json");
        Files.writeString(project.resolve("amp.csv"), "5,24.5\n", StandardOpenOption.APPEND);
        assertThat(Cli.refuse("run", record, "--out", folder.resolve("out")))
                .contains("has changed", project.resolve("amp.csv").toString());
        assertThat(Cli.refuse("merge", project.resolve("results/1-of-1"), "--out", folder.resolve("out")))
                .contains("has changed", "amp.csv");
        Cli.succeed(
                "check",
                record,
                "--set",
                "amplifier.file=" + project.resolve("amp.csv"),
                "--set",
                "path_loss_db=" + project.resolve("pl.csv"));
        Files.delete(project.resolve("amp.csv"));
        assertThat(Cli.refuse("check", record)).contains("amplifier.file", "no such file", "--set");
    }

    @Test
    void workFromAMisreadFileIsRedrawnButNeverResumed() throws IOException {
        Path out = Studies.copy("format-1/misread", folder.resolve("out"));
        Files.copy(Path.of("src/test/resources/files/amp-rad-row.csv"), folder.resolve("amp-rad-row.csv"));
        Cli.succeed("report", out, "--no-plots");
        assertThat(Cli.refuse("merge", out, "--out", folder.resolve("merged")))
                .contains("an earlier release", "Run that shard again");
        assertThat(Cli.succeed("run", out.resolve("run.json"), "--out", out, "--no-plots")
                        .err())
                .contains("an earlier release, which overlooked", "previous-1")
                .doesNotContain("Resuming");
        assertThat(Results.read(out).table("results").number(0, "sdr_paper_db")).isCloseTo(26.31, within(0.005));
    }
}
