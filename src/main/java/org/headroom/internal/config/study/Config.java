package org.headroom.internal.config.study;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.points.Entry;
import org.headroom.internal.config.vocabulary.KeyPaths;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.files.folder.RunRecord;

/**
 * A config as written, with its overrides, before any value is given a type. Immutable.
 *
 * @param name the file's name without its extension
 * @param sweep the values of each swept key, in the order given
 * @param expectations the {@code expect} list, or a null node
 * @param blanks the keys that the file names without a value
 * @param remarks on swept keys that an override took away without naming them
 * @param file the user's file that it came from, if any
 */
public record Config(
        String name,
        Node.Origin origin,
        Map<String, Node> values,
        Map<String, Node> sweep,
        Node expectations,
        Map<String, Node> blanks,
        List<String> remarks,
        Optional<Path> file) {
    public static Config empty(String name) {
        Node.Origin origin = Node.Origin.named(name);
        return new Config(
                name, origin, Map.of(), Map.of(), new Node(null, origin, 0), Map.of(), List.of(), Optional.empty());
    }

    /** A file, a folder's {@code run.json}, or a shipped study. A file wins over a shipped study of the same name. */
    public static Config load(String fileOrName) {
        try {
            Path file = Path.of(fileOrName);
            if (Files.exists(file) && !Files.isDirectory(file)) {
                return read(file);
            }
        } catch (InvalidPathException e) {
            throw new InputException(
                    Node.shorten(fileOrName) + ": not a valid path (" + e.getReason() + "). Correct it.", e);
        }
        return Shipped.find(fileOrName).config();
    }

    public static Config read(Path file) {
        Node root = TreeReader.read(file);
        if (RunRecord.isRecord(root)) {
            RunRecord.requireVersion(root, RunRecord.FORMAT_VERSION);
            return RecordedFiles.config(
                    new RunRecord(file.toAbsolutePath().resolveSibling(""), root),
                    root.get("name").text().replaceAll("[/\\\\]|^\\.*$", "_") + "-rerun");
        }
        Config config = of(TextFiles.stem(file), root);
        return new Config(
                config.name,
                config.origin,
                config.values,
                config.sweep,
                config.expectations,
                config.blanks,
                config.remarks,
                Optional.of(file));
    }

    public static Config of(String name, Node root) {
        if (!root.isMap() || root.entries().isEmpty()) {
            throw new InputException(
                    root.place()
                            + ": holds no settings. Write one \"key: value\" per line, or start from a shipped study with \"headroom new\".");
        }
        Map<String, Node> values = new LinkedHashMap<>();
        Map<String, Node> sweep = new LinkedHashMap<>();
        Map<String, Node> blanks = new LinkedHashMap<>();
        root.entries().forEach((key, node) -> {
            if (isSweep(key)) {
                flattenSweep(key, node, sweep);
                findBlanks(key, node, blanks);
            } else if (!key.equals(KeyPaths.EXPECT) && !key.equals("$schema") && !key.startsWith("x-")) {
                KeyPaths.flatten(key, node, values);
                findBlanks(key, node, blanks);
            }
        });
        return new Config(
                name, root.origin(), values, sweep, root.get(KeyPaths.EXPECT), blanks, List.of(), Optional.empty());
    }

    private static void findBlanks(String key, Node node, Map<String, Node> blanks) {
        if (node.isNull()) {
            blanks.put(key, node);
        } else if (node.isList()) {
            node.items().forEach(item -> findBlanks(key, item, blanks));
        }
        node.entries().forEach((inner, item) -> findBlanks(key + "." + inner, item, blanks));
    }

    List<String> warnings() {
        return Stream.concat(
                        blanks.entrySet().stream()
                                .map(
                                        blank -> blank.getValue().place() + ": " + Node.shorten(blank.getKey())
                                                + " has no value, and counts as not given. If MATLAB wrote null for Inf or NaN, give a finite number; otherwise delete the key."),
                        remarks.stream())
                .toList();
    }

    /** Applies {@code --set KEY=VALUE}. */
    public Config with(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new InputException("--set " + Node.shorten(assignment)
                    + ": not an assignment. Write KEY=VALUE, such as --set trials=1000.");
        }
        return with(
                assignment.substring(0, equals).strip(),
                TreeReader.parse(assignment.substring(equals + 1), Node.Origin.named("--set"), false));
    }

    /** Replaces a key or a whole section, which then is no longer swept. A null node removes it. */
    public Config with(String key, Node node) {
        Map<String, Node> newValues = new LinkedHashMap<>(values);
        Map<String, Node> newSweep = new LinkedHashMap<>(sweep);
        if (isSweep(key)) {
            Map<String, Node> added = new LinkedHashMap<>();
            flattenSweep(key, node, added);
            newSweep.keySet()
                    .removeIf(swept ->
                            (KeyPaths.SWEEP + "." + swept + ".").startsWith(key + ".") && !added.containsKey(swept));
            newSweep.putAll(added);
        } else {
            // A model's name alone keeps the rest of its section.
            String replaced = node.isMap() || node.isNull() ? key : KeyPaths.shorthand(key);
            newValues
                    .keySet()
                    .removeIf(old -> (old + ".").startsWith(replaced + ".") || replaced.startsWith(old + "."));
            newSweep.keySet()
                    .removeIf(old -> (old + ".").startsWith(replaced + ".")
                            || old.equals(key)
                            || KeyPaths.shorthand(old).equals(replaced));
            KeyPaths.flatten(key, node, newValues);
        }
        Map<String, Node> newBlanks = new LinkedHashMap<>(blanks);
        newBlanks.keySet().removeIf(blank -> (blank + ".").startsWith(key + "."));
        return new Config(
                name,
                origin,
                newValues,
                newSweep,
                expectations,
                newBlanks,
                Stream.concat(remarks.stream(), lostSweeps(key, node, newSweep)).toList(),
                file);
    }

    /** To remove keys, or to fix one that the file sweeps, is plain enough to need no word. */
    private Stream<String> lostSweeps(String key, Node node, Map<String, Node> left) {
        boolean removes = node.isNull() || (node.isMap() && node.entries().isEmpty());
        return sweep.entrySet().stream()
                .filter(swept -> !removes && !left.containsKey(swept.getKey()))
                .filter(swept -> !KeyPaths.shorthand(swept.getKey()).equals(KeyPaths.shorthand(key))
                        || swept.getValue().origin().name().equals(node.origin().name()))
                .map(swept -> Node.shorten(swept.getKey()) + " is no longer swept, since " + Node.shorten(key)
                        + " was set after it. To keep it, set sweep." + Node.shorten(swept.getKey()) + " last.");
    }

    /** For a caller that sets one key at a time, and wants to know at once. */
    public Config requireKnownKeys() {
        values.forEach((key, node) -> {
            if (Keys.STANDARD.at(key).isEmpty()) {
                throw KeyPaths.unknownKey(key, node);
            }
        });
        return this;
    }

    /** With one more allocator after those that it lists, or else after the default ones. */
    public Config withAllocator(String allocator) {
        Node listed = values.getOrDefault(
                PowerKeys.ALLOCATORS.path,
                Node.of(PowerKeys.ALLOCATORS.defaultValue().orElseThrow(), origin));
        boolean known = listed.items().stream().map(Node::text).anyMatch(allocator::equals);
        return with(
                PowerKeys.ALLOCATORS.path,
                listed.with(Stream.concat(
                                listed.items().stream(), known ? Stream.empty() : Stream.of(listed.with(allocator)))
                        .toList()));
    }

    /** Reads {@code --set} for a stored run, where only what is drawn can change. */
    public static Map<String, Node> cosmetic(List<String> assignments) {
        Config config = empty("--set");
        for (String assignment : assignments) {
            config = config.with(assignment);
        }
        Map<String, Node> settings = new HashMap<>();
        config.sweep.forEach((key, node) -> {
            throw node.error(key, "changes the results, not their drawing. Run the study with it.");
        });
        Entry.read(config.values, Keys.STANDARD).forEach((key, entry) -> {
            if (!Keys.isCosmetic(key)) {
                throw entry.node().error(key.path, "changes the results, not their drawing. Run the study with it.");
            }
            settings.put(
                    key.path,
                    Node.of(
                            entry.value() instanceof Doubles numbers ? numbers.toArray() : entry.value(),
                            entry.node().origin()));
        });
        return settings;
    }

    private static boolean isSweep(String key) {
        return key.equals(KeyPaths.SWEEP) || key.startsWith(KeyPaths.SWEEP + ".");
    }

    private static void flattenSweep(String key, Node node, Map<String, Node> out) {
        if (node.isMap()
                && !Ranges.isRange(node)
                && (key.equals(KeyPaths.SWEEP) || !node.entries().isEmpty())) {
            node.entries().forEach((inner, item) -> flattenSweep(key + "." + inner, item, out));
        } else if (key.equals(KeyPaths.SWEEP) && !node.isNull()) {
            throw node.error(key, "takes keys, each with its values. Write it as sweep: {ibo_db: [0, 3, 6]}.");
        } else if (!node.isNull()) {
            KeyPaths.put(key.substring(KeyPaths.SWEEP.length() + 1), node, out);
        }
    }
}
