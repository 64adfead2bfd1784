package org.headroom.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Numbers;

/**
 * Columns of numbers from a user's CSV file, found by their headers or, without headers, by position.
 *
 * @param lines the line of the file that each row came from
 * @param headers the cell above each column; empty where there is none
 */
public record CsvColumns(List<Doubles> columns, Doubles lines, List<String> headers) {
    private static final int PREAMBLE_ROWS = 50;
    private static final Pattern UNIT = Pattern.compile("(?i)[\\[(]?(-|dbm?|deg(rees?)?|\u00b0)[])]?");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|mean|average):?");

    /**
     * A column to look for.
     *
     * @param name how messages spell it
     * @param pattern matches its header once that is reduced to lower-case letters and digits
     * @param optional whether it may be missing, and then reads as zeros
     */
    public record Wanted(String name, String pattern, boolean optional) {
        boolean matches(String header) {
            return simplify(header).matches(pattern);
        }
    }

    /** Lower-case letters and digits only, so that {@code Path_Loss} and {@code path loss} are one name. */
    public static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /**
     * Reads a file.
     *
     * @param position the column to take, from 1, in place of searching; 0 to search
     * @param remedy what settles it if the columns cannot be told apart
     */
    public static CsvColumns read(Path file, List<Wanted> wanted, int position, String remedy) {
        try (CsvRows rows = CsvRows.open(file)) {
            List<CsvRows.Row> head = new ArrayList<>();
            for (CsvRows.Row row = rows.next();
                    row != null;
                    row = head.size() < 2 * PREAMBLE_ROWS ? rows.next() : null) {
                head.add(row);
            }
            CsvLayout layout = CsvLayout.find(file, head, wanted, position, remedy);
            if (layout.isRowVector()) {
                CsvRows.Row row = head.get(layout.firstRow());
                return new CsvColumns(
                        List.of(Doubles.generate(row.cells().size(), i -> number(file, row, i, wanted.get(0)))),
                        Doubles.filled(row.cells().size(), row.line()),
                        List.of(""));
            }
            return collect(file, wanted, layout, head, rows);
        }
    }

    private static CsvColumns collect(
            Path file, List<Wanted> wanted, CsvLayout layout, List<CsvRows.Row> start, CsvRows rest) {
        List<String> headers = layout.positions().stream()
                .map(column -> column < 0 || layout.firstRow() == 0
                        ? ""
                        : start.get(layout.firstRow() - 1).cell(column))
                .toList();
        Iterator<CsvRows.Row> head = start.listIterator(layout.firstRow());
        List<DoubleStream.Builder> values =
                Stream.generate(DoubleStream::builder).limit(wanted.size()).toList();
        DoubleStream.Builder lines = DoubleStream.builder();
        while (true) {
            CsvRows.Row raw = head.hasNext() ? head.next() : rest.next();
            if (raw == null) {
                break;
            }
            boolean remark = raw.cell(0).startsWith("#")
                    || UNIT.matcher(raw.cell(layout.positions().get(0))).matches();
            if (remark && !CsvLayout.isData(raw)) {
                continue;
            }
            CsvRows.Row row = layout.fit(file, raw);
            if (TOTAL.matcher(row.cell(0)).matches()) {
                throw new InputException(file + ", line " + row.line() + ": \"" + row.cell(0)
                        + "\" looks like a summary, not data. Delete that row.");
            }
            for (int i = 0; i < wanted.size(); i++) {
                int column = layout.positions().get(i);
                values.get(i).add(column < 0 ? 0 : number(file, row, column, wanted.get(i)));
            }
            lines.add(row.line());
        }
        return new CsvColumns(
                values.stream()
                        .map(column -> Doubles.of(column.build().toArray()))
                        .toList(),
                Doubles.of(lines.build().toArray()),
                headers);
    }

    /** A cell's number; a unit after it, and a spreadsheet's apostrophe before it, are dropped. */
    static double parse(String cell) {
        double value = Numbers.parse(cell);
        return Double.isNaN(value)
                ? Numbers.parse(cell.replaceFirst("^'", "").replaceFirst("(?i)(dbm?|deg|\u00b0)$", ""))
                : value;
    }

    private static double number(Path file, CsvRows.Row row, int column, Wanted wanted) {
        double value = parse(row.cell(column));
        if (Double.isNaN(value)) {
            throw new InputException(file + ", line " + row.line() + ": " + wanted.name + " = \""
                    + Node.shorten(row.cell(column)) + "\": not a finite number. Correct the cell, or delete the row.");
        }
        return value;
    }

    public int size() {
        return lines.size();
    }
}
