package org.headroom.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Describes where along an ordered key something holds. */
public final class Runs {
    private Runs() {}

    /** Such as "-10 to 2, 5"; empty if it holds nowhere. */
    public static String describe(Map<String, Boolean> holds) {
        List<String> values = List.copyOf(holds.keySet());
        List<Boolean> flags = List.copyOf(holds.values());
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < values.size(); i++) {
            if (!flags.get(i)) {
                start = i + 1;
            } else if (i + 1 == values.size() || !flags.get(i + 1)) {
                runs.add(start == i ? values.get(i) : values.get(start) + " to " + values.get(i));
            }
        }
        return String.join(", ", runs);
    }
}
