package org.headroom.internal.presentation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.Studies;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Ink;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerTest {
    private static final String LINK = "antennas: 16; users: 8; subcarriers: 32; trials: 40; ";

    @TempDir
    private Path folder;

    private RunView run(String settings) throws IOException {
        Path config = Files.writeString(folder.resolve("study.yaml"), settings.replace("; ", "\n"));
        Cli.succeed("run", config, "--out", folder.resolve("out"), "--no-plots");
        return new RunView(List.of(RunRecord.read(folder.resolve("out"))), Map.of());
    }

    private static double number(String sentence, String before) {
        return Double.parseDouble(sentence.replaceFirst(".*" + before + " (-?[\\d.]+\\d).*", "$1"));
    }

    @Test
    void variantsAreRankedWithTheirPairedLead() throws IOException {
        RunView view = run(LINK + "transmit_snr_db: 0; sweep: {precoder: [zf, rzf, mrt]}");
        List<String> answer = Digest.of(view).answer();
        double[] sndr = view.table("results").numbers("sndr_db");
        assertThat(answer.get(0)).startsWith("RZF wins");
        assertThat(number(answer.get(1), "MRT by")).isCloseTo(sndr[1] - sndr[2], within(0.01));
        assertThat(answer.get(2)).isEqualTo("The order is RZF, MRT, ZF.");
    }

    @Test
    void aColumnWithoutAnIntervalClaimsNone() throws IOException {
        RunView view = run(LINK + "ibo_db: 2; metrics: [aclr]; sweep: {amplifier: [soft-limiter, saleh]}");
        assertThat(Digest.of(view).answer().get(1)).contains("leads").doesNotContain("95%", "+/-");
        assertThat(Comparisons.table(view, "", "soft-limiter", "saleh", List.of("aclr_db"))
                        .get(1))
                .endsWith(Double.NaN, Double.NaN);
    }

    @Test
    void aChangeOfOrderIsPlacedAndEqualVariantsTie() throws IOException {
        assertThat(Digest.of(run(LINK + "sweep: {precoder: [zf, mrt], transmit_snr_db: [-10, -5, 10, 15]}"))
                        .answer())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("At transmit SNR -10 to -5 dB, MRT leads ZF"),
                        second -> assertThat(second).startsWith("At transmit SNR 10 to 15 dB, ZF leads MRT"));
        assertThat(Digest.of(run(LINK + "ibo_db: 2; sweep: {method: [explicit, fast]}"))
                        .answer()
                        .get(0))
                .contains(" tie");
    }

    @Test
    void theBestBackOffIsNamedAndMarked() throws IOException {
        RunView view = run(LINK + "path_loss_db: 130; sweep: {ibo_db: -4:2:8}");
        Rows rows = view.table("results").sortedBy("sndr_db");
        double best = rows.number(rows.size() - 1, "ibo_db");
        assertThat(Digest.of(view).answer().get(0)).startsWith("The SNDR peaks").endsWith("IBO " + (int) best + " dB.");
        Figure.Panel main = new Report(view).figures().get(0).panels().get(0);
        assertThat(main.landmarks()).containsExactly(Figure.Landmark.at(best, "best SNDR"));
        assertThat(main.traces()).hasSize(1);
    }

    /** QPSK in Gaussian noise has a BER of 0.001 at 9.80 dB. */
    @Test
    void anErrorRateGivesTheSnrOfItsTarget() throws IOException {
        String answer = Digest.of(
                        run(LINK + "amplifier: ideal; modulation: qpsk; metrics: [ber]; sweep: {snr_db: 8:1:11}"))
                .answer()
                .get(0);
        assertThat(answer).contains("BER of 0.001");
        assertThat(number(answer, "at SNR")).isCloseTo(9.8, within(Studies.fourErrors(number(answer, "\\+/-"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transmit_snr_db: 3; sweep: {variant: [{name: a name that goes on for far too long to fit under any axis at all}, {name: another one of just the same dreadful length, precoder: mrt}]}",
                "sweep: {ibo_db: [-10, 0, 5], antennas: [16, 32, 64, 128]}; plot: {x: antennas, x_limits: [1, 1000000]}",
                "channel: line-of-sight; trials: 2; array: {rows: 4}; metrics: [beam-map, aclr, evm]; sweep: {ibo_db: [0, 3]}",
                "study: allocation; cell: {drops: 3}; trials: 0; sweep: {antennas: [16, 32, 64, 128], noise_figure_db: [0, 5]}"
            })
    void nothingLeavesItsFigureAndNoAnswerItsLine(String settings) throws IOException {
        RunView view = run((settings.contains("trials") ? LINK.replace("trials: 40; ", "") : LINK) + settings);
        assertThat(new Report(view).figures())
                .isNotEmpty()
                .allSatisfy(figure ->
                        assertThat(Ink.outside(figure)).as(figure.name()).isZero());
        Digest digest = Digest.of(view);
        assertThat(new Digest(digest.answer(), List.of(), digest.further(), digest.caveats())
                        .text()
                        .lines())
                .allMatch(line -> line.length() <= 100);
    }
}
