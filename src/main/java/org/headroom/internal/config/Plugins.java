package org.headroom.internal.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.headroom.api.Allocator;
import org.headroom.api.Amplifier;
import org.headroom.api.Channel;
import org.headroom.api.Precoder;

/** A researcher's own stages, by the names that a config selects them with. */
public record Plugins(
        Map<String, Amplifier> amplifiers,
        Map<String, Channel> channels,
        Map<String, Precoder> precoders,
        Map<String, Allocator> allocators) {
    public static Plugins none() {
        return new Plugins(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());
    }

    public Plugins copy() {
        return new Plugins(
                new HashMap<>(amplifiers),
                new HashMap<>(channels),
                new HashMap<>(precoders),
                new HashMap<>(allocators));
    }

    boolean isEmpty() {
        return amplifiers.isEmpty() && channels.isEmpty() && precoders.isEmpty() && allocators.isEmpty();
    }

    Set<String> namesFor(Key key) {
        return switch (key) {
            case AMPLIFIER -> amplifiers.keySet();
            case CHANNEL -> channels.keySet();
            case PRECODER -> precoders.keySet();
            case ALLOCATORS -> allocators.keySet();
            default -> Set.of();
        };
    }
}
