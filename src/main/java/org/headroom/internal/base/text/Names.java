package org.headroom.internal.base.text;

import java.util.Locale;

/** Names as people spell them. */
public final class Names {
    private Names() {}

    /** Lower-case letters and digits only, so that {@code Path_Loss} and {@code path loss} are one name. */
    public static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** The words of a name in lower case, with a space between them, from any of snake, camel or plain writing. */
    public static String words(String name) {
        return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }
}
