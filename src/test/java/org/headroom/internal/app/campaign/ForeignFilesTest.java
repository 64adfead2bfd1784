package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.headroom.Headroom;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a file that Headroom did not write. */
class ForeignFilesTest {
    private static final List<String> NAMES = List.of(
            "results.csv",
            "users.csv",
            "summary.csv",
            "spectrum.csv",
            "report.html",
            "run.json",
            "checkpoint.bin",
            "results.mat",
            "transmit-samples.npy",
            "plot.png",
            "sdr.png",
            "sdr.svg",
            "sdr-error.pdf",
            "amplifier.json",
            "amplifier-am-am.png",
            "amplifier-previous-1.json",
            ".lock",
            ".headroom-files",
            ".results.csv.tmp",
            "checkpoint.bin.tmp",
            "kept-1",
            "previous-1",
            "notes.txt");

    @TempDir
    private Path folder;

    private Path out;

    @org.junit.jupiter.api.BeforeEach
    void copyCases() throws IOException {
        Studies.copy("files", folder);
        out = folder.resolve("out");
    }

    private Cli run(Object... more) {
        return Cli.succeed(Stream.concat(Stream.of("run", folder.resolve("a.yaml"), "--out", out), Stream.of(more))
                .toArray());
    }

    @Test
    void filesWithOurNamesThatAreNotInTheWayStayAndAreNoTables() throws IOException {
        run();
        Files.writeString(out.resolve("summary.csv"), "mine");
        Files.writeString(out.resolve("plot.png"), "mine");
        assertThat(run("--set", "trials=8", "--no-plots").err()).doesNotContain("Kept");
        assertThat(out.resolve("sdr.png")).doesNotExist();
        assertThat(Results.read(out).tableNames()).containsExactly("results", "users", "batches");
        run("--set", "seed=2", "--no-plots");
        assertThat(List.of(out.resolve("summary.csv"), out.resolve("plot.png")))
                .allSatisfy(file -> assertThat(file).hasContent("mine"));
    }

    @Test
    void filesInTheWayAreKeptAndTheUserIsToldWhere() throws IOException {
        run("--no-plots");
        Path mine = Files.createDirectory(folder.resolve("mine"));
        Files.writeString(mine.resolve("report.html"), "my page");
        Files.writeString(mine.resolve("amplifier-am-am.png"), "my figure");
        assertThat(Cli.succeed("report", out, "--out", mine, "--no-plots").err())
                .contains(mine.resolve("kept-1") + ": report.html");
        assertThat(Cli.succeed("report", out, "--out", mine, "--no-plots").err())
                .isEmpty();
        assertThat(Cli.succeed(
                                "fit-amplifier",
                                folder.resolve("x.npy"),
                                folder.resolve("y.npy"),
                                "--out",
                                mine.resolve("amplifier.json"))
                        .err())
                .contains("kept-2: amplifier-am-am.png");
        assertThat(mine.resolve("kept-1/report.html")).hasContent("my page");
        assertThat(mine.resolve("kept-2/amplifier-am-am.png")).hasContent("my figure");
        Files.writeString(out.resolve("users.csv"), "my remark", StandardOpenOption.APPEND);
        assertThat(Headroom.load(folder.resolve("a.yaml")).run(out).warnings())
                .singleElement()
                .asString()
                .contains("kept-1: users.csv");
        assertThat(out.resolve("kept-1/users.csv")).content().endsWith("my remark");
    }

    @Test
    void anOutputOnAnInputIsRefusedBeforeAnyWork() throws IOException {
        Path project = folder.resolve("users-csv");
        for (Path target : List.of(project, Files.createSymbolicLink(folder.resolve("link"), project))) {
            assertThat(Cli.refuse("run", project.resolve("s.yaml"), "--out", target))
                    .contains("users.csv would land on the input");
        }
        assertThat(project.toFile().list()).containsExactlyInAnyOrder("s.yaml", "users.csv");
        Cli.succeed("run", project.resolve("s.yaml"), "--out", out, "--shard", "1/1", "--no-plots");
        assertThat(Cli.refuse("merge", out, "--out", project)).contains("would land on the input");
        assertThat(Cli.refuse(
                        "run",
                        project.resolve("s.yaml"),
                        "--out",
                        out,
                        "--set",
                        "users_table=false",
                        "--set",
                        "rows.point=1",
                        "--set",
                        "path_loss_db=" + out.resolve("users.csv")))
                .contains("would land on the input");
        Path channel = Files.move(folder.resolve("struct.mat"), folder.resolve("results.mat"));
        Cli.succeed(
                "run",
                folder.resolve("struct.yaml"),
                "--set",
                "channel.file=" + channel,
                "--out",
                folder,
                "--no-plots");
        assertThat(Cli.refuse("report", folder, "--mat")).contains("results.mat would land on the input");
    }

