package org.headroom.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.InputException;
import org.headroom.api.SampleStage;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.frontend.Parameter;
import org.headroom.internal.frontend.Stage;
import org.headroom.internal.frontend.Stages;

/** Reads the stages between the modulator and the amplifier. */
record StageReader(Settings settings, AmplifierModel amplifier, List<Stage> earlier) implements Stages.Choices {
    static List<Stage> read(Settings settings, AmplifierModel amplifier) {
        return new StageReader(settings, amplifier, new ArrayList<>()).read();
    }

    private List<Stage> read() {
        Stages.ALL.stream()
                .filter(kind -> kind.parameters().stream().anyMatch(parameter -> settings.has(key(parameter))))
                .filter(kind -> !given(kind.parameters().get(0)).equals(Optional.of(Parameter.NONE)))
                .forEach(kind -> kind.build().apply(this).ifPresent(earlier::add));
        return List.copyOf(earlier);
    }

    @Override
    public void warn(String warning) {
        settings.warn(warning);
    }

    private static Key key(Parameter parameter) {
        return Objects.requireNonNull(Keys.OF_STAGES.get(parameter));
    }

    /** A section's own keys in the sweep stand in for its name outside. */
    @Override
    public Optional<Object> given(Parameter parameter) {
        Key key = key(parameter);
        boolean replaced = !settings.isSwept(key)
                && Keys.OF_STAGES.values().stream().anyMatch(inner -> inner.isIn(key.path) && settings.isSwept(inner));
        return settings.optional(key).filter(unused -> !replaced);
    }

    @Override
    public InputException error(Parameter parameter, String problem) {
        return settings.error(key(parameter), problem);
    }

    @Override
    public SampleStage plugIn(String name) {
        return Objects.requireNonNull(settings.resolution().plugins().stages().get(name));
    }
}
