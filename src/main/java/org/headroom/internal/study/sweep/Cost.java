package org.headroom.internal.study.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.signal.link.Timing;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Step;
import org.headroom.internal.theory.emission.ClipFrontier;

/** Roughly how many nanoseconds of one core a study's work takes. What several points share is counted once. */
public final class Cost {
    /** About how many trials it takes to learn a site's gain. */
    private static final double TRAINING_TRIALS = 100;

    private final Map<Object, Double> parts = new HashMap<>();

    private Cost() {}

    private void add(double nanoseconds, Object... sharedBy) {
        parts.merge(List.of(sharedBy), nanoseconds, Math::max);
    }

    private void addUnshared(double nanoseconds) {
        parts.merge(List.of(), nanoseconds, Double::sum);
    }

    private double total() {
        return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** One trial of variants that have one link. */
    static double ofTrial(Study study, List<Variant> variants) {
        Cost cost = new Cost();
        Timing timing = new Timing(study.point(variants.get(0).point()).link());
        for (Variant variant : variants) {
            SweepPoint point = study.point(variant.point());
            OperatingPoint nominal = point.nominal();
            ConfiguredBeams beams = point.precoder();
            PowerChoice.Named named = point.power().allocators().get(variant.allocator());
            // What is not known before the drop and its decision is the same wherever their inputs are.
            Object shares = List.of(
                    named.policy().inputs(point),
                    point.coding().adaptive() ? point.power().offsetDb() : 0);
            Object power = List.of(shares, point.power().offsetDb(), nominal.backOff());
            Object drop = beams.followsDrop()
                    ? List.of(point.surroundings(), beams, beams.model().followsPower() ? power : 0)
                    : 0;
            cost.add(
                    timing.beams(beams.model(), beams.instantaneous(), beams.hasCsiError())
                            / point.link().arrays()
                            / Math.max(1, point.power().scheduler().groups()),
                    Step.BEAMS.inputs(nominal),
                    drop);
            cost.add(timing.transmission(), Step.TRANSMISSION.inputs(nominal), drop, shares);
            cost.add(
                    timing.emitter(
                            point.amplifiers()
                                    .emissions()
                                    .clipping(
                                            nominal.frontEnd(), named.policy().clips() ? 0 : Double.POSITIVE_INFINITY),
                            nominal.sampling()),
                    Step.EMISSION.inputs(nominal),
                    drop,
                    power);
            cost.add(
                    timing.cancellation(nominal.frontEnd(), nominal.cancellation()),
                    Step.CANCELLATION.inputs(nominal),
                    point.surroundings(),
                    power);
            cost.addUnshared(
                    timing.receiver() + point.layout().cost() + point.coding().cost(point.link()));
        }
        return study.point(variants.get(0).point()).link().arrays() * (timing.draw() + cost.total());
    }

    /** One trial of a point with this many operating points of their own, and no further metrics. */
    public static double ofDesignTrial(SweepPoint point, double operatingPoints) {
        Timing timing = new Timing(point.link());
        ConfiguredBeams beams = point.precoder();
        return timing.draw()
                + (beams.model().followsPower() ? operatingPoints : 1)
                        * timing.beams(beams.model(), beams.instantaneous(), beams.hasCsiError())
                + operatingPoints
                        * (timing.transmission()
                                + timing.emitter(
                                        point.amplifiers().frontEnd(),
                                        point.budget().sampling())
                                + timing.receiver());
    }

    /** The allocators' decisions for one drop. */
    static double ofDecisions(Study study, List<Variant> variants) {
        Cost cost = new Cost();
        for (Variant variant : variants) {
            SweepPoint point = study.point(variant.point());
            Policy policy = point.power().allocators().get(variant.allocator()).policy();
            cost.add(policy.cost(point), policy.inputs(point));
            if (point.coding().predictionTrials() > 0) {
                cost.add(point.coding().predictionTrials() * ofDesignTrial(point, point.variants()), variant.point());
            }
        }
        return cost.total();
    }

    /** What is done apart from the trials: calibrating beams, training receivers, and measuring the thresholds of the MCS. */
    public static double ofPreparing(Study study) {
        Cost cost = new Cost();
        for (int i = 0; i < study.points().size(); i++) {
            SweepPoint point = study.point(i);
            ConfiguredBeams beams = point.precoder();
            if (point.samplesItsBeams()) {
                boolean anew = beams.followsDrop()
                        || point.drawsUsers()
                        || point.isScheduled()
                        || point.link().sites() > 0;
                cost.add(
                        new Timing(point.link())
                                        .calibration(
                                                beams.model(),
                                                beams.hasCsiError(),
                                                beams.meanGainKnown() || point.fitsNoiseToGain())
                                * (anew ? point.drops() * point.variants() : 1),
                        anew ? i : List.of(point.link(), beams));
            }
            ClipFrontier frontier = point.amplifiers().emissions().frontier();
            if (frontier != null) {
                cost.add(frontier.cost(point.amplifiers().frontEnd()), frontier);
            }
            if (point.trains()) {
                cost.add(
                        TRAINING_TRIALS
                                * point.drops()
                                * point.link().arrays()
                                * ofDesignTrial(point, point.variants()),
                        "training",
                        i);
            }
            if (point.coding().adaptive() && point.budget().trials() > 0) {
                cost.add(point.coding().thresholdCost(), point.coding());
            }
        }
        return cost.total();
    }
}
