package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.Headroom;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.fields.RowChoice;
import org.headroom.internal.files.folder.RunRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose names, order or shape were once misread, and others of their kind. */
class ReadingTest {
    private static final Path FILES = Path.of("src/test/resources/reading").toAbsolutePath();

    @TempDir
    private Path folder;

    private final Heard heard = new Heard();

    private static Headroom study(String name) {
        return Headroom.load(FILES.resolve(name + ".yaml"));
    }

    private static Headroom withPowers(Object file) {
        return study("alloc").set("allocators", List.of(Map.of("name", "m", "file", FILES.resolve(file.toString()))));
    }

    private static double[] rates(Headroom study) {
        return study.run().table("results").numbers("sum_rate_paper_bps");
    }

    private static double sndr(Headroom study) {
        return study.run().table("results").number(0, "sndr_refined_db");
    }

    private static void assertRefused(Headroom study, String... parts) {
        assertThatThrownBy(study::run).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    private Path text(String rows) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), rows.replace("//", "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dbm.mat", "mw.mat", "matrix.csv"})
    void powersAreTheSameInEveryUnit(String file) {
        assertThat(rates(withPowers(file))).containsExactly(rates(withPowers("w.mat")), within(1.0));
    }

    @Test
    void powersForOtherPointsAreRefusedUnlessOneIsPicked() {
        assertRefused(withPowers("points.csv"), "2 points, but the study has 1", "rows: {point: 1}");
        assertThat(withPowers("points.csv")
                        .set("rows.point", 2)
                        .run()
                        .table("results")
                        .numbers("total_power_w"))
                .containsExactly(1.6, 1.6);
        assertThat(withPowers("points.csv")
                        .sweep("seed", 1, 2)
                        .run()
                        .table("results")
                        .numbers("total_power_w"))
                .containsExactly(0.4, 0.4, 1.6, 1.6);
    }

    @Test
    void powersFarPastSaturationAreDoubtedUntilTheirUnitIsGiven() throws IOException {
        Path file = text("100,300//50,350");
        assertThat(withPowers(file).run().warnings())
                .singleElement()
                .asString()
                .contains("24 dB past saturation", "another unit");
        Headroom settled = study("alloc").set("allocators", List.of(Map.of("file", file, "unit", "mW")));
        assertThat(settled.run().warnings()).isEmpty();
        assertThat(rates(settled)).containsExactly(rates(withPowers("w.mat")), within(1.0));
        assertThat(rates(withPowers(Files.move(file, folder.resolve("power_mw.csv")))))
                .containsExactly(rates(withPowers("w.mat")), within(1.0));
    }

    @Test
    void pathLossesGoByTheirNamesAndNumbers() {
        assertRefused(
                study("alloc").set("path_loss_db", FILES.resolve("distance.mat")), "distance_m", "another quantity");
        assertThat(rates(study("alloc").set("path_loss_db", FILES.resolve("drop_idx.csv"))))
                .containsExactly(rates(study("alloc")));
        assertThat(rates(study("alloc").set("path_loss_db", FILES.resolve("workspace.mat"))))
                .hasSize(3)
                .startsWith(rates(study("alloc")));
        assertThat(rates(withPowers("order-p.csv").set("path_loss_db", FILES.resolve("order.csv")))[0])
                .isCloseTo(236.5e6, within(0.05e6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ue,pl//UE10,120//UE9,100|1|100 120",
                "name,path_loss//bob,120//ann,100|1|120 100",
                "drop,pl//1,100//1,110//2,105//2,120|2|100 110 105 120",
                "run,user,pl//1,1,100//1,2,110//2,3,105//2,4,120|1|100 110 105 120",
                "drop,user 2,user 1//2,120,105//1,110,100|2|100 110 105 120",
                "user,drop 1,drop 2//1,100,105//2,110,120|2|100 110 105 120",
                "users,drops,path loss in dB at 3.5 GHz//2,1,100//2,1,120|1|100 120",
                "path_loss_db,path_gain,cable_loss_db//100,1e-10,2//120,1e-12,2|1|100 120"
            })
    void dropsAndUsersAreFoundInAnyLayout(String rows, int drops, String values) throws IOException {
        PathLossFile.Values read = heard.pathLosses(text(rows), 0);
        assertThat(read.drops()).isEqualTo(drops);
        assertThat(read.values().toArray())
                .containsExactly(Stream.of(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(heard.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "layout,user,pl//1,1,100//2,1,110|appears twice",
                "drop,user,pl//1,1,100//1,2,110//2,1,105|no row for drop 2, user 2",
                "drop,user,pl//1,1,100//,2,110|Give every row its drop",
                "Return loss (dB)//20//25|another quantity",
                "user,pl//n/a,120//1,100|as the others are",
                "pl//100//(110)|line 3",
                "user1,user2//n/a,100//110,120|line 2",
                "path_loss_exponent//2.5//3.5|another quantity",
                "pathloss1,pathloss2//100,110|could each be",
                "pl (dBuV)//100//110|no unit of a path loss"
            })
    void whatIsNoPathLossIsRefused(String rows, String cause) {
        assertThatThrownBy(() -> heard.pathLosses(text(rows), 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anIndexOutOfOrderIsPointedOut() throws IOException {
        assertThat(heard.pathLosses(text(",path_loss_db//1,120//0,100"), 0).values())
                .isEqualTo(Doubles.of(120, 100));
        assertThat(heard.warnings()).singleElement().asString().contains("order of the rows", "column 1");
    }

    @Test
    void everyArrayOfAnNpyFileCountsAndADateIsLeft() throws IOException {
        Path file = Files.write(folder.resolve("two.npy"), Format.npy("'<f8'", new double[] {50, 80}, 2));
        Files.write(file, Format.npy("'<f8'", new double[] {100, 120}, 2), StandardOpenOption.APPEND);
        assertThatThrownBy(() -> heard.pathLosses(file, 0))
                .hasMessageContainingAll("arr_0", "arr_1", "path_loss_column");
        assertThat(new PathLossFile(file, "arr_1", RowChoice.ALL, 0, false)
                        .read("", heard)
                        .values())
                .isEqualTo(Doubles.of(100, 120));
        Files.write(file, Format.npy("[('day', '<M8[ns]'), ('pl', '<f8')]", new double[] {7, 100, 8, 120}, 2));
        assertThat(heard.pathLosses(file, 0).values()).isEqualTo(Doubles.of(100, 120));
        assertThat(heard.accounts().get(1)).endsWith("Ignored: day.");
    }

    @ParameterizedTest
    @CsvSource({"s11-pout,25.58", "s21-ang,25.13", "s21-deg,25.13", "s21-mag,25.13", "s21-reim,25.13", "analyser,25.13"
    })
    void anAnalysersExportIsAnOrdinaryFile(String name, double sndrDb) {
        Headroom study = study("amp").set("amplifier.file", FILES.resolve(name + ".csv"));
        assertThat(sndr(study)).isCloseTo(sndrDb, within(0.005));
        assertThat(study.run().warnings()).isEmpty();
    }

    @Test
    void aGainThatOnlyFitsAsAMagnitudeIsRefusedWithTheKeyThatSaysSo() {
        Headroom study = study("amp").set("amplifier.file", FILES.resolve("s21-linear.csv"));
        assertRefused(study, "if the gain is a magnitude", "amplifier.gain_unit");
        assertThat(sndr(study.set("amplifier.gain_unit", "magnitude"))).isCloseTo(25.13, within(0.005));
        assertThat(sndr(study.set("amplifier.gain_unit", "magnitude").set("amplifier.phase_column", "none")))
                .isCloseTo(25.58, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "power[dBm];db:Trc1_S21;ang:Trc1_S21;ang:Trc2_S11//-10;20;0;5//0;20;0;50//10;17;10;90",
                "Pavs;dB(S(2,1));phase(S(2,1));phase(S(2,2))//-10;20;0;5//0;20;0;50//10;17;10;90",
                "Pin,S21,S21//dBm,dB,deg//-10,20,0//0,20,0//10,17,10",
                "p_in_dbm,p_out_dbm,phase_in_deg,phase_out_deg//-10,10,30,30//0,20,40,40//10,27,50,60",
                "Input power in dBm,Output power in dBm,Phase in degrees,Load phase (deg)//-10,10,0,5//0,20,0,6//10,27,10,7",
                "Pin,Pout,Phasenverschiebung,Temperature (deg)//-10,10,0,25//0,20,0,26//10,27,10,27",
                "! made by hand, 2026//BEGIN//Pin,Pout,AM/PM//-10,10,0//! 5,5,5//0,20,0//10,27,10//END"
            })
    void aNameIsTakenApart(String rows) throws IOException {
        assertThat(heard.amplifier(text(rows)))
                .containsExactly(new double[] {-10, 0, 10, 10, 20, 27, 0, 0, 10}, within(1e-9));
        assertThat(heard.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Pin,Pout,Turntable (deg)//-10,10,0//0,20,0//10,27,10|the only angle",
                "Pin,Pout,Input phase//-10,10,0//0,20,0//10,27,10|is not taken for the AM/PM",
                "Power (dBm),Gain (dB)//-10,20//0,20//10,17|is taken for the input power",
                "Pin,S21//-10,20//0,20//10,17|could be a magnitude",
                "Pin,Pout,Phase//-10,10,0//0,20,60//10,27,120|far more than an amplifier's",
                "Pin,Pout//10,-10//20,0//27,10//28,20|swapped"
            })
    void aDoubtIsNamed(String rows, String doubt) throws IOException {
        heard.amplifier(text(rows));
        assertThat(heard.warnings()).singleElement().asString().contains(doubt);
    }

    @Test
    void sweepsInMatricesOrInRunsArePickedByANameOrANumber() throws IOException {
        Headroom study = study("amp").set("amplifier.file", FILES.resolve("matrix-sweeps.mat"));
        assertRefused(study, "holds 3 sweeps", "{freq_ghz: 2.6}", "{sweep: 3}");
        assertThat(sndr(study.set("rows.sweep", 1))).isCloseTo(25.58, within(0.005));
        assertThat(sndr(study.set("rows.freq", "2500 MHz")))
                .isEqualTo(sndr(study.set("rows.sweep", 2)))
                .isLessThan(25.5);
        double second = sndr(study.set("amplifier.file", text("Pin,Pout//-10,9//0,19//10,24")));
        Path rows = Format.NPZ.write(
                folder,
                Map.of(
                        "pin",
                        Format.Array.column(-10, 0, 10),
                        "pout",
                        new Format.Array(new double[] {10, 20, 27, 9, 19, 24}, 2, 3)));
        for (Path file : List.of(rows, text("Pin,Pout//-10,10//0,20//10,27//-10,9//0,19//10,24"))) {
            assertRefused(study.set("amplifier.file", file), "holds 2 sweeps");
            assertThat(sndr(study.set("amplifier.file", file).set("rows.sweep", 2)))
                    .isEqualTo(second);
        }
    }

    @Test
    void checkTheRunAndItsRecordSayWhatWasTakenAndLeft() {
        Path file = FILES.resolve("s11-pout.csv");
        String account = "Read " + file
                + ": the input in dBm from \"Pin (dBm)\"; the output in dBm from \"Pout (dBm)\"; no phase. Ignored: \"S11 (deg)\".";
        assertThat(Cli.succeed("check", FILES.resolve("amp.yaml"), "--set", "amplifier.file=" + file)
                        .out())
                .contains("# " + account);
        assertThat(Cli.succeed(
                                "run",
                                FILES.resolve("amp.yaml"),
                                "--set",
                                "amplifier.file=" + file,
                                "--out",
                                folder,
                                "--no-plots")
                        .out())
                .startsWith(account);
        assertThat(RunRecord.read(folder).texts("read")).containsExactly(account);
    }

    @Test
    void onlyWhatWasMisreadSetsEarlierSumsAside() {
        Stream.of("w.mat", "matrix.csv").forEach(name -> heard.powers(FILES.resolve(name), 2, 2));
        Stream.of("drop.csv", "workspace.mat").forEach(name -> heard.pathLosses(FILES.resolve(name), 0));
        assertThat(heard.corrections()).isEmpty();
        heard.amplifier(FILES.resolve("s21-deg.csv"));
        assertThat(heard.corrections()).containsExactly("overlooked a header or unit of the amplifier's table");
        heard.powers(FILES.resolve("dbm.mat"), 2, 2);
        Stream.of("order.csv", "drop_idx.csv").forEach(name -> heard.pathLosses(FILES.resolve(name), 0));
        heard.amplifier(FILES.resolve("s11-pout.csv"));
        assertThat(heard.corrections()).hasSize(5);
    }
}
