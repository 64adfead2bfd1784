package org.headroom.internal.presentation.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.study.tables.Rows;

/** What sub-bands do for each allocator, in a study that sweeps them and has one group too. */
final class ScheduleFindings {
    private static final String GROUPS = "schedule.groups";

    private ScheduleFindings() {}

    /** {@code merit} words what the study ranks by, for the first of some rows. */
    static Stream<String> of(Rows summary, List<String> keys, String meaning, Function<Rows, String> merit) {
        List<String> others = keys.stream()
                .filter(key -> !key.equals(GROUPS) && !key.equals("schedule.assignment"))
                .toList();
        return summary.groupedBy(others).values().stream()
                .filter(point -> keys.contains(GROUPS) && point.distinct(GROUPS).contains("1"))
                .flatMap(point ->
                        point.filter(row -> !point.text(row, GROUPS).equals("1")).groupedBy(keys).values().stream()
                                .map(divided -> "Against one group, the " + meaning + Digest.where(divided, 0, keys)
                                        + " goes " + changes(point.where(GROUPS, "1"), divided, merit) + "."));
    }

    private static String changes(Rows whole, Rows divided, Function<Rows, String> merit) {
        return divided.distinct("allocator").stream()
                .filter(whole.distinct("allocator")::contains)
                .map(name -> "from " + merit.apply(whole.where("allocator", name)) + " to "
                        + merit.apply(divided.where("allocator", name)) + " under " + name)
                .collect(Collectors.joining(", "));
    }
}
