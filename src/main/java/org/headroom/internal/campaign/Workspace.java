package org.headroom.internal.campaign;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.InputException;
import org.headroom.internal.config.Fingerprint;
import org.headroom.internal.config.ResolvedStudy;
import org.headroom.internal.io.CsvTables;
import org.headroom.internal.io.NpyFiles;
import org.headroom.internal.io.ResultFolder;
import org.headroom.internal.io.RunRecord;
import org.headroom.internal.io.TextFiles;
import org.headroom.internal.io.TreeWriter;
import org.headroom.internal.numeric.KernelChoice;
import org.headroom.internal.report.Digest;
import org.headroom.internal.report.RunView;
import org.headroom.internal.run.Checkpoint;
import org.headroom.internal.run.Shard;
import org.headroom.internal.study.Tabulator;
import org.headroom.internal.study.UnitRunner;

/** A locked result folder with a checkpoint that belongs to one study, or to one shard of it. */
final class Workspace implements Closeable {
    private final ResolvedStudy resolved;
    private final Shard shard;
    private final String command;
    private final ResultFolder folder;
    private final Checkpoint checkpoint;

    /** Takes up the folder's saved work if it is this study's and {@code fresh} is false; otherwise moves it aside. */
    Workspace(ResolvedStudy resolved, Shard shard, String command, Path out, boolean fresh, Observer observer)
            throws IOException {
        this.resolved = resolved;
        this.shard = shard;
        this.command = command;
        folder = ResultFolder.open(out);
        try {
            checkpoint = claim(fresh, observer);
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private Checkpoint claim(boolean fresh, Observer observer) throws IOException {
        Checkpoint found = openCheckpoint();
        if (found.damagedBytes() > 0 && !found.holdsOtherWork()) {
            observer.note("Warning: " + found.damagedBytes() + " bytes of " + folder.resolve(ResultFolder.CHECKPOINT)
                    + " are torn or damaged. The work that they held is done again.");
        }
        boolean usable = !fresh && !found.holdsOtherWork() && !found.isEmpty();
        boolean nothingToKeep =
                found.isEmpty() && !found.holdsOtherWork() && !folder.hasOutputs() && !holdsForeignRunFile();
        if (usable || nothingToKeep) {
            return found;
        }
        found.close();
        observer.note("The folder held "
                + (fresh ? "earlier results" : "results of other settings, or without their checkpoint")
                + ". They are now in " + folder.moveAside() + ".");
        return openCheckpoint();
    }

    /** A run that saved nothing leaves only its record, which is no loss to overwrite. Any other file of that name is. */
    private boolean holdsForeignRunFile() {
        try {
            return Files.exists(folder.resolve(ResultFolder.RUN))
                    && !RunRecord.read(folder.path()).text("state").equals("running");
        } catch (InputException unreadable) {
            return true;
        }
    }

    private Checkpoint openCheckpoint() throws IOException {
        return new Checkpoint(
                folder.resolve(ResultFolder.CHECKPOINT), resolved.study(), Fingerprint.ofShard(resolved, shard), true);
    }

    Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Writes {@code run.json}; {@code facts} tell how the run went. */
    void record(String state, Map<String, Object> facts) throws IOException {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format_version", RunRecord.FORMAT_VERSION);
        tree.put("name", resolved.name());
        tree.put("state", state);
        tree.put("version", RunRecord.version());
        tree.put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version());

        tree.putAll(facts);
        tree.put("fingerprint", HexFormat.of().toHexDigits(resolved.fingerprint()));
        tree.put("shard", shard.toString());
        tree.put("command", command);
        tree.put("warnings", resolved.warnings());
        tree.put("config", resolved.settings());
        TextFiles.write(folder.resolve(ResultFolder.RUN), TreeWriter.json(tree));
    }

    /** Writes the tables from the checkpoint, then the record, and only then what is drawn from them. */
    Digest publish(boolean complete, boolean changed, Map<String, Object> facts, Outputs outputs, Observer observer)
            throws IOException {
        try (CsvTables tables = new CsvTables(folder.path())) {
            new Tabulator(resolved.study(), tables).write(checkpoint::total, resolved.writesUsers());
            if (changed) {
                folder.removeOutputs();
            }
            tables.publish();
        }
        record(complete ? "complete" : "partial", facts);
        if (resolved.exportsSamples() && complete) {
            NpyFiles.write(
                    folder.resolve(ResultFolder.SAMPLES),
                    new UnitRunner(resolved.study(), KernelChoice.best()).transmitSamples());
        }
        return outputs.present(new RunView(List.of(RunRecord.read(folder.path())), Map.of()), folder, observer);
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            checkpoint.close();
        }
    }
}
