package org.headroom.internal.files.fields;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.CsvRows;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Numbers;

/**
 * Where the table lies in a text file.
 *
 * @param headerLine 0 if there is no header
 * @param firstRow the index of the first row after the header or the preamble
 * @param width the number of columns that the header, or else the first row of data, has
 * @param numberLabels whether the header is pandas' 0, 1, 2, …
 */
record TextLayout(List<Name> names, int headerLine, int firstRow, int width, boolean numberLabels) {
    private static final Pattern NO_UNIT = Pattern.compile("(?i)#?\\s*[\\[(]?(-*|units?:?)[])]?");

    /** A number this large, after a 0, is no next step of a hand-written table. */
    private static final double FAR_FROM_ZERO = 20;

    static TextLayout find(Path file, List<CsvRows.Row> rows, Predicate<List<Name>> isHeader) {
        int header = IntStream.range(0, rows.size() - 1)
                .filter(i -> !isData(rows.get(i)) && isHeader.test(names(rows.get(i))))
                .reduce((a, b) -> rows.subList(a, b).stream()
                                .anyMatch(row -> isData(row)
                                        && (isAllNumbers(row)
                                                || rows.get(a)
                                                        .cells()
                                                        .equals(rows.get(b).cells())))
                        ? a
                        : b)
                .orElse(-1);
        int first = IntStream.range(header + 1, rows.size())
                .filter(i -> isData(rows.get(i)))
                .findFirst()
                .orElseThrow(() -> new InputException(file + ": holds no numbers. Check that it is the right file."));
        return header >= 0 ? under(rows, header) : unrecognised(rows, first);
    }

    private static TextLayout unrecognised(List<CsvRows.Row> rows, int first) {
        int width = rows.get(first).cells().size();
        if (isNumberLabels(rows.get(first), rows.subList(first + 1, rows.size()))) {
            List<Name> labels = rows.get(first).cells().stream()
                    .map(cell -> Name.nameless(cell, Optional.empty()))
                    .toList();
            return new TextLayout(labels, rows.get(first).line(), first + 1, width, true);
        }
        int start = first > 0 && isUnits(rows.get(first - 1)) ? first - 1 : first;
        return start > 0 && rows.get(start - 1).cells().size() == width
                ? under(rows, start - 1)
                : new TextLayout(List.of(), 0, start, width, false);
    }

    private static TextLayout under(List<CsvRows.Row> rows, int header) {
        return new TextLayout(
                names(rows.get(header)),
                rows.get(header).line(),
                header + 1,
                rows.get(header).cells().size(),
                false);
    }

    private static List<Name> names(CsvRows.Row row) {
        return row.cells().stream().map(Name::of).toList();
    }

    /** Without the index column's empty label, the rows below must show that 0, 1, … is not one of them. */
    private static boolean isNumberLabels(CsvRows.Row row, List<CsvRows.Row> below) {
        int start = row.cell(0).isEmpty() || row.cell(0).equals("Unnamed: 0") ? 1 : 0;
        if (below.isEmpty()
                || !isData(below.get(0))
                || !IntStream.range(start, row.cells().size())
                        .allMatch(i -> start == 1
                                ? Numbers.parse(row.cell(i)) == i - 1
                                : row.cell(i).equals(String.valueOf(i)))) {
            return false;
        }
        double next = Numbers.parse(below.get(0).cell(0));
        return start == 1
                || Math.abs(next) >= FAR_FROM_ZERO
                || below.stream().flatMap(other -> other.cells().stream()).allMatch(cell -> cell.matches(".*[.eEj].*"));
    }

    boolean repeatsHeader(CsvRows.Row row) {
        return headerLine > 0 && names(row).equals(names);
    }

    /** Rejoins a lone column that its decimal comma split in two, and refuses any other row that is too wide. */
    CsvRows.Row fit(Path file, CsvRows.Row row) {
        if (row.cells().size() <= width) {
            return row;
        }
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
        return !isComment(row)
                && (!Double.isNaN(Numbers.parseSimple(row.cell(0)))
                        || row.cells().stream().anyMatch(TextLayout::isNumber));
    }

    /** As NumPy, MATLAB and network analysers mark one. */
    static boolean isComment(CsvRows.Row row) {
        return row.cell(0).startsWith("# ")
                || row.cell(0).startsWith("% ")
                || row.cell(0).startsWith("!");
    }

    /** Whether at least half of its filled cells are known units, or all are dashes. */
    static boolean isUnits(CsvRows.Row row) {
        List<String> filled =
                row.cells().stream().filter(cell -> !isNoUnit(cell)).toList();
        return 2
                        * filled.stream()
                                .filter(cell ->
                                        Unit.named(cell.replaceFirst("^#", "")).isPresent())
                                .count()
                >= filled.size();
    }

    static boolean isNoUnit(String cell) {
        return NO_UNIT.matcher(cell).matches();
    }

    private static boolean isAllNumbers(CsvRows.Row row) {
        return row.cells().stream().allMatch(TextLayout::isNumber);
    }

    static boolean isNumber(String cell) {
        return Unit.quantity(cell.startsWith("'") ? cell.substring(1) : cell).isPresent()
                || Numbers.complex(cell).isPresent();
    }
}
