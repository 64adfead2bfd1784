package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.files.fields.Remarks;
import org.jspecify.annotations.Nullable;

/** What reading all points of a study finds out and builds once: the keys in use, warnings, files and shared stages. */
public final class Resolution implements Remarks {
    private final Set<String> corrections = new TreeSet<>();

    private final Set<String> accounts = new LinkedHashSet<>();
    private final Catalog catalog;
    private final Set<Key> read = new HashSet<>();
    private final Map<Key, Object> defaults = new HashMap<>();
    private final Set<Key> varying = new HashSet<>();
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<Object, Object> built = new HashMap<>();

    private final Keys keys;
    private final Map<Path, String> fileHashes = new LinkedHashMap<>();
    private final long salt;
    private final int points;
    private int building;

    /** {@code points} is how many the sweep has. */
    public Resolution(Catalog catalog, int points) {
        this.catalog = catalog;
        this.points = points;
        salt = !catalog.plugins().hasJava() ? 0 : UUID.randomUUID().getLeastSignificantBits();
        keys = new Keys(catalog);
    }

    public Keys keys() {
        return keys;
    }

    /** The hash of each data file so far. */
    public Map<Path, String> fileHashes() {
        return fileHashes;
    }

    /** 0, but with plug-ins new in every run: their code can change unseen, so their work is never taken up again. */
    public long salt() {
        return salt;
    }

    public int points() {
        return points;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** {@code fallback} is the default that was used, or null if the key was given. */
    void noteRead(Key key, @Nullable Object fallback) {
        if (building > 0) {
            throw new IllegalStateException(
                    key.path + " was read in a shared build, and would be missing from the identity of later points.");
        }
        read.add(key);
        Object earlier = fallback == null ? null : defaults.putIfAbsent(key, fallback);
        if (earlier != null && !earlier.equals(fallback)) {
            varying.add(key);
        }
    }

    public boolean wasRead(Key key) {
        return read.contains(key);
    }

    /** The default that applied, if it was the same at every point that needed one. */
    public Optional<Object> commonDefault(Key key) {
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

    public List<String> accounts() {
        return List.copyOf(accounts);
    }

    public List<String> corrections() {
        return List.copyOf(corrections);
    }

    @Override
    public void warn(String warning) {
        warnings.computeIfAbsent(warning.replaceAll("[\\d.]+", ""), kind -> new LinkedHashSet<>())
                .add(warning);
    }

    /** Warnings that differ only in their numbers are given once. */
    public List<String> warnings() {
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
            building++;
            try {
                known = build.get();
            } finally {
                building--;
            }
            built.put(key, known);
        }
        return type.cast(known);
    }

    /** One instance for all equal arrays, since a large sweep repeats most of them. */
    Doubles shared(Doubles values) {
        return once(Doubles.class, List.of(values), () -> values);
    }
}
