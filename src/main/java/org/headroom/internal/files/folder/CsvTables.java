package org.headroom.internal.files.folder;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.CsvRows;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.MemoryTable;
import org.headroom.internal.study.tables.RowSink;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.io.NumberInput;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvWriteFeature;

/** Streams result tables into a folder, where they appear only once all are whole, and reads them back. */
public final class CsvTables implements RowSink.Factory, Closeable {
    /** A spreadsheet would run a cell that starts with one of these; an apostrophe keeps it text. */
    private static final String FORMULA_STARTS = "=+-@\t\r'";

    private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    private final OutputFolder folder;
    private final Map<String, Open> open = new LinkedHashMap<>();

    private record Open(OutputFolder.Draft draft, JsonGenerator out) {}

    public CsvTables(OutputFolder folder) {
        this.folder = folder;
    }

    @Override
    public RowSink open(String name, List<String> columns) {
        Path file = file(name);
        try {
            OutputFolder.Draft draft = folder.draft(name + ".csv");
            JsonGenerator out = factory().createGenerator(ObjectWriteContext.empty(), draft.out);
            open.put(name, new Open(draft, out));
            RowSink sink = cells -> write(file, out, cells);
            sink.add(List.copyOf(columns));
            return sink;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static CsvFactory factory() {
        return CsvFactory.builder()
                .enable(CsvWriteFeature.STRICT_CHECK_FOR_QUOTING)
                .build();
    }

    /** A small table as text, with its cells as a file has them. */
    public static String text(List<List<Object>> rows) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = factory().createGenerator(ObjectWriteContext.empty(), text)) {
            rows.forEach(row -> write(Path.of("the output"), out, row));
        }
        return text.toString();
    }

    private Path file(String name) {
        return folder.resolve(name + ".csv");
    }

    /** The tables opened so far. */
    public List<String> names() {
        return List.copyOf(open.keySet());
    }

    private static void write(Path file, JsonGenerator out, List<Object> cells) {
        try {
            out.writeStartArray();
            for (Object cell : cells) {
                if (cell instanceof String text) {
                    out.writeString(!text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text);
                } else {
                    out.writeNumber(cell instanceof Double number ? Numbers.plain(number) : cell.toString());
                }
            }
            out.writeEndArray();
        } catch (JacksonException e) {
            throw failure(file, new IOException(e.getOriginalMessage(), e));
        }
    }

    private static UncheckedIOException failure(Path file, IOException cause) {
        return new UncheckedIOException(
                file + ": " + TextFiles.describe(cause)
                        + ". The simulated work is kept; once that is mended, the same command writes the tables.",
                cause);
    }

    /** Puts the finished tables in place. */
    public void publish() throws IOException {
        for (Map.Entry<String, Open> table : open.entrySet()) {
            try {
                table.getValue().out.close();
            } catch (JacksonException e) {
                throw failure(file(table.getKey()), new IOException(e.getOriginalMessage(), e));
            }
        }
        for (Open table : open.values()) {
            table.draft.publish();
        }
    }

    /** Discards what was not published. */
    @Override
    public void close() throws IOException {
        for (Open table : open.values()) {
            table.draft.close();
        }
    }

    /** Reads a table that this class wrote, up to a drop and up to a number of cells. */
    public static MemoryTable read(Path file, int lastDrop, int mostCells) {
        try (CsvRows rows = new CsvRows(file, Files.newBufferedReader(file), ',')) {
            CsvRows.Row header = rows.next();
            MemoryTable table = new MemoryTable(header == null ? List.of() : header.cells());
            int drop = table.columns().indexOf("drop");
            List<Integer> names = Stream.of("allocator", "allocators", "variant")
                    .map(table.columns()::indexOf)
                    .filter(column -> column >= 0)
                    .toList();
            for (CsvRows.Row row = rows.next();
                    row != null && (long) table.rowCount() * table.columns().size() < mostCells;
                    row = rows.next()) {
                if (drop < 0 || !(cell(row.cell(drop)) instanceof Double number) || number <= lastDrop) {
                    List<String> cells = row.cells();
                    table.add(IntStream.range(0, cells.size())
                            .mapToObj(i -> names.contains(i) ? name(cells.get(i)) : cell(cells.get(i)))
                            .toList());
                }
            }
            return table;
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    /** A user's name is a number only if that reads the same, as 7 does and 007 does not. */
    private static Object name(String text) {
        return cell(text) instanceof Double number
                        && !Numbers.plain(number).equals(text)
                        && !Numbers.exact(number).equals(text)
                ? text
                : cell(text);
    }

    private static Object cell(String text) {
        if (text.isEmpty() || text.charAt(0) == '\'') {
            return text.isEmpty() ? text : text.substring(1);
        }
        return NUMBER.matcher(text).matches() ? Double.valueOf(NumberInput.parseDouble(text, true)) : text;
    }
}
