package org.headroom.internal.base.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A value from a config, with where it was written. Scalars stay text until a key gives them a type.
 *
 * @param value a {@code String}, a list of nodes, a map of nodes, or null
 * @param line from 1, or 0 if the origin has no lines
 */
public record Node(@Nullable Object value, Origin origin, int line) {
    private static final int SHOWN = 80;

    /** Finds the file that a value names. */
    @FunctionalInterface
    public interface Locator {
        /** An absolute path; throws {@link InputException} if there is no such file. */
        Path locate(Node node, String key);

        /** The absolute paths of a name that may be a pattern. */
        default List<Path> locateAll(Node node, String key) {
            return List.of(locate(node, key));
        }

        /** What the search gave cause to warn about. */
        default List<String> warnings() {
            return List.of();
        }

        /** For paths that are relative to a folder. */
        static Locator in(Path folder) {
            return new FolderLocator(folder);
        }
    }

    /**
     * A file, or the command line.
     *
     * @param remoteness 0 for a map's own keys, and the higher the further down a YAML merge they come from
     */
    public record Origin(String name, Locator files, int remoteness) {
        public Origin(String name, Locator files) {
            this(name, files, 0);
        }

        /** An origin whose paths are relative to the working folder. */
        public static Origin named(String name) {
            return new Origin(name, Locator.in(Path.of("")));
        }
    }

    /** This tree, as if it came from another origin. */
    public Node from(Origin other) {
        return from(unused -> other);
    }

    /** This tree, as the map of this rank in a merge brings it. */
    Node merged(int rank) {
        return from(own -> new Origin(own.name, own.files, own.remoteness + rank));
    }

    private Node from(UnaryOperator<Origin> change) {
        Map<String, Node> moved = new LinkedHashMap<>();
        entries().forEach((key, item) -> moved.put(key, item.from(change)));
        return new Node(
                isMap()
                        ? moved
                        : isList()
                                ? items().stream()
                                        .map(item -> item.from(change))
                                        .toList()
                                : value,
                change.apply(origin),
                line);
    }

    /** Wraps plain Java values: numbers, text, paths, arrays, collections and maps. */
    public static Node of(@Nullable Object value, Origin origin) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(String.valueOf(key), of(item, origin)));
            return new Node(entries, origin, 0);
        }
        if (value instanceof Collection<?> items) {
            return new Node(items.stream().map(item -> of(item, origin)).toList(), origin, 0);
        }
        if (value != null && value.getClass().isArray()) {
            return of(
                    IntStream.range(0, java.lang.reflect.Array.getLength(value))
                            .mapToObj(i -> java.lang.reflect.Array.get(value, i))
                            .toList(),
                    origin);
        }
        return new Node(value == null ? null : value.toString(), origin, 0);
    }

    /** Another value at the same place. */
    public Node with(@Nullable Object other) {
        return new Node(other, origin, line);
    }

    public boolean isNull() {
        return value == null;
    }

    public boolean isList() {
        return value instanceof List;
    }

    public boolean isMap() {
        return value instanceof Map;
    }

    /** The scalar; empty for anything else. */
    public String text() {
        return value instanceof String text ? text : "";
    }

    /** The list's items; anything else is a list of itself. */
    @SuppressWarnings("unchecked")
    public List<Node> items() {
        return value instanceof List<?> items ? (List<Node>) items : List.of(this);
    }

    /** The map's entries; none for anything else. */
    @SuppressWarnings("unchecked")
    public Map<String, Node> entries() {
        return value instanceof Map<?, ?> entries ? (Map<String, Node>) entries : Map.of();
    }

    /** An entry of the map, or a null node at the map's place. */
    public Node get(String key) {
        return entries().getOrDefault(key, with(null));
    }

    /** Back to plain values, with scalars as text. */
    public Object plain() {
        if (isMap()) {
            Map<String, Object> plain = new LinkedHashMap<>();
            entries().forEach((key, item) -> plain.put(key, item.plain()));
            return plain;
        }
        return isList() ? items().stream().map(Node::plain).toList() : text();
    }

    public String place() {
        return origin.name + (line > 0 ? ", line " + line : "");
    }

    /** {@code problem} ends with the remedy. */
    public InputException error(String key, String problem) {
        return new InputException(place() + ": " + shorten(key)
                + (isNull()
                        ? ""
                        : " = "
                                + shorten(
                                        isMap() || isList() ? plain().toString().replace("=", ": ") : text()))
                + ": " + problem);
    }

    /** Keeps a user's text from flooding or steering the terminal. */
    public static String shorten(String text) {
        return (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text).replaceAll("\\p{Cntrl}", " ");
    }
}
