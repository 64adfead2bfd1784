package org.headroom.internal.config.study;

import static org.headroom.internal.base.keys.ValueType.ordered;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.config.points.Entry;
import org.headroom.internal.config.vocabulary.Keys;

/** The JSON Schema of a config, for editors. It is generated from the keys that the reader uses. */
public final class Schema {
    private Schema() {}

    public static String json() {
        Map<String, Object> properties = ordered("$schema", ordered("type", "string"));
        for (Key key : Keys.STANDARD.values()) {
            int dot = key.path.indexOf('.');
            if (dot > 0) {
                properties.put(key.path.substring(0, dot), section(key.path.substring(0, dot)));
            }
            properties.put(key.path, dot > 0 ? ordered("$ref", "#/definitions/" + key.path) : described(key));
        }
        properties.put(
                "sweep",
                ordered(
                        "description",
                        "Any key, dotted or not, with its values; the grid is their product.",
                        "type",
                        "object"));
        properties.put(
                "expect",
                ordered(
                        "description",
                        "The claims that headroom validate checks.",
                        "type",
                        "array",
                        "items",
                        ordered("type", "object")));
        Map<String, Object> definitions = new LinkedHashMap<>();
        Keys.STANDARD.values().stream()
                .filter(key -> key.path.contains("."))
                .forEach(key -> definitions.put(key.path, described(key)));
        return TreeWriter.json(ordered(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Headroom study",
                "type",
                "object",
                "additionalProperties",
                false,
                "patternProperties",
                ordered("^(x-|rows\\.)", Map.of()),
                "properties",
                properties,
                "definitions",
                definitions));
    }

    private static Map<String, Object> section(String name) {
        Map<String, Object> inner = new LinkedHashMap<>();
        Keys.STANDARD.values().stream()
                .filter(key -> key.path.startsWith(name + "."))
                .forEach(key ->
                        inner.put(key.path.substring(name.length() + 1), ordered("$ref", "#/definitions/" + key.path)));
        Map<String, Object> object = ordered("type", "object", "additionalProperties", false, "properties", inner);
        return Keys.STANDARD
                .at(name)
                .or(() -> Keys.STANDARD.at(name + ".model"))
                .map(key -> ordered("anyOf", List.of(object, described(key))))
                .orElse(object);
    }

    private static Map<String, Object> described(Key key) {
        Map<String, Object> schema = ordered("description", key.description);
        schema.putAll(key.type.schema());
        key.defaultValue().ifPresent(value -> schema.put("default", Entry.written(value)));
        return schema;
    }
}
