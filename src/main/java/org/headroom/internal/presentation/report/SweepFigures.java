package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.presentation.plot.Figure.Scale;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Covariance;
import org.headroom.internal.theory.prediction.Prediction;

/** The figures of columns of {@code results.csv} against a swept key. */
final class SweepFigures {
    private static final String NOISE_KEYS = "(snr|transmit_snr|ebn0|path_loss|noise_figure)_db";

    private final RunView view;
    private final Rows rows;
    private final Abscissa x;
    private final List<String> curveKeys;

    SweepFigures(RunView view) {
        this(view, Metrics.overDrops(view));
    }

    private SweepFigures(RunView view, Rows rows) {
        this.view = view;
        this.rows = rows;
        Optional<String> key = Abscissa.key(view, rows);
        String chosen = view.setting("plot.x");
        boolean isResult = !view.keys(rows).contains(RunView.column(rows, chosen))
                && view.node("sweep").get(chosen).isNull()
                && rows.has(chosen)
                && !chosen.equals("ibo_db");
        x = Abscissa.of(
                view, rows, isResult ? chosen : key.orElse(view.presenter().usualAbscissa()));
        curveKeys = Stream.concat(
                        view.presenter().ownKeys(),
                        view.keys(rows).stream().filter(other -> !key.equals(Optional.of(other))))
                .toList();
    }

    /** For the figure of a column, which marks the best place only if the answer is about that column. */
    private TablePlotter plot(String column) {
        return new TablePlotter(view, rows, curveKeys)
                .marking(panel -> x.scale().categories().isEmpty() && view.presenter() == Presenter.LINK
                        ? landmarks(panel, column)
                        : List.of());
    }

    private List<Figure.Landmark> landmarks(Rows panel, String column) {
        return Stream.concat(
                        EmissionFindings.landmarks(panel, x.column()).stream(),
                        Answer.of(view)
                                .filter(answer -> !Answer.isAboutForms(view)
                                        && answer.quantity().column().equals(column))
                                .stream()
                                .flatMap(answer -> answer.landmarks(panel, x.column()).stream()))
                .toList();
    }

    /** Keys that cannot move a ratio would only repeat its curves, or draw them flat. */
    Stream<PlannedFigure> link() {
        SweepFigures sndr = without("receiver\\.(cancellation|iterations)|coding\\.(decoder|iterations)");
        // Some precoders, and the CSI error from pilots, do follow the noise.
        List<String> others =
                view.keys(rows).stream().filter(key -> !key.matches(NOISE_KEYS)).toList();
        boolean followsNoise = rows.groupedBy(others).values().stream()
                        .anyMatch(alike -> alike.groupedBy(List.of("trials")).values().stream()
                                .anyMatch(
                                        same -> same.distinct("measured_ibo_db").size() > 1))
                || view.runs().stream()
                        .anyMatch(run -> String.valueOf(run.config().plain()).matches("(?s).*\\bpilots\\b.*"));
        SweepFigures sdr = followsNoise ? sndr : sndr.without(NOISE_KEYS);
        Stream<PlannedFigure> noiseless = Stream.of(sdr.ratio("sdr", "In-band SDR"), sdr.errorSketch());
        Stream<PlannedFigure> noisy = Stream.of(sndr.ratio("sndr", "SNDR")).filter(unused -> view.hasNoise());
        return Answer.isAboutForms(view) ? Stream.concat(noiseless, noisy) : Stream.concat(noisy, noiseless);
    }

    /** At the last value of some keys, which has the most trials under a target. */
    private SweepFigures without(String keys) {
        List<String> dropped =
                view.keys(rows).stream().filter(key -> key.matches(keys)).toList();
        return new SweepFigures(
                view,
                rows.filter(row ->
                        dropped.stream().allMatch(key -> rows.text(row, key).equals(rows.text(rows.size() - 1, key)))));
    }

    private PlannedFigure errorSketch() {
        boolean judged = rows.has("sdr_db")
                && !Digest.whereApplies(rows, ClosedForm.PAPER).isEmpty();
        return new PlannedFigure(
                "sdr-error",
                judged ? PlannedFigure.WITHHELD : "no row has both a simulated SDR and a closed form that applies",
                () -> judged
                        ? error().map(figure -> figure.noting("grey: \u00b1" + Numbers.plain(view.tolerance()) + " dB"))
                        : Optional.empty());
    }

