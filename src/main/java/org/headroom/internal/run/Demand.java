package org.headroom.internal.run;

import org.headroom.internal.study.Study;
import org.headroom.internal.study.WorkUnit;

/**
 * What a study will need, roughly.
 *
 * @param nanoseconds of one core, if every case runs to its cap
 * @param bytesPerThread the buffers of the largest group
 */
public record Demand(double nanoseconds, long bytesPerThread) {
    private static final long RESERVE = 48L << 20;

    public static Demand of(Study study) {
        double nanoseconds = 0;
        long bytes = 0;
        for (Group group : Group.of(study)) {
            nanoseconds += group.first().drops() * WorkUnit.cost(study, group.points(), group.trials());
            bytes = Math.max(
                    bytes, group.trials() == 0 ? 0 : group.first().link().bytes(group.variants(study)));
        }
        return new Demand(nanoseconds, bytes);
    }

    /** How many of the wanted threads the free heap has room for; 0 if not even one. */
    public int threadsThatFit(int wanted) {
        Runtime runtime = Runtime.getRuntime();
        // Long-lived buffers must fit the old generation, which is about two thirds of the heap.
        long room = runtime.maxMemory() * 2 / 3 - Math.min(RESERVE, runtime.maxMemory() / 4);
        return (int) Math.min(wanted, room / Math.max(1, bytesPerThread));
    }
}
