package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.headroom.Studies;
import org.headroom.internal.signal.channel.Place;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** The habits of Sionna, DeepMIMO and QuaDRiGa. */
class ToolFilesTest {
    private static final String LINK =
            "subcarriers: 12\nsubcarrier_spacing_hz: 120e3\nibo_db: 2\ntrials: 12\nnormalization: instantaneous\n";
    private static final String PATHS = "axes: [user, antenna, path], delays: tau, keep_path_loss: true";

    @TempDir
    private Path folder;

    private int written;

    /** A Rayleigh value that its place alone decides. */
    private static Complex fading(int... at) {
        Random random = new Random(Format1.mix(1, Arrays.hashCode(at)));
        return new Complex(random.nextGaussian(), random.nextGaussian()).multiply(1e-6);
    }

    private static double delayS(int[] at) {
        return 1.01e-7 * (1 + at[0] + at[1] * at[1] % 7);
    }

    private Path write(Function<int[], Complex> gains, int[] shape, Map<String, Format.Array> more) throws IOException {
        Map<String, Format.Array> arrays = PathFileTest.complex(gains, shape);
        arrays.putAll(more);
        return Format.NPZ.write(Files.createDirectory(folder.resolve("file-" + written++)), arrays);
    }

    private Path paths(Function<int[], Complex> gains, int count, int delays) throws IOException {
        return write(
                gains, new int[] {2, 6, count}, Map.of("tau", PathFileTest.array(ToolFilesTest::delayS, 2, delays)));
    }

    private static String config(Path file, String keys) {
        return LINK + "channel: {file: '" + file + "', " + keys + "}\n";
    }

    /** Each drop's users have path losses of their own, up to so many dB. */
    private Path batch(double spreadDb) throws IOException {
        return write(
                at -> fading(at).multiply(Math.pow(10, -spreadDb / 20 * ((7 * at[0] + 3 * at[1]) % 10) / 10)),
                new int[] {12, 2, 6, 12},
                Map.of());
    }

