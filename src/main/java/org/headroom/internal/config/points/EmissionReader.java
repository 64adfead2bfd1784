package org.headroom.internal.config.points;

import java.util.List;
import org.headroom.api.InputException;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.EmissionKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.signal.frontend.ClipAndFilter;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.EmissionLimits;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.study.sweep.StudyKind;
import org.headroom.internal.theory.emission.BackOffLimit;
import org.headroom.internal.theory.emission.ClipFrontier;
import org.headroom.internal.theory.emission.Crossing;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.emission.EmissionModel;
import org.headroom.internal.theory.emission.EmissionRules;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;

/** Reads the limits of the section {@code emissions}, and whether allocators choose the clip level. */
record EmissionReader(Settings settings) {
    static final List<Conflict<Draft>> CONFLICTS = List.of(
            Conflict.of(
                    "papr_reduction.clip_db study",
                    "clip_db: auto in a link study",
                    "a link study has no allocator to choose the level.",
                    "Give a level, or sweep it.",
                    point -> choosesClip(point.settings()) && !point.kind().choosesPowers()),
            Conflict.of(
                    "papr_reduction.clip_db emissions.min_aclr_db",
                    "clip_db: auto without a least ACLR",
                    "clipping only adds distortion in the band, so it pays only under a limit on the leakage.",
                    "Add emissions: {min_aclr_db: 45}.",
                    point -> choosesClip(point.settings())
                            && point.kind().choosesPowers()
                            && !point.has(EmissionKeys.MIN_ACLR)));

    private static boolean choosesClip(Settings settings) {
        return settings.peek(ClipAndFilter.LEVEL).equals(ClipAndFilter.AUTO)
                && StageReader.isOn(settings, ClipAndFilter.METHOD);
    }

    /** {@code sent} has every modulation that a user may get. */
    EmissionRules read(FrontEnd frontEnd, Characteristic curve, int antennas, List<Modulation> sent, StudyKind kind) {
        EmissionLimits limits = new EmissionLimits(
                (Double) settings.optional(EmissionKeys.MIN_ACLR).orElse(Double.NEGATIVE_INFINITY),
                settings.optional(EmissionKeys.MAX_EVM)
                        .map(given -> given instanceof Double percent ? percent : evmLimit(sent))
                        .orElse(Double.POSITIVE_INFINITY));
        long seed = (Long) settings.value(StudyKeys.SEED);
        FrontEnd simple = frontEnd.simplified();
        EmissionModel model = settings.once(
                EmissionModel.class,
                List.of(simple, curve, frontEnd.sampledAntennas(antennas), seed, limits.isOn()),
                () -> new EmissionModel(simple, curve, antennas, seed, limits.isOn()));
        if (!limits.isOn() || !kind.choosesPowers()) {
            return new EmissionRules(model, limits, DriveLimit.None.NONE, null);
        }
        BackOffLimit byBackOff =
                settings.once(BackOffLimit.class, List.of(model, limits), () -> new BackOffLimit(model, limits));
        if (!byBackOff.canBeMet()) {
            throw unmeetable(model, limits);
        }
        int iterations = !choosesClip(settings)
                ? 0
                : settings.optional(ClipAndFilter.ITERATIONS)
                        .map(count -> ((Long) count).intValue())
                        .orElse(ClipAndFilter.USUAL_ITERATIONS);
        return new EmissionRules(
                model,
                limits,
                byBackOff,
                iterations == 0
                        ? null
                        : settings.once(
                                ClipFrontier.class,
                                List.of(byBackOff, iterations),
                                () -> new ClipFrontier(byBackOff, iterations)));
    }

    private double evmLimit(List<Modulation> sent) {
        double least =
                sent.stream().mapToDouble(Modulation::evmLimitPercent).min().orElseThrow();
        if (Double.isNaN(least)) {
            throw settings.error(
                    EmissionKeys.MAX_EVM,
                    "there is a limit only for qpsk, 16qam, 64qam and 256qam. Choose one of those as the modulation, or give a number.");
        }
        return least;
    }

    private InputException unmeetable(EmissionModel model, EmissionLimits limits) {
        Emissions best = model.at(Crossing.HIGHEST_DB, SignalShape.EVEN);
        boolean byError = best.evmPercent() > limits.maxEvmPercent();
        return settings.error(
                byError || !settings.has(EmissionKeys.MIN_ACLR) ? EmissionKeys.MAX_EVM : EmissionKeys.MIN_ACLR,
                "no back-off meets this limit. Even at " + Numbers.plain(Crossing.HIGHEST_DB)
                        + " dB the front end has an ACLR of " + Numbers.fixed(Math.min(150, best.aclrDb()), 1)
                        + " dB and an EVM of " + Numbers.rounded(best.evmPercent(), 3)
                        + "%. Loosen the limit, or mend the stage that distorts at any power, such as a DAC with few bits or a low clip level.");
    }
}
