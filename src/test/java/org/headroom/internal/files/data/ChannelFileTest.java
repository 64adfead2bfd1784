package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.headroom.Headroom;
import org.headroom.api.Channel;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.ofdm.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Files that NumPy, SciPy and h5py really wrote are read in src/test/python. */
class ChannelFileTest {
    private static final double[] VALUES =
            new Random(1).doubles(2 * 3 * 2 * 5, -1, 1).toArray();

    @TempDir
    private Path folder;

    private Path npy(String dictionary, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(128 + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(("\u0093NUMPY\u0001\u0000v\u0000" + String.format("%-117s", dictionary) + "\n")
                        .getBytes(StandardCharsets.ISO_8859_1))
                .asDoubleBuffer()
                .put(values);
        return Files.write(folder.resolve("h.npy"), bytes.array());
    }

    private Path npy(double[] values) throws IOException {
        return npy("{'descr': '<c16', 'fortran_order': False, 'shape': (3, 1, 2, 5), }", values);
    }

    private static Headroom study() {
        return Headroom.study().set("trials", 6).set("ibo_db", 0).set("normalization", "instantaneous");
    }

    private static Headroom fromFile(Path file, String axes) {
        return study().set("channel", Map.of("file", file, "axes", axes));
    }

    @Test
    void aFileGivesTheResultOfTheSameChannelInMemory() throws IOException {
        Matrix matrix = Mat5.newComplex(new int[] {5, 2, 3});
        for (int i = 0; i < VALUES.length / 2; i++) {
            matrix.setDouble(i, VALUES[2 * i]);
            matrix.setImaginaryDouble(i, VALUES[2 * i + 1]);
        }
        Path mat = folder.resolve("h.mat");
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("H", matrix).addArray("note", Mat5.newString("text")), mat.toFile());
        double[] powers = new double[2];
        IntStream.range(0, VALUES.length).forEach(i -> powers[i / 10 % 2] += VALUES[i] * VALUES[i] / 15);
        // The order of a file's realizations, from one whose first values name them.
        Fading numbered = new StoredChannel(new float[] {1, 0, 1, 1, 1, 2}, 3, 1, 1, 1)
                .open(1, 1, new Grid(2, 1, 1, 0, false), KernelChoice.portable());
        int[] order = IntStream.range(0, 3)
                .map(number -> {
                    ComplexRows value = new ComplexRows(1, 1);
                    numbered.draw(number, new RandomStream(1));
                    numbered.fill(0, value);
                    return Math.round(value.im(0, 0) / value.re(0, 0));
                })
                .toArray();
        assertThat(order).containsExactlyInAnyOrder(0, 1, 2);
        AtomicInteger trial = new AtomicInteger();
        Channel inMemory = (users, antennas, random) -> {
            int start = 20 * order[trial.getAndIncrement() % 3];
            return (frequency, out) -> Arrays.setAll(out.data, i -> VALUES[start + i] / Math.sqrt(powers[i / 10]));
        };
        double expected = study().set("antennas", 5)
                .set("users", 2)
                .threads(1)
                .channel("memory", inMemory)
                .run()
                .table("results")
                .number(0, "sdr_db");
        for (Headroom study : List.of(
                fromFile(npy(VALUES), "realization, user, antenna"),
                fromFile(mat, "antenna, user, batch, subcarrier"))) {
            assertThat(study.run().table("results").number(0, "sdr_db")).isCloseTo(expected, within(1e-5));
        }
        Table chosen = fromFile(mat, "antenna, user, realization")
                .set("channel.users", 2)
                .set("channel.keep_path_loss", true)
                .run()
                .table("users");
        assertThat(chosen.numbers("path_loss_db")).containsExactly(new double[] {-Units.db(powers[1])}, within(1e-5));
    }

    @Test
    void averageNormalisationRadiatesTheNominalPowerOverTheFile() throws IOException {
        Table results = fromFile(npy(VALUES), "realization, user, antenna")
                .set("normalization", "average")
                .set("trials", 300)
                .run()
                .table("results");
        assertThat(results.number(0, "measured_ibo_db")).isCloseTo(0, within(0.05));
    }

    private static void assertRefused(Headroom study, String... parts) {
        assertThatThrownBy(study::run).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    @Test
    void faultsAreNamed() throws IOException {
        String axes = "realization, user, antenna";
        assertRefused(fromFile(npy(VALUES), "user, antenna"), "h.npy", "[3, 1, 2, 5]", "channel.axes");
        assertRefused(fromFile(npy(VALUES), axes).set("antennas", 8), "8 antennas", "has 5");
        assertRefused(fromFile(npy(VALUES), axes).set("channel.users", 3), "has 2 users");
        assertRefused(
                fromFile(npy(Doubles.generate(60, i -> i == 37 ? Double.NaN : 1).toArray()), axes),
                "realization 2, subcarrier 1, user 2, antenna 4",
                "not finite");
        assertRefused(fromFile(npy(Doubles.generate(60, i -> i / 10 % 2).toArray()), axes), "user 1 is all zero");
        assertRefused(
                fromFile(npy("{'descr': '|O', 'fortran_order': False, 'shape': (2,), }", VALUES), "user"),
                "never unpickled");
        assertRefused(
                fromFile(
                        npy("{'descr': '<c16', 'fortran_order': False, 'shape': (9999999, 99999, 64), }", VALUES),
                        axes),
                "more than the file holds");
        assertRefused(fromFile(Files.writeString(folder.resolve("h.mat"), "1,2,3"), axes), "not a readable");
    }
}
