package org.headroom.internal.app.validation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Spelling;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.Rows;

/**
 * How an expectation gets its numbers from a table.
 *
 * @param node the {@code measure} map, for messages
 */
record TableQuery(Node node) {
    private static final List<String> KEYS =
            List.of("table", "column", "where", "statistic", "threshold", "along", "for_each", "relative_to", "rising");
    private static final double UNBOUNDED = 1e290;
    private static final List<String> STATISTICS =
            List.of("median", "mean", "min", "max", "max-abs", "max-excess", "share-above", "crossing");

    TableQuery {
        Expectation.requireKeys(node, "expect.measure", KEYS, List.of("column"));

        requireChoice(node, "statistic", STATISTICS);
        String statistic = node.get("statistic").text();
        if (statistic.equals("share-above") || statistic.equals("crossing")) {
            Expectation.number(node, "threshold");
        }
    }

    private static void requireChoice(Node node, String key, List<String> choices) {
        if (!node.get(key).isNull() && !choices.contains(node.get(key).text())) {
            throw node.get(key).error(key, "not a known value. Choose from " + String.join(", ", choices) + ".");
        }
    }

    String table() {
        return node.get("table").isNull() ? "results" : node.get("table").text();
    }

    /** The columns that split the rows into groups, each of which gives one value. */
    List<String> groups() {
        return node.get("for_each").isNull()
                ? List.of()
                : node.get("for_each").items().stream().map(Node::text).toList();
    }

    /**
     * A statistic, with the range that the rows' intervals and marks leave it.
     *
     * @param marked the points whose rows say nothing
     */
    record Value(double value, Statistics.Interval known, List<String> marked) {
        Value over(Value other) {
            Doubles ends = Doubles.of(
                    known.low() / other.known.low(),
                    known.low() / other.known.high(),
                    known.high() / other.known.low(),
                    known.high() / other.known.high());
            boolean bounded = other.known.low() > 0 || other.known.high() < 0;
            return new Value(
                    value / other.value,
                    bounded
                            ? new Statistics.Interval(ends.min(), ends.max())
                            : new Statistics.Interval(Double.NaN, Double.NaN),
                    joined(other));
        }

        Value least(Value other) {
            return new Value(
                    Math.min(value, other.value),
                    new Statistics.Interval(
                            Math.min(known.low(), other.known.low()), Math.min(known.high(), other.known.high())),
                    joined(other));
        }

        private List<String> joined(Value other) {
            return Stream.concat(marked.stream(), other.marked.stream())
                    .distinct()
                    .toList();
        }
    }

    /** One value for each group, by the group's cells. {@code sweptKeys} name a point in messages. */
    Map<List<String>, Value> evaluate(Rows table, List<String> sweptKeys) {
        Stream.of("where", "relative_to", "rising")
                .flatMap(key -> node.get(key).entries().entrySet().stream())
                .forEach(entry -> requireColumn(table, entry.getKey(), entry.getValue()));
        groups().forEach(column -> requireColumn(table, column, node.get("for_each")));
        requireColumn(table, node.get("column").text(), node.get("column"));
        if (node.get("statistic").text().equals("crossing")) {
            requireColumn(table, node.get("along").text(), node.get("along"));
        }
        Map<List<String>, Value> values = new LinkedHashMap<>();
        select(table, node.get("where").entries()).groupedBy(groups()).keySet().forEach(cells -> {
            Map<String, Node> conditions = new HashMap<>(node.get("where").entries());
            IntStream.range(0, cells.size()).forEach(i -> conditions.put(groups().get(i), node.with(cells.get(i))));
            values.put(cells, value(replaced -> {
                Map<String, Node> all = new HashMap<>(conditions);
                all.putAll(replaced);
                return statistic(select(table, all), sweptKeys);
            }));
        });
        return values;
    }

    /** {@code statistic} takes the cells that stand in for those of {@code where}. */
    private Value value(Function<Map<String, Node>, Value> statistic) {
        if (node.get("rising").isMap()) {
            return node.get("rising").entries().entrySet().stream()
                    .flatMap(order -> {
                        List<Value> steps = order.getValue().items().stream()
                                .map(cell -> statistic.apply(Map.of(order.getKey(), cell)))
                                .toList();
                        return IntStream.range(1, steps.size())
                                .mapToObj(i -> steps.get(i).over(steps.get(i - 1)));
                    })
                    .reduce(Value::least)
                    .orElse(new Value(Double.NaN, new Statistics.Interval(Double.NaN, Double.NaN), List.of()));
        }
        Value own = statistic.apply(Map.of());
        return node.get("relative_to").isMap()
                ? own.over(statistic.apply(node.get("relative_to").entries()))
                : own;
    }

