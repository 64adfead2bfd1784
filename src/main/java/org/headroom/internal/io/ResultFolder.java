package org.headroom.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;

/** A folder of results, locked against other processes while it is open. It touches no file but Headroom's own. */
public final class ResultFolder implements Closeable {
    public static final String RUN = "run.json";
    public static final String CHECKPOINT = "checkpoint.bin";
    public static final String REPORT = "report.html";
    public static final String MAT = "results.mat";
    public static final String SAMPLES = "transmit-samples.npy";
    public static final List<String> TABLES =
            List.of("results", "summary", "users", "constellation", "spectrum", "papr", "beam-pattern");
    public static final List<String> FIGURES = List.of(
            "plot",
            "sdr",
            "sdr-error",
            "sndr",
            "sum-rate",
            "ibo",
            "max-share",
            "gain",
            "first-share",
            "prediction-error",
            "ber",
            "ser",
            "evm",
            "aclr",
            "constellation",
            "spectrum",
            "papr",
            "beam-pattern");
    public static final List<String> FIGURE_FORMATS = List.of("png", "svg", "pdf");

    /** Closing a second channel on the lock file would drop this process's lock, so none is ever opened. */
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final FileChannel lockFile;

    private ResultFolder(Path path, Path realPath, FileChannel lockFile) {
        this.path = path;
        this.realPath = realPath;
        this.lockFile = lockFile;
    }

    /** Creates the folder if need be, and locks it. */
    public static ResultFolder open(Path path) {
        try {
            Path real = Files.isDirectory(path)
                    ? path.toRealPath()
                    : Files.createDirectories(path).toRealPath();
            if (!OPEN_HERE.add(real)) {
                throw inUse(path);
            }
            return lock(path, real);
        } catch (IOException e) {
            String reason = Files.isRegularFile(path) ? "it is a file" : TextFiles.describe(e);
            throw new InputException(
                    "--out = " + path + ": cannot write results there (" + reason + "). Choose another folder.", e);
        }
    }

    private static ResultFolder lock(Path path, Path real) throws IOException {
        boolean locked = false;
        try {
            FileChannel lockFile =
                    FileChannel.open(path.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = tryLock(lockFile);
            if (!locked) {
                lockFile.close();
                throw inUse(path);
            }
            return new ResultFolder(path, real, lockFile);
        } finally {
            if (!locked) {
                OPEN_HERE.remove(real);
            }
        }
    }

    private static boolean tryLock(FileChannel lockFile) {
        try {
            return lockFile.tryLock() != null;
        } catch (IOException noLocksOnThisFileSystem) {
            // Some cluster file systems are mounted without locks; running unguarded beats not running.
            return true;
        }
    }

    private static InputException inUse(Path path) {
        return new InputException(
                "--out = " + path + ": another run is using this folder. Wait for it, or choose another folder.");
    }

    public Path path() {
        return path;
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    /** The files that a run derives from its checkpoint. */
    private List<Path> outputs() {
        Stream<String> tables = TABLES.stream().map(name -> name + ".csv");
        Stream<String> figures =
                FIGURES.stream().flatMap(name -> FIGURE_FORMATS.stream().map(format -> name + "." + format));
        return Stream.of(tables, figures, Stream.of(REPORT, MAT, SAMPLES))
                .flatMap(names -> names)
                .map(path::resolve)
                .filter(Files::exists)
                .toList();
    }

    public boolean hasOutputs() {
        return !outputs().isEmpty();
    }

    /** Removes what this study wrote from fewer trials, short of the results table, which is replaced in one step. */
    public void removeOutputs() throws IOException {
        for (Path file : outputs()) {
            if (!file.endsWith("results.csv")) {
                Files.delete(file);
            }
        }
    }

    /** Moves everything of an earlier run into a new subfolder, and returns that. */
    public Path moveAside() throws IOException {
        Path target = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> path.resolve("previous-" + n))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Files.createDirectory(target);
        // The checkpoint goes last: if this is cut short, the next run still sees that the folder is another study's.
        for (Path file : Stream.concat(
                        outputs().stream(),
                        Stream.of(resolve(RUN), resolve(CHECKPOINT)).filter(Files::exists))
                .toList()) {
            Files.move(file, target.resolve(file.getFileName()));
        }
        return target;
    }

    @Override
    public void close() throws IOException {
        lockFile.close();
        OPEN_HERE.remove(realPath);
    }
}
