package org.headroom.internal.presentation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.Headroom;
import org.headroom.Results;
import org.headroom.api.Allocation;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final String LINK = "antennas: 8\nusers: 2\ntrials: 8\nsubcarriers: 24\n";

    @TempDir
    private Path folder;

    private Path run(String name, String yaml, String... flags) throws IOException {
        Path out = folder.resolve(name);
        Cli.succeed(Stream.concat(
                        Stream.of("run", Files.writeString(folder.resolve(name + ".yaml"), yaml), "--out", out),
                        Stream.of(flags))
                .toArray());
        return out;
    }

    private static List<Figure> figures(Path out) {
        return new Report(new RunView(List.of(RunRecord.read(out)), Map.of())).figures();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ibo_db: 0|IBO (dB)|false",
                "sweep: {precoder: [zf, mrt]}|Precoder|false",
                "sweep: {antennas: [4, 8, 16, 64], precoder: [zf, mrt]}|Antennas M|true",
                "sweep: {ibo_db: 0:4, seed: 1:6}|IBO (dB)|false",
                "'sweep: {ibo_db: 0:4, csi_error: [0, 0.1]}\nplot: {x: csi_error}'|CSI error \u03b4|false",
                "'sweep: {ibo_db: 0:2}\nplot: {x: lambda, y: sdr_db, log_x: true}'|Lambda|true",
                "'metrics: [evm]\nibo_db: 40\nsweep: {snr_db: [0, 9]}'|SNR (dB)|false"
            })
    void anySweepGetsAnAxis(String setting, String label, boolean logarithmic) throws IOException {
        Path out = run("sweep", LINK + setting);
        Figure figure = figures(out).get(0);
        assertThat(figure.x().label()).isEqualTo(label);
        assertThat(figure.x().logarithmic()).isEqualTo(logarithmic);
        assertThat(javax.imageio.ImageIO.read(
                                out.resolve(figure.name() + ".png").toFile())
                        .getWidth())
                .isGreaterThan(1000);
        assertThat(out.resolve(figure.name() + ".pdf"))
                .binaryContent()
                .startsWith("%PDF".getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void aFigureHoldsTheTablesNumbers() throws IOException {
        Path out = run("numbers", LINK + "sweep: {ibo_db: [2, -2, 0]}", "--no-plots");
        Rows rows = Rows.of(Results.read(out).table("results")).sortedBy("ibo_db");
        Figure.Trace simulated = figures(out).get(0).panels().get(0).traces().get(0);
        assertThat(simulated.x()).isEqualTo(Doubles.of(-2, 0, 2));
        assertThat(simulated.y()).isEqualTo(Doubles.of(rows.numbers("sdr_db")));
        assertThat(simulated.high().get(1) - simulated.y().get(1)).isCloseTo(rows.number(1, "sdr_ci_db"), within(1e-9));
        assertThat(out.resolve("sdr.png")).doesNotExist();
    }

    @Test
    void theFindingGivesTheRangeWithinTheToleranceAndSparesOtherChannels() throws IOException {
        Path out = run(
                "finding",
                "antennas: 64\nusers: 4\ntrials: 800\ntolerance_db: 0.37\nanswer: closed-forms\nsweep: {channel: [iid-rayleigh, line-of-sight], ibo_db: [-10, -6, -2, 0, 2, 4, 8]}",
                "--no-plots");
        assertThat(Cli.succeed("report", out, "--no-plots").out())
                .contains(
                        "The paper's closed form is within 0.37 dB of the SDR at IBO -2 to 4 dB",
                        "i.i.d. Rayleigh, IBO 8 dB",
                        "do not hold in 7 of 14 rows");
        assertThat(Cli.succeed("report", out, "--no-plots", "--set", "tolerance_db=0.01")
                        .out())
                .contains("The paper's closed form is not within 0.01 dB");
        assertThat(Cli.refuse("report", out, "--set", "trials=9")).contains("Run the study with it");
    }

    /** With the design model right, a parabola through the sweep must peak at the allocator's own choice. */
    @Test
    void theRateLostByTrustingTheFormulaIsReported() throws IOException {
        Path out = run(
                "offset",
                "study: allocation\ntrials: 0\nantennas: 32\npath_loss_db: [100, 120]\namplifier: rapp\nallocators: [dapa-fpda, global]\nsweep: {power_offset_db: -9:0.25:2}",
                "--no-plots");
        Rows results = Rows.of(Results.read(out).table("results")).where("power_offset_db", "0");
        double[] lost = Pattern.compile("loses (\\S+)%")
                .matcher(Cli.succeed("report", out, "--no-plots").out())
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        assertThat(lost[0])
                .isCloseTo(
                        100 * (1 - results.number(0, "sum_rate_paper_bps") / results.number(1, "sum_rate_paper_bps")),
                        // It is printed with one decimal.
                        within(0.05));
        assertThat(Cli.succeed("report", out, "--no-plots").out())
                .containsPattern("(?s)With global: .* loses under 0.1%");
    }

    @Test
    void runsAreOverlaidWithoutSimulating() throws IOException {
        Path first = run("first", LINK + "sweep: {ibo_db: 0:3}", "--no-plots");
        Path second = run("second", LINK + "amplifier: rapp\nsweep: {ibo_db: 0:3}", "--no-plots");
        Files.delete(second.resolve("checkpoint.bin"));
        Cli.succeed("report", first, second, "--out", folder.resolve("both"));
        assertThat(folder.resolve("both/sdr.svg")).isNotEmptyFile();
        assertThat(new Report(new RunView(List.of(RunRecord.read(first), RunRecord.read(second)), Map.of()))
                        .figures()
                        .get(0)
                        .legend())
                .containsKeys("first", "second");
        assertThat(Cli.refuse("report", first, second, "--out", first)).contains("overwritten");
    }

    @Test
    void usersTextStaysText() throws Exception {
        String hostile = "=1+1,\"<script>alert(1)</script>&";
        Results results = Headroom.study()
                .set("study", "allocation")
                .set("antennas", 4)
                .set("users", 2)
                .set("trials", 0)
                .set("cell.drops", 3)
                .set("title", hostile)
                .allocator(hostile, cell -> Allocation.of(0.1, new double[] {0.5, 0.5}))
                .run(folder);
        assertThat(results.table("summary").text(5, "allocator")).isEqualTo(hostile);
        assertThat(folder.resolve("summary.csv")).content().contains(",\"'=1+1,\"\"<script>");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;script&gt;alert")
                .doesNotContain("<script>alert");
        var parser = javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance();
        parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(parser.newDocumentBuilder()
                        .parse(folder.resolve("sum-rate.svg").toFile())
                        .getElementsByTagName("script")
                        .getLength())
                .isZero();
    }

    @Test
    void theMatFileHoldsTheTables() throws IOException {
        Path out = run("mat", LINK + "sweep: {amplifier.model: [rapp, saleh]}", "--no-plots", "--mat");
        var results = us.hebi.matlab.mat.format.Mat5.readFromFile(
                        out.resolve("results.mat").toFile())
                .getStruct("results");
        assertThat(results.getMatrix("sdr_db").getDouble(1))
                .isEqualTo(Results.read(out).table("results").number(1, "sdr_db"));
        assertThat(results.getCell("amplifier_model").getChar(1).getString()).isEqualTo("saleh");
    }
}
