package org.headroom.internal.files.fields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;

/** Reads a network analyser's power sweep in the layout of Touchstone's two-port files, where the source's level stands in place of the frequency. */
public final class Touchstone {
    private static final int PER_POINT = 9;
    private static final Pattern OPTIONS =
            Pattern.compile("(?i)#(\\s*([kmg]?hz|dbm|dbw|m?w|[syzhg]|db|ma|ri|r\\s+[\\d.e+]+)(?=\\s|$))*");

    private final Path file;
    private final List<String> options;
    private final List<TextColumn.Cells> columns =
            Stream.generate(TextColumn.Cells::new).limit(PER_POINT).toList();
    private final List<Integer> lineOfRow = new ArrayList<>();
    private List<String> order = List.of("S11", "S21", "S12", "S22");
    private int values;

    private Touchstone(Path file, String options) {
        this.file = file;
        this.options =
                List.of(options.substring(1).strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
    }

    /** Empty unless the file starts with Touchstone's line of options. */
    public static Optional<Dataset> read(Path file) {
        String text = TextFiles.read(file, Limits.CSV_BYTES);
        boolean named = file.toString().matches("(?i).*\\.(s\\d+p|ts)");
        return text.lines()
                .map(Touchstone::bare)
                .filter(line -> !line.isEmpty() && !line.startsWith("["))
                .findFirst()
                .filter(line -> line.length() < 200
                        && OPTIONS.matcher(line).matches()
                        && (named || line.matches("(?i).*\\sr\\s+\\d.*")))
                .map(line -> new Touchstone(file, line)
                        .dataset(text.lines().map(Touchstone::bare).toList()));
    }

    private static String bare(String line) {
        return line.replaceFirst("!.*", "").strip();
    }

    private Optional<String> option(String pattern) {
        return options.stream().filter(word -> word.matches(pattern)).findFirst();
    }

    private Dataset dataset(List<String> lines) {
        String unit = option("dbm|dbw|m?w")
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + ": this Touchstone file is a sweep over frequency, and says nothing of compression. Export a sweep over power at one frequency."
                                        + " If its first column is the source's level already, write dBm in place of the frequency's unit on the line that starts with #."));
        if (option("[yzhg]").isPresent() || file.toString().matches("(?i).*\\.s(?!2p)\\d+p")) {
            throw new InputException(file + ": does not hold the S-parameters of two ports. Export those, as .s2p.");
        }
        for (int i = 0; i < lines.size(); i++) {
            take(lines.get(i), i + 1);
        }
        if (values == 0 || values % PER_POINT != 0) {
            throw new InputException(file + ": has " + values + " numbers, where each point of two ports has "
                    + PER_POINT + ". It may be cut short; export it again.");
        }
        List<String> parts =
                switch (option("db|ri").orElse("ma")) {
                    case "db" -> List.of(" (dB)", " (deg)");
                    case "ri" -> List.of("_re", "_im");
                    default -> List.of(" (V/V)", " (deg)");
                };
        List<Field> fields = IntStream.range(0, PER_POINT)
                .<Field>mapToObj(column -> new TextColumn(
                        Name.of(
                                column == 0
                                        ? "Pin (" + unit.replace("db", "dB").replace('w', 'W') + ")"
                                        : order.get((column - 1) / 2) + parts.get((column - 1) % 2)),
                        column + 1,
                        columns.get(column),
                        row -> file + ", line " + lineOfRow.get(row)))
                .toList();
        return new Dataset(
                new Dataset.Source(file, file.toString(), "a Touchstone file does not name", false, () -> {}),
                fields,
                List.of());
    }

    private void take(String line, int number) {
        if (line.matches("(?i)\\[two-port data order]\\s*12_21")) {
            order = List.of("S11", "S12", "S21", "S22");
        }
        if (line.isEmpty() || line.startsWith("#") || line.startsWith("[")) {
            return;
        }
        // A comma before a space, or among cells that nothing else parts, is no decimal comma.
        for (String cell : line.split(line.matches("\\S+") ? "[,;]" : "[,;]?\\s+|;", -1)) {
            if (!TextLayout.isNumber(cell)) {
                throw new InputException(file + ", line " + number + ": \"" + Node.shorten(cell)
                        + "\" is not a number. Correct it, or start the line with !.");
            }
            if (values % PER_POINT == 0) {
                lineOfRow.add(number);
            }
            columns.get(values++ % PER_POINT).add(cell);
        }
    }
}
