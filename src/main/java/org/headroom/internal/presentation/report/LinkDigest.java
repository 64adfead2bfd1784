package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Prediction;

/** How a link study's measurements compare with the closed forms. */
final class LinkDigest {
    private final RunView view;
    private final Rows rows;
    private final List<String> keys;

    /** The simulated rows that can test a closed form. */
    private final Rows comparable;

    LinkDigest(RunView view) {
        this.view = view;
        rows = view.table("results");
        keys = Stream.concat(view.keys(rows).stream().filter(key -> !key.equals("ibo_db")), Stream.of("ibo_db"))
                .toList();
        comparable = rows.filter(row -> Digest.applies(rows, row, ClosedForm.PAPER)
                && rows.number(row, "trials") > 0

                // Several sites have no one theory of their distortion.
                && !(rows.number(row, "distortion_theory") + rows.number(row, "interference_w") <= 0));
    }

    Digest digest() {
        List<String> findings = new ArrayList<>();
        List<String> verdicts = view.predictions().stream()
                .sorted(Comparator.comparing(form -> !form.isOptional()))
                .flatMap(form -> verdict(form).stream())
                .toList();
        boolean leads = Answer.isAboutForms(view);
        findings.addAll(EmissionFindings.ofLink(rows));
        if (!leads && comparable.size() == rows.size() && Metrics.of(view).isEmpty()) {
            verdicts.stream()
                    .limit(1)
                    .filter(verdict -> verdict.startsWith("The "))
                    .forEach(findings::add);
        }
        if (Answer.of(view).isEmpty()) {
            findings.add(0, span());
        }
        boolean byCurve = leads
                && Metrics.of(view).isEmpty()
                && rows.size() > Digest.MOST_ROWS
                && comparable.size() > rows.size() / 2
                && keys.size() > 1
                && Abscissa.key(view, rows).equals(Optional.of("ibo_db"))
                && comparable.has("sdr_error_refined_db");
        return new Digest(leads ? verdicts : List.of(), byCurve ? curveTable() : pointTable(), findings, List.of());
    }

    private List<String> verdict(Prediction form) {
        String subject = "The " + form.label();
        String column = "sdr_error_" + form.id() + "_db";
        Rows judged = Digest.whereApplies(form.isOptional() ? rows : comparable, form);
        Map<String, Judgement> outcomes = outcomes(judged, column);
        if (outcomes.isEmpty()) {
            return List.of();
        }
        String within = Judgement.WITHIN.runsIn(outcomes);
        String outside = Judgement.OUTSIDE.runsIn(outcomes);
        String undecided = Judgement.UNDECIDED.runsIn(outcomes);
        String bound = Numbers.plain(view.tolerance()) + " dB of the SDR";
        List<String> lines = new ArrayList<>();
        lines.add(
                within.isEmpty() && outside.isEmpty()
                        ? "Whether " + subject.replaceFirst("^T", "t") + " is within " + bound
                                + " is undecided at this precision, at IBO " + undecided + " dB."
                        : subject + " is "
                                + (within.isEmpty()
                                        ? "not within " + bound + " at IBO " + outside
                                        : "within " + bound + " at IBO " + within)
                                + " dB"
                                + (keys.size() == 1 ? "." : within.isEmpty() ? " on some curve." : " on every curve."));
        String rest = Stream.of(
                        within.isEmpty() || outside.isEmpty()
                                ? ""
                                : "outside at " + outside + " dB" + (keys.size() == 1 ? "" : " on some"),
                        undecided.isEmpty() || (within + outside).isEmpty()
                                ? ""
                                : "undecided at this precision at " + undecided + " dB")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
        if (!rest.isEmpty()) {
            lines.add("It is " + rest + ".");
        }
        Rows sound = judged.filter(row -> Status.keepsIntervals(Bounds.status(judged, row, column)));
        Digest.best(sound, row -> Math.abs(sound.number(row, column)))
                .ifPresent(worst -> lines.add("At worst it is "
                        + Quantity.SDR.showWithin(
                                Math.abs(sound.number(worst, column)), sound.number(worst, "sdr_ci_db"))
                        + (sound.number(worst, column) > 0 ? " too low," : " too high,")
                        + Digest.where(sound, worst, keys) + "."));
        return lines;
    }

    /** For each back-off, from the intervals of all its rows. */
    private Map<String, Judgement> outcomes(Rows some, String column) {
        Statistics.Interval tolerated = new Statistics.Interval(-view.tolerance(), view.tolerance());
        Map<String, Judgement> outcomes = new LinkedHashMap<>();
        Rows sorted = some.sortedBy("ibo_db");
        for (int row = 0; row < sorted.size(); row++) {
            Statistics.Interval error = Bounds.of(sorted, row, column);
            if (!Double.isNaN(error.low())) {
                outcomes.merge(sorted.text(row, "ibo_db"), Judgement.of(error, tolerated), Judgement::and);
            }
        }
        return outcomes;
    }

