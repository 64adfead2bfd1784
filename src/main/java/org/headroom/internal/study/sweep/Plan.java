package org.headroom.internal.study.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Decision;

/** A drop with one allocator's powers: the step from configured settings to an operating point of the link. */
public record Plan(Drop drop, int variant, Decision decision) {
    /** Runs one allocator. */
    public static Plan decide(Drop drop, int variant, Kernels kernels) {
        return decide(drop, List.of(variant), kernels, new HashMap<>()).get(0);
    }

    /** {@code known} holds the simulated designs of this drop so far, for points that agree in all that those depend on. */
    public static List<Plan> decide(Drop drop, List<Integer> variants, Kernels kernels, Map<Object, Decision> known) {
        SweepPoint point = drop.point();
        int users = point.link().users();
        List<Decision> decisions = variants.stream()
                .map(variant -> decide(drop, point.power().allocators().get(variant), kernels, known))
                .map(decision -> offset(decision, point.power().offsetDb()))
                .toList();
        Doubles formats = point.coding().adaptive() && !variants.isEmpty()
                ? point.coding().choose(drop, decisions, kernels)
                : Doubles.EMPTY;
        return IntStream.range(0, variants.size())
                .mapToObj(i -> new Plan(
                        drop,
                        variants.get(i),
                        decisions
                                .get(i)
                                .withFormats(Doubles.generate(
                                        formats.size() == 0 ? 0 : users, k -> formats.get(i * users + k)))))
                .toList();
    }

    private static Decision decide(Drop drop, PowerChoice.Named named, Kernels kernels, Map<Object, Decision> known) {
        Policy policy = named.policy();
        drop.coverage().requireSpareAntenna(policy);
        Decision decision = policy.simulates()
                ? known.computeIfAbsent(
                        List.of(
                                policy.inputs(drop.point()),
                                Doubles.of(drop.cell().pathGains())),
                        key -> policy.decide(drop, kernels))
                : policy.decide(drop, kernels);
        if (decision.shares().size() != drop.point().link().powerCount()) {
            throw new InputException("The allocator " + named.name() + " gave "
                    + decision.shares().size() + " shares for "
                    + drop.point().link().users() + " users. Return one share per user.");
        }
        return drop.within(policy.limit(), decision);
    }

    static Decision offset(Decision decision, double db) {
        return decision.withPower(decision.powerW() * Units.ratio(db));
    }

    /** The powers that are sent. A link study takes them from its config, and not from a stored record. */
    public Decision powers() {
        return drop.point().kind().choosesPowers() ? decision : drop.coverage().configuredPowers();
    }

    /** As the closed forms see it. */
    OperatingPoint nominalPoint() {
        CodingChoice coding = drop.point().coding();
        return drop.operatingPoint(powers())
                .withCoding(coding.resolve(
                        drop.point().link().users(),
                        k -> coding.adaptive() ? (int) decision.formats().get(k) : 0));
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
                        new Plan(drop, variant, done.get(variant).decision()),
                        done.get(variant).sums()))
                .toList();
    }
}
