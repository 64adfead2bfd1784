package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.api.InputException;
import org.headroom.api.SampleStage;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;

/** A researcher's own {@link SampleStage}. */
public record OwnStage(SampleStage step) implements Stage {
    public static final Key NAME = new Key(
            "own_stage",
            ValueType.choice(Stages.NONE),
            "",
            "A stage on complex samples that was plugged in from Java or Python.");

    static final Stages.Kind KIND =
            new Stages.Kind(List.of(NAME), choices -> choices.given(NAME).map(name -> choices.plugIn((String) name)));

    /** The square of anything larger overflows single precision. */
    private static final double LARGEST = 1e15;

    @Override
    public Work open(StageContext place) {
        return place.byAntenna((samples, antenna, meanPower) -> {
            step.apply(samples, antenna, meanPower);
            for (double value : samples) {
                if (!(Math.abs(value) < LARGEST)) {
                    throw new InputException("The custom stage gave " + value + " on antenna " + antenna
                            + ". Leave finite values of about the saturation amplitude, 1, in the samples.");
                }
            }
        });
    }

    @Override
    public double cost() {
        return 10;
    }

    @Override
    public int memory() {
        return step.memory();
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("a custom stage changes the samples");
    }
}
