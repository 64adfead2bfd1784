package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.api.InputException;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.AmplifierModel;

/** The kinds of front-end stage, in the order in which a signal passes them. */
public final class Stages {
    /** The choice that turns a stage off. */
    public static final String NONE = "none";

    public static final List<Kind> ALL = List.of(
            ClipAndFilter.KIND,
            OwnStage.KIND,
            Predistortion.KIND,
            Dac.KIND,
            IqImbalance.KIND,
            PhaseNoise.KIND,
            Crosstalk.KIND,
            AdditiveDistortion.KIND,
            ReciprocityError.KIND);

    /**
     * How a config asks for a stage. It is in the chain if any of its keys is given, unless the first is {@code none}.
     *
     * @param build empty if the stage would do nothing
     */
    public record Kind(List<Key> keys, Function<Context, Optional<Stage>> build) {}

    /** What one point's config says of a stage. */
    public interface Context {
        Optional<Object> given(Key key);

        /** {@code problem} ends with the remedy. */
        InputException error(Key key, String problem);

        void warn(String warning);

        AmplifierModel amplifier();

        /** How many symbols a slot has. */
        int symbols();

        /** Each antenna's coordinates. */
        List<Doubles> places();

        /** The stages that come before this one. */
        List<Stage> earlier();

        Stage plugIn(String name);

        default double number(Key key, double fallback) {
            return given(key).map(value -> ((Number) value).doubleValue()).orElse(fallback);
        }
    }

    private Stages() {}

    /** Whether this value of this key leaves a stage out of the chain, as if the key were not given. */
    public static boolean turnsOff(Key key, Object value) {
        return value.equals(NONE) && ALL.stream().anyMatch(kind -> kind.keys().get(0) == key);
    }
}
