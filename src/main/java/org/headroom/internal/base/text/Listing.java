package org.headroom.internal.base.text;

import java.util.List;

/** Lists within a message. */
public final class Listing {
    public static final int FEW = 8;
    public static final int MANY = 40;

    private Listing() {}

    public static String of(List<String> items, int most) {
        return String.join(", ", items.subList(0, Math.min(most, items.size())))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    /** Such as {@code 1 line} or {@code 3 lines}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
