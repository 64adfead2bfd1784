package org.headroom.internal.app.campaign;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.config.study.RecordedFiles;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.files.arrays.NpyFiles;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.plot.FigureFiles;
import org.headroom.internal.presentation.report.Digest;
import org.headroom.internal.presentation.report.RunView;
import org.headroom.internal.study.legacy.SharedIdentities;
import org.headroom.internal.study.run.Assignment;
import org.headroom.internal.study.run.Replay;
import org.headroom.internal.study.run.UnitWorker;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.tables.Tabulator;

/** A locked result folder with a checkpoint that belongs to one study, or to one shard of it. */
final class Workspace implements Closeable {
    private final ResolvedStudy resolved;
    private final Shard shard;
    private final String command;
    private final ResultFolder folder;
    private final Checkpoint checkpoint;
    private final Optional<RunRecord> earlier;

    /** Takes up the folder's saved work if any of it is of use and {@code fresh} is false; otherwise moves it aside. */
    Workspace(
            ResolvedStudy resolved,
            Shard shard,
            String command,
            Path out,
            boolean fresh,
            Outputs outputs,
            Observer observer)
            throws IOException {
        this.resolved = resolved;
        this.shard = shard;
        this.command = command;
        ResultFolder.requireInputsSafe(
                out, comingFiles(resolved, outputs), resolved.inputs().all());
        folder = ResultFolder.open(out, observer::kept);
        earlier = RunRecord.find(folder.path());
        try {
            checkpoint = claim(fresh, observer);
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static List<String> comingFiles(ResolvedStudy resolved, Outputs outputs) {
        List<String> names = new ArrayList<>(List.of(ResultFolder.RUN, ResultFolder.CHECKPOINT));
        Tabulator.tableNames(resolved.study(), resolved.writesUsers()).forEach(table -> names.add(table + ".csv"));
        names.addAll(outputs.files());
        resolved.inputs().all().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith(FigureFiles.DATA))
                .forEach(names::add);
        names.addAll(resolved.exportsSamples() ? List.of(ResultFolder.SAMPLES) : List.of());
        return names;
    }

    private Checkpoint claim(boolean fresh, Observer observer) throws IOException {
        if (earlier.isEmpty()) {
            folder.files().keep(ResultFolder.RUN);
        }
        Checkpoint found = ownCheckpoint();
        if (found.damagedBytes() > 0 && !(found.isEmpty() && found.holdsOtherWork())) {
            observer.note("Warning: " + found.damagedBytes() + " bytes of " + folder.resolve(ResultFolder.CHECKPOINT)
                    + " are torn or damaged. The work that they held is done again.");
        }
        Optional<String> outdated = fresh ? Optional.empty() : earlier.flatMap(resolved::outdated);
        boolean wanted = !fresh && !found.isEmpty();
        boolean mixed = wanted && isMixed(found, observer);

        if ((wanted && !mixed) || hasNothingToKeep(found)) {
            if (found.holdsOtherWork()) {
                observer.note(
                        outdated.map(whose ->
                                        "Some of the checkpoint's work is from " + whose + ". That is done again.")
                                .orElse(
                                        "The checkpoint also holds work that this study does not use. It is kept, and --fresh moves it aside."));
            }
            // An old format is migrated while the record that explains it is still there.
            found.flush();
            return found;
        }
        found.close();
        String held = fresh
                ? "earlier results"
                : outdated.or(() -> Optional.of("an earlier release, which " + SharedIdentities.FAULT)
                                .filter(unused -> mixed))
                        .map(what -> "results from " + what)
                        .orElse("results of other settings, or without their checkpoint");
        observer.note("The folder held " + held + ". They are now in " + folder.moveAside() + ".");
        return openCheckpoint();
    }

    /** A run that saved nothing leaves only its record, which is no loss to replace. */
    private boolean hasNothingToKeep(Checkpoint found) {
        return found.isEmpty()
                && !found.holdsOtherWork()
                && !folder.hasOutputs()
                && earlier.stream().allMatch(run -> run.text("state").equals("running"));
    }

    /** Whether the checkpoint may hold other settings' sums under this study's names. */
    private boolean isMixed(Checkpoint found, Observer observer) {
        if (earlier.filter(run -> SharedIdentities.mayHaveBeenResumed(run.root()))
                .isEmpty()) {
            return earlier.filter(run -> SharedIdentities.wereWritten(run.root()))
                    .isPresent();
        }
        Replay replay = SharedIdentities.wereWritten(earlier.get().root())
                ? Replay.DIFFERENT
                : Replay.of(resolved.study(), found);
        if (replay == Replay.UNCHECKED) {
            observer.note(
                    "Warning: release 1.2 " + SharedIdentities.FAULT
                            + ", and this folder's saved work is too long to check. If a run into it ever had such a setting, use --fresh.");
        }
        return replay == Replay.DIFFERENT;
    }

    /** A file of that name without one intact record may be anybody's. */
    private Checkpoint ownCheckpoint() throws IOException {
        Path file = folder.resolve(ResultFolder.CHECKPOINT);
        if (Files.isRegularFile(file)) {
            Checkpoint found = openCheckpoint();
            if (!found.isEmpty() || found.holdsOtherWork() || found.damagedBytes() == 0) {
                return found;
            }
            found.close();
        }
        folder.files().keep(ResultFolder.CHECKPOINT);
        return openCheckpoint();
    }

    private Checkpoint openCheckpoint() throws IOException {
        return new Checkpoint(
                folder.resolve(ResultFolder.CHECKPOINT),
                new Assignment(resolved.study(), shard),
                new OldRecords(resolved.upgrade(shard), earlier),
                () -> folder.files().scratch(ResultFolder.CHECKPOINT));
    }

    Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Writes {@code run.json}; {@code facts} tell how the run went. */
    void record(String state, Map<String, Object> facts) throws IOException {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format_version", RunRecord.FORMAT_VERSION);
        tree.put(SharedIdentities.FIELD, SharedIdentities.VERSION);
        tree.put("name", resolved.name());
        tree.put("state", state);
        tree.put("version", RunRecord.version());
        tree.put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version());

        tree.putAll(facts);
        tree.put("fingerprint", HexFormat.of().toHexDigits(resolved.fingerprint()));
        tree.put("shard", shard.toString());
        tree.put("command", command);
        tree.put("warnings", resolved.warnings());
        tree.put("read", resolved.inputs().accounts());
        tree.put("corrections", resolved.corrections());
        tree.putAll(RecordedFiles.describe(resolved.inputs().data(), folder.path()));
        tree.put("config", resolved.settings());
        folder.files().write(ResultFolder.RUN, Contents.of(TreeWriter.json(tree)));
    }

