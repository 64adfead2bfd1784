package org.headroom.internal.base.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;

/** What one point's config says, for a part to build itself from. Every value that is asked for counts towards the identity of the work. */
public interface Choices {
    boolean has(Key key);

    /** The given value, or else the default; refuses a key that has neither. */
    Object value(Key key);

    /** Empty unless it is given. */
    Optional<Object> optional(Key key);

    /** One value per user, from one for all or a list. */
    Doubles perUser(Key key, int users);

    /** {@code problem} ends with the remedy. */
    InputException error(Key key, String problem);

    void warn(String warning);

    /** Adds something that no key says to the identity of the work. */
    void identify(String name, Object value);

    /** Builds something once for all points that describe it alike. {@code build} must not ask for values of its own. */
    <T> T once(Class<T> type, List<?> description, Supplier<T> build);

    default double number(Key key) {
        return ((Number) value(key)).doubleValue();
    }

    default int count(Key key) {
        return Math.toIntExact((Long) value(key));
    }

    default String text(Key key) {
        return (String) value(key);
    }

    /** The items of a value that may be a list of them, or one alone. */
    static <T> List<T> oneOrSeveral(Object value, Class<T> type) {
        return (value instanceof List<?> several ? several : List.of(value))
                .stream().map(type::cast).toList();
    }
}
