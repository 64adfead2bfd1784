package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.report.RunView;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results do not depend on threads, stops, damage or shards. */
class CampaignTest {
    static final String LINK =
            "antennas: 9\nusers: 2\nfft_size: 64\nsubcarriers: 16\ntrials: 1003\nmetrics: [ber, evm, papr]\nsnr_db: 18\nsweep: {precoder: [zf, mrt], ibo_db: [0, 4]}";
    static final String CELLS =
            "study: allocation\nusers: 3\nfft_size: 64\nsubcarriers: 16\ntrials: 37\ncell: {drops: 11}\nallocators: [ref-e, global-select]\nsweep: {antennas: [4, 8]}";
    static final String TARGETS = LINK.replace("1003", "20000") + "\ntarget_ci_db: 0.05";
    static final String IMPORTANCE = LINK.replace("[0, 4]", "[7, 9]") + "\nsampling: importance";
    static final String DESIGNED =
            CELLS.replace("drops: 11", "drops: 5") + "\ndesign_model: measured\ndesign_trials: 12\nprecoder: mrt";
    static final String COUNTERED = LINK.replace("users: 2", "users: 1")
                    .replace("[zf, mrt], ibo_db: [0, 4]", "[z3ro], receiver.iterations: [1, 3]")
                    .replace("1003", "403")
            + "\namplifier: rapp\npapr_reduction.clip_db: 4\npredistortion.order: 5\ndac_bits: 4\nreceiver.cancellation: mcnc";
    static final String CODED =
            CELLS.replace("subcarriers: 16", "subcarriers: 20").replace("drops: 11", "drops: 6, radius_m: 900")
                    + "\ncoding.mcs: auto\nmetrics: [mutual-information]\nobjective: throughput\nchannel: cdl\ndesign_model: measured\ndesign_trials: 4";
    static final String FORMULAS = CELLS.replace("37", "0");

    @TempDir
    private Path folder;

    static Stream<String> studies() {
        return Stream.of(LINK, CELLS, TARGETS, FORMULAS, IMPORTANCE, DESIGNED);
    }

    @ParameterizedTest
    @MethodSource("furtherStudies")
    @Tag("slow")
    void stagesCodesAndTheReducedMethodAreResumedAndSharedAlike(String yaml) throws IOException {
        aStoppedRunLeavesPartialTablesAndGoesOn(yaml);
        mergedShardsEqualOneRun(yaml);
    }

    static Stream<String> furtherStudies() {
        return Stream.of(
                COUNTERED,
                CODED,
                CELLS + "\nmethod: reduced",
                CELLS + "\nschedule: {groups: auto}",
                "study: allocation\nantennas: 8\nusers: 6\nsubcarriers: 24\ntrials: 200\ncsi_error: {pilots: 4}\nnetwork: {sites: 3, serving: 2}\ncell: {radius_m: 900, drops: 8}\nallocators: [dapa-fpda, network]");
    }

    /** Collects notes, and cancels once a share of the work is done. */
    private static final class Watcher implements Observer {
        private final List<String> notes = new ArrayList<>();
        private double stopAt = 2;
        private double done;

        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void progress(double share) {
            done = share;
        }

        @Override
        public boolean isCancelled() {
            return done >= stopAt;
        }
    }

    private Watcher run(String yaml, String out, Shard shard, int threads, double stopAt) throws IOException {
        Watcher watcher = new Watcher();
        watcher.stopAt = stopAt;
        new Campaign(Studies.resolve(yaml), folder.resolve(out), shard, false, new Outputs(false, false), "test")
                .run(new Resources(threads, null), watcher);
        return watcher;
    }

    private Watcher run(String yaml, String out) throws IOException {
        return run(yaml, out, Shard.WHOLE, 2, 2);
    }

    private void assertSameTables(String expected, String actual) {
        assertThat(folder.resolve(actual + "/results.csv")).isNotEmptyFile();
        RunRecord.read(folder.resolve(expected)).tables().stream()
                .map(name -> name + ".csv")
                .forEach(name -> assertThat(folder.resolve(actual).resolve(name))
                        .hasSameBinaryContentAs(folder.resolve(expected).resolve(name)));
    }