    @Test
    void aFolderOfTheFirstReleaseLosesNothing() throws IOException {
        Studies.copy("format-1/link", out);
        Files.writeString(out.resolve("summary.csv"), "mine");
        Files.writeString(out.resolve("spectrum.csv"), "edited");
        assertThat(Cli.succeed("run", out.resolve("run.json"), "--out", out, "--set", "trials=60", "--no-plots")
                        .err())
                .contains("Resuming", "kept-1");
        assertThat(out.resolve("summary.csv")).hasContent("mine");
        assertThat(out.resolve("kept-1/spectrum.csv")).hasContent("edited");
        assertThat(out.resolve("kept-1/results.csv"))
                .hasSameBinaryContentAs(Path.of("src/test/resources/format-1/link/results.csv"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    @Tag("slow")
    void everyForeignByteSurvivesRandomCommands(int seed) throws IOException {
        Random random = new Random(seed);
        for (int shard = 1; shard <= 2; shard++) {
            Cli.succeed(
                    "run",
                    folder.resolve("a.yaml"),
                    "--shard",
                    shard + "/2",
                    "--out",
                    folder.resolve("shard-" + shard));
        }
        if (seed % 3 == 0) {
            Studies.copy("format-1/link", out);
        }
        Files.createDirectories(out);
        List<byte[]> foreign = new ArrayList<>();
        int done = 0;
        for (int step = 0; step < 12; step++) {
            for (int i = 0; i < 3; i++) {
                scatter(out.resolve(NAMES.get(random.nextInt(NAMES.size()))), random, foreign);
            }
            Cli outcome = Cli.run(command(random).toArray());
            assertThat(outcome.status()).as(outcome.err()).isIn(0, 2);
            done += outcome.status() == 0 ? 1 : 0;
            List<byte[]> present = new ArrayList<>();
            try (Stream<Path> files = Files.walk(out)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    present.add(Files.readAllBytes(file));
                }
            }
            assertThat(foreign).allMatch(bytes -> present.stream().anyMatch(found -> Arrays.equals(found, bytes)));
        }
        assertThat(done).isGreaterThanOrEqualTo(6);
    }

    /** Writes a file of the user's, or edits one of Headroom's, but never overwrites the user's own. */
    private static void scatter(Path file, Random random, List<byte[]> foreign) throws IOException {
        if (Files.isDirectory(file)) {
            return;
        }
        byte[] before = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        if (foreign.stream().noneMatch(bytes -> Arrays.equals(bytes, before))) {
            boolean edits = file.toString().matches(".*\\.(csv|html|svg)") && random.nextBoolean();
            Files.writeString(
                    file,
                    "mine " + random.nextLong() + "\n",
                    StandardOpenOption.CREATE,
                    edits ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
            foreign.add(Files.readAllBytes(file));
        }
    }

    private List<Object> command(Random random) {
        List<Object> words = new ArrayList<>(
                switch (random.nextInt(8)) {
                    case 0 -> List.of("report", out, "--mat");
                    case 1 -> List.of("report", folder.resolve("shard-1"), "--out", out);
                    case 2 -> List.of("merge", folder.resolve("shard-1"), folder.resolve("shard-2"), "--out", out);
                    case 3 ->
                        List.of(
                                "fit-amplifier",
                                folder.resolve("x.npy"),
                                folder.resolve("y.npy"),
                                "--taps",
                                1,
                                "--out",
                                out.resolve("amplifier.json"));
                    default ->
                        List.of(
                                "run",
                                folder.resolve("a.yaml"),
                                "--out",
                                out,
                                "--set",
                                "trials=" + (4 + random.nextInt(40)),
                                List.of(
                                                "--fresh",
                                                "--mat",
                                                "--quiet",
                                                "--set=metrics=aclr",
                                                "--set=export_samples=true",
                                                "--set=users_table=false")
                                        .get(random.nextInt(6)));
                });
        if (random.nextInt(5) > 0) {
            words.add("--no-plots");
        }
        return words;
    }
}
