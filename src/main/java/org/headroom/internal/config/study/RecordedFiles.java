package org.headroom.internal.config.study;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Digests;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.files.folder.RunRecord;

/**
 * Finds the data files of a stored run again, wherever the project has moved, and makes sure that they are the ones
 * that it ran with.
 *
 * <p>A file is looked for where it lay relative to the result folder, at its old path, and then by the end of that
 * path from the result folder, those above it and the working folder. Release 1.0 recorded one hash for settings and
 * files together, so for its runs a change is noticed, but not which file it is in.
 */
public final class RecordedFiles implements Node.Locator {
    private static final String KEY = "data_files";

    private final RunRecord run;
    private final Path folder;
    private final Map<String, Path> found = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** For a record without hashes: whether a file beside the run wins over the one at the recorded path. */
    private final boolean nearestFirst;

    private boolean changed;

    private RecordedFiles(RunRecord run, boolean nearestFirst) {
        this.run = run;
        this.nearestFirst = nearestFirst;
        folder = run.folder().toAbsolutePath().normalize();
    }

    /** What {@code run.json} holds on the data files of a study that writes to {@code out}. */
    public static Map<String, Object> describe(Map<Path, String> hashes, Path out) {
        Path folder = out.toAbsolutePath().normalize();
        return Map.of(
                KEY,
                hashes.entrySet().stream()
                        .map(file -> ValueType.ordered(
                                "path", file.getKey(),
                                "relative_path",
                                        Objects.equals(
                                                        folder.getRoot(),
                                                        file.getKey().getRoot())
                                                ? folder.relativize(file.getKey())
                                                : file.getKey(),
                                "sha256", file.getValue()))
                        .toList());
    }

    /** The files that a stored run reads, as far as they can be found. */
    public static List<Path> inputs(RunRecord run) {
        RecordedFiles files = new RecordedFiles(run, true);
        return paths(run.config())
                .flatMap(path -> files.candidates(path, "").stream().limit(1))
                .toList();
    }

    private static Stream<String> paths(Node node) {
        if (node.isMap() || node.isList()) {
            return (node.isMap() ? node.entries().values() : node.items())
                    .stream().flatMap(RecordedFiles::paths);
        }
        return Stream.of(node.text()).filter(text -> text.matches("(/|\\\\\\\\|[A-Za-z]:\\\\).+"));
    }

    /** The config of a stored run, which looks for its data files through this class. */
    public static Config config(RunRecord run, String name) {
        RecordedFiles files = new RecordedFiles(run, true);
        if (run.root().get(KEY).isNull() && paths(run.config()).findAny().isPresent() && !files.givesFingerprint()) {
            RecordedFiles recorded = new RecordedFiles(run, false);
            if (recorded.givesFingerprint()) {
                return recorded.config(name);
            }
            files.changed = true;
        }
        return files.config(name);
    }

    private Config config(String name) {
        return Config.of(
                name, run.config().from(new Node.Origin(run.root().origin().name(), this)));
    }

    /** The first release recorded one hash for settings and files together. A config that is refused says why itself. */
    private boolean givesFingerprint() {
        try {
            return ResolvedStudy.of(config("")).isStudyOf(run);
        } catch (InputException refused) {
            return true;
        }
    }

    @Override
    public Path locate(Node node, String key) {
        Path file = found.computeIfAbsent(node.text(), path -> search(node, key));
        if (changed) {
            throw node.error(
                    key,
                    "the data has changed since this run, unless its settings were edited. Restore "
                            + found.values().stream().map(Path::toString).collect(Collectors.joining(" or "))
                            + ", or run the study's config to use the new data.");
        }
        return file;
    }

    private Path search(Node node, String key) {
        Node entry = run.root().get(KEY).items().stream()
                .filter(item -> item.get("path").text().equals(node.text()))
                .findFirst()
                .orElse(node.with(null));
        List<Path> candidates =
                candidates(node.text(), entry.get("relative_path").text());
        if (candidates.isEmpty()) {
            throw node.error(
                    key,
                    "no such file, neither there nor in " + folder
                            + ", the folders above it or the working folder. Put the data file back into the project, or name it with --set "
                            + key + "=FILE.");
        }
        Path first = candidates.get(0);
        Path same = candidates.stream()
                .filter(file -> entry.isNull()
                        || Digests.of(file).equals(entry.get("sha256").text()))
                .findFirst()
                .orElseThrow(() -> new InputException(node.place() + ": " + key + ": the data in " + first
                        + " has changed since this run. Restore the file, or use the new data with --set " + key
                        + "=FILE or by running the study's config."));
        if (!same.equals(first) && !entry.isNull()) {
            warnings.add(
                    "The data in " + first + " has changed since this run, so the unchanged " + same + " is used.");
        }
        return same;
    }

    /** The existing files that end as the recorded path does, seen from the run's folder, those above it and here. */
    private List<Path> candidates(String recorded, String relative) {
        List<String> parts = Arrays.stream(recorded.split("[/\\\\]+"))
                .filter(part -> !part.isEmpty())
                .toList();
        List<Path> bases = Stream.concat(
                        Stream.iterate(folder, Objects::nonNull, Path::getParent)
                                .filter(base -> base.getParent() != null),
                        Stream.of(Path.of("").toAbsolutePath()))
                .toList();
        Stream<Path> nearby = bases.stream()
                .flatMap(base -> IntStream.range(0, parts.size())
                        .boxed()
                        .flatMap(from -> existing(base, String.join("/", parts.subList(from, parts.size())))));
        Stream<Path> asRecorded = existing(folder, recorded);

        boolean inPlace = !nearestFirst || !relative.isEmpty();
        return Stream.of(
                        existing(folder, relative.replace('\\', '/')),
                        inPlace ? asRecorded : nearby,
                        inPlace ? nearby : asRecorded)
                .flatMap(files -> files)
                .distinct()
                .toList();
    }

    private static Stream<Path> existing(Path base, String name) {
        try {
            return Stream.of(base.resolve(name).normalize()).filter(Files::isRegularFile);
        } catch (InvalidPathException fromAnotherSystem) {
            return Stream.empty();
        }
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
