package org.headroom.internal.config.vocabulary;

import java.util.List;
import java.util.Map;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.text.Numbers;

/**
 * The key {@code rows}, whose inner keys are the user's own column names. Its value is a map from those to a cell or a
 * list of cells, and each can be set or swept alone.
 */
public final class RowsKey {
    public static final String PREFIX = "rows.";
    static final ValueType TYPE =
            new ValueType((node, key, names) -> read(node, key), ValueType.ordered("type", "object"));

    private RowsKey() {}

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
}
