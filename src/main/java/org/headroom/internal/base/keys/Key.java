package org.headroom.internal.base.keys;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.headroom.internal.base.io.Node;
import org.jspecify.annotations.Nullable;

/**
 * One key of a config. Its default is written as a user would write it, and is empty where there is none or it depends on other keys.
 * Stored work is identified without the values that are at their default, so a released default must never change.
 */
public final class Key {
    public final String path;
    public final ValueType type;
    public final String defaultText;
    public final String description;
    /** Whether its value counts towards a point's identity. If not, it says how much is run, or what it sets has an identity of its own. */
    public final boolean identifies;

    private volatile @Nullable Object defaultValue;

    public Key(String path, ValueType type, String defaultText, String description) {
        this(path, type, defaultText, description, true);
    }

    private Key(String path, ValueType type, String defaultText, String description, boolean identifies) {
        this.identifies = identifies;
        this.path = path;
        this.type = type;
        this.defaultText = defaultText;
        this.description = description;
    }

    public static Key add(List<Key> group, String path, ValueType type, String defaultText, String description) {
        Key key = new Key(path, type, defaultText, description);
        group.add(key);
        return key;
    }

    /** Adds a key that is no part of a point's identity; see {@link #identifies}. */
    public static Key addUnidentified(
            List<Key> group, String path, ValueType type, String defaultText, String description) {
        Key key = new Key(path, type, defaultText, description, false);
        group.add(key);
        return key;
    }

    public Optional<Object> defaultValue() {
        if (defaultValue == null && !defaultText.isEmpty()) {
            Object written = defaultText.equals("[]") ? List.of() : defaultText.replaceAll("[\\[\\]]", "");
            defaultValue = type.reading().read(Node.of(written, Node.Origin.named("the default")), path, Set.of());
        }
        return Optional.ofNullable(defaultValue);
    }

    public boolean isIn(String section) {
        return path.equals(section) || path.startsWith(section + ".");
    }
}
