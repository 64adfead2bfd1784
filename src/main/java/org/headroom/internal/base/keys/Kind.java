package org.headroom.internal.base.keys;

import java.util.List;
import java.util.function.Function;

/**
 * How a config asks for one part, such as a precoder.
 *
 * @param name its value in the config and in the tables
 * @param label how figures and findings call it
 * @param keys those that it reads
 * @param build from what is known of the point by then
 */
public record Kind<C, T>(String name, String label, List<Key> keys, List<Conflict<C>> conflicts, Function<C, T> build) {
    public static <C, T> Kind<C, T> of(String name, String label, List<Key> keys, Function<C, T> build) {
        return new Kind<>(name, label, keys, List.of(), build);
    }

    public static List<String> names(List<? extends Kind<?, ?>> kinds) {
        return kinds.stream().<String>map(Kind::name).distinct().toList();
    }

    /** A later kind replaces an earlier one of its name. */
    public static <K extends Kind<?, ?>> K named(List<K> kinds, String name) {
        return kinds.stream()
                .filter(kind -> kind.name().equals(name))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }
}
