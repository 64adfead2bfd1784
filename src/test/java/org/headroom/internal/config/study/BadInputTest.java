package org.headroom.internal.config.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private static final String BASE = "antennas: 8\nusers: 2\n";

    /** Each line is a config, with ; for a line break and + for the base, then what the message must contain. */
    private static final String CASES = """
                antennas: 8;users: 8 | line 2: users = 8 | antennas = 8 | normalization: instantaneous
                antennas: 8;users: 9;normalization: instantaneous | users = 9 | precoder: mrt
                antennas: 8;users: 8;precoder: rzf | users = 8
                study: allocation;antennas: 2;path_loss_db: [90, 90];precoder: mrt | more antennas than users
                users: 2 | antennas: is required
                antennas: 8 | users: is required
                +subcarriers: 600;fft_size: 512 | line 3: subcarriers = 600 | Raise fft_size
                +subcarriers: 64;fft_size: 64;null_dc: true | null at DC
                +antenas: 4 | line 3: antenas = 4 | Did you mean antennas?
                M: 8;users: 2 | M = 8 | Did you mean antennas?
                antennas: 8;K: 2 | Did you mean users?
                +ibo_db: 3 kHz | cannot be converted from kHz to dB
                +trials: 3 dB | has no unit
                +sweep: {subcarrier_spacing_hz: {from: 15 kHz, to: 1 MHz}} | mixes units
                +amplifier: {<<: 3} | merges maps only
                +rows: 3 | a value for each of some columns
                +path_loss_db: [1e-10, 3e-12] | ratios of powers | path_loss_unit
                +ibo: 4 | Did you mean ibo_db?
                +amplifier: {smoothnes: 2} | Did you mean amplifier.smoothness?
                +users: 3 | line 3: users | duplicate of the key on line 2
                +amplifier.model: rapp;amplifier: {model: saleh} | duplicate
                +ibo_db: .nan | ibo_db = .nan | not a finite number
                +ibo_db: 1e999 | not a finite number
                +path_loss_db: NaN | not a finite number
                +ibo_db: [0, 3] | put the key under sweep
                +ibo_db: 0:2:8 | put the key under sweep
                +trials: -5 | trials = -5 | whole number from 0
                +trials: 2.5 | whole number
                +trials: 1,000 | decimal comma or group thousands
                +path_loss_db: 100,120 | [1, 5] for a list
                +precoder: zff | Did you mean zf?
                +power_shares: [1, 2, 3] | 3 weights for 2 users
                +power_shares: [0, 0] | no user any power
                +csi_error: [0, 0.1, 0.2] | 3 values for 2 users
                +csi_error: 1.5 | from 0 to 1
                +csi_error: {pilots: 60} | Add path_loss_db
                +path_loss_db: [-100, -120] | may be a gain | path_loss_sign
                +path_loss_db: missing.csv | no such file
                +path_loss_db: 100;snr_db: 10 | Keep one
                +cell: {drops: 5} | study: allocation
                +study: allocation | needs noise
                +study: allocation;cell: {radius_m: 5} | cell.min_distance_m
                +study: allocation;cell: 5 | takes keys of its own
                +allocators: [global] | Add study: allocation
                +metrics: [aclr];fft_size: 256 | at least 300
                +metrics: [ber];modulation: gaussian | no bits
                +subcarriers: 1;receiver: {gain: per-symbol} | would leave no distortion
                +sampling: importance;modulation: bpsk | sampling = importance | bpsk
                +sampling: importance;channel: {model: tdl, domain: time} | channel.domain = time
                +target_errors: 100 | metrics: [ber]
                +channel: {domain: time} | only a tapped channel
                +channel: taps | channel.taps
                +amplifier: {model: polynomial, coefficients: [1, 0.1]} | amplifier.max_input
                +amplifier: {model: polynomial, coefficients: [1, x]} | not a complex number
                +amplifier: {model: polynomial, coefficients: [[1, -0.1], [0.1, 0]]} | memory-polynomial
                +sweep: {ibo_db: {from: 0, to: 8, step: -1}} | never leads
                +sweep: {ibo_db: {from: 0, step: 1}} | not a range
                +sweep: {ibo_db: []} | no values
                +sweep: {users: [2, 8]} | users = 8
                +sweep: {study: [link, allocation]} | cannot be swept
                +sweep: {path_loss_db.3: [100]} | user 3
                +sweep: {path_loss_db.1: [100]} | not given for the others
                +sweep: {ibo_db: 0:1e-9:1} | limit of 100000
                +sweep: {ibo_db: 0:0.01:8, seed: 1:1000} | limit of 100000 points
                antennas: 1e6;users: 1 | from 1 to 16384
                +plot: {y: sdr_bd} | Did you mean sdr_db?
                +sweep: [ibo_db] | takes keys
                +ibo_db: [1, 2 | not valid YAML
                +---;users: 3 | second document
                just words | holds no settings
                """;

    static Stream<String> cases() {
        return CASES.lines();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isRefusedWithItsPlaceAndRemedyBeforeAnyWork(String line, @TempDir Path folder) throws IOException {
        String[] parts = line.split(" \\| ");
        Path config = Files.writeString(
                folder.resolve("study.yaml"),
                parts[0].replaceFirst("^\\+", BASE).replace(';', '\n'));
        assertThat(Cli.refuse("run", config, "--out", folder.resolve("out")))
                .contains("study.yaml")
                .contains(Arrays.copyOfRange(parts, 1, parts.length))
                .containsOnlyOnce("Error:");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aStudyThatCannotFitInMemoryIsRefused() {
        assertThat(Cli.refuse(
                        "check",
                        "one-point",
                        "--set",
                        "antennas=16384",
                        "--set",
                        "users=2000",
                        "--set",
                        "subcarriers=80000"))
                .contains("antennas = 16384", "GB", "-Xmx");
    }

    @Test
    void hugeDeepAndSelfMultiplyingFilesAreRefused(@TempDir Path folder) throws IOException {
        assertThat(Cli.refuse("check", Files.writeString(folder.resolve("deep.yaml"), "a: " + "[".repeat(100_000))))
                .contains("levels of nesting");
        assertThat(Cli.refuse("check", Files.writeString(folder.resolve("large.yaml"), "#".repeat(5 << 20))))
                .contains("limit of 4 MB");
        String doubling = IntStream.range(1, 40)
                .mapToObj(i -> "k%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining("", "k0: &a0 [1]\n", ""));
        assertThat(Cli.refuse("check", Files.writeString(folder.resolve("aliases.yaml"), doubling)))
                .contains("250000 values");
    }

    @Test
    void doubtfulSettingsGetOneWarningEach() {
        assertThat(Studies.resolve(BASE + "amplifier: {smoothness: 3}\nsweep: {fft_size: [128, 256, 512]}")
                        .warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("128/100", "aliases", "1 more"),
                        second -> assertThat(second).startsWith("amplifier.smoothness has no effect"));
    }
}
