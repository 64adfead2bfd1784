package org.headroom.internal.presentation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.cli.Cli;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.study.tables.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a figure can mislead, or be unfit for print. */
class FiguresTest {
    private static final String LINK = "antennas: 8\nusers: 2\ntrials: 60\nsubcarriers: 24\nibo_db: 0\n";
    private static final String CELL = "study: allocation\nantennas: 8\nusers: 3\ntrials: 0\ncell.drops: 40\n";

    @TempDir
    private Path folder;

    private Path config(String yaml) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), yaml);
    }

    private RunView run(String yaml) throws IOException {
        Cli.succeed("run", config(yaml), "--out", folder.resolve("out"), "--no-plots");
        return new RunView(List.of(RunRecord.read(folder.resolve("out"))), Map.of());
    }

    private static Figure named(RunView view, String name) {
        return new Report(view)
                .figures().stream()
                        .filter(figure -> figure.name().equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    private static List<Figure.Trace> traces(Figure figure) {
        return figure.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LINK + "sweep: {channel: [iid-rayleigh, line-of-sight], precoder: [zf, rzf], antennas: [4, 8, 16]}",
                LINK + "metrics: [ber]\nsweep: {amplifier: [ideal, rapp], snr_db: [40, 50]}",
                LINK + "metrics: [aclr, papr, adjacent-pattern]\nsweep: {amplifier: [ideal, saleh], ibo_db: [0, 30]}",
                CELL + "sweep: {amplifier: [soft-limiter, rapp], antennas: [8, 16]}"
            })
    void everyLegendEntryHasACurveAndEveryPanelToo(String yaml) throws IOException {
        assertThat(new Report(run(yaml)).figures()).isNotEmpty().allSatisfy(figure -> {
            assertThat(figure.panels()).allMatch(panel -> !panel.traces().isEmpty());
            assertThat(traces(figure))
                    .allMatch(trace ->
                            trace.shown(figure.x(), figure.y()).findAny().isPresent());
            Set<String> drawn = traces(figure).stream()
                    .flatMap(trace -> trace.names().stream())
                    .collect(Collectors.toSet());
            assertThat(drawn)
                    .containsAll(figure.legend().keySet())
                    .allMatch(name -> figure.legend().containsKey(name)
                            || name.equals(TablePlotter.SIMULATION)
                            || figure.x().categories().contains(name));
        });
    }

    @Test
    void theErrorFigureShowsWhereTheFormulaBreaks() throws IOException {
        Figure error =
                named(run(LINK + "sweep: {channel: [iid-rayleigh, line-of-sight], antennas: [8, 64]}"), "sdr-error");
        assertThat(error.legend())
                .containsKeys("i.i.d. Rayleigh", "line of sight", "paper's form, outside its assumptions");
        assertThat(traces(error)).anyMatch(trace -> trace.y().min() < -5);
    }

    @Test
    void theSdrHasAStripOfGapsWhereTheFormsApplyAndNoLoneEntryWhereTheyDoNot() throws IOException {
        String sweep = LINK + "sweep: {antennas: [8, 64], ibo_db: [0, 2, 4, 5]}\n";
        RunView view = run(sweep);
        assertThat(named(view, "sdr")
                        .strip()
                        .orElseThrow()
                        .panels()
                        .get(0)
                        .traces()
                        .get(0)
                        .y()
                        .toArray())
                .containsExactly(view.table("results").where("antennas", "8").numbers("sdr_error_paper_db"));
        Figure alone = named(run(sweep + "precoder: rzf\nregularization: 0.01"), "sdr");
        assertThat(alone.strip()).isEmpty();
        assertThat(alone.legend()).containsOnlyKeys("M = 8", "M = 64");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            metrics: [ber]\\nsnr_db: 8|ber|Bit error rate|ideal amplifier, noise alone
            metrics: [aclr]|aclr|ACLR|3GPP's 45 dB for base stations
            metrics: [papr, aclr]|papr|PAPR|before it
            metrics: [beam-pattern]|beam-pattern|Strongest beams|wanted signal
            metrics: [consumption]|consumption|Consumed power|for a Gaussian signal
            metrics: [mutual-information]|mutual-information|Information|log2(1 + SNDR)
            coding.mcs: 4\\nsnr_db: -3|bler|Block error rate|the usual target of 10%
            """)
    void aReportLeadsWithItsMetric(String setting, String figure, String finding, String reference) throws IOException {
        RunView view = run(LINK + setting.replace("\\n", "\n"));
        Figure first = new Report(view).figures().get(0);
        assertThat(first.name()).isEqualTo(figure);
        assertThat(first.legend()).containsKey(reference);
        assertThat(Digest.of(view).findings().get(0)).startsWith(finding);
    }

    @Test
    void anAllocationStudyLeadsWithItsObjectiveAndAllocatorsKeepTheirLooks() throws IOException {
        List<Figure> all = new ArrayList<>(
                new Report(run(CELL + "objective: proportional-fair\nallocators: [global, ref-e]")).figures());
        assertThat(all.get(0).name()).isEqualTo("geometric-mean-rate");
        assertThat(all.get(0).y().label()).isEqualTo("CCDF");
        all.addAll(new Report(
                        run(
                                LINK
                                        + "study: allocation\nmetrics: [aclr]\nallocators: [global]\nsweep: {snr_db: '0:3:9', users: [1, 2], seed: [1, 2]}"))
                .figures());
        assertThat(all.stream()
                        .flatMap(figure -> traces(figure).stream())
                        .filter(trace -> trace.names().contains("Global")
                                && !trace.names().contains("paper's closed form"))
                        .map(trace -> trace.look().series())
                        .distinct())
                .containsExactly(Kind.names(Catalog.STANDARD.allocators()).indexOf("global"));
    }

    @Test
    void aFigureThatIsLeftOutOrFailsIsMentionedAndTheOthersStay() throws IOException {
        RunView view = run(LINK + "metrics: [ber]\nmodulation: qpsk\nsnr_db: 40");
        Path out = folder.resolve("out");
        Figure good = named(view, "sdr");
        Figure broken = new Figure("broken", "", good.x(), good.y(), List.of(), Map.of());
        try (ResultFolder results = ResultFolder.open(out, note -> {})) {
            Report report = new Report(view);
            report.figures().add(0, broken);
            assertThatThrownBy(() -> report.write(view, Digest.of(view), results.files()))
                    .hasMessageContaining("broken");
        }
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "The figure ber is left out: no errors were counted",
                        "The figure broken could not be drawn",
                        "href=\"sdr.pdf\"",
                        "arXiv 2509.06491");
    }

    @Test
    void theConfigDressesAFigureWhoseDataLiesBesideIt() throws IOException {
        Path out = folder.resolve("out");
        Cli.succeed(
                "run",
                config(
                        LINK
                                + "sweep: {precoder: [zf, mrt], ibo_db: [0, 1, 2, 3]}\nplot: {names: {ZF: '=Ours', RZF: x}, y_label: Quality, width_in: 4, height_in: 2}"),
                "--out",
                out);
        assertThat(out.resolve("report.html")).content().contains("no figure shows &quot;RZF");
        BufferedImage image = javax.imageio.ImageIO.read(out.resolve("sdr.png").toFile());
        assertThat(image.getWidth() / (double) image.getHeight()).isCloseTo(2, within(0.01));
        Rows data = Rows.of(CsvTables.read(out.resolve("sdr.figure.csv"), 100, 1000));
        assertThat(data.numbers("ours_simulation_y"))
                .isEqualTo(Rows.of(Results.read(out).table("results"))
                        .where("precoder", "zf")
                        .numbers("sdr_db"));
        List<Figure> figures = new Report(
                        new RunView(List.of(RunRecord.read(out)), Config.cosmetic(List.of("plot.x_limits=[1, 2]"))))
                .figures();
        assertThat(figures.get(0).y().label()).isEqualTo("Quality");
        assertThat(figures.get(0).x().limits()).isEqualTo(Doubles.of(1, 2));
        assertThat(figures.get(1).y().label()).isNotEqualTo("Quality");
        assertThat(Cli.refuse("report", out, "--set", "plot.x_limits=[2, 1]")).contains("the lower first");
    }

    /** With ZF, ideal amplifiers leave nothing but white noise, so the measured rates must meet their references. */
    @ParameterizedTest
    @CsvSource({"bpsk,2", "16psk,17", "64qam,19", "32apsk,3", "128qam,23"})
    void theIdealAmplifiersCurveIsWhatOneMeasures(String modulation, double snrDb) {
        Rows rows = Studies.results(
                "antennas: 4\nusers: 2\namplifier: ideal\ntrials: 1500\nmetrics: [ber, ser, evm]\nmodulation: "
                        + modulation + "\nsnr_db: " + snrDb);
        for (String rate : List.of("ber", "ser")) {
            assertThat(rows.number(0, rate + "_ideal"))
                    .isCloseTo(
                            rows.number(0, rate),
                            within(Studies.fourErrors(rows.number(0, rate + "_high") - rows.number(0, rate))));
        }
        assertThat(rows.number(0, "evm_ideal_percent")).isCloseTo(rows.number(0, "evm_percent"), withinPercentage(0.5));
    }
}