    /** Beside rows that meet the assumptions, those that do not show how far the formula then misses. */
    private Optional<Figure> error() {
        return plot("").figure(
                        "sdr-error",
                        "Simulated minus predicted SDR, with 95% intervals. The shaded band is \u00b1"
                                + Numbers.plain(view.tolerance()) + " dB.",
                        x.scale(),
                        Scale.linear("Simulated \u2212 predicted (dB)"),
                        view.tolerance(),
                        List.of(
                                x.withHalfWidth(
                                                "paper's closed form",
                                                Line.DASHED,
                                                "sdr_error_paper_db",
                                                "sdr_ci_db",
                                                1)
                                        .whereApplies(ClosedForm.PAPER),
                                x.layer("refined closed form", Line.SOLID, Marks.NONE, "sdr_error_refined_db", 1)
                                        .whereApplies(ClosedForm.REFINED),
                                x.withHalfWidth(
                                                "paper's form, outside its assumptions",
                                                Line.DOTTED,
                                                "sdr_error_paper_db",
                                                "sdr_ci_db",
                                                1)
                                        .only(all -> all.filter(row -> !Digest.applies(all, row, ClosedForm.PAPER)))));
    }

    private PlannedFigure ratio(String name, String label) {
        String caveat = !drawnForms().isEmpty()
                        && drawnForms().stream().noneMatch(Prediction::drawsChannels)
                        && rows.where("closed_form", "applies").size() < rows.size()
                ? " Closed forms are drawn only where their assumptions hold."
                : "";
        return new PlannedFigure(
                name,
                rows.has("effective_trials")
                        ? PlannedFigure.WITHHELD
                        : "no row has a finite " + label.replace("In-band ", ""),
                () -> plot(name + "_db")
                        .figure(
                                name,
                                label
                                        + " of all users pooled. The simulated points have 95% intervals, often smaller than their markers."
                                        + caveat,
                                x.scale(),
                                Scale.linear(label + " (dB)"),
                                0,
                                Stream.concat(
                                                Stream.of(x.withHalfWidth(
                                                        TablePlotter.SIMULATION,
                                                        (!drawnForms().isEmpty()
                                                                                && rows.has(name + "_refined_db")
                                                                                && caveat.isEmpty())
                                                                        || rows.has(name + "_covariance_db")
                                                                ? Line.NONE
                                                                : isAlone(name) ? Line.SOLID : Line.DOTTED,
                                                        name + "_db",
                                                        name + "_ci_db",
                                                        1)),
                                                drawnForms().stream()
                                                        .map(form -> predicted(form, name + "_" + form.id() + "_db")
                                                                .whereApplies(form)))
                                        .toList())
                        .map(figure -> withDifferences(figure, name)));
    }

    /** Predictions for any channel take the place of the closed forms, which keep the figure of the errors. None is drawn beside measurements that ask something else. */
    private List<Prediction> drawnForms() {
        if (rows.has("sdr_db") && !Answer.isAboutForms(view)) {
            return List.of();
        }
        List<Prediction> general =
                view.predictions().stream().filter(Prediction::drawsChannels).toList();
        return general.isEmpty() ? view.predictions() : general;
    }

    /** Whether no prediction is drawn beside the simulation. */
    private boolean isAlone(String name) {
        return drawnForms().stream()
                .noneMatch(form -> Digest.whereApplies(rows, form).has(name + "_" + form.id() + "_db"));
    }

    private TablePlotter.Layer predicted(Prediction form, String column) {
        TablePlotter.Layer layer = x.layer(form.label(), line(form), Marks.NONE, column, 1);
        return form.equals(ClosedForm.PAPER) ? layer.inInk() : layer;
    }

