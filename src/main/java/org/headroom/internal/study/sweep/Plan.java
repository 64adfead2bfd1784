package org.headroom.internal.study.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Decided;

/** A drop with one allocator's powers: the step from configured settings to an operating point of the link. */
public record Plan(Drop drop, int variant, Decided decided) {
    /** Runs one allocator. */
    public static Plan decide(Drop drop, int variant, Kernels kernels) {
        return decide(drop, List.of(variant), kernels, new HashMap<>()).get(0);
    }

    /** {@code known} holds the simulated designs of this drop so far, for points that agree in all that those depend on. */
    public static List<Plan> decide(
            Drop drop, List<Integer> variants, Kernels kernels, Map<Object, Policy.Decision> known) {
        SweepPoint point = drop.point();
        int users = point.link().users();
        List<Policy.Decision> decisions = variants.stream()
                .map(variant -> decide(drop, point.power().allocators().get(variant), kernels, known))
                .toList();
        List<Allocation> allocations = decisions.stream()
                .map(decision -> offset(decision.allocation(), point.power().offsetDb()))
                .toList();
        Doubles formats = point.coding().adaptive() && !variants.isEmpty()
                ? point.coding().choose(drop, allocations, kernels)
                : Doubles.EMPTY;
        return IntStream.range(0, variants.size())
                .mapToObj(i -> new Plan(
                        drop,
                        variants.get(i),
                        Decided.of(
                                allocations.get(i),
                                decisions.get(i).carried(),
                                Doubles.generate(formats.size() == 0 ? 0 : users, k -> formats.get(i * users + k)))))
                .toList();
    }

    private static Policy.Decision decide(
            Drop drop, PowerChoice.Named named, Kernels kernels, Map<Object, Policy.Decision> known) {
        Policy policy = named.policy();
        Policy.Decision decision = policy.simulates()
                ? known.computeIfAbsent(
                        List.of(
                                policy.inputs(drop.point()),
                                Doubles.of(drop.cell().pathGains())),
                        key -> policy.decide(drop, kernels))
                : policy.decide(drop, kernels);
        if (decision.allocation().shares().length != drop.point().link().powerCount()) {
            throw new InputException("The allocator " + named.name() + " gave "
                    + decision.allocation().shares().length + " shares for "
                    + drop.point().link().users() + " users. Return one share per user.");
        }
        return decision;
    }

    static Allocation offset(Allocation allocation, double db) {
        Allocation moved = Allocation.of(allocation.totalPowerW() * Units.ratio(db), allocation.shares())
                .withIterations(allocation.iterations())
                .withGroups(allocation.groups());
        return allocation.nullsIdleUsers() ? moved : moved.withoutIdleUsers();
    }

    public Allocation allocation() {
        return drop.point().kind().choosesPowers() ? decided.allocation() : drop.configuredPowers();
    }

    /** As the closed forms see it. */
    OperatingPoint nominalPoint() {
        CodingChoice coding = drop.point().coding();
        return drop.operatingPoint(allocation())
                .withCoding(coding.resolve(
                        drop.point().link().users(),
                        k -> coding.adaptive() ? (int) decided.formats().get(k) : 0));
    }

    /** As the link runs it. */
    public OperatingPoint operatingPoint() {
        OperatingPoint nominal = nominalPoint();
        Doubles surplus = surplusGains(nominal);
        return nominal.withNoise(
                Doubles.generate(surplus.size(), k -> nominal.noise().get(k) * surplus.get(k)));
    }

    /** What a link study's path losses are raised by, so that an SNR is met at the array gain that the channel really gives. */
    Doubles surplusGains(OperatingPoint nominal) {
        SweepPoint point = drop.point();
        return point.fitsNoiseToGain() && !point.kind().choosesPowers()
                ? point.calibration().gainsOverClosedForm(nominal.precoding())
                : Doubles.filled(point.link().users(), 1);
    }

    /** From what each of a drop's allocators gave. */
    public static List<Outcome> outcomes(Drop drop, List<CaseResult> done) {
        return IntStream.range(0, done.size())
                .mapToObj(variant -> new Outcome(
                        new Plan(drop, variant, done.get(variant).decided()),
                        done.get(variant).sums()))
                .toList();
    }
}
