package org.headroom.internal.app.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random mixes of features. Each must run, unless it has settings that are listed here, and then it must be refused with a message. */
class CrossedFeaturesTest {
    private static final List<List<String>> CHOICES = List.of(
            List.of(
                    "network: {sites: 3}",
                    "network: {sites: {random: 2}, serving: all, shadowing_db: 4}",
                    "transmit_snr_db: 12",
                    "path_loss_db: [100, 110, 120, 105]",
                    "snr_db: 10"),
            List.of("schedule: {groups: 2}", "schedule: {groups: 5, assignment: sorted}", "schedule: {groups: auto}"),
            List.of("symbols: 3"),
            List.of("emissions: {min_aclr_db: 18}", "emissions: {min_aclr_db: 18}\npapr_reduction: {clip_db: auto}"),
            List.of("precoder: mrt", "precoder: rzf"),
            List.of("normalization: instantaneous"),
            List.of(
                    "channel: tdl",
                    "channel: {model: taps, taps: 3, domain: time}",
                    "channel: {model: cdl, elevations_deg: -10}",
                    "channel: {model: cdl, domain: time}",
                    "channel: {model: rician, carrier_ghz: 3, ranges_m: 2}",
                    "channel: {correlation: 0.6}"),
            List.of("array: {rows: 2}", "array: {circular: true, element: 3gpp}"),
            List.of("csi_error: 0.1", "csi_error: {pilots: 2}", "csi_error: {doppler_hz: 100, delay_ms: 1}"),
            List.of("amplifier: rapp", "amplifier: ideal", "amplifier: {saturation_spread_db: 1}", "dac_bits: 4"),
            List.of("method: fast", "method: reduced", "sampling: importance"),
            List.of("receiver: {channel: mean}", "receiver: {gain: per-symbol}"),
            List.of(
                    "metrics: [ber, evm, mutual-information]",
                    "metrics: [rates]",
                    "rate: hardening",
                    "rate: ergodic",
                    "metrics: [aclr, papr]",
                    "metrics: [beam-pattern]",
                    "metrics: [covariance]",
                    "consumption: {static_w: 1}"),
            List.of("coding: {mcs: 5}", "modulation: 64qam", "modulation: gaussian"),
            List.of(
                    "study: allocation\nallocators: [ref-e, dapa-fpda, global-select]\ncell: {drops: 2}",
                    "study: allocation\nallocators: [max-min]\ncell: {drops: 2}",
                    "study: allocation\nallocators: [network]\nobjective: max-min\ncell: {drops: 1}",
                    "study: allocation\nallocators: [global]\ndesign_model: measured\ndesign_trials: 4"),
            List.of(
                    "phase_noise: {linewidth_hz: 50}\niq_imbalance: {image_db: -25}",
                    "phase_noise: {mask: [[1e3, -80], [1e5, -100]], oscillator: shared}",
                    "crosstalk: {neighbours_db: -25}",
                    "additive_evm_percent: 5\nreciprocity_error: {phase_deg: 5}"));

    /** Patterns of settings that do not go together. One that starts with "!" is missing. */
    private static final List<List<String>> REFUSED = List.of(
            List.of("reduced", "network|schedule|precoder|normalization|channel: (?!mean)|csi_error|symbols"),
            List.of("importance", "network|domain: time|coding"),
            List.of("network:", "pattern|covariance|ranges_m|design_model"),
            List.of("schedule", "\\nsnr_db"),
            List.of("groups: auto", "coding|network|design_model"),
            List.of("groups: auto|clip_db: auto", "!allocation"),
            List.of("\\[ber", "gaussian"),
            // Nine subcarriers are too few for the block's CRC.
            List.of("groups: 5", "coding", "!symbols"),
            List.of("\\[network", "!network:"),
            List.of("pilots", "!network:|transmit_snr_db|path_loss_db|cell:"),
            List.of("allocation", "!network:|snr_db|path_loss_db|cell:"));

    private static boolean mustBeRefused(String yaml) {
        Predicate<String> has = pattern ->
                Pattern.compile(pattern.replaceFirst("^!", "")).matcher(yaml).find() != pattern.startsWith("!");
        return REFUSED.stream().anyMatch(pair -> pair.stream().allMatch(has));
    }

