package org.headroom.internal.study.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.headroom.api.Table;
import org.headroom.internal.base.text.Numbers;

/** A table held by columns, with numbers unboxed. */
public final class MemoryTable implements Table, RowSink {
    private final List<String> columns;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, String> distinctTexts = new HashMap<>();
    private final double[][] numbers;

    /** A column's array stays empty until its first text. */
    private final String[][] texts;

    private int rows;

    public MemoryTable(List<String> columns) {
        this.columns = List.copyOf(columns);
        for (int i = 0; i < columns.size(); i++) {
            positions.putIfAbsent(columns.get(i), i);
        }
        numbers = new double[columns.size()][16];
        texts = new String[columns.size()][0];
    }

    @Override
    public void add(List<Object> cells) {
        for (int i = 0; i < numbers.length; i++) {
            if (rows == numbers[i].length) {
                numbers[i] = Arrays.copyOf(numbers[i], rows + rows / 2);
            }
            Object cell = i < cells.size() ? cells.get(i) : "";
            numbers[i][rows] = cell instanceof Number number && Double.isFinite(number.doubleValue())
                    ? number.doubleValue()
                    : Double.NaN;
            if (cell instanceof String text && !text.isEmpty()) {
                texts[i] = texts[i].length > rows ? texts[i] : Arrays.copyOf(texts[i], numbers[i].length);
                texts[i][rows] = distinctTexts.computeIfAbsent(text, key -> key);
            }
        }
        rows++;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public int rowCount() {
        return rows;
    }

    @Override
    public double number(int row, String column) {
        return numbers[position(column)][Objects.checkIndex(row, rows)];
    }

    @Override
    public String text(int row, String column) {
        double number = number(row, column);
        String[] words = texts[position(column)];
        return Double.isNaN(number)
                ? (row < words.length && words[row] != null ? words[row] : "")
                : Numbers.plain(number);
    }

    private int position(String column) {
        Integer position = positions.get(column);
        if (position == null) {
            throw new IllegalArgumentException("There is no column " + column + ". The columns are " + columns + ".");
        }
        return position;
    }
}
