package org.headroom.internal.config.points;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.RowsKey;
import org.headroom.internal.files.fields.RowChoice;

/** Applies the key {@code rows} to a point's tables. */
final class RowConditions {
    private RowConditions() {}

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
                        Choices.oneOrSeveral(value, Object.class).stream()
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
                                            RowsKey.PREFIX + column,
                                            "no table of this study has such a column. Name one from a header, with or without its unit.");
                        }));
    }
}