    @Test
    void pathLossesThatChangeBetweenRealizationsAreNamed() throws IOException {
        String keys = "axes: [realization, user, antenna, subcarrier]";
        assertThat(Studies.resolve(config(batch(25), keys)).warnings())
                .anyMatch(warning -> warning.contains("call that axis drop"));
        assertThat(Studies.resolve(config(batch(0), keys)).warnings()).isEmpty();
        Path oneWave = write(
                at -> fading(at[0], at[1]).multiply(new Complex(0, at[2] * (1 + at[1])).exp()),
                new int[] {30, 2, 6},
                Map.of());
        assertThat(Studies.resolve(config(oneWave, "axes: [realization, user, antenna]"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aLinkStudyPoolsDropsWhateverTheirPathLosses() throws IOException {
        String keys = "axes: [drop, user, antenna, subcarrier]";
        assertThat(Studies.resolve(config(batch(25), keys)).warnings()).isEmpty();
        assertThat(Studies.results(config(batch(25), keys)).number(0, "sdr_db"))
                .isCloseTo(Studies.results(config(batch(0), keys)).number(0, "sdr_db"), within(1e-3));
        assertThatThrownBy(() -> Studies.resolve(config(batch(25), keys + ", keep_path_loss: true")))
                .hasMessageContaining("study: allocation");
    }

    @Test
    void anAllocationStudyKeepsEachDropsOwnUsers() throws IOException {
        String study = "study: allocation\nallocators: [ref-e]\n";
        String keys = "keep_path_loss: true, users: [2], axes: ";
        Rows drops =
                Studies.table(config(batch(25), keys + "[drop, user, antenna, subcarrier], drops: 5") + study, "users");
        Path fourth = write(
                at -> fading(3, at[0], at[1], at[2]).multiply(Math.pow(10, -25.0 / 20 * ((21 + 3 * at[0]) % 10) / 10)),
                new int[] {2, 6, 12},
                Map.of());
        assertThat(drops.size()).isEqualTo(5);
        assertThat(drops.number(3, "path_loss_db"))
                .isCloseTo(
                        Studies.table(config(fourth, keys + "[user, antenna, subcarrier]") + study, "users")
                                .number(0, "path_loss_db"),
                        within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"4,6,''", "4,9,''", "1,9,''", "4,6,', delay_axes: [user, path]'"})
    void surplusDelaysAreLeftAndReported(int count, int delays, String more) throws IOException {
        String surplus = config(paths(ToolFilesTest::fading, count, delays), PATHS + more);
        PathFileTest.assertAlike(surplus, config(paths(ToolFilesTest::fading, count, count), PATHS));
        assertThat(Studies.resolve(surplus).inputs().accounts())
                .anyMatch(
                        account -> account.contains("the last " + (delays - count) + " of each " + delays + " delays"));
    }

    @Test
    void gainsAtPassbandGetTheCarriersPhase() throws IOException {
        Path turned = paths(
                at -> fading(at)
                        .multiply(new Complex(0, -2 * Math.PI * 28.123e9 * delayS(new int[] {at[0], at[2]})).exp()),
                4,
                4);
        PathFileTest.assertAlike(
                config(paths(ToolFilesTest::fading, 4, 4), PATHS + ", passband: true, carrier_ghz: 28.123"),
                config(turned, PATHS));
    }

    @Test
    void aFactorOfTheFftIsNoPathLoss() throws IOException {
        PathFileTest.assertAlike(
                config(paths(at -> fading(at).divide(Math.sqrt(512)), 4, 4), PATHS + ", fft_scale: 512"),
                config(paths(ToolFilesTest::fading, 4, 4), PATHS));
    }

    @Test
    void manyPathsHaveTheGainOfTheirSum() throws IOException {
        // Equal delays make each path's copies one path.
        Path copies = write(
                at -> fading(at[0], at[1], at[2] % 4).divide(100),
                new int[] {2, 6, 400},
                Map.of("tau", PathFileTest.array(at -> delayS(new int[] {at[0], at[1] % 4}), 2, 400)));
        PathFileTest.assertAlike(config(copies, PATHS), config(paths(ToolFilesTest::fading, 4, 4), PATHS));
    }

    private Path structs(int secondsAntennas) throws IOException {
        Struct users = Mat5.newStruct(1, 3);
        for (int user = 0; user < 3; user++) {
            int count = List.of(4, 1, 3).get(user);
            int antennas = user == 1 ? secondsAntennas : 6;
            Matrix gains = Mat5.newComplex(
                    count == 1 ? new int[] {1, antennas} : new int[] {1, antennas, count}, MatlabType.Double);
            Matrix delays = Mat5.newMatrix(count, 1);
            for (int at = 0; at < antennas * count; at++) {
                gains.setDouble(at, fading(user, at % antennas, at / antennas).getReal());
                gains.setImaginaryDouble(
                        at, fading(user, at % antennas, at / antennas).getImaginary());
                delays.setDouble(at / antennas, delayS(new int[] {user, at / antennas}));
            }
            users.set("coeff", user, gains).set("delay", user, delays);
        }
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("results", users),
                folder.resolve("structs.mat").toFile());
        return folder.resolve("structs.mat");
    }

    @Test
    void structsMayDifferInTheirPathsAlone() throws IOException {
        String keys = "variable: results.coeff, " + PATHS.replace("tau", "results.delay");
        Path padded = write(
                at -> at[2] < List.of(4, 1, 3).get(at[0]) ? fading(at) : Complex.ZERO,
                new int[] {3, 6, 4},
                Map.of("tau", PathFileTest.array(ToolFilesTest::delayS, 3, 4)));
        PathFileTest.assertAlike(config(structs(6), keys), config(padded, PATHS));
        assertThatThrownBy(() -> Studies.resolve(config(structs(5), keys)))
                .hasMessageContaining("another axis than their paths");
    }

    @ParameterizedTest
    @CsvSource({
        "2,1,1,6,'[drop, user, user, none, antenna, realization, subcarrier]'",
        "1,6,2,1,'[drop, none, antenna, user, user, realization, subcarrier]'"
    })
    void theHintForSevenAxesIsSionnasOrder(int receivers, int theirs, int senders, int own, String axes)
            throws IOException {
        Path file = write(ToolFilesTest::fading, new int[] {3, receivers, theirs, senders, own, 4, 12}, Map.of());
        assertThatThrownBy(() -> Studies.resolve(config(file, "variable: a")))
                .hasMessageContaining("write axes: " + axes);
        assertThat(Studies.table(config(file, "axes: " + axes), "users").size()).isEqualTo(2);
    }

    @Test
    void aPanelMayBeNumberedAsSionnaDoes() throws IOException {
        Place way = Place.towards(30, 15);
        // Antenna i + 2·j lies j steps along y and i steps down.
        Path file = write(
                at -> new Complex(0, Math.PI * (at[1] / 2 * way.y() - at[1] % 2 * way.z())).exp(),
                new int[] {1, 8},
                Map.of());
        Rows map = Studies.table(
                        config(file, "axes: [user, antenna]")
                                + "metrics: [beam-map]\narray: {rows: 2, columns: 4, order: columns-from-top}",
                        "beam-map")
                .sortedBy("wanted_db");
        assertThat(List.of(map.number(map.size() - 1, "azimuth_deg"), map.number(map.size() - 1, "elevation_deg")))
                .containsExactly(30.0, 15.0);
    }
}
