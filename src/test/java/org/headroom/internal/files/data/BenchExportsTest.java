package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One amplifier's curve as analysers and scripts export it. */
class BenchExportsTest {
    private static final int POINTS = 12;

    @TempDir
    private Path folder;

    private static double input(int i) {
        return -24 + 2 * i;
    }

    private static double gain(int i) {
        return 25 - Units.db(1 + Math.pow(Units.ratio(input(i) + 5), 2)) / 2;
    }

    private static double phase(int i) {
        return 0.1 * i * i;
    }

    private Path write(String name, String header, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                header + "\n" + IntStream.range(0, POINTS).mapToObj(row).collect(Collectors.joining("\n")));
    }

    private static void assertCurve(Path file) {
        Heard heard = new Heard();
        assertThat(heard.amplifier(file))
                .containsExactly(
                        Doubles.generate(
                                        3 * POINTS,
                                        i -> i < POINTS
                                                ? input(i)
                                                : i < 2 * POINTS
                                                        ? input(i - POINTS) + gain(i - POINTS)
                                                        : phase(i - 2 * POINTS))
                                .toArray(),
                        within(1e-9));
        assertThat(heard.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Pi (dBm),Po (dBm)", "P_i,P_o", "PI [dBm],PO [dBm]"})
    void piAndPoAreTheInputAndTheOutput(String in, String out) throws IOException {
        assertCurve(write(
                "both.csv",
                in + "," + out + ",Phase (deg)",
                i -> input(i) + "," + (input(i) + gain(i)) + "," + phase(i)));
        assertCurve(write(
                "out.csv", out + ",Gain (dB),Phase (deg)", i -> (input(i) + gain(i)) + "," + gain(i) + "," + phase(i)));
        assertCurve(write("in.csv", in + ",Gain (dB),Phase (deg)", i -> input(i) + "," + gain(i) + "," + phase(i)));
    }

    @Test
    void aLoopsLastValuesAreNotTheCurve() throws IOException {
        Map<String, Format.Array> workspace = new HashMap<>();
        Map.<String, IntToDoubleFunction>of(
                        "Pin_dBm",
                        BenchExportsTest::input,
                        "Pout_dBm",
                        i -> input(i) + gain(i),
                        "phase_deg",
                        BenchExportsTest::phase)
                .forEach((name, value) -> workspace.put(
                        name, new Format.Array(Doubles.generate(POINTS, value).toArray(), new int[] {POINTS})));
        List.of("Pin", "Pout", "phase", "gain")
                .forEach(name -> workspace.put(name, new Format.Array(new double[] {3}, new int[] {1})));
        assertCurve(Format.NPZ.write(folder, workspace));
    }

    @Test
    void aTouchstonePowerSweepIsReadInEachOfItsForms() throws IOException {
        IntFunction<Complex> through =
                i -> new Complex(0, Math.toRadians(phase(i))).exp().multiply(Math.sqrt(Units.ratio(gain(i))));
        assertCurve(write(
                "db.s2p",
                "! bench\n# dBm S DB R 50",
                i -> input(i) + " -18 40 " + gain(i) + " " + phase(i) + " -45 10 -12 -70 ! ok"));
        assertCurve(write(
                "ma.txt",
                "#  DBM  S  MA  R  50.00",
                i -> input(i) + "\t0.1\t40\t" + through.apply(i).norm() + "\t" + phase(i) + "\n 0.01 10 0.2 -70"));
        assertCurve(write(
                "ri.ts",
                "[Version] 2.0\n# dBm S RI R 50\n[Two-Port Data Order] 12_21\n[Network Data]",
                i -> input(i) + " 0.1 0 0.01 0 " + through.apply(i).getReal() + " "
                        + through.apply(i).getImaginary() + " 0.2 0"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.s2p,# GHz S DB R 50,0 0 0,sweep over frequency",
        "a.s2p,#,0 0 0,sweep over frequency",
        "a.s2p,# dBm S DB R 50,0,cut short",
        "a.s3p,# dBm S DB R 50,0 0 0,two ports",
        "a.s2p,# dBm S DB R 50,0 x 0,line 2"
    })
    void anotherTouchstoneFileIsRefusedAsWhatItIs(String name, String options, String rest, String cause)
            throws IOException {
        Path file = write(name, options, i -> (1 + i) + " -18 40 25 0 0 " + rest);
        assertThatThrownBy(() -> new Heard().amplifier(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
