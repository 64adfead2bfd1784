package org.headroom.internal.study.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;

/**
 * Points that are simulated together, on one draw of symbols and channels. Grouping saves work and changes no result.
 *
 * @param number the group's position in the study
 */
record Group(int number, List<Integer> points, SweepPoint first) {

    /** The trials from {@code first} up to {@code end}. */
    record Range(long first, long end) {}

    private record Common(LinkSetup link, int drops, long trials, boolean hasTarget) {}

    /** The limits are constants, so every machine forms the same groups and shards agree. */
    static List<Group> of(Study study) {
        List<Group> groups = new ArrayList<>();
        Map<Common, Group> open = new HashMap<>();
        for (int index = 0; index < study.points().size(); index++) {
            SweepPoint point = study.point(index);
            Common common = new Common(
                    point.link(),
                    point.drops(),
                    point.budget().trials(),
                    point.budget().hasTarget());
            Group group = open.get(common);
            long room = Format1.groupRoom(point.link());
            if (group == null || group.variants(study) + point.variants() > room) {
                group = new Group(groups.size(), new ArrayList<>(), point);
                groups.add(group);
                open.put(common, group);
            }
            group.points.add(index);
        }
        return groups;
    }

    int variants(Study study) {
        return points.stream().mapToInt(index -> study.point(index).variants()).sum();
    }

    long trials() {
        return first.budget().trials();
    }

    /** Where a target may end a case, it is looked at unit by unit. */
    int stepSize() {
        return first.budget().hasTarget() ? unitSize() : Format1.stepSize(first.layout());
    }

    private int unitSize() {
        return Format1.unitSize(first.link());
    }

    /**
     * The trials of one drop that fall to a shard. Shards take consecutive runs of units. A case with a target is never
     * split, because where it stops depends on all of its earlier trials.
     */
    Optional<Range> range(int drop, Shard shard) {
        long pieces = first.budget().hasTarget() ? 1 : Math.max(1, (trials() + unitSize() - 1) / unitSize());
        // Taking turns spreads groups that have fewer pieces than there are shards.
        int turn = (shard.index() - 1 + number) % shard.count();
        long from = Math.max(0, boundary(pieces * first.drops(), turn, shard.count()) - drop * pieces);
        long to = Math.min(pieces, boundary(pieces * first.drops(), turn + 1, shard.count()) - drop * pieces);
        return from < to
                ? Optional.of(new Range(from * unitSize(), to == pieces ? trials() : to * unitSize()))
                : Optional.empty();
    }

    /** total·part/parts without overflow. */
    private static long boundary(long total, int part, int parts) {
        return total / parts * part + total % parts * part / parts;
    }
}
