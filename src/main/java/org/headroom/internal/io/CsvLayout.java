package org.headroom.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;

/**
 * Where the data lies in a user's CSV file.
 *
 * @param firstRow the index of the first row of data
 * @param positions the column of each wanted quantity; −1 for an optional one that is missing
 * @param width the number of columns that the header, or else the first row of data, has
 * @param isRowVector whether the values of the one wanted quantity lie side by side in the only row
 */
record CsvLayout(int firstRow, List<Integer> positions, int width, boolean isRowVector) {
    static CsvLayout find(
            Path file, List<CsvRows.Row> rows, List<CsvColumns.Wanted> wanted, int position, String remedy) {
        int header = IntStream.range(0, rows.size() - 1)
                .filter(i -> namesAll(rows.get(i), wanted) && !isData(rows.get(i)))
                .reduce((a, b) -> rows.subList(a, b).stream().anyMatch(CsvLayout::isAllNumbers) ? a : b)
                .orElse(-1);
        int first = IntStream.range(header + 1, rows.size())
                .filter(i -> isData(rows.get(i)))
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file + ": holds no numbers. Expected the columns " + names(wanted) + "."));

        if (position > 0) {
            return new CsvLayout(first, List.of(position - 1), Integer.MAX_VALUE, false);
        }
        if (header >= 0) {
            return new CsvLayout(
                    header + 1,
                    wanted.stream()
                            .map(column -> named(file, rows.get(header), column, remedy))
                            .toList(),
                    rows.get(header).cells().size(),
                    false);
        }
        return byPosition(file, rows, first, wanted, remedy);
    }

    /** Without a header, there must be just as many columns of numbers as are wanted. */
    private static CsvLayout byPosition(
            Path file, List<CsvRows.Row> rows, int first, List<CsvColumns.Wanted> wanted, String remedy) {
        CsvRows.Row row = rows.get(first);
        int width = row.cells().size();
        List<Integer> numeric = new ArrayList<>(IntStream.range(0, width)
                .filter(i -> isNumber(row.cell(i)))
                .boxed()
                .toList());
        if (wanted.size() == 1 && rows.size() == 1 && width > 2 && numeric.size() == width) {
            return new CsvLayout(first, List.of(0), width, true);
        }
        long required = wanted.stream().filter(column -> !column.optional()).count();
        boolean otherHeader =
                first > 0 && width > 1 && rows.get(first - 1).cells().size() == width;
        if (numeric.size() < required || numeric.size() > wanted.size() || otherHeader) {
            String found = otherHeader
                    ? "the header \""
                            + Node.shorten(String.join(",", rows.get(first - 1).cells())) + "\" does not name"
                    : "there are " + numeric.size() + " columns of numbers and no header that names";
            throw new InputException(file + ", line " + (otherHeader ? rows.get(first - 1) : row).line() + ": " + found
                    + " " + names(wanted) + ". " + remedy);
        }
        numeric.addAll(Collections.nCopies(wanted.size() - numeric.size(), -1));
        return new CsvLayout(first, numeric, width, false);
    }

    /** Rejoins a lone column that its decimal comma split in two, and refuses any other row that is too wide. */
    CsvRows.Row fit(Path file, CsvRows.Row row) {
        if (width == 1
                && row.cells().size() == 2
                && row.cell(0).matches("\\D?\\d+")
                && row.cell(1).matches("\\d+([eE].?\\d+)?")) {
            return new CsvRows.Row(row.line(), List.of(row.cell(0) + "." + row.cell(1)));
        }
        if (IntStream.range(Math.min(width, row.cells().size()), row.cells().size())
                .anyMatch(i -> isNumber(row.cell(i)))) {
            throw new InputException(file + ", line " + row.line() + ": "
                    + row.cells().size() + " cells where the header or first row has " + width
                    + ". Name every column, and with decimal commas separate the columns by semicolons.");
        }
        return row;
    }

    static boolean isData(CsvRows.Row row) {
        return !row.cell(0).startsWith("# ") && row.cells().stream().anyMatch(CsvLayout::isNumber);
    }

    private static boolean isAllNumbers(CsvRows.Row row) {
        return row.cells().stream().allMatch(CsvLayout::isNumber);
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(CsvColumns.parse(cell));
    }

    private static boolean namesAll(CsvRows.Row row, List<CsvColumns.Wanted> wanted) {
        return wanted.stream()
                .allMatch(column -> column.optional() || row.cells().stream().anyMatch(column::matches));
    }

    private static int named(Path file, CsvRows.Row header, CsvColumns.Wanted wanted, String remedy) {
        List<String> matching = header.cells().stream().filter(wanted::matches).toList();
        if (matching.size() > 1) {
            throw new InputException(file + ", line " + header.line() + ": the columns "
                    + Node.shorten(String.join(" and ", matching)) + " could each be " + wanted.name() + ". " + remedy);
        }
        return matching.isEmpty() ? -1 : header.cells().indexOf(matching.get(0));
    }

    private static String names(List<CsvColumns.Wanted> wanted) {
        return wanted.stream().map(CsvColumns.Wanted::name).collect(Collectors.joining(", "));
    }
}