    /** A column's value, unless it is that of a closed form which does not apply to the row. */
    private double shown(int row, String column) {
        return view.predictions().stream()
                        .anyMatch(form -> column.contains(form.id()) && !Digest.applies(rows, row, form))
                ? Double.NaN
                : rows.number(row, column);
    }

    private double[] shown(String column) {
        return Statistics.sorted(
                Doubles.generate(rows.size(), row -> shown(row, column)).toArray());
    }

    private String span() {
        String column = Stream.of("sdr_db", "sndr_db", "sdr_covariance_db", "sdr_refined_db", "sndr_refined_db")
                .filter(name -> shown(name).length > 0)
                .findFirst()
                .orElse("");
        Rows sorted = rows.filter(row -> Double.isFinite(shown(row, column))).sortedBy(column);
        if (sorted.isEmpty()) {
            return "No point has a finite SDR or SNDR to report.";
        }
        String subject = view.predictions().stream()
                        .filter(form -> column.contains(form.id()))
                        .map(form -> "The " + form.label() + "'s ")
                        .findFirst()
                        .orElse("The simulated ")
                + (column.startsWith("sdr") ? "SDR" : "SNDR");
        String low = Digest.supported(sorted, 0, column);
        String high = Digest.supported(sorted, sorted.size() - 1, column);
        if (sorted.size() == 1 || Digest.isFlat(sorted, column)) {
            return subject + (sorted.size() == 1 ? " is " : " is flat within its intervals, at ")
                    + Digest.supported(sorted, sorted.size() / 2, column) + " dB.";
        }
        return subject + " runs from " + low + " to " + high + " dB" + Digest.unresolvedRange(sorted, column) + ".";
    }

    private List<List<String>> pointTable() {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        boolean noisy = view.hasNoise();
        List<Metrics.Charted> metrics = Metrics.of(view).stream()
                .filter(metric -> metric.chart().x().isEmpty() && rows.has(metric.column()))
                .toList();
        metrics.forEach(metric -> columns.put(metric.column(), row -> cell(metric, row)));
        (metrics.isEmpty()
                        ? Stream.of(
                                "sdr_db",
                                "sdr_ci_db",
                                "sdr_paper_db",
                                "sdr_refined_db",
                                "sdr_covariance_db",
                                "sdr_uncorrelated_db",
                                "sndr_db",
                                "sndr_refined_db")
                        : Stream.of("sdr_db", "sndr_db"))
                .filter(column -> (column.matches("sn?dr(_ci)?_db") || !rows.has("sdr_db") || Answer.isAboutForms(view))
                        && shown(column).length > 0
                        && (noisy || !column.startsWith("sndr")))
                .forEach(column -> columns.put(column, row -> Numbers.fixed(shown(row, column), 2)));
        Stream.of("meets_limits", "trials", "status")
                .filter(rows.columns()::contains)
                .forEach(column -> columns.put(column, row -> rows.text(row, column)));
        return Digest.table(rows, keys, columns);
    }

    private String cell(Metrics.Charted metric, int row) {
        String column = metric.column();
        if (metric.chart().style() != FigureRequest.Style.LOGARITHMIC) {
            return Numbers.rounded(rows.number(row, column), 4);
        }
        return Metrics.isBoundOnly(rows, row, column)
                ? "< " + Numbers.rounded(rows.number(row, column + "_high"), 2)
                : Numbers.rounded(rows.number(row, column), 3);
    }

    /** One row for each curve over the IBO. */
    private List<List<String>> curveTable() {
        List<String> labels = keys.subList(0, keys.size() - 1);
        List<Rows> curves = List.copyOf(comparable.groupedBy(labels).values());
        MemoryTable firsts = new MemoryTable(labels);
        curves.forEach(curve -> firsts.add(
                labels.stream().<Object>map(label -> curve.text(0, label)).toList()));
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        for (Prediction form : view.predictions()) {
            String column = "sdr_error_" + form.id() + "_db";
            List<Rows> judged = curves.stream()
                    .map(curve -> Digest.whereApplies(curve, form))
                    .toList();
            columns.put(
                    form.id() + ":  largest error",
                    i -> Digest.best(
                                    judged.get(i), row -> Math.abs(judged.get(i).number(row, column)))
                            .stream()
                            .mapToObj(row -> Digest.signed(judged.get(i).number(row, column), 2) + " dB at IBO "
                                    + judged.get(i).text(row, "ibo_db"))
                            .findFirst()
                            .orElse("-"));
            columns.put(form.id() + ":  within at IBO", i -> {
                Map<String, Judgement> outcomes = outcomes(judged.get(i), column);
                return outcomes.containsValue(Judgement.WITHIN)
                        ? Judgement.WITHIN.runsIn(outcomes)
                        : outcomes.containsValue(Judgement.UNDECIDED) ? "undecided" : outcomes.isEmpty() ? "-" : "none";
            });
        }
        return Digest.table(Rows.of(firsts), labels, columns);
    }
}
