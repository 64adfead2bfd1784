package org.headroom.api;

import java.util.List;
import java.util.stream.IntStream;

/** A result table, with the columns of the CSV file of the same name. Rows count from 0. */
public interface Table {
    /** {@return the column names, in order} */
    List<String> columns();

    /** {@return the number of rows} */
    int rowCount();

    /**
     * Reads a cell as a number.
     *
     * @param row from 0
     * @param column a name from {@link #columns}
     * @return the value, or NaN if the cell is empty or holds text
     * @throws IllegalArgumentException if there is no such column
     */
    double number(int row, String column);

    /**
     * Reads a cell as text.
     *
     * @param row from 0
     * @param column a name from {@link #columns}
     * @return the cell; empty where a value does not exist
     * @throws IllegalArgumentException if there is no such column
     */
    String text(int row, String column);

    /**
     * Reads a whole column as numbers.
     *
     * @param column a name from {@link #columns}
     * @return one value per row, as {@link #number} gives it
     */
    default double[] numbers(String column) {
        return IntStream.range(0, rowCount())
                .mapToDouble(row -> number(row, column))
                .toArray();
    }
}
