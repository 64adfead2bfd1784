package org.headroom.internal.base.keys;

import java.util.List;
import java.util.function.Predicate;

/**
 * Settings that cannot go together. The manual's table is made from these.
 *
 * @param keys those that it rests on; the first is blamed
 * @param condition the settings, in words
 * @param problem why not, as a sentence that stands alone. It may end in a clause from ", and" on, in which a key in braces stands for its value
 */
public record Conflict<C>(List<String> keys, String condition, String problem, String remedy, Predicate<C> holds) {
    /** {@code keys} are separated by spaces. */
    public static <C> Conflict<C> of(String keys, String condition, String problem, String remedy, Predicate<C> holds) {
        return new Conflict<>(List.of(keys.split(" ", -1)), condition, problem, remedy, holds);
    }

    /** The problem without the values of one config. */
    public String reason() {
        return problem.replaceFirst(", and [^,]*\\{.*", ".");
    }
}
