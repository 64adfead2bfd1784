package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Prediction;

/**
 * What a run found, for the terminal and the top of the report.
 *
 * @param answer what the study's author asked
 * @param table a short table, header first
 * @param further what else was found
 * @param caveats what limits all that
 */
public record Digest(List<String> answer, List<List<String>> table, List<String> further, List<String> caveats) {
    private static final int COLUMNS = 100;

    Digest(List<List<String>> table, List<String> further) {
        this(List.of(), table, further, List.of());
    }

    /** All its sentences, in order. */
    public List<String> findings() {
        return Stream.of(answer, further, caveats).flatMap(List::stream).toList();
    }

    static final int MOST_ROWS = 24;
    private static final int MISLEADING_PERCENT = 2;
    private static final double FAIR_POWER_DB = 0.2;
    private static final double FLAT_DB = 0.5;
    private static final double FLAT_SHARE = 0.1;

    public static Digest of(RunView view) {
        Rows rows = view.table("results");
        if (rows.isEmpty()) {
            return new Digest(List.of(), List.of("There are no finished trials to report."));
        }
        Digest digest = view.presenter().digest(view);
        List<String> answer = new ArrayList<>(digest.answer);
        List<String> further = new ArrayList<>(digest.further);
        Optional<Answer> asked = Answer.of(view);
        List<String> sentences = asked.map(Answer::sentences).orElse(List.of());
        List<String> ofMetrics = new ArrayList<>(new MetricDigest(view)
                .findings(asked.filter(unused ->
                                !sentences.isEmpty() && view.presenter().leadsWithMetrics())
                        .map(own -> own.quantity().column())
                        .orElse("")));
        if (answer.isEmpty() && !ofMetrics.isEmpty() && (sentences.isEmpty() || Quantity.isOutweighed(view))) {
            answer.add(ofMetrics.remove(0));
        }
        if (digest.answer.isEmpty()) {
            answer.addAll(sentences);
        } else if (view.presenter().leadsWithMetrics()) {
            further.addAll(0, sentences);
        }
        further.addAll(ofMetrics);
        sentPower(view, rows).ifPresent(finding -> further.add(0, finding));
        if (answer.isEmpty() && !further.isEmpty()) {
            answer.add(further.remove(0));
        }
        return new Digest(
                answer,
                digest.table,
                further,
                Stream.of(digest.caveats, marks(rows), caveats(view, rows))
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
    }

    /** That a form does not apply matters only where the results rest on it, or the study is about it. */
    private static List<String> caveats(RunView view, Rows rows) {
        List<String> findings = new ArrayList<>();
        boolean matters = Answer.isAboutForms(view) || !rows.has("lambda");
        rows.filter(row -> matters).groupedBy(List.of("closed_form")).forEach((reason, group) -> {
            if (reason.get(0).startsWith(ClosedForm.REFINED_FAILS)) {
                findings.add("The refined form does not apply in " + count(group, rows) + ": "
                        + reason.get(0).substring(ClosedForm.REFINED_FAILS.length()) + ".");
            } else if (!reason.get(0).equals(ClosedForm.APPLIES)) {
                findings.add("The closed forms' assumptions do not hold in " + count(group, rows) + " (" + reason.get(0)
                        + "), so those are no test of them.");
            }
        });
        view.predictions().stream()
                .filter(Prediction::drawsChannels)
                .limit(1)
                .forEach(form -> rows.groupedBy(List.of(form.id() + "_status")).forEach((reason, group) -> {
                    if (!reason.get(0).isEmpty() && !reason.get(0).equals(ClosedForm.APPLIES)) {
                        findings.add("The " + form.label() + " does not apply in " + count(group, rows) + ": "
                                + reason.get(0) + ".");
                    }
                }));
        fading(view, rows).ifPresent(findings::add);
        return findings;
    }

    /** Each mark of a row, with the metrics that none of those rows has in doubt. */
    private static List<String> marks(Rows rows) {
        Map<String, String> labels = Map.of("sdr_status", "SDR", "sndr_status", "SNDR", "rate_status", "sum rate");
        List<String> findings = new ArrayList<>();
        rows.groupedBy(List.of("status")).forEach((name, marked) -> {
            List<String> sound = marked.columns().stream()
                    .filter(column -> labels.containsKey(column)
                            && marked.distinct(column).equals(List.of(Status.OK)))
                    .map(labels::get)
                    .toList();
            if (!name.get(0).equals(Status.OK)) {
                findings.add("Marked " + name.get(0) + ": " + count(marked, rows) + "."
                        + Status.ALL.stream()
                                .filter(status -> name.contains(status.name()))
                                .map(status -> " They " + status.meaning() + ".")
                                .collect(Collectors.joining())
                        + (sound.isEmpty() ? "" : " Still ok there: " + String.join(", ", sound) + "."));
            }
        });
        return findings;
    }

    /** Weights that are taken as they are could win by sending more. */
    private static Optional<String> sentPower(RunView view, Rows rows) {
        String column = "sent_power_db";
        return best(rows, row -> Math.abs(rows.number(row, column))).stream()
                .mapToObj(row -> Math.abs(rows.number(row, column)) <= FAIR_POWER_DB
                        ? "All weights sent the nominal power, to within " + FAIR_POWER_DB + " dB."
                        : "The weights did not all send the nominal power: " + signed(rows.number(row, column), 1)
                                + " dB" + where(rows, row, view.keys(rows))
                                + ". See sent_power_db before comparing rows.")
                .findFirst();
    }

    private static Optional<String> fading(RunView view, Rows rows) {
        String column = "pooled_excess_percent";
        Rows checked = rows.filter(row -> Double.isFinite(rows.number(row, column)));
        Rows misled = checked.filter(row -> Math.abs(checked.number(row, column)) > MISLEADING_PERCENT);
        return best(misled, row -> Math.abs(misled.number(row, column))).stream()
                .mapToObj(row -> "The gain fades, so the pooled rate, log2(1 + SNDR), is over " + MISLEADING_PERCENT
                        + "% off the ergodic one in "
                        + count(misled, checked) + " checked, and about "
                        + Numbers.fixed(Math.abs(misled.number(row, column)), 0) + "% too "
                        + (misled.number(row, column) > 0 ? "high" : "low")
                        + where(misled, row, view.keys(rows))
                        + ". Set rate: ergodic to count what a receiver can reach.")
                .findFirst();
    }

    /** Whether a prediction may be shown for a row of results.csv and be judged by it. */
    static boolean applies(Rows rows, int row, Prediction form) {
        return form.drawsChannels()
                ? rows.text(row, form.id() + "_status").equals(ClosedForm.APPLIES)
                : form.appliesTo(rows.text(row, "closed_form"));
    }

    static Rows whereApplies(Rows rows, Prediction form) {
        return rows.filter(row -> applies(rows, row, form));
    }

    private static String count(Rows some, Rows all) {
        return some.size() + " of " + all.size() + (all.size() == 1 ? " row" : " rows");
    }

    /** A table with the label columns first. Of a long one, whole points are shown at even steps. */
    static List<List<String>> table(Rows rows, List<String> labels, Map<String, IntFunction<String>> columns) {
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(labels.stream(), columns.keySet().stream()).toList());
        int step = (rows.size() + MOST_ROWS - 1) / MOST_ROWS;
        IntStream.range(0, rows.size())
                .filter(row ->
                        (rows.columns().contains("point") ? (int) rows.number(row, "point") - 1 : row) % step == 0)
                .limit(2L * MOST_ROWS)
                .forEach(row -> table.add(Stream.concat(
                                labels.stream().map(label -> rows.text(row, label)),
                                columns.values().stream().map(cell -> cell.apply(row)))
                        .toList()));
        if (table.size() - 1 < rows.size()) {
            table.add(List.of("(" + (table.size() - 1) + " of " + rows.size() + " rows; the CSV files hold all)"));
        }
        return table;
    }

