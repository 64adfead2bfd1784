package org.headroom.internal.config.vocabulary;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.Allocator;
import org.headroom.api.Amplifier;
import org.headroom.api.Channel;
import org.headroom.api.SampleStage;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.signal.precoding.PrecoderModel;

/** A researcher's own parts, by the names that a config selects them with. */
public record Plugins(
        Map<String, Amplifier> amplifiers,
        Map<String, Channel> channels,
        Map<String, PrecoderModel> precoders,
        Map<String, Allocator> allocators,
        Map<String, SampleStage> stages,
        List<OutsideCall> functions) {
    public static Plugins none() {
        return new Plugins(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of());
    }

    /** One that can be added to. */
    public Plugins copy() {
        return new Plugins(
                new HashMap<>(amplifiers),
                new HashMap<>(channels),
                new HashMap<>(precoders),
                new HashMap<>(allocators),
                new HashMap<>(stages),
                functions);
    }

    /** The functions of the program that started Headroom. */
    public static Plugins of(List<OutsideCall> functions) {
        return new Plugins(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), functions);
    }

    /** Whether it has any Java code, which has no version to tell when it changes. */
    public boolean hasJava() {
        return !equals(of(functions));
    }

    /** The names of the parts of one role, from Java or outside. */
    Set<String> names(Map<String, ?> ofJava, String role) {
        return Stream.concat(
                        ofJava.keySet().stream(),
                        functions.stream()
                                .filter(one -> one.role().equals(role))
                                .map(OutsideCall::name))
                .collect(Collectors.toSet());
    }
}
