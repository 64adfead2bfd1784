package org.headroom.internal.presentation.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.files.folder.OutputFolder;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.FigureFiles;

/** Draws a run's figures and writes its page. */
public final class Report {

    private final List<Figure> figures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Throwable> failures = new TreeMap<>();

    /** With what the study asked for first. */
    Report(RunView view) {
        if (view.table("results").isEmpty()) {
            return;
        }
        SweepFigures sweep = new SweepFigures(view);
        Stream<PlannedFigure> metrics = Metrics.of(view).stream()
                .map(metric -> metric.chart().x().isEmpty()
                        ? sweep.metric(metric.chart())
                        : new CurveFigures(view).metric(metric));
        Stream<PlannedFigure> usual = view.presenter().figures(view);
        boolean metricsLead = view.presenter().leadsWithMetrics()
                || (!view.node("metrics").items().isEmpty()
                        && view.setting("objective").matches("|sum-rate"));
        Stream.of(sweep.custom(), metricsLead ? metrics : usual, metricsLead ? usual : metrics)
                .flatMap(sketches -> sketches)
                .forEach(this::add);
        Styling styling = new Styling(view, List.copyOf(figures));
        figures.replaceAll(styling::apply);
        notes.addAll(styling.notes());
    }

    private Report() {}

    private void add(PlannedFigure sketch) {
        try {
            sketch.figure()
                    .get()
                    .ifPresentOrElse(
                            figures::add,
                            () -> notes.add("The figure " + sketch.name() + " is left out: " + sketch.missing() + "."));
        } catch (RuntimeException e) {
            failures.put(sketch.name(), e);
        }
    }

    List<Figure> figures() {
        return figures;
    }

    /** The page is written with every figure that could be; a failure is then thrown. */
    public static void write(RunView view, Digest digest, OutputFolder folder, boolean withFigures) throws IOException {
        (withFigures ? new Report(view) : new Report()).write(view, digest, folder);
    }

    void write(RunView view, Digest digest, OutputFolder folder) throws IOException {
        failures.putAll(FigureFiles.write(figures, folder));
        figures.removeIf(figure -> failures.containsKey(figure.name()));
        failures.forEach((name, failure) ->
                notes.add("The figure " + name + " could not be drawn: " + FigureFiles.reason(failure) + "."));
        folder.write(
                ResultFolder.REPORT, Contents.of(new Page(view, digest, figures, notes, folder.resolve("")).html()));
        FigureFiles.require(failures);
    }
}