    /** Such as " at M=64, IBO 3 dB"; empty if there are no keys. */
    static String where(Rows rows, int row, List<String> keys) {
        String values = Labels.values(
                keys, keys.stream().map(key -> rows.text(row, key)).toList());
        return values.isEmpty() ? "" : " at " + values;
    }

    /** The row with the highest score, among those that have one. */
    static OptionalInt best(Rows rows, IntToDoubleFunction score) {
        return IntStream.range(0, rows.size())
                .filter(row -> Double.isFinite(score.applyAsDouble(row)))
                .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a);
    }

    static String signed(double value, int decimals) {
        return signed(Numbers.fixed(value, decimals));
    }

    static String signed(String number) {
        return number.startsWith("-") ? number : "+" + number;
    }

    /** A cell down to the first digit of its interval. */
    static String supported(Rows rows, int row, String column) {
        return Numbers.supported(
                rows.number(row, column), Bounds.of(rows, row, column).halfWidth(), 2);
    }

    /** Whether several rows' values lie close together, and their intervals cannot tell them apart. Wide intervals alone make nothing flat. */
    static boolean isFlat(Rows rows, String column) {
        Doubles values = Doubles.of(rows.numbers(column));
        return overlap(rows, column)
                && values.max() - values.min()
                        <= (column.endsWith("_db") ? FLAT_DB : FLAT_SHARE * Math.abs(values.max()));
    }

    /** What follows a range that the trials have not resolved; otherwise empty. */
    static String unresolvedRange(Rows rows, String column) {
        return overlap(rows, column) ? ", but the intervals overlap, so add trials to tell these apart" : "";
    }

    /** Whether several rows' intervals all have a value in common. */
    private static boolean overlap(Rows rows, String column) {
        List<Statistics.Interval> intervals = IntStream.range(0, rows.size())
                .mapToObj(row -> Bounds.of(rows, row, column))
                .toList();
        return rows.size() > 1
                && intervals.stream().allMatch(interval -> Double.isFinite(interval.halfWidth()))
                && intervals.stream()
                                .mapToDouble(Statistics.Interval::low)
                                .max()
                                .orElseThrow()
                        <= intervals.stream()
                                .mapToDouble(Statistics.Interval::high)
                                .min()
                                .orElseThrow();
    }

    /** The answer, the table in aligned columns, and the rest. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (List<String> row : table) {
            for (int i = 0; i < row.size(); i++) {
                int column = i;
                int width = table.stream()
                        .filter(other -> other.size() == row.size())
                        .mapToInt(other -> Node.shorten(other.get(column)).length())
                        .max()
                        .orElse(0);
                String cell = Node.shorten(row.get(i));
                text.append(" ".repeat(width - cell.length() + (i == 0 ? 0 : 2)))
                        .append(cell);
            }
            text.append('\n');
        }
        return Stream.of(lines(answer), text.toString(), lines(further), lines(caveats))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** A sentence that is too long for the terminal goes on, indented, in the next line. */
    private static String lines(List<String> sentences) {
        return sentences.stream()
                .map(sentence -> sentence.length() <= COLUMNS
                        ? sentence
                        : sentence.replaceAll("(.{1," + (COLUMNS - 2) + "})(?<!\\+/-)(?: (?!\\+/-)|$)", "$1\n  ")
                                .stripTrailing())
                .map(sentence -> sentence + "\n")
                .collect(Collectors.joining());
    }
}
