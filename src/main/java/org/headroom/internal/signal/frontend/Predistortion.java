package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Ideal;

/** The keys of the two predistorters. */
final class Predistortion {
    private static final Key METHOD = new Key(
            "predistortion",
            ValueType.choice(Stages.NONE, "ideal", "learned"),
            "",
            "Undoes the amplifier's curve in advance.");
    private static final Key ORDER = new Key(
            "predistortion.order",
            ValueType.count(1, 15),
            "",
            "A learned predistorter's highest odd order; by default 7.");
    private static final Key TAPS =
            new Key("predistortion.taps", ValueType.count(1, 16), "", "Its taps; by default 1.");

    static final Stages.Kind KIND = new Stages.Kind(List.of(METHOD, ORDER, TAPS), Predistortion::build);

    private Predistortion() {}

    private static Optional<Stage> build(Stages.Context choices) {
        AmplifierModel amplifier = choices.amplifier();
        boolean ideal = choices.given(METHOD).equals(Optional.of("ideal"));
        if (ideal && amplifier.memory() > 0) {
            throw choices.error(
                    METHOD,
                    "an amplifier with memory has no exact inverse. Learn one, with predistortion: {order: 7, taps: "
                            + Math.min(16, amplifier.memory() + 1) + "}.");
        }
        Stage stage = ideal ? new IdealPredistorter(amplifier) : learned(choices);
        return amplifier instanceof Ideal ? Optional.empty() : Optional.of(stage);
    }

    private static Stage learned(Stages.Context choices) {
        int order = (int) choices.number(ORDER, 7);
        if (order % 2 == 0) {
            throw choices.error(ORDER, "only odd orders are used. Choose " + (order - 1) + " or " + (order + 1) + ".");
        }
        return new LearnedPredistorter(choices.amplifier(), order, (int) choices.number(TAPS, 1));
    }
}
