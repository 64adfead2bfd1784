package org.headroom.internal.config;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.headroom.internal.data.Remarks;
import org.headroom.internal.numeric.Doubles;
import org.jspecify.annotations.Nullable;

/** What reading all points of a study finds out and builds once: the keys in use, warnings, files and shared stages. */
final class Resolution implements Remarks {
    private final Set<String> corrections = new TreeSet<>();

    private final Set<String> accounts = new LinkedHashSet<>();
    private final Plugins plugins;
    private final Set<Key> read = new HashSet<>();
    private final Map<Key, Object> defaults = new TreeMap<>();
    private final Set<Key> varying = new HashSet<>();
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<Object, Object> built = new HashMap<>();

    private final int points;

    /** {@code points} is how many the sweep has. */
    Resolution(Plugins plugins, int points) {
        this.plugins = plugins;
        this.points = points;
    }

    int points() {
        return points;
    }

    Plugins plugins() {
        return plugins;
    }

    /** {@code fallback} is the default that was used, or null if the key was given. */
    void noteRead(Key key, @Nullable Object fallback) {
        read.add(key);
        Object earlier = fallback == null ? null : defaults.putIfAbsent(key, fallback);
        if (earlier != null && !earlier.equals(fallback)) {
            varying.add(key);
        }
    }

    boolean wasRead(Key key) {
        return read.contains(key);
    }

    /** The default that applied, if it was the same at every point that needed one. */
    Optional<Object> commonDefault(Key key) {
        return varying.contains(key) ? Optional.empty() : Optional.ofNullable(defaults.get(key));
    }

    @Override
    public void corrected(String what) {
        corrections.add(what);
    }

    @Override
    public void read(String account) {
        accounts.add(account);
    }

    List<String> accounts() {
        return List.copyOf(accounts);
    }

    List<String> corrections() {
        return List.copyOf(corrections);
    }

    @Override
    public void warn(String warning) {
        warnings.computeIfAbsent(warning.replaceAll("[\\d.]+", ""), kind -> new LinkedHashSet<>())
                .add(warning);
    }

    /** Warnings that differ only in their numbers are given once. */
    List<String> warnings() {
        return warnings.values().stream()
                .map(alike -> alike.iterator().next()
                        + (alike.size() > 1
                                ? " The same goes for " + (alike.size() - 1) + " more of the sweep's settings."
                                : ""))
                .toList();
    }

    /** Builds something once for all points that describe it alike. */
    <T> T once(Class<T> type, List<?> description, Supplier<T> build) {
        List<Object> key = List.of(type, description);
        Object known = built.get(key);
        if (known == null) {
            known = build.get();
            built.put(key, known);
        }
        return type.cast(known);
    }

    /** One instance for all equal arrays, since a large sweep repeats most of them. */
    Doubles shared(Doubles values) {
        return once(Doubles.class, List.of(values), () -> values);
    }
}
