package org.headroom.internal.base.keys;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Names;
import org.headroom.internal.base.text.Numbers;

/**
 * How one kind of value is read, and its JSON Schema.
 *
 * @param schema describes the usual spellings; the reader accepts more
 */
public record ValueType(Reading reading, Map<String, Object> schema) {
    /** Turns a node into its canonical value, or throws {@link InputException}. */
    @FunctionalInterface
    public interface Reading {
        /** {@code customNames} are the plug-ins that this key may name. */
        Object read(Node node, String key, Set<String> customNames);
    }

    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+\\s*[a-zA-Z/]*");
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("degrees", "deg"),
            Map.entry("radians", "rad"),
            Map.entry("4qam", "qpsk"),
            Map.entry("4psk", "qpsk"),
            Map.entry("2psk", "bpsk"),
            Map.entry("zeroforcing", "zf"),
            Map.entry("mr", "mrt"),
            Map.entry("mmse", "rzf"),
            Map.entry("rayleigh", "iidrayleigh"),
            Map.entry("iid", "iidrayleigh"),
            Map.entry("los", "lineofsight"),
            Map.entry("ricean", "rician"),
            Map.entry("realisation", "realization"),
            Map.entry("trial", "realization"),
            Map.entry("batch", "realization"),
            Map.entry("snapshot", "realization"),
            Map.entry("frequency", "subcarrier"));

    public static ValueType count(long least, long most) {
        return new ValueType(
                (node, key, names) -> {
                    BigDecimal value = decimal(node, key);
                    if (value.compareTo(BigDecimal.valueOf(least)) < 0
                            || value.compareTo(BigDecimal.valueOf(most)) > 0
                            || value.stripTrailingZeros().scale() > 0) {
                        throw node.error(key, "out of range. Use a whole number from " + least + " to " + most + ".");
                    }
                    return value.longValueExact();
                },
                numeric("integer", least, most));
    }

    public static ValueType number(double least, double most) {
        return new ValueType(
                (node, key, names) -> {
                    double value = decimal(node, key).doubleValue();
                    if (value < least || value > most) {
                        throw node.error(
                                key,
                                "out of range. Use a number from " + Numbers.rounded(least, 6) + " to "
                                        + Numbers.rounded(most, 6) + ".");
                    }
                    return value;
                },
                numeric("number", least, most));
    }

    /** YAML 1.1 tools take {@code 15e3} for text, so the schema allows a number in that form too. */
    private static Map<String, Object> numeric(String type, Number least, Number most) {
        return ordered(
                "type", List.of(type, "string"), "minimum", least, "maximum", most, "pattern", "^[-+\u2212]?[0-9.]");
    }

    public static BigDecimal decimal(Node node, String key) {
        if (THOUSANDS.matcher(node.text()).matches()) {
            throw node.error(
                    key, "the comma could be a decimal comma or group thousands. Write the number without it.");
        }
        boolean several = node.isList() || node.get("from").value() != null || Ranges.isRange(node.text());
        Unit.Quantity written = Unit.quantity(node.text())
                .orElseThrow(() -> node.error(
                        key,
                        several
                                ? "takes one number. To try several, put the key under sweep."
                                : "not a finite number. Write one such as 6, -2.5 or 3e9."));
        Optional<Unit> own = unitOf(key);
        return written.unit()
                .map(unit -> own.flatMap(to -> unit.convert(written.number(), to))
                        .orElseThrow(() -> node.error(
                                key,
                                own.map(to -> "cannot be converted from " + unit.symbol() + " to " + to.symbol()
                                                + ". Give it in " + to.symbol() + ".")
                                        .orElse("has no unit. Write the number alone."))))
                .orElse(written.number());
    }

    /** The unit that a key's name ends in. */
    public static Optional<Unit> unitOf(String key) {
        Matcher ending = Pattern.compile("_(dbm_per_hz|dbm?|g?hz|ns|ms|m|deg|w)(\\.\\d+)?$")
                .matcher(key);
        return ending.find() ? Unit.named(ending.group(1).replace("_per_", "/")) : Optional.empty();
    }

    /** One number or several, as a {@link Doubles}. */
    public static ValueType numbers(double least, double most) {
        ValueType each = number(least, most);
        return new ValueType(
                (node, key, names) -> {
                    List<Node> items = Ranges.expand(node, key);
                    if (items.stream().anyMatch(Node::isList)) {
                        throw node.error(
                                key,
                                "takes one row of numbers, not a matrix. Write [1, 2, 3]; to try several rows, put the key under sweep.");
                    }
                    return Doubles.generate(items.size(), i -> (Double) each.reading.read(items.get(i), key, names));
                },
                ordered(
                        "anyOf",
                        List.of(
                                each.schema,
                                ordered("type", "array", "items", each.schema, "minItems", 1),
                                Ranges.SCHEMA)));
    }

    /** This type of several numbers, or a list of equally long lists of them. */
    public ValueType orRows() {
        return new ValueType(
                (written, key, names) -> {
                    Node node = Ranges.asRows(written);
                    if (!node.isList()
                            || node.items().isEmpty()
                            || !node.items().stream().allMatch(Node::isList)) {
                        return reading.read(node, key, names);
                    }
                    List<Doubles> rows = node.items().stream()
                            .map(row -> (Doubles) reading.read(row, key, names))
                            .toList();
                    if (rows.stream().map(Doubles::size).distinct().count() > 1) {
                        throw node.error(key, "has rows of different lengths. Give one value per user in each.");
                    }
                    return rows;
                },
                ordered("anyOf", List.of(schema, ordered("type", "array", "items", schema))));
    }

    public static ValueType choice(List<String> choices) {
        return new ValueType(
                (node, key, names) -> {
                    String typed = simplify(node.text());
                    Stream<String> custom = names.stream().filter(node.text()::equals);
                    return Stream.concat(
                                    custom,
                                    choices.stream()
                                            .filter(choice -> simplify(choice).equals(typed)))
                            .findFirst()
                            .orElseThrow(() -> node.error(
                                    key,
                                    (node.isList()
                                                            ? "takes one value; to try several, put the key under sweep. "
                                                            : "not a known value. "
                                                                    + Spelling.suggest(node.text(), choices, "") + " ")
                                                    .replace("  ", " ")
                                            + "Choose from " + String.join(", ", choices) + "."));
                },
                ordered("enum", choices));
    }

    public static ValueType choice(String... choices) {
        return choice(List.of(choices));
    }

    /** Makes {@code 16-QAM}, {@code QAM16} and {@code 16qam} one name, as also {@code TDL-A} and {@code a}. */
    private static String simplify(String name) {
        String plain = Names.simplify(name)
                .replaceFirst("^(qam|psk|apsk)(\\d+)$", "$2$1")
                .replaceFirst("^[tc]dl(?=.)", "")
                .replaceFirst("(?<=user|antenna|carrier|ation|path|tap|drop)s$", "");
        return SYNONYMS.getOrDefault(plain, plain);
    }

    /** A list of text values; commas in one scalar separate items too. */
    public static ValueType listOf(ValueType item) {
        return new ValueType(
                (node, key, names) -> node.items().stream()
                        .flatMap(entry -> entry.text().contains(",") && !names.contains(entry.text())
                                ? Arrays.stream(entry.text().split(",")).map(part -> entry.with(part.strip()))
                                : Stream.of(entry))
                        .map(entry -> item.reading.read(entry, key, names))
                        .toList(),
                ordered("anyOf", List.of(item.schema, ordered("type", "array", "items", item.schema))));
    }

    public static ValueType flag() {
        return new ValueType(
                (node, key, names) -> switch (node.text().toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on", "1" -> true;
                    case "false", "no", "off", "0" -> false;
                    default -> throw node.error(key, "not a truth value. Write true or false.");
                },
                ordered("type", "boolean"));
    }

    public static ValueType text() {
        return new ValueType(
                (node, key, names) -> {
                    if (node.text().isEmpty()) {
                        throw node.error(key, "takes one piece of text. Put it in quotes.");
                    }
                    return node.text();
                },
                ordered("type", List.of("string", "integer")));
    }

    /** An absolute {@link Path}. */
    public static ValueType file() {
        return new ValueType(
                (node, key, names) -> {
                    text().reading.read(node, key, names);
                    return node.origin().files().locate(node, key);
                },
                ordered("type", "string"));
    }

    /** From a name, a pattern or a list of those: one {@link Path}, or a list of several. */
    public static ValueType files() {
        return new ValueType(
                (node, key, names) -> {
                    List<Path> files = (node.items().isEmpty() ? List.of(node) : node.items())
                            .stream()
                                    .flatMap(item -> {
                                        text().reading.read(item, key, names);
                                        return item.origin().files().locateAll(item, key).stream();
                                    })
                                    .toList();
                    return files.size() == 1 ? files.get(0) : files;
                },
                listOf(file()).schema);
    }

    /** This type, or {@code other} for text that does not start like a number or that ends like a file name. */
    public ValueType or(ValueType other) {
        return new ValueType(
                (node, key, names) -> (node.text()
                                        .matches(
                                                "(?is)(?![-+.]*(nan|inf(inity)?)$)([^-+\u2212\u2013.\\d].*|.*[./](?!hz$)[a-z][a-z\\d]+|\\.\\.?/.*)")
                                ? other
                                : this)
                        .reading.read(node, key, names),
                ordered("anyOf", List.of(schema, other.schema)));
    }

    /** A map that keeps the order of its alternating keys and values. */
    public static Map<String, Object> ordered(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }
}
