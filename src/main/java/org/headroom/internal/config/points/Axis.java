package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.KeyPaths;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.config.vocabulary.RowsKey;
import org.headroom.internal.signal.channel.Scene;

/**
 * One swept key and its values.
 *
 * @param user for a key such as {@code path_loss_db.2}, the user whose value is swept, from 1; otherwise 0
 */
public record Axis(String name, int user, List<Step> steps) {
    private static final Set<Key> PER_USER = Set.of(
            PowerKeys.PATH_LOSS,
            PowerKeys.SNR,
            PowerKeys.EBN0,
            PowerKeys.SHARES,
            ReceiverKeys.CSI_ERROR,
            Scene.ANGLES,
            Scene.ELEVATIONS,
            Scene.RANGES);

    /** The axis whose steps are named sets of any keys. */
    private static final String VARIANT = "variant";

    /**
     * One value of the sweep.
     *
     * @param entries the keys that it sets; several if it is a whole section
     * @param written its canonical form in a config
     * @param label its cell in the tables
     */
    public record Step(Map<Key, Entry> entries, Object written, Object label) {}

    public static Axis read(String name, Node node, Keys keys) {
        if (name.equals(VARIANT)) {
            return new Axis(
                    name,
                    0,
                    Ranges.expand(node, "sweep." + name).stream()
                            .map(item -> variant(item, keys))
                            .toList());
        }
        Matcher indexed = Pattern.compile("(.*)\\.(\\d{1,6})").matcher(name);
        boolean perUser = indexed.matches()
                && keys.at(indexed.group(1)).filter(PER_USER::contains).isPresent();
        String key = perUser ? indexed.group(1) : name;
        int user = perUser ? Integer.parseInt(indexed.group(2)) : 0;
        if (perUser && user == 0) {
            throw node.error("sweep." + name, "users count from 1. Write " + key + ".1 for the first.");
        }
        if (keys.at(key).isEmpty() && !Keys.SECTIONS.contains(key)) {
            throw KeyPaths.unknownKey(name, node);
        }
        List<Step> steps = new ArrayList<>();
        for (Node value : Ranges.expand(node, "sweep." + name)) {
            Map<String, Node> values = new LinkedHashMap<>();
            KeyPaths.flatten(key, value, values);
            Map<Key, Entry> entries = Entry.read(values, keys);
            if (entries.isEmpty() || entries.keySet().stream().anyMatch(Keys::isFixed)) {
                throw value.error(
                        "sweep." + name, "cannot be swept. Take it out of the sweep, and run once for each value.");
            }
            Step step = step(key, entries, value.isMap() && !Ranges.isRange(value));
            if (perUser && !(step.written instanceof Double)) {
                throw value.error("sweep." + name, "one user takes one number. Give a list of numbers.");
            }
            steps.add(step);
        }
        return new Axis(name, user, steps);
    }

    private static Step variant(Node node, Keys keys) {
        String label = node.get("name").text();
        if (label.isEmpty()) {
            throw node.error(
                    "sweep." + VARIANT,
                    "takes a list of named settings. Write [{name: plain}, {name: with DAC, dac_bits: 4}].");
        }
        Map<String, Node> values = new LinkedHashMap<>();
        node.entries().forEach((key, value) -> {
            if (!key.equals("name")) {
                KeyPaths.flatten(key, value, values);
            }
        });
        Map<Key, Entry> entries = Entry.read(values, keys);
        Map<String, Object> written = ValueType.ordered("name", label);
        entries.forEach((key, entry) -> {
            if (Keys.isFixed(key)) {
                throw entry.node().error(key.path, "cannot be swept. Take it out of the variant.");
            }
            written.put(key.path, Entry.written(entry.value()));
        });
        return new Step(entries, written, label);
    }

    private static Step step(String key, Map<Key, Entry> entries, boolean section) {
        if (!section) {
            Object given = entries.values().iterator().next().value();
            Object value = given instanceof Map<?, ?> condition && key.startsWith(RowsKey.PREFIX)
                    ? condition.values().iterator().next()
                    : Entry.written(given);
            return new Step(entries, value, value instanceof Number ? value : label(value));
        }
        Map<String, Object> written = new LinkedHashMap<>();
        entries.forEach((inner, entry) -> {
            if (entry.value() instanceof Map<?, ?> conditions) {
                conditions.forEach((column, value) -> written.put(column.toString(), value));
            } else {
                written.put(inner.path.substring(key.length() + 1), Entry.written(entry.value()));
            }
        });
        // The model alone names a step best; coefficients and the like would drown the label.
        String label = written.entrySet().stream()
                .filter(entry -> !entry.getKey().equals("coefficients") || written.size() == 1)
                .map(entry -> (entry.getKey().equals("model") ? "" : entry.getKey() + "=") + label(entry.getValue()))
                .collect(Collectors.joining(" "))
                .replaceFirst("^taps (?=taps=)", "");
        return new Step(entries, written, label);
    }

    private static String label(Object value) {
        if (value instanceof Doubles numbers) {
            return label(numbers.stream().boxed().toList());
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Axis::label).collect(Collectors.joining(" "));
        }
        if (value instanceof Map<?, ?> allocator && allocator.get("name") != null) {
            return String.valueOf(allocator.get("name"));
        }
        if (value instanceof Path file) {
            return String.valueOf(file.getFileName());
        }
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    /** The steps' cells in the tables. Different steps that would read alike are numbered. */
    public List<Object> labels() {
        Map<Object, Set<Object>> meanings = new HashMap<>();
        steps.forEach(step ->
                meanings.computeIfAbsent(step.label, label -> new HashSet<>()).add(step.written));
        return IntStream.range(0, steps.size())
                .mapToObj(i ->
                        meanings.getOrDefault(steps.get(i).label, Set.of()).size() > 1
                                ? steps.get(i).label + " #" + (i + 1)
                                : steps.get(i).label)
                .toList();
    }
}
