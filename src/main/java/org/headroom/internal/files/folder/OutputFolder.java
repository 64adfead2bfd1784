package org.headroom.internal.files.folder;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.io.Digests;
import org.headroom.internal.base.io.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which Headroom writes files. Each appears whole or not at all. A file in the way is replaced only if
 * Headroom wrote it and it is unchanged; any other moves to a subfolder {@code kept-N}. Threads may share an instance.
 */
public final class OutputFolder implements Closeable {
    private final Path path;
    private final Manifest.Role role;
    private final Manifest manifest;
    private final Consumer<String> notes;
    private final List<String> kept = new ArrayList<>();
    private @Nullable Path keptFolder;

    OutputFolder(Path path, Manifest.Role role, Consumer<String> notes) throws IOException {
        this.path = path;
        this.role = role;
        this.notes = notes;
        manifest = new Manifest(path);
        if (!manifest.exists()) {
            keep(Manifest.NAME);
        }
    }

    /** For a fitted amplifier and its figures. {@code notes} is told on closing which files were moved, and where. */
    public static OutputFolder forFit(Path path, Consumer<String> notes) throws IOException {
        return new OutputFolder(
                Files.isDirectory(path) ? path : Files.createDirectories(path), Manifest.Role.FIT, notes);
    }

    /** Refuses an output that is one of the inputs, under any of its names. */
    public static void requireDistinct(Path output, Collection<Path> inputs, Path out) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw new InputException("--out = " + out + ": the output " + output.getFileName()
                        + " would land on the input " + input + ". Choose another --out, or rename the input.");
            }
        }
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    Manifest manifest() {
        return manifest;
    }

    public void write(String name, Contents contents) throws IOException {
        try (Draft draft = draft(name)) {
            contents.writeTo(draft.out);
            draft.publish();
        } catch (IOException e) {
            throw TextFiles.naming(resolve(name), e);
        }
    }

    /** Starts a file that stays out of sight until it is published. */
    Draft draft(String name) throws IOException {
        return new Draft(name, scratch(name));
    }

    /** A path at which no file exists. What a killed run leaves there, the next one removes. */
    public synchronized Path scratch(String name) throws IOException {
        String unique =
                "." + name + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        if (role == Manifest.Role.RESULT) {
            manifest.add(Manifest.Role.SCRATCH, "-", unique);
        }
        return resolve(unique);
    }

    /** Moves whatever has this name out of the way. */
    public synchronized void keep(String name) throws IOException {
        if (Files.exists(resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            keptFolder = keptFolder == null ? newSubfolder("kept-") : keptFolder;
            Files.move(resolve(name), keptFolder.resolve(name));
            kept.add(name);
        }
    }

    Path newSubfolder(String prefix) throws IOException {
        return Files.createDirectory(IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> resolve(prefix + n))
                .filter(folder -> Files.notExists(folder, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow());
    }

    private synchronized void place(Path scratch, String hash, String name) throws IOException {
        if (!manifest.owns(name)) {
            keep(name);
        }
        manifest.add(role, hash, name);
        Files.move(scratch, resolve(name), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public synchronized void close() {
        if (!kept.isEmpty()) {
            notes.accept("Kept in " + keptFolder + ": " + String.join(", ", new TreeSet<>(kept))
                    + ". Headroom has no record of writing "
                    + (kept.size() == 1 ? "this file as it is, and it was" : "these files as they are, and they were")
                    + " in the way.");
            kept.clear();
        }
    }

    /** A file that is being written. Closing it unpublished discards it. */
    final class Draft implements Closeable {
        final OutputStream out;

        private final String name;
        private final Path scratch;
        private final MessageDigest digest = Digests.sha256();
        private final OutputStream raw;

        private Draft(String name, Path scratch) throws IOException {
            this.name = name;
            this.scratch = scratch;
            raw = Files.newOutputStream(scratch, StandardOpenOption.CREATE_NEW);
            out = new BufferedOutputStream(new DigestOutputStream(raw, digest), 1 << 16);
        }

        void publish() throws IOException {
            out.close();
            place(scratch, HexFormat.of().formatHex(digest.digest()), name);
        }

        @Override
        public void close() throws IOException {
            raw.close();
            Files.deleteIfExists(scratch);
        }
    }
}
