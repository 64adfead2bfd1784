package org.headroom.internal.config.points;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.KeyPaths;
import org.headroom.internal.config.vocabulary.Keys;

/** A key's value, typed, with the node that it was read from. */
public record Entry(Node node, Object value) {
    /** Reads values by their dotted keys, in the order of the manual. */
    public static Map<Key, Entry> read(Map<String, Node> values, Keys keys) {
        Map<Key, Entry> entries = new TreeMap<>(keys.order());
        Faults faults = new Faults();
        values.forEach((path, node) -> faults.attempt(() -> {
            Key key = keys.at(path).orElseThrow(() -> KeyPaths.unknownKey(path, node));
            if (!node.isNull()) {
                // Only the conditions of rows share a key.
                entries.merge(
                        key,
                        new Entry(node, key.type.reading().read(node, path, keys.namesFor(key))),
                        RowConditions::join);
            }
        }));
        faults.throwIfAny();
        return new LinkedHashMap<>(entries);
    }

    /** A value as a config would hold it: a list of one number is that number. */
    public static Object written(Object value) {
        return value instanceof Doubles numbers && numbers.size() == 1 ? numbers.get(0) : value;
    }
}
