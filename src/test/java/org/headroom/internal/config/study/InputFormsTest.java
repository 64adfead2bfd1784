package org.headroom.internal.config.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.files.data.AmplifierFile;
import org.headroom.internal.files.data.Readers;
import org.headroom.internal.study.placement.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the clean file's result however it was saved. */
class InputFormsTest {
    private static final String CLEAN = """
            # Gr\u00f6\u00dfe
            antennas: 1000
            users: 2
            modulation: 16qam
            precoder: zf
            subcarrier_spacing_hz: 30000
            path_loss_db: [100.5, 120]
            sweep:
              ibo_db: [-4, -2, 0]
            """;
    private static final String LOSSES = "path_loss_db\n100.5\n120\n131.25\n";

    @TempDir
    private Path folder;

    private Map<String, Object> settings(String name, byte[] bytes) throws IOException {
        return ResolvedStudy.of(Config.read(Files.write(folder.resolve(name), bytes)))
                .settings();
    }

    private Doubles pathLosses(byte[] bytes, String more) throws IOException {
        Files.write(Files.createDirectories(folder.resolve("my data")).resolve("path loss.csv"), bytes);
        Path config = Files.writeString(
                folder.resolve("study.yaml"), "antennas: 8\npath_loss_db: my data/path loss.csv\n" + more);
        return ((Placement.Fixed)
                        ResolvedStudy.of(Config.read(config)).study().point(0).placement())
                .pathLossDb();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Stream<Function<String, byte[]>> encodings() {
        return Stream.of(
                text -> utf8("\ufeff" + text),
                text -> text.getBytes(StandardCharsets.UTF_16),
                text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
                text -> text.getBytes(StandardCharsets.UTF_16LE),
                text -> text.getBytes(Charset.forName("windows-1252")),
                text -> utf8(text.replace("\n", "\r\n")),
                text -> utf8(text.replace("\n", "\r")),
                text -> utf8(text.strip()));
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void everyReaderTakesEveryEncoding(Function<String, byte[]> save) throws IOException {
        assertThat(settings("saved.yaml", save.apply(CLEAN))).isEqualTo(settings("clean.yaml", utf8(CLEAN)));
        assertThat(pathLosses(save.apply("D\u00e4mpfung\n" + LOSSES), "")).isEqualTo(Doubles.of(100.5, 120, 131.25));
        assertThat(Readers.samples(Files.write(folder.resolve("iq.csv"), save.apply("I;Q\n0,5;-1\n2;3\n"))))
                .containsExactly(0.5, -1, 2, 3);
        assertThat(Readers.amplifier(Files.write(
                        folder.resolve("pa.csv"), save.apply("Phase [\u00b0]\tPout\tPin\n1,5\t20\t0\n2\t29\t10\n"))))
                .isEqualTo(new AmplifierFile.Curve(
                        Doubles.of(0, 10), Doubles.of(20, 29), Doubles.of(1.5, 2), true, Set.of()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1000|1e+03",
                "1000|1000.0",
                "1000|1_000",
                "30000|3e4",
                "30000|30000,0",
                "16qam|16-QAM",
                "16qam|QAM16",
                "zf|ZF",
                "[-4, -2, 0]|-4:2:0",
                "[-4, -2, 0]|[-4:2:-2, 0]",
                "[-4, -2, 0]|[\u22124, \u22122, 0]",
                "[-4, -2, 0]|{from: -4, to: 1, step: 2}",
                "[100.5, 120]|[100.5 120]",
                "'  ibo_db'|'\tibo_db'",
                "'sweep:\n  '|sweep.",
                "'users: 2'|''",
                "'users: 2'|'users: &k 2\ntitle:'"
            })
    void aConfigMayBeSpelledManyWays(String clean, String typed) throws IOException {
        assertThat(settings("typed.yaml", utf8(CLEAN.replace(clean, typed))))
                .isEqualTo(settings("clean.yaml", utf8(CLEAN)));
    }

    @Test
    void jsonMayHaveCommentsAndYamlAnchors() throws IOException {
        String json =
                "// mine\n{\"antennas\": 1e+03, /* M */ \"modulation\": \"16qam\", \"subcarrier_spacing_hz\": 3e4,\n\"path_loss_db\": [100.5, 120,], \"sweep\": {\"ibo_db\": [\u22124, -2, 0]}}";
        assertThat(settings("typed.json", utf8(json))).isEqualTo(settings("clean.yaml", utf8(CLEAN)));
        assertThat(Studies.resolve("antennas: 8\nusers: 2\nsnr_db: &both [3, 4]\npower_shares: *both")
                        .settings())
                .containsEntry("power_shares", Doubles.of(3, 4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100.5\n120\n131.25",
                "100.5,120,131.25",
                "Path_Loss\n100.5\n120\n131.25",
                "PathLoss(db)\n100,5\n120\n131,25",
                "\"user\",\"path loss [dB]\"\n\"1\",\"100.5\"\n\n2,120\n,\n3,131.25",
                "Path loss survey 2026\n\nuser;distance_m;path_loss_db;note\n1;50,5;100,5;a, b\n2;300;120;\n3;700;131,25;c",
                "id\tPL\n1\t100,5\n2\t1,2e2\n3\t131,25",
                "north,100.5\nsouth,120\nwest,131.25",
                "# from numpy\n1.005e+02\n1.200e+02\n1.3125e+02",
                "sep=;\nuser;path_loss_db\n1;100.5 dB\n2;120\n3;131.25",
                "user,path loss\n,dB\n1,100.5\n2,120\n3,131.25",
                "user path_loss\n1 100.5\n2  120\n3 131.25",
                ",0\n0,100.5\n1,120.0\n2,131.25",
                "0\n100.5\n120.0\n131.25",
                "0,100.5\n1,120.0\n2,131.25",
                ",0,1,2\n0,100.5,120.0,131.25",
                "0,1,2\n100.5,120.0,131.25",
                "\"\",\"x\"\n\"1\",100.5\n\"2\",120\n\"3\",131.25",
                "Var1\n100.5\n120\n131.25",
                "dB\n100.5\n120\n131.25"
            })
    void aCsvFileMayBeLaidOutManyWays(String text) throws IOException {
        assertThat(pathLosses(utf8(text), "")).isEqualTo(Doubles.of(100.5, 120, 131.25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,100/2,120|line 1: there are 2 columns|path_loss_column: 2",
                "path_loss_los,path_loss_nlos/90,100/110,120|path_loss_los and path_loss_nlos|path_loss_column: path_loss_nlos",
                "beta/1e-10/1e-12|ratios of powers|path_loss_unit: linear",
                "path_loss/1e10/1e12|beyond 250|path_loss_unit: linear",
                "SNR (dB)/100/120|another quantity|path_loss_column: 1",
                "gain/100/120|calls this a gain|path_loss_sign: loss",
                "d,att/5,100/9,120|does not name path_loss_db|path_loss_column: att",
                "gain/-100/\u2212120|line 2: path_loss_db = -100|path_loss_sign: gain"
            })
    void whatIsAmbiguousNamesTheKeyThatSettlesIt(String text, String cause, String setting) throws IOException {
        byte[] bytes = utf8(text.replace('/', '\n'));
        assertThatThrownBy(() -> pathLosses(bytes, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("path loss.csv", cause, setting.replaceFirst(":.*", ""));
        assertThat(pathLosses(bytes, setting)).isEqualTo(Doubles.of(100, 120));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "path_loss_db/100//n.a./120|line 4",
                "user,path_loss_db/1,100/2,|line 3",
                "user,path_loss_db/1,100,5|line 2",
                "user,path_loss_db/1,100/Mean,100|line 3",
                "path_loss_db/100/-/120|line 3",
                "user,path loss/,m/1,100|is in m",
                "Path loss (dB)/100/120 dBm|line 3",
                "range (km)/1/2|another quantity",
                "path_loss_db|no numbers"
            })
    void aBadCellIsRefusedWithItsLine(String text, String place) {
        assertThatThrownBy(() -> pathLosses(utf8(text.replace('/', '\n')), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(place);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ibo_db: 3 dB|ibo_db: 3",
                "subcarrier_spacing_hz: 15 kHz|subcarrier_spacing_hz: 15e3",
                "subcarrier_spacing_hz: 0.12MHz|subcarrier_spacing_hz: 12e4",
                "amplifier: {saturation_dbm: 100 mW}|amplifier: {saturation_dbm: 20}",
                "amplifier: {saturation_dbm: -3 dBW}|amplifier: {saturation_dbm: 27}",
                "channel: {model: tdl, delay_spread_ns: 0.3 us}|channel: {model: tdl, delay_spread_ns: 300}",
                "path_loss_db: [100 dB, 90dB]|path_loss_db: [100, 90]",
                "noise_dbm_per_hz: -170 dBm/Hz|noise_dbm_per_hz: -170",
                "sweep: {ibo_db: 0:2:4 dB}|sweep: {ibo_db: [0, 2, 4]}",
                "sweep: {subcarrier_spacing_hz: {from: 15 kHz, to: 30 kHz, step: 15 kHz}}|sweep: {subcarrier_spacing_hz: [15e3, 30e3]}",
                "x-pa: &a {model: rapp, smoothness: 3};amplifier: {smoothness: 5, <<: *a}|amplifier: {model: rapp, smoothness: 5}",
                "x-a: &a {seed: 3};x-b: &b {seed: 4, trials: 7};<<: [*a, *b]|seed: 3;trials: 7"
            })
    void valuesMayHaveUnitsAndAnchors(String typed, String plain) {
        String base = "antennas: 8\nusers: 2\n";
        assertThat(Studies.resolve(base + typed.replace(';', '\n')).settings())
                .isEqualTo(Studies.resolve(base + plain.replace(';', '\n')).settings());
    }

    @Test
    void setReplacesKeysSectionsAndSweeps() {
        Config config = Studies.config(CLEAN + "amplifier: {model: rapp, smoothness: 3}\ncsi_error: {pilots: 9}");
        Map<String, Object> settings = ResolvedStudy.of(config.with("ibo_db=1")
                        .with("sweep.users=2")
                        .with("amplifier={model: saleh}")
                        .with("csi_error=0.1")
                        .with("modulation=null"))
                .settings();
        assertThat(settings)
                .containsEntry("ibo_db", 1.0)
                .containsEntry("sweep", Map.of("users", List.of(2L)))
                .containsEntry("csi_error", 0.1)
                .containsEntry("modulation", "16psk");
        assertThat(settings.get("amplifier").toString()).contains("saleh").doesNotContain("smoothness");
    }
}
