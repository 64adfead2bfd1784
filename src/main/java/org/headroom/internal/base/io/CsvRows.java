package org.headroom.internal.base.io;

import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.headroom.api.InputException;
import org.headroom.internal.base.text.Numbers;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvReadFeature;
import tools.jackson.dataformat.csv.CsvSchema;

/** Splits delimited text into rows of trimmed cells, skipping blank rows. */
public final class CsvRows implements AutoCloseable {
    private final Path file;
    private final JsonParser parser;

    /** A row without its trailing empty cells. */
    public record Row(int line, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public CsvRows(Path file, Reader text, char separator) {
        this.file = file;
        ObjectReadContext context = new ObjectReadContext.Base() {
            @Override
            public FormatSchema getSchema() {
                return CsvSchema.emptySchema().withColumnSeparator(separator);
            }
        };
        parser = CsvFactory.builder()
                .configure(CsvReadFeature.TRIM_SPACES, separator != '\t')
                .build()
                .createParser(context, text);
    }

    /** Opens a user's file, whose separator is whatever most of its later lines have. */
    public static CsvRows open(Path file) {
        String text = TextFiles.read(file, Limits.CSV_BYTES);
        List<String> start = text.lines()
                .limit(200)
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.replaceAll("\"[^\"]*+\"", "x").strip())
                .toList();
        List<String> sample = start.subList(start.size() / 2, start.size());
        for (String separator : List.of(";", "\t", "|")) {
            if (mostly(sample, line -> line.contains(separator)) || text.startsWith("sep=" + separator)) {
                return new CsvRows(file, new java.io.StringReader(text), separator.charAt(0));
            }
        }
        boolean spaced = mostly(
                sample,
                line -> !line.contains(",")
                        && line.contains(" ")
                        && Arrays.stream(line.split(" +"))
                                .allMatch(cell -> Numbers.complex(cell).isPresent()));
        return new CsvRows(
                file,
                new java.io.StringReader(
                        spaced ? text.replaceAll("(?m)^#? *+| ++$", "").replaceAll(" +", ",") : text),
                ',');
    }

    private static boolean mostly(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    /** The next row, or null at the end. */
    public @Nullable Row next() {
        int line = 0;
        try {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
                    cells.add(parser.getString().strip());
                }
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    return new Row(line, cells);
                }
            }
            return null;
        } catch (JacksonException e) {
            throw new InputException(
                    file + ", line " + parser.currentLocation().getLineNr() + ": not valid CSV ("
                            + Node.shorten(e.getOriginalMessage()) + "). Check the quotes up to here.",
                    e);
        }
    }

    @Override
    public void close() {
        parser.close();
    }
}
