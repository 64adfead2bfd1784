package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in the shapes that ray tracers and channel generators save, against a response summed here. */
class PathFileTest {
    private static final int USERS = 3;
    private static final int ANTENNAS = 5;
    private static final int PATHS = 4;
    private static final int BINS = 12;
    private static final String LINK =
            "subcarriers: 12\nsubcarrier_spacing_hz: 120e3\nibo_db: 2\ntrials: 6\nnormalization: instantaneous\n";

    @TempDir
    Path folder;

    /** A value by its place along each axis. */
    static Format.Array array(ToDoubleFunction<int[]> value, int... shape) {
        double[] values = new double[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
        Arrays.setAll(values, index -> {
            int[] at = new int[shape.length];
            for (int axis = shape.length - 1, rest = index; axis >= 0; rest /= shape[axis--]) {
                at[axis] = rest % shape[axis];
            }
            return value.applyAsDouble(at);
        });
        return new Format.Array(values, shape);
    }

    static Map<String, Format.Array> complex(Function<int[], Complex> value, int... shape) {
        return new HashMap<>(Map.of(
                "a_real",
                array(at -> value.apply(at).getReal(), shape),
                "a_imag",
                array(at -> value.apply(at).getImaginary(), shape)));
    }

    private Path write(Format format, Map<String, Format.Array> gains, String name, Format.Array delays)
            throws IOException {
        gains.put(name, delays);
        return format.write(folder, gains);
    }

    private static boolean exists(int user, int path) {
        return path < PATHS - user % PATHS;
    }

    private static Complex gain(int user, int antenna, int path) {
        return exists(user, path)
                ? new Complex(0, 1.3 * (antenna + 1) * (user + 2.7 * path + 1))
                        .exp()
                        .multiply(1e-8 * (1 + user % 5) / (1 + path))
                : Complex.ZERO;
    }

    private static double delayS(int user, int path) {
        return 1e-7 * (1 + (user + path * path) % 5);
    }

    private static Complex response(int user, int antenna, int offset) {
        return IntStream.range(0, PATHS)
                .mapToObj(path -> new Complex(0, -2 * Math.PI * offset * 120e3 * delayS(user, path))
                        .exp()
                        .multiply(gain(user, antenna, path)))
                .reduce(Complex.ZERO, Complex::add);
    }

    private static String config(String more, Object file, String keys) {
        return LINK + more + "\nchannel: {keep_path_loss: true, file: " + "'" + file + "'" + ", " + keys + "}";
    }

    private void assertLikeResponse(boolean nullDc, Object file, String keys) throws IOException {
        Path summed = Format.NPZ.write(
                folder,
                complex(
                        at -> response(at[0], at[1], at[2] - BINS / 2 + (nullDc && at[2] >= BINS / 2 ? 1 : 0)),
                        USERS,
                        ANTENNAS,
                        BINS));
        assertAlike(
                config("null_dc: " + nullDc, file, keys),
                config("null_dc: " + nullDc, summed, "axes: [user, antenna, subcarrier]"));
    }

    static void assertAlike(String one, String other) {
        Rows first = Studies.table(one, "users");
        Rows second = Studies.table(other, "users");
        for (String column : List.of("path_loss_db", "sdr_db", "sndr_db")) {
            assertThat(first.numbers(column))
                    .doesNotContain(Double.NaN)
                    .containsExactly(second.numbers(column), within(1e-3));
        }
    }

    private Path sionna() throws IOException {
        return write(
                Format.NPZ,
                complex(at -> gain(at[0], at[3], at[4]), USERS, 1, 1, ANTENNAS, PATHS, 1),
                "tau",
                array(at -> exists(at[0], at[2]) ? delayS(at[0], at[2]) : -1, USERS, 1, PATHS));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sionnasPathsGiveTheirResponse(boolean nullDc) throws IOException {
        assertLikeResponse(
                nullDc,
                sionna(),
                "axes: [user, user, none, antenna, path, realization], delays: tau, delay_axes: [user, none, path]");
    }

    @Test
    void pathsMayBePaddedWithNan() throws IOException {
        Path file = write(
                Format.MAT_STRUCT,
                complex(
                        at -> exists(at[0], at[3]) ? gain(at[0], at[2], at[3]) : Complex.NaN,
                        USERS,
                        1,
                        ANTENNAS,
                        PATHS),
                "delay_ns",
                array(at -> exists(at[1], at[0]) ? 1e9 * delayS(at[1], at[0]) : Double.NaN, PATHS, USERS));
        assertLikeResponse(false, file, "axes: [user, antenna, path], delays: bench.delay_ns");
    }

    @Test
    void eachUserMayHaveAFileWithDelaysPerAntenna() throws IOException {
        for (int user : new int[] {0, 1, 2}) {
            Files.move(
                    write(
                            Format.MAT,
                            complex(at -> gain(user, at[1], at[2]), 1, ANTENNAS, PATHS - user),
                            "delay",
                            array(at -> delayS(user, at[2]), 1, ANTENNAS, PATHS - user)),
                    folder.resolve("u" + (user + 9) + ".mat"));
        }
        assertLikeResponse(false, folder + "/u*.mat", "axes: [none, antenna, path, realization], delays: delay");
    }

    @Test
    void tapsArePathsAtTheSampleRate() throws IOException {
        Path file = Format.NPZ.write(
                folder,
                Map.of(
                        "h",
                        array(
                                at -> {
                                    Complex tap = IntStream.range(0, PATHS)
                                            .filter(path -> Math.round(1e7 * delayS(at[0], path)) == at[2])
                                            .mapToObj(path -> gain(at[0], at[1], path))
                                            .reduce(Complex.ZERO, Complex::add);
                                    return at[3] == 0 ? tap.getReal() : tap.getImaginary();
                                },
                                USERS,
                                ANTENNAS,
                                7,
                                2)));
        assertLikeResponse(false, file, "axes: [user, antenna, tap, part], sample_rate_hz: 10 MHz");
    }

    @Test
    void rangesCutTheArray() throws IOException {
        Path whole = Format.NPZ.write(
                folder,
                complex(
                        at -> response(at[0] - 1 + (at[0] == 0 ? 9 : 0), at[1] - 2, at[2] - 9)
                                .multiply(0.1),
                        USERS + 1,
                        ANTENNAS + 2,
                        BINS + 4));
        assertAlike(
                config(
                        "",
                        whole,
                        "axes: [user, antenna, subcarrier], users: '2:4', antennas: '3:7', subcarriers: '4:15', gain_db: 20"),
                config("", sionna(), "axes: [user, antenna, path], delays: tau"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normalization: average", "normalization: instantaneous\nmethod: fast\nprecoder: rzf"})
    void aDropIsTheLinkOfItsUsers(String more) throws IOException {
        Path scene = write(
                Format.NPZ,
                complex(at -> at[0] % 3 == 1 ? Complex.ZERO : gain(at[0], at[1], at[2]), 30, ANTENNAS, PATHS),
                "tau",
                array(at -> delayS(at[0], at[1]), 30, PATHS));
        String study =
                "study: allocation\nsubcarriers: 12\nsubcarrier_spacing_hz: 120e3\nallocators: [ref-e]\nusers: 2\ntrials: 300\n"
                        + more + "\nchannel: {file: '" + scene
                        + "', axes: [user, antenna, path], delays: tau, keep_path_loss: true, gain_db: 60, ";
        assertThat(Studies.resolve(study + "drops: 6}").inputs().accounts())
                .anyMatch(line -> line.contains("20 of the file's 30; 10 without"));
        Rows users = Studies.table(study + "drops: 6}", "users");
        assertThat(Arrays.stream(users.numbers("file_user"))).hasSize(12).noneMatch(user -> user % 3 == 2);
        Rows last = users.where("drop", "6");
        Rows alone = Studies.table(
                study + "users: [" + last.text(0, "file_user") + ", " + last.text(1, "file_user") + "]}", "users");
        assertThat(last.numbers("path_loss_db")).containsExactly(alone.numbers("path_loss_db"));
        for (int k = 0; k < 2; k++) {
            // The symbols differ.
            assertThat(last.number(k, "sndr_db"))
                    .isCloseTo(
                            alone.number(k, "sndr_db"),
                            within(Studies.fourErrors(
                                    Math.hypot(last.number(k, "sndr_ci_db"), alone.number(k, "sndr_ci_db")))));
        }
    }

    @Test
    void theAccountSaysWhatWasUnderstood() throws IOException {
        ResolvedStudy study =
                Studies.resolve(config("cyclic_prefix: 1", sionna(), "axes: [user, antenna, path], delays: tau"));
        assertThat(study.inputs().accounts())
                .singleElement()
                .asString()
                .contains(
                        "3 users, 5 antennas and 4 paths",
                        "in seconds (assumed), with the axes user, path",
                        "RMS delay spreads",
                        "Ignored: 3 unused of 12 paths.");
        assertThat(study.warnings()).anyMatch(warning -> warning.contains("paths last up to 400 ns"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "delays: tau|axes: [user, antenna, path]",
                "axes: [user, antenna, path]|channel.delays: is required",
                "axes: [user, antenna, tap]|sample_rate_hz",
                "axes: [user, antenna, subcarrier], delays: tau|Call it path",
                "axes: [none, antenna, path], delays: tau|calls an axis none",
                "axes: [user, antenna, path], delays: tau, delay_axes: [path, user]|delay_axes: [user, path]",
                "axes: [user, antenna, path], delays: toa|no array named toa",
                "axes: [user, antenna, path], delays: tau, antennas: '1:6'|Choose from 1 to 5",
                "axes: [user, antenna, path], delays: tau, subcarriers: '1:6'|no axis subcarrier"
            })
    void mistakesAreNamed(String keys, String message) throws IOException {
        String config = config("", sionna(), keys);
        assertThatThrownBy(() -> Studies.resolve(config))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void nanosecondsAreNotTakenForSeconds() throws IOException {
        String config = config(
                "",
                write(
                        Format.NPZ,
                        complex(at -> gain(0, at[0], at[1]), ANTENNAS, PATHS),
                        "tau",
                        array(at -> 40.0 * at[0], PATHS)),
                "axes: [antenna, path], delays: tau");
        assertThatThrownBy(() -> Studies.resolve(config)).hasMessageContaining("channel.delay_unit");
        assertThat(Studies.resolve(config.replace("delays:", "delay_unit: ns, delays:"))
                        .inputs()
                        .accounts()
                        .get(0))
                .contains("delays in ns");
    }
}
