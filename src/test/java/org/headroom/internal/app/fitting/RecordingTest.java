package org.headroom.internal.app.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.headroom.Studies;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.data.Readers;
import org.headroom.internal.study.tables.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings with segments, gaps and offsets, and the range that a fit holds for. They are of Rapp's model, with gain 1 and saturation 0.4. */
class RecordingTest {
    private static final Path FILES = Path.of("src/test/resources/reading").toAbsolutePath();
    private static final Path INPUT = FILES.resolve("in.sigmf-meta");

    @TempDir
    private Path folder;

    private static Fit fit(Path... files) {
        return Fit.of(Capture.read(List.of(files), "", "", Readers.IGNORED), Optional.empty(), 1, RappFit::of);
    }

    private static void assertRecovered(Fit fit, double nmseDb) {
        assertThat(((RappFit) fit.model()).gain().norm()).isCloseTo(1, within(1e-3));
        assertThat(fit.model().saturation()).isCloseTo(0.4, within(1e-3));
        assertThat(fit.nmseDb()).isLessThan(nmseDb);
    }

    private Path recording(String name, byte[] samples, String rate, String captures) throws IOException {
        Files.write(folder.resolve(name + ".sigmf-data"), samples);
        return Files.writeString(
                folder.resolve(name + ".sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"cf32_le\", \"core:sample_rate\": " + rate + "}, \"captures\": ["
                        + captures.replaceAll("(\\w+)=", "\"core:$1\": ") + "]}");
    }

    private static byte[] bytes(String side) throws IOException {
        return Files.readAllBytes(FILES.resolve(side + ".sigmf-data"));
    }

    @Test
    void aDeclaredGapIsLeftOutOnEitherSide() throws IOException {
        assertRecovered(fit(INPUT, FILES.resolve("out-gap.sigmf-meta")), -100);
        // Samples 1000 to 1499 are missing, and a header of 16 bytes stands in their place.
        byte[] cut = ByteBuffer.allocate(8 * 3500 + 16)
                .put(bytes("in"), 0, 8000)
                .put(new byte[16])
                .put(bytes("in"), 12_000, 20_000)
                .array();
        Path input = recording(
                "cut",
                cut,
                "1e8",
                "{sample_start=0, global_index=70000}, {sample_start=1000, global_index=71500, header_bytes=16}");
        assertRecovered(fit(input, FILES.resolve("out-gap.sigmf-meta")), -100);
    }

    @Test
    void gapsAndOffsetsGoWithADelayAndATurningCarrier() {
        Capture clean = Capture.read(List.of(INPUT, FILES.resolve("out.sigmf-meta")), "", "", Readers.IGNORED);
        Capture late = clean.advanced(-2.4);
        double[] turned = late.turnedBack(0.5, 1e-3).output;
        double[] recorded = Doubles.generate(
                        turned.length, i -> i / 2 % 1300 >= 1200 ? Double.NaN : turned[i] + (i % 2 == 0 ? 0.2 : -0.1))
                .toArray();
        Fit fit = Fit.of(late.withOutput(recorded), Optional.empty(), 3, capture -> PolynomialFit.of(capture, 9, 3));
        assertThat(fit.delaySamples()).isCloseTo(2.4, within(0.05));
        assertThat(fit.frequencyOffset()).isCloseTo(-1e-3, within(1e-6));
        assertThat(fit.dcOffset().subtract(new Complex(0.2, -0.1)).norm()).isLessThan(1e-3);
        assertThat(fit.nmseDb()).isLessThan(-38);
    }

    @Test
    void aDcOffsetIsRemovedAndReportedAndNoneIsInvented() {
        assertRecovered(fit(INPUT, FILES.resolve("out-dc.sigmf-meta")), -80);
        assertThat(fit(INPUT, FILES.resolve("out-dc.sigmf-meta")).summary(1e8)).contains("A DC offset of 0.013");
        assertThat(fit(INPUT, FILES.resolve("out.sigmf-meta")).dcOffset().norm())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{sample_start=0, frequency=2.4e9}, {sample_start=900, frequency=2.5e9}|another frequency",
                "{sample_start=0, global_index=0}, {sample_start=900, global_index=800}|before the previous one ends",
                "{sample_start=0}, {sample_start=900, global_index=1000000000}|one of its bursts",
                "{sample_start=0, datetime=\"2026-01-01T10:00:00.000Z\"}, {sample_start=900, datetime=\"2026-01-01T10:00:02.000Z\"}|not its length"
            })
    void segmentsThatCannotBeJoinedAreRefused(String captures, String cause) throws IOException {
        assertThat(Cli.refuse("fit-amplifier", INPUT, recording("out", bytes("out"), "1e8", captures)))
                .contains(cause);
    }

