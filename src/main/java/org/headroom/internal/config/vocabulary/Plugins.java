package org.headroom.internal.config.vocabulary;

import java.util.HashMap;
import java.util.Map;
import org.headroom.api.Allocator;
import org.headroom.api.Amplifier;
import org.headroom.api.Channel;
import org.headroom.api.SampleStage;
import org.headroom.internal.signal.precoding.PrecoderModel;

/** A researcher's own parts, by the names that a config selects them with. */
public record Plugins(
        Map<String, Amplifier> amplifiers,
        Map<String, Channel> channels,
        Map<String, PrecoderModel> precoders,
        Map<String, Allocator> allocators,
        Map<String, SampleStage> stages) {
    public static Plugins none() {
        return new Plugins(Map.of(), Map.of(), Map.of(), Map.of(), Map.of());
    }

    /** One that can be added to. */
    public Plugins copy() {
        return new Plugins(
                new HashMap<>(amplifiers),
                new HashMap<>(channels),
                new HashMap<>(precoders),
                new HashMap<>(allocators),
                new HashMap<>(stages));
    }

    public boolean isEmpty() {
        return equals(none());
    }
}