    /** Each list gives one of its settings about half of the time. */
    private static String mix(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String yaml = CHOICES.stream()
                .filter(choices -> random.nextDouble() < (choices == CHOICES.get(0) ? 0.9 : 0.45))
                .map(choices -> choices.get(random.nextInt(choices.size())))
                .collect(Collectors.joining(
                        "\n", "antennas: 8\nusers: 4\nsubcarriers: 48\nibo_db: 1\ntrials: 3\n", "\n"));
        return yaml.matches("(?s).*(_db: [\\[1]\\d).*") ? yaml.replaceFirst("cell: .*\n", "") : yaml;
    }

    /** Such a link finds its mean gains from thousands of ray channels, which takes minutes. */
    private static boolean isTooSlow(String yaml) {
        return yaml.contains("cdl") && yaml.matches("(?s).*(csi_error|network):.*");
    }

    /** Returns whether the study ran. */
    private static boolean runs(int seed) {
        String placed = mix(seed);
        if (isTooSlow(placed)) {
            return false;
        }
        try {
            Rows results = Studies.results(placed);
            // Crosstalk adds up to four neighbours in phase.
            double most = 1.1 * (placed.contains("crosstalk") ? Math.pow(1 + 4 * Math.pow(10, -25 / 20.0), 2) : 1);
            assertThat(mustBeRefused(placed)).as(placed).isFalse();
            assertThat(Arrays.stream(results.numbers("lambda")))
                    .as(placed)
                    .isNotEmpty()
                    .allMatch(lambda -> lambda > 0 && lambda < most);
            return true;
        } catch (InputException refused) {
            assertThat(mustBeRefused(placed)).as(placed + refused.getMessage()).isTrue();
            assertThat(refused.getMessage())
                    .as(placed)
                    .containsPattern("[a-z_.]+( = .*)?: ")
                    .endsWith(".");
            return false;
        } catch (RuntimeException crash) {
            throw new AssertionError(placed, crash);
        }
    }

    @Test
    @Tag("slow")
    void onlyWhatIsListedIsRefused() {
        SoftAssertions all = new SoftAssertions();
        for (int seed = 0; seed < 400; seed++) {
            String yaml = mix(seed);
            Throwable refusal = catchThrowable(() -> Studies.resolve(yaml));
            all.assertThat(refusal != null).as(yaml + refusal).isEqualTo(mustBeRefused(yaml));
        }
        all.assertAll();
    }

    @Test
    void someMixesRunOrAreRefused() {
        assertThat(IntStream.range(0, 10).filter(CrossedFeaturesTest::runs).count())
                .isGreaterThan(2);
    }

    @Test
    @Tag("slow")
    void manyMoreDo() {
        assertThat(IntStream.range(10, 150).filter(CrossedFeaturesTest::runs).count())
                .isGreaterThan(30);
    }

    @Test
    @Tag("slow")
    void mixesAreSharedOutResumedAndDrawn(@TempDir Path scratch) throws IOException {
        int ran = 0;
        for (int seed = 1000; seed < 1030; seed++) {
            // Each of the six commands would calibrate the beams on rays anew.
            if (mix(seed).contains("cdl")) {
                continue;
            }
            Path folder = Files.createDirectory(scratch.resolve("mix" + seed));
            String yaml = mix(seed).replace("trials: 3\n", "trials: 40\n");
            Path config = Files.writeString(folder.resolve("study.yaml"), yaml);
            Cli whole = Cli.run("run", config, "--out", folder.resolve("whole"));
            assertThat(whole.status()).as(yaml + whole.err()).isIn(0, 2);
            if (whole.status() == 0) {
                ran++;
                for (String shard : List.of("1", "2")) {
                    Cli.succeed(
                            "run", config, "--shard", shard + "/2", "--out", folder.resolve(shard), "--threads", "1");
                }
                Cli.succeed(
                        "merge",
                        folder.resolve("1"),
                        folder.resolve("2"),
                        "--out",
                        folder.resolve("merged"),
                        "--no-plots");
                Cli.succeed("run", config, "--out", folder.resolve("grown"), "--no-plots", "--set", "trials=20");
                Cli.succeed("run", config, "--out", folder.resolve("grown"), "--no-plots");
                for (String other : List.of("merged", "grown")) {
                    assertThat(folder.resolve(other).resolve("users.csv"))
                            .as(yaml)
                            .hasSameTextualContentAs(folder.resolve("whole/users.csv"));
                }
            }
        }
        assertThat(ran).isGreaterThan(5);
    }
}
