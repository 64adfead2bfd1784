package org.headroom.internal.config.vocabulary;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;

/** The keys of users on separate sub-bands. */
public final class ScheduleKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key GROUPS = Key.add(
            ALL,
            "schedule.groups",
            ValueType.count(1, 4096).or(ValueType.choice("auto")),
            "1",
            "How many sub-bands the users are put on, or auto.");
    public static final Key ASSIGNMENT = Key.add(
            ALL,
            "schedule.assignment",
            ValueType.numbers(1, 4096).or(ValueType.choice("dealt", "sorted")),
            "dealt",
            "Each user's group, or the rule that goes by their path losses.");

    private ScheduleKeys() {}
}
