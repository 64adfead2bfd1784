package org.headroom.internal.study;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.link.LinkSetup;

/** A fixed range of trials of one drop, for points that share their draws. */
public record WorkUnit(List<Integer> points, int drop, long firstTrial, int trials) implements Serializable {
    private static final double NANOSECONDS = 8e6;
    private static final int MOST_TRIALS = 16;

    /** The trials in a full unit: a power of two that depends on the link's dimensions alone. */
    public static int size(LinkSetup link) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_TRIALS, NANOSECONDS / link.cost(1))));
    }

    /** A rough estimate in nanoseconds of one core. */
    public static double cost(Study study, List<Integer> points, long trials) {
        int variants = 0;
        double searches = 0;
        double extras = 0;
        LinkSetup link = study.point(points.get(0)).link();
        for (int index : points) {
            Point point = study.point(index);
            variants += point.variants();
            extras +=
                    point.variants() * link.extraCost(point.amplifiers().curve().amplifier());
            for (PowerChoice.Named named : point.power().allocators()) {
                searches += named.name().equals("global-select") ? link.users() / 2.0 : 1;
            }
        }
        return 1000 + searches * (20_000 + 2000.0 * link.users()) + trials * (link.cost(variants) + extras);
    }
}
