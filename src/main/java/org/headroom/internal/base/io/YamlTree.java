package org.headroom.internal.base.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.InputException;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** YAML, with anchors and merge keys. It is built from the parser's events, so that scalars stay text. */
final class YamlTree {
    private static final String MERGE = "<<";

    private final Iterator<Event> events;
    private final TreeReader reader;
    /** The text by code point, as the parser counts it. */
    private final int[] source;

    private final Map<String, Anchored> anchors = new HashMap<>();

    /** {@code values} is what the node adds to the count each time that it is repeated. */
    private record Anchored(Node node, long values) {}

    private YamlTree(Iterator<Event> events, TreeReader reader, String text) {
        this.events = events;
        this.reader = reader;
        source = text.codePoints().toArray();
    }

    static Node parse(String text, TreeReader reader) {
        // YAML forbids tabs where editors put them; no value here depends on one.
        String spaced = text.replace("\t", "    ");
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                // The parser fails on a surrogate pair at the end of a full buffer.
                .setBufferSize(spaced.length() + 2)
                .build();
        try {
            return new YamlTree(new Parse(settings).parseString(spaced).iterator(), reader, spaced).root();
        } catch (MarkedYamlEngineException e) {
            throw reader.syntaxError("YAML", line(e.getProblemMark()), e.getProblem(), text.contains("\t"), e);
        } catch (YamlEngineException | NumberFormatException e) {
            throw reader.syntaxError("YAML", 0, String.valueOf(e.getMessage()), text.contains("\t"), e);
        }
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(found -> found.getLine() + 1).orElse(0);
    }

    private String between(Event before, Event after) {
        int from = before.getEndMark().orElseThrow().getIndex();
        return new String(
                source, from, Math.max(0, after.getStartMark().orElseThrow().getIndex() - from));
    }

    private Node root() {
        Node root = reader.at(1);
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Node document = value(start, "the list", 0);
                if (!root.isNull() && !document.isNull()) {
                    throw TreeReader.secondDocument(document);
                }
                root = root.isNull() ? document : root;
            }
        }
        return root;
    }

    /** {@code key} is the nearest one above, for messages. */
    private Node value(NodeEvent event, String key, int depth) {
        Node start = reader.at(line(event.getStartMark()));
        long before = reader.count(start, 1, depth) - 1;
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw start.error(
                        "*" + alias.getAlias().getValue(),
                        "no anchor of this name comes before it. Write the value out, or put it in quotes.");
            }
            reader.count(start, target.values, depth);
            return target.node;
        }
        Node node = start.with(
                event instanceof ScalarEvent scalar
                        ? scalar(scalar)
                        : collection((CollectionStartEvent) event, start, key, depth));
        event.getAnchor()
                .ifPresent(anchor ->
                        anchors.put(anchor.getValue(), new Anchored(node, reader.count(start, 0, depth) - before)));
        return node;
    }

    private static @Nullable String scalar(ScalarEvent scalar) {
        return scalar.isPlain() && scalar.getValue().equals("null") ? null : TreeReader.scalar(scalar.getValue());
    }

    private Object collection(CollectionStartEvent start, Node place, String key, int depth) {
        boolean isList = start.getEventId() == Event.ID.SequenceStart;
        List<Node> items = new ArrayList<>();
        List<Node> withoutColon = new ArrayList<>();
        Event previous = start;
        Event event = events.next();
        for (; event instanceof NodeEvent item; previous = event, event = events.next()) {
            Node owner = !isList && items.size() % 2 == 1 ? items.get(items.size() - 1) : null;
            if (owner != null
                    && start.isFlow()
                    && previous instanceof ScalarEvent
                    && !between(previous, item).contains(":")) {
                withoutColon.add(owner);
            }
            items.add(value(item, owner == null ? key : owner.text(), depth + 1));
        }
        if (isList) {
            return start.isFlow() ? typedList(items, place, key, between(start, event)) : items;
        }
        return withoutColon.isEmpty()
                ? entries(items)
                : typedList(set(items, withoutColon), place, key, between(start, event));
    }

    /** Values in braces, as mathematics writes a set, are a list. */
    private static List<Node> set(List<Node> items, List<Node> withoutColon) {
        for (Node member : withoutColon) {
            if (2 * withoutColon.size() < items.size() || member.text().matches(".*\\p{L}[:=].*")) {
                throw new InputException(
                        member.place() + ": \"" + Node.shorten(member.text())
                                + "\" stands in braces with no key of its own. Write {key: value} with a space after the colon, several values as [0, 3, 6], and a fraction as 2.5.");
            }
        }
        return withoutColon;
    }

    /** In MATLAB a new line starts a row, where YAML would join the lines. */
    private static List<Node> typedList(List<Node> items, Node place, String key, String written) {
        Commas.requireClear(place, key, written);
        List<String> lines = written.strip().lines().map(String::strip).toList();
        boolean isMatrix = items.size() == 1
                && lines.size() > 1
                && lines.stream().allMatch(line -> line.matches("[-+\\d.eE ]+"))
                && lines.stream()
                                .map(line -> line.split(" +", -1).length)
                                .distinct()
                                .count()
                        == 1;
        return isMatrix ? List.of(items.get(0).with(String.join("; ", lines))) : items;
    }

    /** From alternating keys and values. A map's own keys win over merged ones, and earlier merged maps over later. */
    private static Map<String, Node> entries(List<Node> items) {
        Map<String, Node> own = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i += 2) {
            Node key = items.get(i);
            if (key.text().equals(MERGE) && own.containsKey(MERGE)) {
                throw key.with(null)
                        .error(
                                MERGE,
                                "stands twice in one map. Merge several as <<: [*first, *second]; the earlier wins.");
            }
            TreeReader.put(own, key.text().strip(), key.with(items.get(i + 1).value()));
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        Node merge = own.remove(MERGE);
        for (int i = 0; merge != null && i < merge.items().size(); i++) {
            if (!merge.items().get(i).isMap()) {
                throw merge.error(MERGE, "merges maps only. Point it at the anchor of a map.");
            }
            merge.items().get(i).merged(i + 1).entries().forEach(entries::putIfAbsent);
        }
        entries.putAll(own);
        return entries;
    }
}
