package org.headroom.internal.base.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** JSON, with the comments, quotes and trailing commas that people add. */
final class JsonTree {
    private final JsonParser parser;
    private final TreeReader reader;
    private final String text;

    private JsonTree(JsonParser parser, TreeReader reader, String text) {
        this.text = text;
        this.parser = parser;
        this.reader = reader;
    }

    static Node parse(String text, TreeReader reader) {
        try (JsonParser parser = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                        JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                        JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
                .build()
                .createParser(ObjectReadContext.empty(), text.replaceAll("(?<=[\\s:\\[,])\u2212(?=\\d)", "-"))) {
            JsonTree tree = new JsonTree(parser, reader, text);
            Node root = parser.nextToken() == null ? reader.at(1) : tree.value("the list", 0);
            Node second = parser.nextToken() == null ? root.with(null) : tree.value("the list", 0);
            if (!second.isNull()) {
                throw TreeReader.secondDocument(second);
            }
            return root;
        } catch (JacksonException e) {
            throw reader.syntaxError(
                    "JSON",
                    e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                    String.valueOf(e.getOriginalMessage()),
                    false,
                    e);
        }
    }

    private Node here() {
        return reader.at(parser.currentTokenLocation().getLineNr());
    }

    private int offset() {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    /** {@code owner} is the nearest key above, for messages. */
    private Node value(String owner, int depth) {
        Node start = here();
        reader.count(start, 1, depth);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            int from = offset() + 1;
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(owner, depth + 1));
            }
            Commas.requireClear(start, owner, text.substring(from, offset()));
            return start.with(items);
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, Node> entries = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String key = parser.currentName().strip();
                Node place = here();
                parser.nextToken();
                TreeReader.put(entries, key, place.with(value(key, depth + 1).value()));
            }
            return start.with(entries);
        }
        return start.with(
                token == null || token == JsonToken.VALUE_NULL ? null : TreeReader.scalar(parser.getString()));
    }
}