    private Value statistic(Rows chosen, List<String> sweptKeys) {
        String column = node.get("column").text();
        Rows rows = chosen.sortedBy(node.get("along").text());
        List<Statistics.Interval> bounds = IntStream.range(0, rows.size())
                .mapToObj(row -> Bounds.of(rows, row, column))
                .toList();
        boolean excess = node.get("statistic").text().equals("max-excess");
        boolean absolute = excess || node.get("statistic").text().equals("max-abs");
        double low = statistic(
                rows,
                Doubles.generate(
                        rows.size(),
                        row -> absolute
                                ? Math.max(
                                        0,
                                        Math.max(
                                                bounds.get(row).low(),
                                                -bounds.get(row).high()))
                                : bounds.get(row).low()));
        if (excess) {
            return new Value(low, new Statistics.Interval(low, low), List.of());
        }
        double high = statistic(
                rows,
                Doubles.generate(
                        rows.size(),
                        row -> absolute
                                ? Math.max(
                                        bounds.get(row).high(), -bounds.get(row).low())
                                : bounds.get(row).high()));
        List<String> marked = IntStream.range(0, rows.size())
                .filter(row -> Double.isInfinite(bounds.get(row).high()))
                .mapToObj(row -> sweptKeys.isEmpty()
                        ? "point 1"
                        : sweptKeys.stream()
                                .map(key -> key + "="
                                        + rows.text(
                                                row, rows.columns().contains("swept_" + key) ? "swept_" + key : key))
                                .collect(Collectors.joining(" ")))
                .distinct()
                .toList();
        return new Value(
                statistic(rows, Doubles.of(rows.numbers(column))),
                new Statistics.Interval(Math.min(low, high), Math.max(low, high)),
                marked);
    }

    private double statistic(Rows rows, Doubles cells) {
        // An unknown end sorts past all others, and must not spoil a median that it does not reach.
        Doubles values = Doubles.of(Statistics.sorted(cells.map(cell -> Math.max(-UNBOUNDED, Math.min(UNBOUNDED, cell)))
                .toArray()));
        double threshold = Numbers.parse(node.get("threshold").text());
        return switch (node.get("statistic").text()) {
            case "mean" -> values.sum() / values.size();
            case "min" -> values.min();
            case "max" -> values.max();
            case "max-abs", "max-excess" -> values.map(Math::abs).max();
            case "share-above" ->
                (double) values.stream().filter(value -> value >= threshold).count() / values.size();
            case "crossing" -> crossing(rows.numbers(node.get("along").text()), cells.toArray(), threshold);
            default -> Statistics.quantile(values.toArray(), 0.5);
        };
    }

    /** Where along another column the values first pass the threshold, by linear interpolation. */
    private static double crossing(double[] x, double[] y, double threshold) {
        return IntStream.range(1, x.length)
                .filter(i -> (y[i - 1] - threshold) * (y[i] - threshold) <= 0 && y[i] != y[i - 1])
                .mapToDouble(i -> x[i - 1] + (x[i] - x[i - 1]) * (threshold - y[i - 1]) / (y[i] - y[i - 1]))
                .findFirst()
                .orElse(Double.NaN);
    }

    private Rows select(Rows table, Map<String, Node> conditions) {
        Rows rows = table;
        for (Map.Entry<String, Node> condition : conditions.entrySet()) {
            Set<String> cells = condition.getValue().items().stream()
                    .map(Node::text)
                    .map(text -> Double.isNaN(Numbers.parse(text)) ? text : Numbers.plain(Numbers.parse(text)))
                    .collect(Collectors.toSet());
            Rows before = rows;
            rows = before.filter(row -> cells.contains(before.text(row, condition.getKey())));
            if (rows.isEmpty()) {
                throw condition
                        .getValue()
                        .error(
                                condition.getKey(),
                                "matches no row of " + table() + ".csv. Choose from "
                                        + Node.shorten(before.distinct(condition.getKey())
                                                .toString()) + ".");
            }
        }
        return rows;
    }

    private void requireColumn(Rows table, String column, Node where) {
        if (!table.columns().contains(column)) {
            throw where.with(column)
                    .error(
                            "expect.measure",
                            "not a column of " + table() + ".csv. "
                                    + Spelling.suggest(
                                            column, table.columns(), "The columns are listed in docs/outputs.md."));
        }
    }
}
