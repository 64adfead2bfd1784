package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.internal.study.store.Decision;

/**
 * A fixed range of trials of one drop, for variants that share their draws. Without trials it only runs the allocators.
 *
 * @param designs the decisions that were simulated before; the others are quick to make again
 */
public record WorkUnit(List<Variant> variants, int drop, long firstTrial, int trials, Map<Variant, Decision> designs)
        implements Serializable {
    /** A rough estimate in nanoseconds of one core. {@code designed} are those whose simulated designs are known. */
    public static double cost(Study study, List<Variant> variants, long trials, Set<Variant> designed) {
        return 1000
                + Cost.ofDecisions(
                        study,
                        variants.stream()
                                .filter(variant -> !designed.contains(variant))
                                .toList())
                + (trials == 0 ? 0 : trials * study.trialCost(variants));
    }

    public double cost(Study study) {
        return cost(study, variants, trials, designs.keySet());
    }
}
