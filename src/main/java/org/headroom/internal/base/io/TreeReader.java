package org.headroom.internal.base.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;

/** Parses YAML, or JSON with comments, into {@link Node}s. */
public final class TreeReader {
    private final Node.Origin origin;
    private long values;

    private TreeReader(Node.Origin origin) {
        this.origin = origin;
    }

    public static Node read(Path file) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        String text = TextFiles.read(file, Limits.CONFIG_BYTES);
        Node.Origin origin = new Node.Origin(file.toString(), Node.Locator.in(folder));
        boolean looksLikeJson =
                Pattern.compile("\\s*+(/[/*]|\\{\\s*+[\"/])").matcher(text).lookingAt();
        return parse(text, origin, TextFiles.hasExtension(file, "json") || looksLikeJson);
    }

    public static Node parse(String text, Node.Origin origin, boolean json) {
        TreeReader reader = new TreeReader(origin);
        return json ? JsonTree.parse(text, reader) : YamlTree.parse(text, reader);
    }

    /** A null node at a line. */
    Node at(int line) {
        return new Node(null, origin, origin.name().startsWith("--") ? 0 : line);
    }

    /** Counts values against the limits of a config, and returns how many there are so far. */
    long count(Node place, long added, int depth) {
        values += added;
        if (values > Limits.CONFIG_VALUES || depth > Limits.NESTING) {
            throw new InputException(place.place() + ": past the limits of a config, which are " + Limits.NESTING
                    + " levels of nesting and " + Limits.CONFIG_VALUES + " values. Check that it is the right file.");
        }
        return values;
    }

    static @Nullable String scalar(String text) {
        return text.isEmpty() || text.equals("~") ? null : text;
    }

    static void put(Map<String, Node> entries, String key, Node item) {
        Node earlier = entries.put(key, item);
        if (earlier != null) {
            throw item.error(key, "a duplicate of the key on line " + earlier.line() + ". Keep one of them.");
        }
    }

    static InputException secondDocument(Node start) {
        return new InputException(start.place() + ": a second document starts here. Keep one study in a file.");
    }

    InputException syntaxError(String language, int line, String problem, boolean tabs, RuntimeException cause) {
        String brief = Node.shorten(problem.replaceFirst("(?s)\\s*(\\n|\\(start marker|\\(for ).*", ""));
        return new InputException(
                new Node(null, origin, line).place() + ": not valid " + language + " (" + brief
                        + "). Check the brackets, quotes, commas and indentation up to here"
                        + (tabs ? ", and indent with spaces in place of tabs." : "."),
                cause);
    }
}
