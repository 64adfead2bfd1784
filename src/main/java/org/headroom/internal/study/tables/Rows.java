package org.headroom.internal.study.tables;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.Table;

/** Some rows of a table, to filter and group. A column that does not exist reads as empty. */
public final class Rows {
    private final Table table;
    private final int[] rows;

    private Rows(Table table, int[] rows) {
        this.table = table;
        this.rows = rows;
    }

    public static Rows of(Table table) {
        return new Rows(table, IntStream.range(0, table.rowCount()).toArray());
    }

    public List<String> columns() {
        return table.columns();
    }

    public int size() {
        return rows.length;
    }

    public boolean isEmpty() {
        return rows.length == 0;
    }

    public double number(int row, String column) {
        return columns().contains(column) ? table.number(rows[row], column) : Double.NaN;
    }

    public String text(int row, String column) {
        return columns().contains(column) ? table.text(rows[row], column) : "";
    }

    public double[] numbers(String column) {
        boolean exists = columns().contains(column);
        return Arrays.stream(rows)
                .mapToDouble(row -> exists ? table.number(row, column) : Double.NaN)
                .toArray();
    }

    /** Whether the column holds at least one number. */
    public boolean has(String column) {
        return Arrays.stream(numbers(column)).anyMatch(Double::isFinite);
    }

    /** The column's different cells, in order of first appearance. */
    public List<String> distinct(String column) {
        return IntStream.range(0, size())
                .mapToObj(row -> text(row, column))
                .distinct()
                .toList();
    }

    public Rows filter(IntPredicate keeps) {
        return new Rows(
                table,
                IntStream.range(0, size()).filter(keeps).map(row -> rows[row]).toArray());
    }

    public Rows where(String column, String cell) {
        return filter(row -> text(row, column).equals(cell));
    }

    public Rows sortedBy(String column) {
        double[] keys = numbers(column);
        return new Rows(
                table,
                IntStream.range(0, size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> keys[row]))
                        .mapToInt(row -> rows[row])
                        .toArray());
    }

    /** The rows by their cells in some columns, in order of first appearance. */
    public Map<List<String>, Rows> groupedBy(List<String> keys) {
        Map<List<String>, IntStream.Builder> members = new LinkedHashMap<>();
        for (int row = 0; row < size(); row++) {
            int at = row;
            members.computeIfAbsent(keys.stream().map(key -> text(at, key)).toList(), key -> IntStream.builder())
                    .add(rows[row]);
        }
        Map<List<String>, Rows> groups = new LinkedHashMap<>();
        members.forEach((key, builder) ->
                groups.put(key, new Rows(table, builder.build().toArray())));
        return groups;
    }
}
