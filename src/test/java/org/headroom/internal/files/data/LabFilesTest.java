package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.Headroom;
import org.headroom.Results;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.signal.amplifier.Rapp;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.model.LinkSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Files as benches, pandas and MATLAB write them, each with its right result. */
class LabFilesTest {
    private static final Path FILES = Path.of("src/test/resources/files").toAbsolutePath();

    @TempDir
    private Path folder;

    private static Headroom study(String name) {
        return Headroom.load(FILES.resolve(name + ".yaml"));
    }

    private static void assertRefused(Headroom study, String... parts) {
        assertThatThrownBy(study::run).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    private static double refinedSdr(Headroom study) {
        return study.run().table("results").number(0, "sdr_refined_db");
    }

    private static double[] pathLosses(Headroom study) {
        return study.run().table("users").numbers("path_loss_db");
    }

    @Test
    void pathLossesAreReadOrTheirFaultIsNamed() {
        assertThat(pathLosses(study("pl").set("path_loss_db", FILES.resolve("pl-pandas.csv"))))
                .containsExactly(100.5, 120.5, 99);
        assertRefused(
                study("pl").set("path_loss_db", FILES.resolve("pl-distance.csv")), "distance_m", "another quantity");
        assertRefused(
                study("pl").set("path_loss_db", FILES.resolve("pl-linear.csv")), "ratios of powers", "path_loss_unit");
        assertThat(pathLosses(
                        study("pl").set("path_loss_db", List.of(1e-10, 1e-12)).set("path_loss_unit", "linear")))
                .containsExactly(100, 120);
        assertThat(study("pl").set("path_loss_db", List.of(0, 3)).run().warnings())
                .singleElement()
                .asString()
                .contains("path_loss_unit");
        assertThat(study("pl")
                        .set("path_loss_db", List.of(0, 3))
                        .set("path_loss_unit", "db")
                        .run()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ref", "rad-row", "watts-labelled", "pin-gain"})
    void anAmplifierTableIsTheSameInEveryUnit(String name) {
        Results results = study("amp")
                .set("amplifier.file", FILES.resolve("amp-" + name + ".csv"))
                .run();
        assertThat(results.table("results").number(0, "sdr_paper_db")).isCloseTo(26.31, within(0.005));
        assertThat(results.table("results").number(0, "sndr_refined_db"))
                .isCloseTo(
                        study("amp")
                                .set("amplifier.file", FILES.resolve("amp-ref.csv"))
                                .run()
                                .table("results")
                                .number(0, "sndr_refined_db"),
                        within(1e-4));
        // With many subcarriers, at the same oversampling, the refined form is its own limit.
        assertThat(refinedSdr(study("amp")
                        .set("amplifier.file", FILES.resolve("amp-" + name + ".csv"))
                        .set("subcarriers", 2400)
                        .set("fft_size", 12_800)))
                .isCloseTo(26.39, within(0.01));
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"watts,w", "normalised,amplitude"})
    void aTableWithoutUnitsAsksForThem(String name, String unit) {
        Headroom table = study("amp").set("amplifier.file", FILES.resolve("amp-" + name + ".csv"));
        assertRefused(table, "watts or amplitudes", "amplifier.power_unit");
        // Both sample Rapp's curve with p = 2 every 2.5 dB.
        assertThat(refinedSdr(table.set("amplifier.power_unit", unit)))
                .isCloseTo(refinedSdr(study("amp").set("amplifier", "rapp")), within(0.3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Pin [dBW];Pout [dBW];Phase [rad]/-40;-20;0/-30;-10;0/-20;-3,0103;0,174533",
                "Pin_mW,Pout_mW,AM-PM/0,0,0/0.1,10,0/1,100,0/10,500,10",
                "Pin,Pout,Phase/mW,dBm,deg/0.1,10,0/1,20,0/W,W,deg/0.01,0.5,10",
                "Pin,Pout,Phase/0.1 mW,10 mW,0/1 mW,100 mW,0/10 mW,0.5 W,0.174533 rad",
                "Source Power (dBm),S21 Log Mag (dB),S21 (deg)/-10,20,0/0,20,0/10,16.9897,10",
                "Pin_dBm_,S21/-10,10+0j/0,10+0j/10,6.963642+1.227878j",
                ",0,1,2/0,-10.0,10.0,0.0/1,0.0,20.0,0.0/2,10.0,26.9897,10.0",
                "0,1,2/-10.0,10.0,0.0/0.0,20.0,0.0/10.0,26.9897,10.0",
                "0,-10.0,10.0,0.0/1,0.0,20.0,0.0/2,10.0,26.9897,10.0",
                "DC Input Power (W),RF Input Power (dBm),RF Output Power (dBm),Phase/5,10,26.9897,10/5,0,20,0/6,-10,10,0"
            })
    void headersAndUnitsAreHonoured(String text) throws IOException {
        AmplifierFile.Curve curve =
                Readers.amplifier(Files.writeString(folder.resolve("pa.csv"), text.replace('/', '\n')));
        assertThat(curve.inputDbm().toArray()).containsExactly(new double[] {-10, 0, 10}, within(1e-9));
        assertThat(curve.outputDbm().toArray()).containsExactly(new double[] {10, 20, 26.9897}, within(1e-4));
        assertThat(curve.phaseDeg().toArray()).containsExactly(new double[] {0, 0, 10}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Pin,Pout,Phase/dBm,dBm,grad/-10,10,0/0,19,1;grad",
                "Pin (dBm),Pout (%)/-10,10/0,19;cannot be converted",
                "Pin (W),Pout/0.1,10/1,19;only one of",
                "Pin (dBm),Pout/W,W/1,10/2,19;both in W and in dBm",
                "Pin,Gain (linear)/-10,10/0,9;V/V",
                "-20,30/-10,30/0,29/10,22;gain_column",
                "0,-20.0,0.0/1,-10.0,10.0/2,0.0,19.0;pandas' index",
                "Pin,Pout/0.1,10/1,95/10,190;amplifier.power_unit"
            })
    void whatCannotBeHonouredIsRefused(String text, String part) throws IOException {
        Path file = Files.writeString(folder.resolve("pa.csv"), text.replace('/', '\n'));
        assertThatThrownBy(() -> Readers.amplifier(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("pa.csv", part);
    }

    /** As from a real bench, each frequency has its own input levels, and the meter's readings repeat. */
    private static String sweep(int megahertz, int volts, boolean bare) {
        return IntStream.range(0, 21)
                .mapToObj(i -> {
                    double in = -30 + 2 * i - megahertz / 7001.0;
                    double out =
                            in + 30 + 2 * Units.db(new Rapp(megahertz / 1000.0).gain(Units.ratio(in + 15 - volts)));
                    return (bare
                                    ? in + "," + out
                                    : megahertz + "," + volts + "," + in + "," + out + "," + (out - in) + ",0.9"
                                            + i % 2)
                            + "\n";
                })
                .collect(Collectors.joining());
    }

    @Test
    void eachSweepOfABenchExportGivesWhatItsRowsAloneGive() throws IOException {
        String header =
                "Frequency (MHz),Channel 1 Voltages (V),RF Input Power (dBm),RF Output Power (dBm),Gain,Total DC Drain Current (A)\n";
        Path file = Files.writeString(
                folder.resolve("bench.csv"),
                header
                        + sweep(2000, 12, false)
                        + sweep(3000, 12, false)
                        + header
                        + sweep(2000, 15, false)
                        + sweep(3000, 15, false));
        Headroom bench = study("amp").set("amplifier.file", file);
        assertRefused(
                bench,
                "holds 4 sweeps",
                "rows: {frequency_mhz: 2000, channel_1_voltages_v: 12}",
                "{frequency_mhz: 3000, channel_1_voltages_v: 15}");
        assertRefused(bench.set("rows.channel_1_voltages", 12), "holds 2 sweeps");
        assertRefused(bench.set("rows.frequency", 2500), "no row has this value", "2000, 3000");
        assertRefused(
                bench.set("rows", Map.of("frequency", 2000, "channel 1 voltages", 12, "bias", 1)),
                "rows.bias",
                "no table");
        for (int volts : new int[] {12, 15}) {
            double[] swept = bench.set("rows.Channel 1 Voltages (V)", volts)
                    .sweep("rows.frequency", "2 GHz", 3000)
                    .run()
                    .table("results")
                    .numbers("sndr_refined_db");
            for (int i = 0; i < 2; i++) {
                Path clean = Files.writeString(
                        folder.resolve("clean.csv"), "input_dbm,output_dbm\n" + sweep(2000 + 1000 * i, volts, true));
                assertThat(swept[i])
                        .isEqualTo(study("amp")
                                .set("amplifier.file", clean)
                                .run()
                                .table("results")
                                .number(0, "sndr_refined_db"));
            }
        }
        Path losses = Files.writeString(
                folder.resolve("losses.csv"),
                "site,freq_ghz,path_loss_db\nA,2,100\nB,2,110\nA,3,104\nB,3,114\nC,3,90\n");
        Headroom both = bench.set("path_loss_db", losses)
                .set("rows", Map.of("frequency", 3000, "freq", 3, "channel_1_voltages", 12, "site", List.of("a", "B")));
        assertThat(pathLosses(both)).containsExactly(104, 114);
        assertThat(study("pl").set("path_loss_db", losses).run().warnings())
                .singleElement()
                .asString()
                .contains("rows: {freq_ghz: 2}");
        both.sweep("rows", Map.of("frequency", 2000), Map.of("frequency", 3000)).run(folder.resolve("out"));
        assertThat(Cli.succeed("run", folder.resolve("out/run.json"), "--out", folder.resolve("out"), "--no-plots")
                        .err())
                .contains("Nothing is left");
    }

    @Test
    void anAppendableHdf5FileIsTheArrayThatWasWritten() {
        double[] losses = pathLosses(study("appendable"));
        assertThat(losses).containsExactly(new double[] {99.9, 120.1}, within(0.05));
        assertThat(study("appendable").run().table("users").numbers("sdr_db"))
                .containsExactly(study("appendable")
                        .set("channel.file", FILES.resolve("appendable.npy"))
                        .run()
                        .table("users")
                        .numbers("sdr_db"));
    }

    @ParameterizedTest
    @CsvSource({"struct,3,16,10", "struct-and-scalar,3,16,10", "cell,3,16,2", "cell73,2,4,1"})
    void structsAndCellsHoldChannels(String name, int users, int antennas, int realizations) {
        LinkSetup link = ResolvedStudy.of(Config.read(FILES.resolve(name + ".yaml")))
                .study()
                .point(0)
                .link();
        assertThat(List.of(link.users(), link.antennas(), ((StoredChannel) link.channel()).realizations()))
                .containsExactly(users, antennas, realizations);
    }

    @Test
    void aChoiceOfVariablesIsListedWholeAndAScalarIsNone() {
        assertRefused(
                study("many"),
                "channel.variable",
                "antenna_positions (2x4)",
                "carrier_frequency_hz (2x4)",
                "user_channels (2x4)");
        assertRefused(study("struct-and-scalar").set("channel.variable", "fc"), "a scalar is not a channel");
        assertRefused(study("struct-and-scalar").set("channel.variable", "H"), "ch.H (10x3x16 complex)", "fc (scalar)");
    }

    @Test
    void anchorsAndMergeKeysAreRead() {
        assertThat(ResolvedStudy.of(Config.read(FILES.resolve("anchor-scalar.yaml")))
                        .settings())
                .containsEntry("snr_db", 3.0);
        assertThat(study("anchor-map").set("trials", 0).run().table("results").text(1, "amplifier"))
                .isEqualTo("rapp smoothness=3 am_pm_deg=10");
    }

    @ParameterizedTest
    @CsvSource({
        "y.csv,delay of 0.00,offset of 0 ",
        "y-delay-0.4.csv,delay of 0.40,offset of 0 ",
        "y-cfo.csv,delay of 0.00,offset of 5e-5"
    })
    void aCaptureIsAlignedBeforeItIsFitted(String output, String delay, String offset) {
        Path model = folder.resolve("pa.json");
        Cli outcome = Cli.succeed(
                "fit-amplifier", FILES.resolve("x.csv"), FILES.resolve(output), "--no-plots", "--out", model);
        assertThat(outcome.out()).contains(delay, offset, "Use it");
        assertThat(outcome.err()).isEmpty();
        assertThat(Headroom.shipped("one-point")
                        .set("amplifier", Map.of("file", model))
                        .run()
                        .table("results")
                        .number(0, "sdr_db"))
                .isCloseTo(29.2, within(0.1));
    }

    @Test
    void aCaptureIsTheSameAsArraysAndAsComplexText() throws IOException {
        us.hebi.matlab.mat.types.MatFile mat = Mat5.newMatFile();
        for (String side : List.of("x", "y")) {
            double[] samples = Readers.samples(FILES.resolve(side + ".npy"));
            assertThat(samples).containsExactly(Readers.samples(FILES.resolve(side + ".csv")), within(1e-6));
            Matrix vector = Mat5.newComplex(new int[] {samples.length / 2, 1});
            List<String> lines = new ArrayList<>();
            for (int i = 0; i < samples.length; i += 2) {
                vector.setDouble(i / 2, samples[i]);
                vector.setImaginaryDouble(i / 2, samples[i + 1]);
                lines.add(samples[i] + (samples[i + 1] < 0 ? "" : "+") + samples[i + 1] + "i");
            }
            mat.addArray(side, vector);
            assertThat(Readers.samples(Files.write(folder.resolve(side + "-complex.txt"), lines)))
                    .containsExactly(samples);
        }
        Mat5.writeToFile(mat, folder.resolve("xy.mat").toFile());
        assertThat(Cli.succeed(
                                "fit-amplifier",
                                folder.resolve("xy.mat"),
                                "--no-plots",
                                "--out",
                                folder.resolve("pa.json"))
                        .out())
                .contains("-36.73 dB");
    }
}
