package org.headroom.internal.config.vocabulary;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;

/** One entry of the key {@code allocators}. */
final class AllocatorItem {

    private static final ValueType NAME = ValueType.choice(Kind.names(Catalog.STANDARD.allocators()));
    private static final Map<String, ValueType> OF_FILE = Map.of(
            "name",
            ValueType.text(),
            "file",
            ValueType.file(),
            "variable",
            ValueType.text(),
            "groups",
            ValueType.text(),
            "unit",
            ValueType.choice("w", "mw", "dbm", "dbw"),
            "null_idle_users",
            ValueType.flag());

    /** A name, or a map that describes a file. */
    static final ValueType TYPE = new ValueType(
            (node, key, names) ->
                    node.isMap() ? fileEntry(node, key) : NAME.reading().read(node, key, names),
            ValueType.ordered(
                    "anyOf",
                    List.of(
                            NAME.schema(),
                            ValueType.ordered(
                                    "type",
                                    "object",
                                    "required",
                                    List.of("file"),
                                    "additionalProperties",
                                    false,
                                    "properties",
                                    new TreeMap<>(OF_FILE.entrySet().stream()
                                            .collect(Collectors.toMap(
                                                    Map.Entry::getKey,
                                                    entry -> entry.getValue().schema())))))));

    private AllocatorItem() {}

    private static Map<String, Object> fileEntry(Node node, String key) {
        if (node.get("file").isNull()
                || !OF_FILE.keySet().containsAll(node.entries().keySet())) {
            throw node.error(
                    key,
                    "not an allocator's file. Write {name: mine, file: mine.csv}, with variable, groups, unit and null_idle_users if need be.");
        }
        Map<String, Object> entry = new TreeMap<>();
        OF_FILE.forEach((name, type) -> {
            if (!node.get(name).isNull()) {
                entry.put(name, type.reading().read(node.get(name), key + "." + name, Set.of()));
            }
        });
        entry.putIfAbsent("name", TextFiles.stem((Path) Objects.requireNonNull(entry.get("file"))));
        return entry;
    }
}
