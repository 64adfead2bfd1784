package org.headroom.internal.files.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.headroom.Headroom;
import org.headroom.api.Table;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.files.channels.ChannelFile;
import org.headroom.internal.signal.channel.StoredChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channels as sounders and Wi-Fi cards give them: with empty bins, and with their parts stored apart. */
class MeasuredChannelTest {
    private static final Path FILES = Path.of("src/test/resources/reading").toAbsolutePath();
    private static final int BINS = 32;
    private static final Doubles RE =
            Doubles.of(new Random(1).doubles(3 * BINS, -1, 1).toArray());
    private static final Doubles IM =
            Doubles.of(new Random(2).doubles(3 * BINS, -1, 1).toArray());

    @TempDir
    private Path folder;

    private final Heard heard = new Heard();

    private ChannelFile.Values read(Map<String, Doubles> arrays, String variable) throws IOException {
        Map<String, Format.Array> shaped = new TreeMap<>();
        arrays.forEach((name, values) -> shaped.put(name, new Format.Array(values.toArray(), 3, BINS)));
        return ChannelFiles.of(
                        Format.MAT.write(folder, shaped),
                        variable,
                        List.of("antenna", "subcarrier"),
                        List.of(),
                        "channel",
                        Optional.empty())
                .read(heard);
    }

    /** The second antenna's value on a subcarrier, at the file's own scale. */
    private static double[] value(StoredChannel channel, int subcarrier) {
        ComplexRows matrix = new ComplexRows(1, 3);
        channel.fill(0, subcarrier, matrix);
        return Doubles.of(matrix.re(0, 1), matrix.im(0, 1))
                .map(part -> part * Math.sqrt(channel.meanGains().get(0)))
                .toArray();
    }

    @Test
    void nothingIsSentOnGuardAndDcBins() {
        Headroom study = Headroom.load(FILES.resolve("guards.yaml"));
        Table cut = study.set("channel.file", FILES.resolve("guards-cut.npy"))
                .set("null_dc", true)
                .run()
                .table("results");
        for (Headroom same : List.of(study, study.set("subcarriers", 64))) {
            Table guarded = same.run().table("results");
            assertThat(guarded.number(0, "ber")).isZero();
            assertThat(guarded.number(0, "sum_rate_measured_bps"))
                    .isEqualTo(cut.number(0, "sum_rate_measured_bps"))
                    .isCloseTo(6.4e6, within(0.05e6));
        }
    }

    @Test
    void weightsLoseTheSameBins() {
        Headroom study = Headroom.load(FILES.resolve("guards.yaml")).set("trials", 8);
        assertThat(study.set("precoder", Map.of("file", FILES.resolve("guards.npy")))
                        .run()
                        .table("results")
                        .number(0, "wanted_w"))
                .isEqualTo(study.set("precoder", Map.of("file", FILES.resolve("guards-cut.npy")))
                        .run()
                        .table("results")
                        .number(0, "wanted_w"));
    }

    @ParameterizedTest
    @CsvSource({
        "0 1 2 16 30 31,0,26,3,true,0",
        "0 14 15 16 17 18,0,26,19,true,0",
        "0 1 30 31,NaN,28,2,false,0",
        "0 15 16 17 31,0,27,1,true,1"
    })
    void emptyBinsMayLieAnywhere(String empty, double filler, int used, int lowest, boolean nullDc, int warnings)
            throws IOException {
        List<String> bins = List.of(empty.split(" "));
        UnaryOperator<Doubles> emptied = part ->
                Doubles.generate(part.size(), i -> bins.contains(String.valueOf(i % BINS)) ? filler : part.get(i));
        ChannelFile.Values read = read(Map.of("H_re", emptied.apply(RE), "H_im", emptied.apply(IM)), "");
        assertThat(read.channel().subcarriers()).isEqualTo(used);
        assertThat(read.bins().nullDc()).isEqualTo(nullDc);
        assertThat(value(read.channel(), 0))
                .containsExactly(new double[] {RE.get(BINS + lowest), IM.get(BINS + lowest)}, within(1e-6));
        assertThat(heard.warnings()).hasSize(warnings);
        assertThat(heard.accounts()).singleElement().asString().contains(bins.size() + " empty bins");
        assertThat(heard.corrections()).contains("sent data on the empty bins of the channel file");
    }

    @ParameterizedTest
    @CsvSource({
        "H_real,H_imag,''",
        "H_real,H_imag,H",
        "H_real,H_imag,H_real",
        "Hr,Hi,''",
        "ReH,ImH,''",
        "csi_I,csi_Q,csi",
        "real,imag,''"
    })
    void partsAreJoinedByTheirNames(String re, String im, String variable) throws IOException {
        assertThat(value(read(Map.of(re, RE, im, IM), variable).channel(), 5))
                .containsExactly(new double[] {RE.get(BINS + 5), IM.get(BINS + 5)}, within(1e-6));
        assertThat(heard.warnings()).isEmpty();
    }

    @Test
    void soAreAMagnitudeAndAnAngle() throws IOException {
        Doubles magnitude = Doubles.generate(RE.size(), i -> Math.hypot(RE.get(i), IM.get(i)));
        Doubles angle = Doubles.generate(RE.size(), i -> Math.atan2(IM.get(i), RE.get(i)));
        for (Map<String, Doubles> arrays : List.of(
                Map.of("csi_amplitude", magnitude, "csi_phase", angle),
                Map.of("mag_db", magnitude.map(size -> 2 * Units.db(size)), "angle_deg", angle.map(Math::toDegrees)))) {
            assertThat(value(read(arrays, "").channel(), 5))
                    .containsExactly(new double[] {RE.get(BINS + 5), IM.get(BINS + 5)}, within(1e-5));
        }
        assertThatThrownBy(() -> read(Map.of("H_abs", magnitude, "H_arg", angle.map(Math::toDegrees)), ""))
                .hasMessageContaining("_deg or _rad");
        read(Map.of("H_abs", magnitude), "");
        assertThat(heard.warnings()).singleElement().asString().contains("real numbers only");
    }

    @ParameterizedTest
    @CsvSource({"parts.mat,''", "parts.npy,''", "parts.npy,', part'"})
    void partsGiveWhatTheComplexArrayGives(String file, String axis) {
        Headroom study = Headroom.load(FILES.resolve("parts.yaml"));
        assertThat(study.set("channel.file", FILES.resolve(file))
                        .set("channel.axes", "realization, user, antenna, subcarrier" + axis)
                        .run()
                        .table("results")
                        .number(0, "sdr_db"))
                .isEqualTo(study.run().table("results").number(0, "sdr_db"))
                .isCloseTo(23.89, within(0.005));
    }
}
