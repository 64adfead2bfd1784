package org.headroom.internal.app.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Spelling;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.report.Judgement;
import org.headroom.internal.study.tables.Rows;

/**
 * A claim, how to measure it, and what that measurement gave when the expectation was recorded.
 *
 * @param claimed the range in which the claim holds
 * @param regression whether that range was set after the run, and so tests nothing but that the result stays
 * @param expected the lowest and the highest value that the measurement should give
 */
record Expectation(
        String claim,
        Statistics.Interval claimed,
        TableQuery measure,
        String unit,
        Statistics.Interval expected,
        double tolerance,
        boolean regression) {
    private static final int MOST_NAMED = 12;
    private static final List<String> KEYS =
            List.of("claim", "holds_if", "measure", "unit", "expected", "tolerance", "regression");

    static Expectation read(Node node) {
        requireKeys(node, "expect", KEYS, List.of("claim", "measure", "expected", "tolerance"));
        Node range = node.get("holds_if");
        List<Node> ends = node.get("expected").items();
        if (ends.isEmpty() || ends.size() > 2) {
            throw node.get("expected")
                    .error(
                            "expected",
                            "takes one number, or the lowest and the highest. Write it as 1.5 or [1.2, 1.8].");
        }
        Statistics.Interval expected =
                new Statistics.Interval(value(ends.get(0), "expected"), value(ends.get(ends.size() - 1), "expected"));
        double tolerance = number(node, "tolerance");
        Statistics.Interval claimed = new Statistics.Interval(expected.low() - tolerance, expected.high() + tolerance);
        if (!range.isNull()) {
            requireKeys(range, "expect.holds_if", List.of("min", "max"), List.of());
            claimed = new Statistics.Interval(
                    range.get("min").isNull() ? Double.NEGATIVE_INFINITY : number(range, "min"),
                    range.get("max").isNull() ? Double.POSITIVE_INFINITY : number(range, "max"));
        }
        return new Expectation(
                node.get("claim").text(),
                claimed,
                new TableQuery(node.get("measure")),
                node.get("unit").text(),
                expected,
                tolerance,
                !node.get("regression").isNull()
                        && ValueType.flag()
                                .reading()
                                .read(node.get("regression"), "expect.regression", Set.of())
                                .equals(true));
    }

    static void requireKeys(Node node, String name, List<String> known, List<String> required) {
        node.entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.error(
                        name + "." + key,
                        "not a known key. "
                                + Spelling.suggest(key, known, "Choose from " + String.join(", ", known) + "."));
            }
        });
        if (!node.isMap() || required.stream().anyMatch(key -> node.get(key).isNull())) {
            throw node.error(
                    name,
                    "is incomplete. Give it the keys " + String.join(", ", required.isEmpty() ? known : required)
                            + "; docs/validation.md has an example.");
        }
    }

    static double number(Node map, String key) {
        return value(map.get(key), key);
    }

    private static double value(Node node, String key) {
        return Numbers.normalize(node.text())
                .map(Double::parseDouble)
                .orElseThrow(() -> node.error(key, "needs a finite number. Write one such as 0.5."));
    }

    Verdict judge(Rows table, List<String> sweptKeys) {
        Map<List<String>, TableQuery.Value> values = measure.evaluate(table, sweptKeys);
        Doubles all = Doubles.of(Statistics.sorted(
                values.values().stream().mapToDouble(TableQuery.Value::value).toArray()));
        Map<String, Judgement> outcomes = new LinkedHashMap<>();
        values.forEach((cells, value) -> outcomes.put(String.join(" ", cells), Judgement.of(value.known(), claimed)));
        List<String> marked = values.values().stream()
                .flatMap(value -> value.marked().stream())
                .distinct()
                .toList();
        String unknown = marked.isEmpty() || !outcomes.containsValue(Judgement.UNDECIDED)
                ? ""
                : "nothing is known at " + String.join(", ", marked.subList(0, Math.min(MOST_NAMED, marked.size())))
                        + (marked.size() > MOST_NAMED ? " and more" : "");
        boolean asRecorded =
                Math.abs(all.min() - expected.low()) <= tolerance && Math.abs(all.max() - expected.high()) <= tolerance;
        Set<Judgement> kinds = Set.copyOf(outcomes.values());
        String word = kinds.contains(Judgement.OUTSIDE)
                ? (kinds.contains(Judgement.WITHIN) ? "in part" : "fails")
                : kinds.equals(Set.of(Judgement.WITHIN)) ? "holds" : "undecided";
        String mixed = kinds.size() > 1
                ? whereEach(
                        outcomes,
                        measure.groups().size() == 1
                                && table.has(measure.groups().get(0)))
                : "";
        return new Verdict(
                claim,
                describe(all.min(), all.max()),
                word,
                Stream.of(mixed, unknown).filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")),
                describe(expected.low(), expected.high()) + " +/- " + Numbers.plain(tolerance),
                asRecorded,
                regression);
    }

    /** For groups whose outcomes differ. */
    private String whereEach(Map<String, Judgement> outcomes, boolean ordered) {
        Function<Judgement, String> where = outcome -> String.join(" ", measure.groups()) + ": "
                + (ordered
                        ? outcome.runsIn(outcomes)
                        : outcomes.keySet().stream()
                                .filter(group -> outcomes.get(group) == outcome)
                                .collect(Collectors.joining(", ")));
        Set<Judgement> kinds = Set.copyOf(outcomes.values());

        String undecided = kinds.contains(Judgement.UNDECIDED)
                ? "undecided at this precision (" + where.apply(Judgement.UNDECIDED) + ")"
                : "";
        if (!kinds.contains(Judgement.OUTSIDE)) {
            return undecided + ", and holds elsewhere";
        }
        return (kinds.contains(Judgement.WITHIN)
                        ? "holds in a range (" + where.apply(Judgement.WITHIN) + ")"
                        : "does not reproduce")
                + (undecided.isEmpty() ? "" : ", " + undecided);
    }

    private String describe(double low, double high) {
        String from = Numbers.rounded(low, 4);
        String to = Numbers.rounded(high, 4);
        return Double.isNaN(low) ? "nothing" : ((from.equals(to) ? from : from + " to " + to) + " " + unit).strip();
    }
}