    @Test
    void aSignalOffCentreIsNamedAsTheCause() {
        Capture centred = Capture.read(List.of(INPUT, FILES.resolve("out.sigmf-meta")), "", "", Readers.IGNORED);
        double[] input = centred.withOutput(centred.input).turnedBack(0, -0.3).output;
        Capture shifted = new Capture("shifted", input, centred.turnedBack(0, -0.3).output);
        assertThat(Fit.of(centred, Optional.empty(), 1, RappFit::of).offCentre())
                .isEmpty();
        assertThat(Fit.of(shifted, Optional.empty(), 1, RappFit::of).offCentre().orElseThrow())
                .contains("around 0.3 cycles");
        double[] other = Doubles.generate(input.length, i -> input[(i / 2 * 7 % (input.length / 2)) * 2 + i % 2])
                .toArray();
        assertThatThrownBy(() -> Fit.of(shifted.withOutput(other), Optional.empty(), 1, RappFit::of))
                .hasMessageContaining("off centre");
    }

    @Test
    void aTestCaptureAtAnotherRateIsRefused() throws IOException {
        assertThat(Cli.refuse(
                        "fit-amplifier",
                        INPUT,
                        FILES.resolve("out.sigmf-meta"),
                        "--test",
                        recording("a", bytes("in"), "5e7", ""),
                        recording("b", bytes("out"), "5e7", "")))
                .contains("--test", "50000000 Hz");
    }

    private Path archive(String name, String... recordings) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (String file : Stream.of(recordings)
                    .flatMap(stem -> Stream.of(stem + ".sigmf-data", stem + ".sigmf-meta"))
                    .toList()) {
                tar.putArchiveEntry(new TarArchiveEntry(FILES.resolve(file), "bench/" + file));
                Files.copy(FILES.resolve(file), tar);
                tar.closeArchiveEntry();
            }
        }
        return folder.resolve(name);
    }

    @Test
    void anArchiveHoldsOneSideOrBoth() throws IOException {
        assertRecovered(fit(archive("a.sigmf", "in"), archive("b.sigmf", "out-gap")), -100);
        assertRecovered(fit(archive("both.sigmf", "out", "in")), -100);
    }

    @Test
    void aColumnOfTimesPutsSamplesInTheirPlace() throws IOException {
        double[] output = Readers.samples(FILES.resolve("out.sigmf-meta"));
        Stream<String> rows = IntStream.range(0, 4000)
                .map(t -> 3999 - t)
                .filter(t -> t < 400 || t >= 420)
                .mapToObj(t -> t * 1e-8 + "," + output[2 * t] + "," + output[2 * t + 1]);
        assertRecovered(
                fit(
                        INPUT,
                        Files.write(
                                folder.resolve("out.csv"),
                                Stream.concat(Stream.of("time (s),I,Q"), rows).toList())),
                -100);
    }

    @Test
    void rowsBeyondTheFittedBandOrDriveAreMarked() {
        Path model = folder.resolve("pa.json");
        Cli.succeed("fit-amplifier", FILES.resolve("narrow.npz"), "--no-plots", "--out", model);
        Rows rows = Studies.results(
                "antennas: 8\nusers: 2\ntrials: 0\nfft_size: 512\nsweep: {ibo_db: [6, -3], subcarriers: [36, 100, 160]}\namplifier.file: "
                        + model);
        assertThat(IntStream.range(0, 6).mapToObj(row -> rows.text(row, "status")))
                .containsExactly("ok", "beyond-fit", "beyond-fit", "beyond-fit", "beyond-fit", "beyond-fit");
        assertThat(Studies.table(
                                "study: allocation\nantennas: 8\ntrials: 0\npath_loss_db: [100, 110]\namplifier.file: "
                                        + model,
                                "summary")
                        .distinct("status"))
                .containsExactly("beyond-fit");
    }

    @Test
    void aModelWithoutMemoryHoldsForItsBandInHertz() {
        Path model = folder.resolve("pa.json");
        Cli.succeed(
                "fit-amplifier",
                INPUT,
                FILES.resolve("out.sigmf-meta"),
                "--model",
                "rapp",
                "--no-plots",
                "--out",
                model);
        // The capture is 25 MHz wide.
        assertThat(Studies.results(
                                "antennas: 8\nusers: 2\ntrials: 0\nsweep.subcarrier_spacing_hz: [240e3, 480e3]\namplifier.file: "
                                        + model)
                        .distinct("status"))
                .containsExactly("ok", "beyond-fit");
    }
}
