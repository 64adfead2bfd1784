package org.headroom.internal.config.points;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.jspecify.annotations.Nullable;

/** The values in force at one point: the sweep's, then the config's, then the defaults. */
public final class Settings implements Choices {
    private final Node.Origin origin;
    private final Map<Key, Entry> base;
    private final Map<Key, Entry> swept = new HashMap<>();
    private final Map<Key, Map<Integer, Entry>> sweptUsers = new HashMap<>();
    private final Map<Key, Object> asked = new HashMap<>();
    private final Resolution resolution;
    private @Nullable Set<String> appliedRows;

    public Settings(Node.Origin origin, Map<Key, Entry> base, Resolution resolution) {
        this.origin = origin;
        this.base = base;
        this.resolution = resolution;
    }

    public void apply(Axis axis, Axis.Step step) {
        step.entries().forEach((key, entry) -> {
            if (key == PowerKeys.ROWS) {
                swept.put(
                        key,
                        given(key)
                                .map(earlier -> RowConditions.join(earlier, entry))
                                .orElse(entry));
                return;
            }
            Entry earlier = axis.user() > 0
                    ? sweptUsers.computeIfAbsent(key, k -> new TreeMap<>()).put(axis.user(), entry)
                    : swept.put(key, entry);
            if (earlier != null) {
                throw entry.node().error(key.path, "set by two keys of the sweep. Keep one of them.");
            }
        });
    }

    public Resolution resolution() {
        return resolution;
    }

    public Catalog catalog() {
        return resolution.catalog();
    }

    /** The values that were asked for since the last call. */
    Map<Key, Object> takeAsked() {
        Map<Key, Object> taken = Map.copyOf(asked);
        asked.clear();
        return taken;
    }

    /** The value in force, without that counting as a use of the key; empty text if there is none. */
    Object peek(Key key) {
        return given(key)
                .map(Entry::value)
                .or(() -> Optional.ofNullable(asked.get(key)))
                .or(key::defaultValue)
                .orElse("");
    }

    @Override
    public <T> T once(Class<T> type, List<?> description, Supplier<T> build) {
        return resolution.once(type, description, build);
    }

    /** Whether the sweep sets a key inside this section. */
    boolean sweepsWithin(String section) {
        return swept.keySet().stream().anyMatch(key -> key.path.startsWith(section + "."));
    }

    private Optional<Entry> given(Key key) {
        return Optional.ofNullable(swept.getOrDefault(key, base.get(key)));
    }

    @Override
    public boolean has(Key key) {
        return given(key).isPresent() || sweptUsers.containsKey(key);
    }

    public boolean isSwept(Key key) {
        return swept.containsKey(key);
    }

    boolean hasSection(String section) {
        return Stream.concat(base.keySet().stream(), swept.keySet().stream()).anyMatch(key -> key.isIn(section));
    }

    /** The value, or {@code derived} for a key whose default depends on others. */
    Object value(Key key, Object derived) {
        Optional<Entry> given = given(key);
        resolution.noteRead(key, given.isPresent() ? null : derived);
        Object value = given.map(Entry::value).orElse(derived);
        asked.put(key, value);
        return value;
    }

    @Override
    public Object value(Key key) {
        if (given(key).isEmpty() && key.defaultValue().isEmpty()) {
            throw error(key, "is required here. Add it. " + key.description);
        }
        return value(key, key.defaultValue().orElse(""));
    }

    @Override
    public Optional<Object> optional(Key key) {
        return given(key).map(entry -> value(key));
    }

    int count(Key key, int derived) {
        return Math.toIntExact((Long) value(key, (long) derived));
    }

    /** A choice as the constant of the same name. */
    <E extends Enum<E>> E choice(Key key, Class<E> type) {
        return Enum.valueOf(type, text(key).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    boolean flag(Key key) {
        return (Boolean) value(key);
    }

    List<String> texts(Key key) {
        return ((List<?>) value(key)).stream().map(String.class::cast).toList();
    }

    /** The highest user that the sweep sets this key for, or 0. */
    int lastSweptUser(Key key) {
        return sweptUsers.getOrDefault(key, Map.of()).keySet().stream().reduce(0, Math::max);
    }

    /** One value per user: a single one serves for all, and the sweep may replace some. NaN stands for not given. */
    Doubles perUser(Key key, Doubles values, int users) {
        Map<Integer, Entry> replaced = sweptUsers.getOrDefault(key, Map.of());
        resolution.noteRead(key, null);
        if (values.size() != 1 && values.size() != users) {
            throw error(
                    key, "has " + values.size() + " values for " + users + " users. Give one value, or one per user.");
        }
        if (lastSweptUser(key) > users) {
            throw error(
                    key,
                    "is swept for user " + lastSweptUser(key) + ", but there are " + users
                            + " users. Sweep one of those.");
        }
        Doubles result = Doubles.generate(
                users,
                k -> replaced.containsKey(k + 1)
                        ? ((Doubles) Objects.requireNonNull(replaced.get(k + 1)).value()).get(0)
                        : values.get(k % values.size()));
        if (Double.isNaN(result.sum())) {
            throw error(key, "is swept for some users and not given for the others. Give it outside the sweep too.");
        }
        // One value for all users is the same setting as that value for each.
        asked.put(key, result.min() == result.max() ? Doubles.of(result.get(0)) : result);
        return resolution.shared(result);
    }

    @Override
    public Doubles perUser(Key key, int users) {
        return perUser(
                key,
                given(key).isEmpty() && key.defaultValue().isEmpty() ? Doubles.of(Double.NaN) : (Doubles) value(key),
                users);
    }

    /** The key's node, or its default at the config's own place. */
    Node node(Key key) {
        return given(key)
                .map(Entry::node)
                .orElseGet(() -> new Node(key.defaultText.isEmpty() ? null : key.defaultText, origin, 0));
    }

    @Override
    public InputException error(Key key, String problem) {
        return node(key).error(key.path, problem);
    }

    @Override
    public void warn(String warning) {
        resolution.warn(warning);
    }

    @Override
    public void identify(String name, Object value) {
        asked.put(new Key(name, ValueType.text(), "", ""), value);
    }

    /** The function of this role and name, if the program that started Headroom has one. Its version then belongs to the identity of the work. */
    Optional<OutsideCall> function(String role, String name) {
        Optional<OutsideCall> found = catalog().plugins().functions().stream()
                .filter(one -> one.role().equals(role) && one.name().equals(name))
                .findFirst();
        found.ifPresent(one -> identify(role + ".version", List.of(one.version(), one.memory())));
        return found;
    }

    /** Notes that a table was read, and which conditions of {@code rows} it had a column for. */
    void noteTable(Set<String> applied) {
        appliedRows = appliedRows == null ? new HashSet<>() : appliedRows;
        appliedRows.addAll(applied);
    }

    /** Empty if this point reads no table. */
    Optional<Set<String>> appliedRows() {
        return Optional.ofNullable(appliedRows);
    }

    /** A key of text that has no default; empty if it is not given. */
    String textOrEmpty(Key key) {
        return (String) optional(key).orElse("");
    }

    /** Builds the part of this name, and notes its conflicts. */
    <C, T> T build(List<Kind<C, T>> kinds, String name, C context, Faults faults) {
        Kind<C, T> kind = Kind.named(kinds, name);
        Conflicts.find(kind.conflicts(), context, this, faults);
        return kind.build().apply(context);
    }
}