    /** Writes the tables from the checkpoint, then the record, and only then what is drawn from them. */
    Digest publish(boolean complete, boolean changed, Map<String, Object> facts, Outputs outputs, Observer observer)
            throws IOException {
        Map<String, Object> known = new LinkedHashMap<>(facts);
        try (CsvTables tables = new CsvTables(folder.files())) {
            new Tabulator(resolved.study(), resolved.catalog().readout(), tables)
                    .write(checkpoint::total, resolved.writesUsers());
            if (changed
                    || !earlier.stream()
                            .allMatch(run -> resolved.isStudyOf(run) && hasSameFiles(run, tables.names()))) {
                folder.removeOutputs();
            }
            tables.publish();
            known.put("tables", tables.names());
        }
        record(complete ? "complete" : "partial", known);
        if (resolved.exportsSamples() && complete) {
            folder.files()
                    .write(
                            ResultFolder.SAMPLES,
                            NpyFiles.contents(
                                    new UnitWorker(resolved.study(), KernelChoice.best()).transmitSamples(checkpoint)));
        }
        return outputs.present(
                new RunView(List.of(RunRecord.read(folder.path())), Map.of(), resolved.catalog()), folder, observer);
    }

    /** Keys such as {@code users_table} change no result, but which files there are. */
    private boolean hasSameFiles(RunRecord run, List<String> tables) {
        return tables.containsAll(run.tables())
                && (resolved.exportsSamples() || !Files.exists(folder.resolve(ResultFolder.SAMPLES)));
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            checkpoint.close();
        }
    }
}
