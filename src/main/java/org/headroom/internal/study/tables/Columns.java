package org.headroom.internal.study.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.internal.study.sweep.Outcome;

/** The columns of one table, in order: each one's name, and where its value comes from. */
final class Columns {
    /**
     * What one row describes.
     *
     * @param user a user, or the pool
     * @param stopReason empty while the case is unfinished
     */
    record Row(Outcome outcome, int user, Optional<String> stopReason) {}

    private final Map<String, Function<Row, Object>> cells = new LinkedHashMap<>();

    List<String> names() {
        return List.copyOf(cells.keySet());
    }

    void addCells(Row row, List<Object> out) {
        for (Function<Row, Object> cell : cells.values()) {
            out.add(cell.apply(row));
        }
    }

    void put(String name, Function<Row, Object> value) {
        cells.put(name, value);
    }

    /** A column that is the same for all users. */
    void add(String name, Function<Outcome, Object> value) {
        cells.put(name, row -> value.apply(row.outcome));
    }
}
