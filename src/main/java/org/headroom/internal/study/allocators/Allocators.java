package org.headroom.internal.study.allocators;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.theory.allocation.Objective;
import org.headroom.internal.theory.allocation.PaperAllocator;
import org.headroom.internal.theory.emission.Crossing;

/** The built-in allocators. */
public final class Allocators {
    public static final Kind<Policy.Context, Policy> REF_E = ofPaper("ref-e", false, false);
    public static final Kind<Policy.Context, Policy> REF_FPDA = ofPaper("ref-fpda", false, true);
    public static final Kind<Policy.Context, Policy> DAPA_E = ofPaper("dapa-e", true, false);
    public static final Kind<Policy.Context, Policy> DAPA_FPDA = ofPaper("dapa-fpda", true, true);
    public static final Kind<Policy.Context, Policy> GLOBAL = searching("global", Goal::objective, false, true);
    public static final Kind<Policy.Context, Policy> GLOBAL_UNCLIPPED =
            searching("global-unclipped", Goal::objective, false, false);
    public static final Kind<Policy.Context, Policy> GLOBAL_SELECT =
            searching("global-select", Goal::objective, true, true);
    public static final Kind<Policy.Context, Policy> MAX_MIN =
            searching("max-min", goal -> Objective.MAX_MIN, false, true);

    /** The fair baseline under limits on emissions: water-filling at the least lawful back-off. */
    public static final Kind<Policy.Context, Policy> LAWFUL_FPDA = new Kind<>(
            "lawful-fpda",
            "Lawful-FPDA",
            List.of(),
            List.of(Conflict.of(
                    "allocators emissions.min_aclr_db",
                    "the allocator lawful-fpda without a limit",
                    "lawful-fpda takes the least back-off that keeps the limits, and there are none.",
                    "Add emissions: {min_aclr_db: 45}, or use ref-fpda.",
                    study -> !study.emissions().limits().isOn())),
            study -> new Policy.ByAllocator(new PaperAllocator(
                    study.own().within(study.limit(false)), Units.ratio(Crossing.LOWEST_DB), false, true)));

    public static final Kind<Policy.Context, Policy> NETWORK = Kind.of(
            "network",
            "Network-aware",
            List.of(),
            study -> new NetworkDesign(
                    Stream.of(REF_E, REF_FPDA, DAPA_E, DAPA_FPDA, GLOBAL, GLOBAL_SELECT, MAX_MIN)
                            .map(kind -> new AtEachSite(kind.build().apply(study)))
                            .toList(),
                    study.own().within(study.limit(true))));

    private Allocators() {}

    private static Kind<Policy.Context, Policy> ofPaper(String name, boolean choosesPower, boolean fills) {
        return Kind.of(
                name,
                name.toUpperCase(Locale.ROOT),
                List.of(),
                study -> new Policy.ByAllocator(new PaperAllocator(
                        choosesPower ? study.paper().heldTo(study.limit(false)) : study.paper(),
                        study.referenceBackOff(),
                        choosesPower,
                        fills)));
    }

    private static Kind<Policy.Context, Policy> searching(
            String name, Function<Goal, Objective> objective, boolean selects, boolean mayClip) {
        return Kind.of(name, name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1), List.of(), study -> {
            FormulaDesign formula = new FormulaDesign(
                    objective.apply(study.goal()), selects, study.own().within(study.limit(mayClip)));
            return study.goal().designTrials() > 0
                    ? new MeasuredDesign(formula, study.goal().designTrials())
                    : formula;
        });
    }
}
