package org.headroom.internal.base.keys;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;

/** Expands the ways to write several values: a list, {@code {from, to, step}}, and MATLAB's {@code from:step:to}. */
public final class Ranges {
    public static final Map<String, Object> SCHEMA = ValueType.ordered(
            "type",
            "object",
            "required",
            List.of("from", "to"),
            "additionalProperties",
            false,
            "properties",
            ValueType.ordered("from", Map.of(), "to", Map.of(), "step", Map.of()));

    private Ranges() {}

    public static boolean isRange(String text) {
        List<String> parts = List.of(text.split(":", -1));
        return parts.size() >= 2
                && parts.size() <= 3
                && parts.stream().allMatch(part -> Unit.quantity(part).isPresent());
    }

    public static boolean isRange(Node node) {
        return node.entries().containsKey("from")
                || node.entries().containsKey("to")
                || node.entries().containsKey("step");
    }

    /** The single values, of which there is at least one. A list inside a list stays one value. */
    public static List<Node> expand(Node node, String key) {
        List<Node> values = new ArrayList<>();
        requireOneSeparator(node, key);
        for (Node item : asRows(node).items()) {
            for (Node part : split(item, key)) {
                values.addAll(isRange(part) || isRange(part.text()) ? range(part, key) : List.of(part));
                if (values.size() > Limits.SWEEP_POINTS) {
                    throw tooMany(node, key);
                }
            }
        }
        if (values.isEmpty()
                || (node.isMap() && node.entries().isEmpty())
                || values.stream().anyMatch(Node::isNull)) {
            throw node.error(
                    key, "has no values, or an empty one. Give at least one, and fill every place in the list.");
        }
        return values;
    }

    /** A MATLAB matrix, such as {@code [1 2; 3 4]}, as a list of its rows. Anything else stays as it is, a column too. */
    public static Node asRows(Node node) {
        if (node.items().stream().noneMatch(item -> item.text().contains(";"))) {
            return node;
        }
        List<Node> rows = Arrays.stream(node.items().stream()
                        .map(Node::text)
                        .collect(Collectors.joining(", "))
                        .split(";"))
                .map(row -> row.replaceAll("^[, ]+|[, ]+$", ""))
                .filter(row -> !row.isEmpty())
                .map(row -> node.with(
                        Arrays.stream(row.split(", +")).map(node::with).toList()))
                .toList();
        boolean isMatrix = rows.stream()
                        .anyMatch(row -> row.items().size() > 1
                                || row.items().get(0).text().matches(".*(\\d +[-+\u2212.]?\\d|\\d:).*"))
                && rows.stream()
                        .flatMap(row -> row.items().stream())
                        .allMatch(item -> item.text().matches("[-+\u2212.\\d].*"));
        return isMatrix && rows.size() > 1 ? node.with(rows) : rows.size() == 1 ? rows.get(0) : node;
    }

    /** In {@code [600, 1 200]} the space could group thousands. */
    private static void requireOneSeparator(Node node, String key) {
        for (Node item : node.items()) {
            if (item.text().matches("[1-9]\\d{0,2}( \\d{3}){1,6}")
                    && (node.items().size() > 1 || item.text().contains(" 0"))) {
                throw item.error(
                        key,
                        "the space could group thousands or separate values. Write the number without it, or put commas between all values.");
            }
        }
    }

    /** MATLAB separates the numbers of a vector by spaces or semicolons. */
    private static List<Node> split(Node item, String key) {
        List<String> words = List.of(item.text().replaceAll(" *: *", ":").split("[ ;]+|, +"));
        boolean numeric = words.stream().allMatch(word -> isRange(word) || word.matches("[-+\u2212\\d.,eE]*\\d\\.?"));
        if (!numeric || item.text().isEmpty()) {
            return List.of(item);
        }
        if (words.stream().anyMatch(word -> word.contains(","))) {
            throw item.error(
                    key,
                    "the comma could be a decimal comma or separate values. Write 1.5 for a fraction, or [1, 5] for a list.");
        }
        return words.stream().map(item::with).toList();
    }

    private static List<Node> range(Node node, String key) {
        List<Node> parts = node.isMap()
                ? List.of(node.get("from"), node.entries().getOrDefault("step", node.with("1")), node.get("to"))
                : Arrays.stream(node.text()
                                .replaceFirst("^([^:]*):([^:]*)$", "$1:1:$2")
                                .split(":"))
                        .map(node::with)
                        .toList();
        if (parts.stream().anyMatch(Node::isNull)
                || !Set.of("from", "to", "step").containsAll(node.entries().keySet())) {
            throw node.error(key, "not a range. Write {from: -4, to: 8, step: 1} or -4:1:8.");
        }
        // The steps are even in the unit that the range is written in, which each value then carries.
        List<Unit> units = parts.stream()
                .flatMap(part -> Unit.quantity(part.text()).flatMap(Unit.Quantity::unit).stream())
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw node.error(key, "mixes units. Write the whole range in one.");
        }
        String unit = units.isEmpty() ? "" : " " + units.get(0).symbol();
        List<BigDecimal> ends = parts.stream()
                .map(part -> Unit.quantity(part.text())
                        .filter(written -> written.unit().isPresent())
                        .map(Unit.Quantity::number)
                        .orElseGet(() -> ValueType.decimal(part, key)))
                .toList();
        // Decimal arithmetic, so that steps of 0.1 land on 0.3 and on the end.
        BigDecimal from = ends.get(0);
        BigDecimal step = ends.get(1);
        BigDecimal span = ends.get(2).subtract(from);
        if (step.signum() == 0 || span.signum() == -step.signum()) {
            throw node.error(key, "the step never leads from the start to the end. Change its sign or size.");
        }
        double steps = Math.floor(span.divide(step, MathContext.DECIMAL64).doubleValue() + 1e-9);
        if (steps >= Limits.SWEEP_POINTS) {
            throw tooMany(node, key);
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToObj(i -> node.with(from.add(step.multiply(BigDecimal.valueOf(i))) + unit))
                .toList();
    }

    private static InputException tooMany(Node node, String key) {
        return node.error(
                key,
                "more than the limit of " + Limits.SWEEP_POINTS + " values. Use a larger step or a shorter range.");
    }
}
