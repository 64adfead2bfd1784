package org.headroom;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.RunRecord;

/** The tables and warnings of a run. */
public final class Results {
    private final List<String> names;
    private final Function<String, Table> tables;
    private final List<String> warnings;

    Results(List<String> names, Function<String, Table> tables, List<String> warnings) {
        this.names = names;
        this.tables = tables;
        this.warnings = warnings;
    }

    /**
     * Opens a result folder. Each table is read when it is asked for.
     *
     * @param folder where a run wrote its results
     * @return the results
     * @throws InputException if it is no result folder
     */
    public static Results read(Path folder) {
        return read(folder, List.of());
    }

    static Results read(Path folder, List<String> moreWarnings) {
        RunRecord run = RunRecord.read(folder);
        return new Results(
                Stream.concat(
                                Stream.of("results", "summary", "users").filter(run.tables()::contains),
                                run.tables().stream())
                        .distinct()
                        .toList(),
                name -> CsvTables.read(run.table(name), Integer.MAX_VALUE, Integer.MAX_VALUE),
                Stream.concat(run.texts("warnings").stream(), moreWarnings.stream())
                        .toList());
    }

    /** {@return the names of the tables, such as {@code results}, {@code users} and {@code summary}} */
    public List<String> tableNames() {
        return names;
    }

    /**
     * Gives one table.
     *
     * @param name that of its CSV file, without the extension
     * @return the table
     * @throws IllegalArgumentException if the study has no such table
     */
    public Table table(String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("There is no table " + name + ". The tables are " + names + ".");
        }
        return tables.apply(name);
    }

    /** {@return what the settings give cause to warn about, and where files that were in the run's way are kept} */
    public List<String> warnings() {
        return warnings;
    }
}
