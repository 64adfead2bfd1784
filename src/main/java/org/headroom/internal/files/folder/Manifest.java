package org.headroom.internal.files.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.headroom.internal.base.io.Digests;
import org.headroom.internal.base.io.TextFiles;

/**
 * A folder's list of the files that Headroom wrote there, each with the hash of its contents. A line is added before
 * its file appears, so that a crash can never leave a file of ours unlisted, nor list somebody else's.
 */
final class Manifest {
    static final String NAME = ".headroom-files";

    private static final String HEADER =
            "# Headroom replaces or removes only these files, and only while their SHA-256 is the one given.\n";
    private static final Pattern LINE = Pattern.compile("(RESULT|FIT|SCRATCH) (\\S+) ([^/\\\\\\x00]+)");

    /** What a file is for. */
    enum Role {
        /** Made from a run's sums, and outdated with them. */
        RESULT,
        /** From fit-amplifier. */
        FIT,
        /** Still being written, under a name that nobody else could pick; it has no hash. */
        SCRATCH
    }

    private record Line(Role role, String hash, String name) {
        String text() {
            return role + " " + hash + " " + name + "\n";
        }
    }

    private final Path file;
    private final List<Line> lines = new ArrayList<>();

    Manifest(Path folder) throws IOException {
        file = folder.resolve(NAME);
        if (exists()) {
            new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .map(LINE::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> lines.add(new Line(Role.valueOf(line.group(1)), line.group(2), line.group(3))));
        }
    }

    /** False too if something else has its name. */
    boolean exists() throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return HEADER.startsWith(new String(in.readNBytes(HEADER.length() - 1), StandardCharsets.UTF_8));
        }
    }

    void add(Role role, String hash, String name) throws IOException {
        Line line = new Line(role, hash, name);
        boolean started = Files.exists(file) && Files.size(file) > 0;
        write(file, (started ? "" : HEADER) + line.text(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        lines.add(line);
    }

    /** The listed names, whether or not their files are still there and unchanged. */
    List<String> names(Role role) {
        return lines.stream()
                .filter(line -> line.role == role)
                .map(Line::name)
                .distinct()
                .toList();
    }

    /** Whether the file of this name is one that Headroom wrote, unchanged. */
    boolean owns(String name) {
        Path found = file.resolveSibling(name);
        List<String> hashes = lines.stream()
                .filter(line -> line.name.equals(name))
                .map(Line::hash)
                .toList();
        return !hashes.isEmpty()
                && Files.isRegularFile(found, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(found)
                && hashes.contains(Digests.of(found));
    }

    /** Hands a file's lines over to the folder that it moves to. */
    void copyTo(Manifest other, String name) throws IOException {
        for (Line line : lines) {
            if (line.name.equals(name)) {
                other.add(line.role, line.hash, name);
            }
        }
    }

    /** Leaves only the latest line of each file that is still there. */
    void compact(Path scratch) throws IOException {
        Map<String, Line> latest = new TreeMap<>();
        new Manifest(file.resolveSibling(""))
                .lines.stream()
                        .filter(line -> Files.exists(file.resolveSibling(line.name), LinkOption.NOFOLLOW_LINKS))
                        .forEach(line -> latest.put(line.name, line));
        write(
                scratch,
                latest.values().stream().map(Line::text).collect(Collectors.joining("", HEADER, "")),
                StandardOpenOption.CREATE_NEW);
        Files.move(scratch, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private void write(Path target, String text, StandardOpenOption... options) throws IOException {
        try {
            Files.writeString(target, text, options);
        } catch (IOException e) {
            throw TextFiles.naming(file, e);
        }
    }
}