    /** The forms part by a decibel on an axis of forty, so a strip below shows where. */
    private Figure withDifferences(Figure figure, String name) {
        String paper = name + "_paper_db";
        boolean fits = drawnForms().contains(ClosedForm.PAPER)
                && figure.panels().size() <= 2
                && x.scale().categories().isEmpty()
                && rows.distinct(x.column()).size() > 2
                && rows.has(name + "_db")
                && Digest.whereApplies(rows, ClosedForm.PAPER).size() == rows.size();
        TablePlotter.Layer refined = x.layer("refined closed form", Line.SOLID, Marks.NONE, name + "_refined_db", 1)
                .minus(x.layer("", Line.SOLID, Marks.NONE, paper, 1))
                .whereApplies(ClosedForm.REFINED);
        return Optional.of(figure)
                .filter(unused -> fits)
                .flatMap(unused -> plot("").figure(
                                name + "-strip",
                                "",
                                x.scale(),
                                Scale.linear("Error (dB)"),
                                view.tolerance(),
                                List.of(
                                        x.withHalfWidth(
                                                TablePlotter.SIMULATION,
                                                Line.NONE,
                                                name + "_error_paper_db",
                                                name + "_ci_db",
                                                1),
                                        x.layer("paper's closed form", Line.DASHED, Marks.NONE, paper, 0)
                                                .inInk(),
                                        refined)))
                .filter(strip -> strip.panels().size() == figure.panels().size())
                .map(strip -> figure.over(
                        strip.noting("grey: paper's form \u00b1" + Numbers.plain(view.tolerance()) + " dB"),
                        figure.caption() + " Below: each minus the paper's form, with \u00b1"
                                + Numbers.plain(view.tolerance()) + " dB shaded."))
                .orElse(figure);
    }

    /** The one that is meant to be right is solid. */
    private static Line line(Prediction form) {
        return form.equals(ClosedForm.REFINED) || form.equals(Covariance.COVARIANCE)
                ? Line.SOLID
                : form.isOptional() && !form.drawsChannels() ? Line.DOTTED : Line.DASHED;
    }

    Stream<PlannedFigure> custom() {
        String column = view.setting("plot.y");
        return Stream.of(new PlannedFigure(
                        "plot",
                        "the column " + column + " has no value to draw",
                        () -> plot(column)
                                .figure(
                                        "plot",
                                        "The column " + column + " of results.csv.",
                                        x.scale(),
                                        Scale.of(
                                                Labels.axis(column),
                                                view.setting("plot.log_y").equals("true")),
                                        0,
                                        List.of(x.withHalfWidth(
                                                "",
                                                Line.SOLID,
                                                column,
                                                column.replaceFirst("(_db|_w|(_measured)?_bps)?$", "_ci$1")
                                                        .replace("_ci_measured", "_ci"),
                                                1)))))
                .filter(unused -> !column.isEmpty());
    }

    PlannedFigure metric(FigureRequest chart) {
        String column = chart.series().get(0).column();
        boolean rate = chart.style() == FigureRequest.Style.LOGARITHMIC && rows.has(column);
        String missing = !rate
                ? PlannedFigure.WITHHELD
                : Doubles.of(Statistics.sorted(rows.numbers(column))).max() == 0
                        ? "no errors were counted at all; the tables give upper bounds"
                        : "no row has enough errors; the tables give upper bounds";
        return new PlannedFigure(
                chart.name(),
                missing,
                () -> Metrics.sound(rows, chart).isEmpty() ? Optional.empty() : chart(chart, column));
    }

    private Optional<Figure> chart(FigureRequest chart, String column) {
        double factor = chart.y().factor();
        List<TablePlotter.Layer> layers = new ArrayList<>();
        layers.add(
                rows.columns().contains(column + "_low")
                        ? x.withBounds(column, factor, (all, row) -> Metrics.stands(all, row, chart))
                        : rows.has(column + "_ci")
                                ? x.withHalfWidth("", Line.SOLID, column, column + "_ci", factor)
                                : x.layer("", Line.SOLID, Marks.ALL, column, factor));
        chart.series().stream()
                .skip(1)
                .forEach(series -> layers.add(x.layer(series.label(), Line.DASHED, Marks.NONE, series.column(), factor)
                        .asReference()));
        Answer.of(view)
                .filter(answer -> answer.quantity().column().equals(column)
                        && answer.target().isPresent())
                .map(answer -> new FigureRequest.Level("target", answer.target().getAsDouble(), ""))
                .or(() -> Metrics.level(view, chart))
                .ifPresent(level ->
                        layers.add(x.level(level.label(), level.value()).inInk().asReference()));
        Scale y = CurveFigures.scale(chart);
        // A reference can fall by hundreds of decades.
        double least = Math.pow(
                10,
                Math.floor(Math.log10(
                        Doubles.of(Metrics.sound(rows, chart).numbers(column)).min() / 1.5)));
        return plot(column)
                .figure(chart.name(), chart.caption(), x.scale(), y.logarithmic() ? y.from(least) : y, 0, layers);
    }
}