    @Test
    void aPredictionOverChannelsIsStoppedSavedAndShared() throws IOException {
        String yaml =
                "antennas: 8\nusers: 2\nsubcarriers: 16\ntrials: 0\nchannel: tdl\nmetrics: [covariance]\nsweep: {ibo_db: [0, 3], seed: [1, 2]}";
        run(yaml, "plain", Shard.WHOLE, 1, 2);
        Observer stopping = new Observer() {
            private int steps = -1;

            @Override
            public void begin(String work) {
                steps = 0;
            }

            @Override
            public void progress(double share) {
                steps += steps < 0 ? 0 : 1;
            }

            @Override
            public boolean isCancelled() {
                return steps > 700;
            }
        };
        Campaign stopped = new Campaign(
                Studies.resolve(yaml),
                folder.resolve("stopped"),
                Shard.WHOLE,
                false,
                new Outputs(false, false),
                "test");
        assertThat(stopped.run(new Resources(2, null), stopping).complete()).isFalse();
        assertThat(Rows.of(Results.read(folder.resolve("stopped")).table("results"))
                        .distinct("covariance_status"))
                .hasSize(2)
                .startsWith("applies");
        run(yaml, "stopped");
        assertSameTables("plain", "stopped");
        assertThat(run(yaml, "stopped").notes).singleElement().asString().contains("Nothing is left");
        mergedShardsEqualOneRun(
                yaml.replace("trials: 0", "trials: 40").replace("channel: tdl", "channel: iid-rayleigh"));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void threadsChangeNothing(String yaml) throws IOException {
        for (int threads : new int[] {1, 2, 5}) {
            run(yaml, "t" + threads, Shard.WHOLE, threads, 2);
            assertSameTables("t1", "t" + threads);
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    @Tag("slow")
    void aStoppedRunLeavesPartialTablesAndGoesOn(String yaml) throws IOException {
        run(yaml, "plain");
        run(yaml, "stopped", Shard.WHOLE, 1, 0.01);
        assertThat(RunRecord.read(folder.resolve("stopped")).text("state")).isEqualTo("partial");
        assertThat(folder.resolve(yaml.startsWith("study") ? "stopped/summary.csv" : "stopped/results.csv"))
                .content()
                .contains(",partial,");
        run(yaml, "stopped", Shard.WHOLE, 3, 0.3);
        assertThat(run(yaml, "stopped").notes).singleElement().asString().startsWith("Resuming");
        assertSameTables("plain", "stopped");
    }

    @ParameterizedTest
    @MethodSource("studies")
    @Tag("slow")
    void mergedShardsEqualOneRun(String yaml) throws IOException {
        run(yaml, "plain");
        for (int count : new int[] {3, 7}) {
            List<Path> shards = new ArrayList<>();
            for (int index = 1; index <= count; index++) {
                run(yaml, count + "-" + index, new Shard(index, count), 2, 2);
                shards.add(folder.resolve(count + "-" + index));
            }
            Collections.shuffle(shards, new Random(1));
            new Merge(shards)
                    .into(folder.resolve("merged" + count), new Outputs(false, false), "test", Observer.SILENT);
            assertSameTables("plain", "merged" + count);
        }
    }

    @Test
    void mergeNamesWhatIsWrong() throws IOException {
        run(LINK, "a", new Shard(1, 4), 2, 2);
        run(LINK, "again", new Shard(1, 4), 2, 2);
        run(LINK, "cut", new Shard(2, 4), 1, 0.01);
        run(LINK + "\nseed: 2", "other", new Shard(3, 4), 2, 2);
        assertThatThrownBy(() -> new Merge(Stream.of("other", "a", "again", "cut")
                        .map(folder::resolve)
                        .toList()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "other is foreign",
                        "shard 1/4 is repeated",
                        "cut is unfinished",
                        "shards 3/4, 4/4 are missing");
    }

    @Test
    void raisedTrialsAddToWhatIsThereAndLoweredOnesMoveItAside() throws IOException {
        run(LINK, "plain");
        run(LINK.replace("1003", "501"), "raised");
        assertThat(run(LINK, "raised").notes).singleElement().asString().contains(4 * 496 + " trials");
        assertSameTables("plain", "raised");
        assertThat(run(LINK.replace("1003", "100"), "raised").notes)
                .singleElement()
                .asString()
                .contains("previous-1");
        assertSameTables("plain", "raised/previous-1");
    }

    @Test
    void otherSettingsOrDataMoveOnlyOurFilesAside() throws IOException {
        Path losses = Files.writeString(folder.resolve("losses.csv"), "100\n120\n");
        String yaml = "antennas: 4\ntrials: 5\npath_loss_db: " + losses;
        run(yaml, "out");
        Files.writeString(folder.resolve("out/notes.txt"), "mine");
        assertThat(run(yaml + "\ntitle: only words\nseed: 1", "out").notes)
                .singleElement()
                .asString()
                .startsWith("Resuming");
        Files.writeString(losses, "100\n121\n");
        assertThat(run(yaml, "out").notes).singleElement().asString().contains("previous-1");
        assertThat(folder.resolve("out/previous-1/users.csv")).content().contains(",120,");
        assertThat(folder.resolve("out/users.csv")).content().contains(",121,");
        assertThat(folder.resolve("out/notes.txt")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.5, 0.9999})
    void damageCostsOnlyTheDamagedPart(double where) throws IOException {
        String yaml = CELLS.replace("ref-e, ", "");
        run(yaml, "plain");
        run(yaml, "damaged");
        Path checkpoint = folder.resolve("damaged/checkpoint.bin");
        byte[] bytes = Files.readAllBytes(checkpoint);
        bytes[(int) (where * bytes.length)] ^= 0x40;
        Files.write(checkpoint, Arrays.copyOf(bytes, bytes.length - (where == 0.5 ? 100 : 0)));
        assertThat(run(yaml, "damaged").notes.get(0)).contains("torn or damaged");
        assertThat(Numbers.parse(RunRecord.read(folder.resolve("damaged")).text("resumed_trials")))
                .isBetween(20.0 * 37, 22.0 * 37 - 1);
        assertSameTables("plain", "damaged");
        assertThat(run(yaml, "damaged").notes).singleElement().asString().contains("Nothing is left");
    }

    @Test
    void aFolderInUseIsRefused() throws IOException {
        try (ResultFolder held = ResultFolder.open(folder.resolve("busy"), note -> {})) {
            assertThatThrownBy(() -> run(LINK, "busy"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(held.path() + ": another run");
        }
    }

    @Test
    void aFailedFigureLosesNoTable() throws IOException {
        Cli.succeed(
                "run",
                "one-point",
                "--set",
                "trials=5",
                "--set",
                "ibo_db=0",
                "--no-plots",
                "--out",
                folder.resolve("out"));
        // No figure can have this axis, which the command line would have refused.
        RunView view =
                new RunView(List.of(RunRecord.read(folder.resolve("out"))), Config.cosmetic(List.of("plot.y=_db")));
        assertThatThrownBy(() -> new Outputs(true, false).redraw(view, folder.resolve("out"), Observer.SILENT))
                .hasMessageContaining("are complete");
        assertThat(Results.read(folder.resolve("out")).table("results").number(0, "sdr_db"))
                .isBetween(25.0, 26.5);
    }

    @Test
    void rowsSayWhyTheyStopped() {
        Rows rows = Studies.results("antennas: 8\nusers: 2\ntrials: 400\ntarget_ci_db: 0.1\nsweep: {ibo_db: [0, 7]}");
        assertThat(rows.distinct("stop_reason")).containsExactly("target_ci_db", "trials");
        assertThat(rows.number(0, "sdr_ci_db")).isBetween(0.07, 0.1);
        assertThat(rows.number(1, "trials")).isEqualTo(400);
        Rows errors = Studies.results(
                "antennas: 8\nusers: 2\ntrials: 400\nmetrics: [ber]\ntarget_errors: 500\nsweep: {snr_db: [20, 40]}");
        assertThat(errors.distinct("stop_reason")).containsExactly("target_errors", "trials");
        assertThat(errors.number(0, "bit_errors")).isBetween(500.0, 700.0);
    }

    @ParameterizedTest
    @CsvSource({"2,0.1", "6,0.5"})
    @Tag("slow")
    void aStopAtTheTargetStillCoversTheLongRunValue(double ibo, double target) {
        String link = "antennas: 16\nusers: 3\nfft_size: 128\nsubcarriers: 32\nibo_db: " + ibo;
        double truth = Studies.results(link + "\nseed: 0\ntrials: 60000").number(0, "sdr_db");
        Rows seeds = Studies.results(link + "\ntrials: 1200\ntarget_ci_db:  " + target + "\nsweep: {seed: 1:200}");
        assertThat(seeds.where("stop_reason", "target_ci_db").size()).isGreaterThan(190);
        assertThat(IntStream.range(0, 200)
                        .filter(row -> Math.abs(seeds.number(row, "sdr_db") - truth) <= seeds.number(row, "sdr_ci_db"))
                        .count())
                .isGreaterThanOrEqualTo(180);
    }
}
