package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.headroom.internal.base.numeric.Statistics;

/** Whether something lies within a range, given what is known of it. */
public enum Judgement {
    WITHIN,
    UNDECIDED,
    OUTSIDE;

    /** Of a value known to lie in {@code known}; an end that is NaN leaves it undecided. */
    public static Judgement of(Statistics.Interval known, Statistics.Interval range) {
        if (known.low() >= range.low() && known.high() <= range.high()) {
            return WITHIN;
        }
        return known.low() > range.high() || known.high() < range.low() ? OUTSIDE : UNDECIDED;
    }

    /** Of both together. */
    public Judgement and(Judgement other) {
        return compareTo(other) > 0 ? this : other;
    }

    /** The runs of an ordered key that have this outcome, such as "-10 to 2, 5"; empty if there are none. */
    public String runsIn(Map<String, Judgement> outcomes) {
        List<String> values = List.copyOf(outcomes.keySet());
        List<Judgement> found = List.copyOf(outcomes.values());
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < values.size(); i++) {
            if (found.get(i) != this) {
                start = i + 1;
            } else if (i + 1 == values.size() || found.get(i + 1) != this) {
                runs.add(start == i ? values.get(i) : values.get(start) + " to " + values.get(i));
            }
        }
        return String.join(", ", runs);
    }
}
