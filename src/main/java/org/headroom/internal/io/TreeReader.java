package org.headroom.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Parses YAML, or JSON with comments, into {@link Node}s. */
public final class TreeReader {
    private final JsonParser parser;
    private final Node.Origin origin;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;

    /** {@code values} is what the node adds to the count each time that it is repeated. */
    private record Anchored(Node node, long values) {}

    private TreeReader(JsonParser parser, Node.Origin origin) {
        this.parser = parser;
        this.origin = origin;
    }

    public static Node read(Path file) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        String text = TextFiles.read(file, Limits.CONFIG_BYTES);
        Node.Origin origin = new Node.Origin(file.toString(), folder);
        boolean looksLikeJson =
                Pattern.compile("\\s*+(/[/*]|\\{\\s*+[\"/])").matcher(text).lookingAt();
        return parse(text, origin, TextFiles.hasExtension(file, "json") || looksLikeJson);
    }

    public static Node parse(String text, Node.Origin origin, boolean json) {
        try (JsonParser parser = json ? jsonParser(text) : yamlParser(text)) {
            TreeReader reader = new TreeReader(parser, origin);
            Node root = parser.nextToken() == null ? new Node(null, origin, 1) : reader.value(0);
            if (parser.nextToken() != null && !reader.value(0).isNull()) {
                throw new InputException(
                        reader.here(null).place() + ": a second document starts here. Keep one study in a file.");
            }
            return root;
        } catch (JacksonException | YamlEngineException e) {
            throw syntaxError(e, origin, json, !json && text.contains("\t"));
        }
    }

    private static JsonParser jsonParser(String text) {
        return JsonFactory.builder()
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
                .createParser(ObjectReadContext.empty(), text.replaceAll("(?<=[\\s:\\[,])\u2212(?=\\d)", "-"));
    }

    /** YAML forbids tabs where editors put them; no value here depends on one. */
    private static JsonParser yamlParser(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1024, text.length() / 8))
                .build();
        return YAMLFactory.builder()
                .loadSettings(settings)
                .build()
                .createParser(ObjectReadContext.empty(), text.replace("\t", "    "));
    }

    private static InputException syntaxError(
            RuntimeException failure, Node.Origin origin, boolean json, boolean tabs) {
        int line = failure instanceof JacksonException jackson && jackson.getLocation() != null
                ? jackson.getLocation().getLineNr()
                : 0;
        String problem = String.valueOf(
                failure instanceof JacksonException jackson ? jackson.getOriginalMessage() : failure.getMessage());
        if (Objects.requireNonNullElse(failure.getCause(), failure) instanceof MarkedYamlEngineException yaml) {
            line = yaml.getProblemMark().map(mark -> mark.getLine() + 1).orElse(line);
            problem = yaml.getProblem();
        }
        String brief = Node.shorten(problem.replaceFirst("(?s)\\s*(\\n|\\(start marker|\\(for ).*", ""));
        return new InputException(
                new Node(null, origin, line).place() + ": not valid " + (json ? "JSON" : "YAML") + " (" + brief
                        + "). Check the brackets, quotes, commas and indentation up to here"
                        + (tabs ? ", and indent with spaces in place of tabs." : "."),
                failure);
    }

    private Node here(@Nullable Object value) {
        return new Node(
                value,
                origin,
                origin.name().startsWith("--")
                        ? 0
                        : parser.currentTokenLocation().getLineNr());
    }

    private Node value(int depth) {
        Node start = here(null);
        long before = values;
        if (++values > Limits.CONFIG_VALUES || depth > Limits.NESTING) {
            throw new InputException(start.place() + ": past the limits of a config, which are " + Limits.NESTING
                    + " levels of nesting and " + Limits.CONFIG_VALUES + " values. Check that it is the right file.");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            Anchored target = anchors.get(parser.getString());
            if (target == null) {
                throw start.error(
                        "*" + parser.getString(),
                        "no anchor of this name comes before it. Write the value out, or put it in quotes.");
            }
            values += target.values;
            return target.node;
        }
        Object anchor = parser.getObjectId();
        Node node = start.with(contents(depth));
        if (anchor != null) {
            anchors.put(anchor.toString(), new Anchored(node, values - before));
        }
        return node;
    }

    private @Nullable Object contents(int depth) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return items;
        }
        if (token == JsonToken.START_OBJECT) {
            return entries(depth);
        }
        String text = token == null || token == JsonToken.VALUE_NULL ? null : parser.getString();
        return text == null || text.isEmpty() || text.equals("~") ? null : text;
    }

    private Map<String, Node> entries(int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (hasNextKey(entries)) {
            String key = parser.currentName().strip();
            Node place = here(null);
            parser.nextToken();
            Node item = place.with(value(depth + 1).value());
            Node earlier = entries.put(key, item);
            if (earlier != null) {
                throw duplicate(key, item, earlier);
            }
        }
        return entries;
    }

    /** The YAML parser finds duplicates itself, but does not say where the first one was. */
    private boolean hasNextKey(Map<String, Node> entries) {
        try {
            return parser.nextToken() == JsonToken.PROPERTY_NAME;
        } catch (JacksonException e) {
            String key = String.valueOf(e.getOriginalMessage()).replaceFirst("^Duplicate [^\"]*\"(.*)\"$", "$1");
            Node earlier = entries.get(key);
            if (earlier == null) {
                throw e;
            }
            throw duplicate(key, here(null), earlier);
        }
    }

    private static InputException duplicate(String key, Node again, Node earlier) {
        return again.error(key, "a duplicate of the key on line " + earlier.line() + ". Keep one of them.");
    }
}
