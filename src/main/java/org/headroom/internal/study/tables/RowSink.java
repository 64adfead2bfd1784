package org.headroom.internal.study.tables;

import java.util.List;

/** Takes a table's rows as they are made. A cell is a number or text; NaN and infinity are empty cells. */
@FunctionalInterface
public interface RowSink {
    void add(List<Object> cells);

    /** Opens tables by name, such as {@code results}. */
    @FunctionalInterface
    interface Factory {
        RowSink open(String name, List<String> columns);
    }
}
