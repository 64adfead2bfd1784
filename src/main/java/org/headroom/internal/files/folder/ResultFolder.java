package org.headroom.internal.files.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.TextFiles;

/** A folder of results, locked against other runs while it is open. It deletes only what its {@link Manifest} owns. */
public final class ResultFolder implements Closeable {
    public static final String RUN = "run.json";
    public static final String CHECKPOINT = "checkpoint.bin";
    public static final String REPORT = "report.html";
    public static final String MAT = "results.mat";
    public static final String SAMPLES = "transmit-samples.npy";

    private final Path path;
    private final FolderLock lock;
    private final OutputFolder files;

    private ResultFolder(Path path, FolderLock lock, Consumer<String> notes) throws IOException {
        this.path = path;
        this.lock = lock;
        files = new OutputFolder(path, Manifest.Role.RESULT, notes);
        Manifest manifest = files.manifest();
        for (String name : manifest.names(Manifest.Role.SCRATCH)) {
            Files.deleteIfExists(resolve(name));
        }
        if (manifest.names(Manifest.Role.RESULT).isEmpty()) {
            // Listed without a hash, they move with their run and are never deleted.
            for (String name : UnlistedFolder.outputs(path)) {
                manifest.add(Manifest.Role.RESULT, "unknown", name);
            }
        }
    }

    /** Creates the folder if need be, and locks it. {@code notes} is told which files had to be moved, and where. */
    public static ResultFolder open(Path path, Consumer<String> notes) {
        try {
            FolderLock lock = new FolderLock(path);
            try {
                return new ResultFolder(path, lock, notes);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            String reason = Files.isRegularFile(path) ? "it is a file" : TextFiles.describe(e);
            throw new InputException(
                    "--out = " + path + ": cannot write results there (" + reason + "). Choose another folder.", e);
        }
    }

    /** Refuses a folder in which an input has the name of a coming output, or is an earlier run's output. */
    public static void requireInputsSafe(Path path, Collection<String> coming, Collection<Path> inputs)
            throws IOException {
        if (!inputs.isEmpty() && Files.isDirectory(path)) {
            List<String> earlier = new Manifest(path).names(Manifest.Role.RESULT);
            for (Collection<String> names :
                    List.of(coming, earlier.isEmpty() ? UnlistedFolder.outputs(path) : earlier)) {
                for (String name : names) {
                    OutputFolder.requireDistinct(path.resolve(name), inputs, path);
                }
            }
        }
    }

    public Path path() {
        return path;
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    public OutputFolder files() {
        return files;
    }

    /** What was derived from the checkpoint, edited since or not. */
    private List<String> outputs() {
        return files.manifest().names(Manifest.Role.RESULT).stream()
                .filter(name -> !name.equals(RUN) && Files.exists(resolve(name)))
                .toList();
    }

    public boolean hasOutputs() {
        return !outputs().isEmpty();
    }

    /** Clears away what this study wrote from fewer trials, short of the results table, which is replaced in one step. */
    public void removeOutputs() throws IOException {
        for (String name : outputs()) {
            if (name.equals("results.csv")) {
                continue;
            }
            if (files.manifest().owns(name)) {
                Files.delete(resolve(name));
            } else {
                files.keep(name);
            }
        }
    }

    /** Moves everything of an earlier run into a new subfolder, and returns that. */
    public Path moveAside() throws IOException {
        Path target = files.newSubfolder("previous-");
        Manifest moved = new Manifest(target);
        // The checkpoint goes last: if this is cut short, the next run still sees that the folder is another study's.
        for (String name :
                Stream.concat(outputs().stream(), Stream.of(RUN, CHECKPOINT)).toList()) {
            if (Files.exists(resolve(name))) {
                files.manifest().copyTo(moved, name);
                Files.move(resolve(name), target.resolve(name));
            }
        }
        return target;
    }

    @Override
    public void close() throws IOException {
        try (lock;
                files) {
            files.manifest().compact(files.scratch(Manifest.NAME));
        }
    }
}
