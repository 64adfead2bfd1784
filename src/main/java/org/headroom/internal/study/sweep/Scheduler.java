package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * Sub-bands as configured.
 *
 * @param groups how many; {@link #AUTO} if each allocator chooses
 * @param given each user's, from 0; none if a rule assigns them
 * @param sorted whether that rule puts users of like path loss together, in place of dealing them out in turn
 */
public record Scheduler(int groups, List<Integer> given, boolean sorted) implements Serializable {
    public static final int AUTO = 0;

    public static final Scheduler NONE = new Scheduler(1, List.of(), false);

    /** {@code ranked} has the users in the order that the rules go by. */
    public List<Integer> assign(List<Integer> ranked) {
        Integer[] groupOf = new Integer[ranked.size()];
        for (int rank = 0; rank < groupOf.length; rank++) {
            groupOf[ranked.get(rank)] = sorted ? rank * groups / groupOf.length : rank % groups;
        }
        return given.isEmpty() ? List.of(groupOf) : given;
    }

    /** With the allocator's own groups, if it has any. */
    Schedule resolve(int[] own, Supplier<List<Integer>> ranked, LinkSetup link) {
        if (own.length == 0) {
            return groups <= 1 ? Schedule.NONE : Schedule.of(groups, assign(ranked.get()));
        }
        int most = groups == AUTO ? link.grid().subcarriers() / 2 : groups;
        if (own.length != link.users() || Arrays.stream(own).anyMatch(group -> group < 0 || group >= most)) {
            throw new InputException("An allocator gave the groups "
                    + Node.shorten(Arrays.toString(
                            Arrays.stream(own).map(group -> group + 1).toArray())) + ", counting from 1, for "
                    + link.users() + " users on at most " + most
                    + " sub-band(s). Give one for each user, and set schedule.groups to their number or to auto.");
        }
        return Schedule.of(
                groups == AUTO ? Arrays.stream(own).max().orElseThrow() + 1 : groups,
                Arrays.stream(own).boxed().toList());
    }
}
