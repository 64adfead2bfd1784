package org.headroom.internal.app.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.headroom.api.InputException;
import org.headroom.api.Table;
import org.headroom.internal.config.study.RecordedFiles;
import org.headroom.internal.files.arrays.MatFiles;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.OutputFolder;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.report.Digest;
import org.headroom.internal.presentation.report.Report;
import org.headroom.internal.presentation.report.RunView;

/**
 * What to write besides the tables.
 *
 * @param mat whether the tables are also written as a MAT file
 */
public record Outputs(boolean figures, boolean mat) {
    private static final int MOST_MAT_CELLS = 20_000_000;

    /** The files that are made from the tables, figures aside. */
    List<String> files() {
        return mat ? List.of(ResultFolder.REPORT, ResultFolder.MAT) : List.of(ResultFolder.REPORT);
    }

    /** Redraws stored runs into a folder; several are overlaid. */
    public Digest redraw(RunView view, Path out, Observer observer) throws IOException {
        List<RunRecord> runs = view.runs();
        for (String name : files()) {
            OutputFolder.requireDistinct(
                    out.resolve(name),
                    runs.stream()
                            .flatMap(run -> RecordedFiles.inputs(run).stream())
                            .toList(),
                    out);
        }
        try (ResultFolder folder = ResultFolder.open(out, observer::kept)) {
            if (RunRecord.find(out).isPresent()
                    && (runs.size() > 1 || !Files.isSameFile(out, runs.get(0).folder()))) {
                throw new InputException("--out = " + out
                        + ": holds a run whose own figures would be overwritten. Choose another folder.");
            }
            if (mat && runs.size() > 1) {
                throw new InputException("--mat: takes the tables of one run. Give one folder.");
            }
            return present(view, folder, observer);
        }
    }

    /** Everything that is made from the tables alone. */
    Digest present(RunView view, ResultFolder folder, Observer observer) throws IOException {
        Path tables = view.runs().get(0).folder();
        if (mat) {
            writeMat(view.runs().get(0), folder, observer);
        }
        Digest digest = Digest.of(view);
        try {
            Report.write(view, digest, folder.files(), figures);
        } catch (IOException | RuntimeException | LinkageError | InternalError e) {
            throw new IOException(
                    "Not all figures could be drawn (" + Objects.requireNonNullElse(e.getCause(), e)
                            + "). The tables in " + tables
                            + " are complete; draw them elsewhere with \"headroom report\", or use --no-plots.",
                    e);
        }
        return digest;
    }

    private static void writeMat(RunRecord run, ResultFolder folder, Observer observer) throws IOException {
        Map<String, Table> tables = new LinkedHashMap<>();
        int room = (int) Math.min(MOST_MAT_CELLS, Runtime.getRuntime().maxMemory() / 100);
        for (String name : run.tables()) {
            Path file = run.table(name);
            Table table = CsvTables.read(file, Integer.MAX_VALUE, room);
            if ((long) table.rowCount() * table.columns().size() >= room) {
                observer.note(
                        file + " is too large for " + ResultFolder.MAT + " and is left out. Read it with readtable.");
            } else {
                tables.put(name, table);
            }
        }
        folder.files().write(ResultFolder.MAT, MatFiles.contents(tables));
    }
}
