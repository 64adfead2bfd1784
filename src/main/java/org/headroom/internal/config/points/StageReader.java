package org.headroom.internal.config.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.InputException;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.SampleFunction;
import org.headroom.internal.signal.frontend.OutsideStage;
import org.headroom.internal.signal.frontend.OwnStage;
import org.headroom.internal.signal.frontend.Stage;
import org.headroom.internal.signal.frontend.Stages;
import org.headroom.internal.signal.ofdm.Grid;

/** Reads a front end's stages. */
record StageReader(Settings settings, AmplifierModel amplifier, Grid grid, int antennas, List<Stage> earlier)
        implements Stages.Context {
    static List<Stage> read(Settings settings, AmplifierModel amplifier, Grid grid, int antennas) {
        StageReader reader = new StageReader(settings, amplifier, grid, antennas, new ArrayList<>());
        Stages.ALL.stream()
                .filter(kind -> kind.keys().stream().anyMatch(settings::has))
                .filter(kind -> !reader.given(kind.keys().get(0)).equals(Optional.of(Stages.NONE)))
                .forEach(kind -> kind.build().apply(reader).ifPresent(reader.earlier::add));
        return List.copyOf(reader.earlier);
    }

    /** Whether a stage's first key leaves it in the chain. */
    static boolean isOn(Settings settings, Key first) {
        return !settings.peek(first).equals(Stages.NONE)
                || (!settings.isSwept(first) && settings.sweepsWithin(first.path));
    }

    /** A section's own keys in the sweep stand in for its name outside. */
    @Override
    public Optional<Object> given(Key key) {
        boolean replaced = !settings.isSwept(key) && settings.sweepsWithin(key.path);
        return settings.optional(key).filter(unused -> !replaced);
    }

    @Override
    public InputException error(Key key, String problem) {
        return settings.error(key, problem);
    }

    @Override
    public void warn(String warning) {
        settings.warn(warning);
    }

    @Override
    public int symbols() {
        return new SlotReader(settings).symbols();
    }

    @Override
    public List<Doubles> places() {
        return new ArrayReader(settings)
                .read(antennas).places(antennas).stream()
                        .map(place -> Doubles.of(place.x(), place.y(), place.z()))
                        .toList();
    }

    @Override
    public Stage plugIn(String name) {
        return settings.function("stage", name)
                .<Stage>map(function -> new OutsideStage(new SampleFunction(function, grid)))
                .orElseGet(() -> new OwnStage(Objects.requireNonNull(
                        settings.catalog().plugins().stages().get(name))));
    }
}
