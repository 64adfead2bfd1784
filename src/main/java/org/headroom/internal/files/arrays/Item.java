package org.headroom.internal.files.arrays;

import java.util.List;
import java.util.Map;

/** Something in an array file: an array, a struct or group, a cell or struct array, or something unreadable. */
sealed interface Item permits Variable, Item.Fields, Item.Cells, Item.Unreadable {
    /** The deepest nesting that is followed. */
    int DEEPEST = 12;

    /** {@code separator} joins its name and a member's. */
    record Fields(Map<String, Item> members, String separator) implements Item {}

    /** {@code items} are in MATLAB's order; {@code brackets} go around an index. */
    record Cells(List<Long> shape, List<Item> items, String brackets) implements Item {}

    /** {@code reason} says what it is, and ends with the remedy. */
    record Unreadable(String reason) implements Item {
        static final Unreadable NO_NUMBERS = new Unreadable(
                "holds no plain numbers. Save it again as a full array; a MATLAB table as table2struct(t, ToScalar=true).");
    }
}
