package org.headroom.internal.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.data.RowChoice;
import org.headroom.internal.io.Node;
import org.headroom.internal.keys.ValueType;
import org.headroom.internal.text.Numbers;

/**
 * The key {@code rows}, whose inner keys are the user's own column names. Its value is a map from those to a cell or a
 * list of cells, and each can be set or swept alone.
 */
final class RowConditions {
    static final String PREFIX = "rows.";
    static final ValueType TYPE =
            new ValueType((node, key, names) -> read(node, key), ValueType.ordered("type", "object"));

    private RowConditions() {}

    private static Map<String, Object> read(Node node, String key) {
        if (!key.startsWith(PREFIX)
                || node.items().isEmpty()
                || node.items().stream().anyMatch(item -> item.text().isEmpty())) {
            throw node.error(key, "takes a value for each of some columns. Write it as rows: {frequency: 2000}.");
        }
        List<Object> cells = node.items().stream()
                .<Object>map(
                        item -> Double.isNaN(Numbers.parse(item.text())) ? item.text() : Numbers.parse(item.text()))
                .toList();
        return Map.of(key.substring(PREFIX.length()), cells.size() == 1 ? cells.get(0) : cells);
    }

    /** Both entries' conditions; the later one's win. */
    static Entry join(Entry earlier, Entry later) {
        Map<Object, Object> both = new LinkedHashMap<>((Map<?, ?>) earlier.value());
        both.putAll((Map<?, ?>) later.value());
        return new Entry(later.node(), both);
    }

    static RowChoice of(Settings settings) {
        Map<String, List<String>> conditions = new LinkedHashMap<>();
        ((Map<?, ?>) settings.optional(PowerKeys.ROWS).orElse(Map.of()))
                .forEach((column, value) -> conditions.put(
                        column.toString(),
                        (value instanceof List<?> cells ? cells : List.of(value))
                                .stream()
                                        .map(Object::toString)
                                        .map(cell -> cell.replaceFirst("\\.0$", ""))
                                        .toList()));
        return new RowChoice(conditions);
    }

    /** Refuses a condition for which none of the point's tables has a column. */
    static void requireApplied(Settings settings) {
        settings.appliedRows()
                .ifPresent(applied -> of(settings).conditions().keySet().stream()
                        .filter(column -> !applied.contains(column))
                        .forEach(column -> {
                            throw settings.node(PowerKeys.ROWS)
                                    .error(
                                            PREFIX + column,
                                            "no table of this study has such a column. Name one from a header, with or without its unit.");
                        }));
    }
}
