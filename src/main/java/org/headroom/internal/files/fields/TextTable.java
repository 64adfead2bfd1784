package org.headroom.internal.files.fields;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.CsvRows;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Listing;

/** Reads a delimited text file, in which the table may follow a preamble and have rows of units. */
final class TextTable {
    private static final int HEAD_ROWS = 100;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|mean|average):?");
    /** Network analysers put these around each block of data. */
    private static final Pattern FRAME = Pattern.compile("BEGIN( \\S+)?|END( \\S+)?");

    private final Path file;
    private final TextLayout layout;
    private final List<TextColumn.Cells> columns;
    private final IntStream.Builder lines = IntStream.builder();
    private int rows;
    private int otherLines;
    private int longRows;

    private TextTable(Path file, TextLayout layout) {
        this.file = file;
        this.layout = layout;
        columns = Stream.generate(TextColumn.Cells::new).limit(layout.width()).toList();
        otherLines = layout.firstRow() - (layout.headerLine() > 0 ? 1 : 0);
    }

    /** {@code isHeader} recognises the header among the rows of a preamble. */
    static Dataset read(Path file, Predicate<List<Name>> isHeader) {
        try (CsvRows rest = CsvRows.open(file)) {
            List<CsvRows.Row> head = Stream.generate(rest::next)
                    .takeWhile(Objects::nonNull)
                    .limit(HEAD_ROWS)
                    .map(Objects::requireNonNull)
                    .toList();
            TextTable table = new TextTable(file, TextLayout.find(file, head, isHeader));
            head.subList(table.layout.firstRow(), head.size()).forEach(table::take);
            for (CsvRows.Row row = rest.next(); row != null; row = rest.next()) {
                table.take(row);
            }
            return table.dataset();
        }
    }

    private void take(CsvRows.Row row) {
        if (TextLayout.isData(row)) {
            add(row);
        } else if (TextLayout.isUnits(row) && !(rows > 0 && row.cells().stream().allMatch(TextLayout::isNoUnit))) {
            // Among the data, a dash is a missing value.
            IntStream.range(0, columns.size())
                    .forEach(column -> columns.get(column).stateUnit(row.cell(column)));
        } else if (TextLayout.isComment(row)
                || row.cell(0).startsWith("#")
                || FRAME.matcher(String.join("", row.cells())).matches()) {
            otherLines++;
        } else if (!layout.repeatsHeader(row)) {
            add(row);
        }
    }

    private void add(CsvRows.Row written) {
        if (TOTAL.matcher(written.cell(0)).matches()) {
            throw new InputException(file + ", line " + written.line() + ": \"" + written.cell(0)
                    + "\" looks like a summary, not data. Delete that row.");
        }
        if (Integer.bitCount(++rows) == 1) {
            Limits.requireMemory(file, 24.0 * rows * columns.size());
        }
        CsvRows.Row row = layout.fit(file, written);
        longRows += row.cells().size() > columns.size() ? 1 : 0;
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).add(row.cell(column));
        }
        lines.add(row.line());
    }

    private Dataset dataset() {
        int[] lineOfRow = lines.build().toArray();
        String source = file.toString();
        List<Field> fields = IntStream.range(0, columns.size())
                .<Field>mapToObj(column -> new TextColumn(
                        name(column), column + 1, columns.get(column), row -> source + ", line " + lineOfRow[row]))
                .toList();
        List<String> others = Stream.of(
                        otherLines > 0 ? Listing.count(otherLines, "line") + " outside the table" : "",
                        layout.numberLabels() ? "pandas' labels on line " + layout.headerLine() : "",
                        longRows > 0 ? "text after the last column of " + Listing.count(longRows, "row") : "")
                .filter(other -> !other.isEmpty())
                .toList();
        String place = file + ", line " + (layout.headerLine() > 0 ? layout.headerLine() : lineOfRow[0]);
        return new Dataset(
                new Dataset.Source(file, place, contents(fields), layout.numberLabels(), () -> {}), fields, others);
    }

    /** pandas and R leave their index without a header. */
    private Name name(int column) {
        Name name = column < layout.names().size() ? layout.names().get(column) : Name.NONE;
        return column == 0 && layout.names().size() > 1 && name.text().matches("|Unnamed: 0")
                ? Name.of("", "index", Optional.empty())
                : name;
    }

    private String contents(List<Field> fields) {
        long numeric = fields.stream()
                .filter(field -> field.isNumeric() && field.name().isEmpty())
                .count();
        return layout.names().stream().allMatch(Name::isEmpty)
                ? (numeric == 1 ? "there is " : "there are ") + Listing.count(numeric, "column")
                        + " of numbers and no header that names"
                : "the header \""
                        + layout.names().stream()
                                .limit(Listing.MANY)
                                .map(name -> Node.shorten(name.text()))
                                .collect(Collectors.joining(","))
                        + "\" does not name";
    }
}
