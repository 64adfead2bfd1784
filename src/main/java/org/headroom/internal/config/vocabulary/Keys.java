package org.headroom.internal.config.vocabulary;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.frontend.OwnStage;
import org.headroom.internal.signal.frontend.Stages;

/** Every key of a config: the one list behind the reader, the JSON Schema and the check of the manual. */
public final class Keys {
    public static final Keys STANDARD = new Keys(Catalog.STANDARD);

    /** The keys that hold other keys. */
    public static final List<String> SECTIONS = Stream.concat(
                    STANDARD.all.stream()
                            .map(key -> key.path)
                            .filter(path -> path.contains("."))
                            .map(path -> path.substring(0, path.indexOf('.'))),
                    Stream.of("rows"))
            .distinct()
            .toList();

    private final List<Key> all;
    private final Map<String, Key> byPath = new HashMap<>();
    private final Map<Key, Collection<String>> names;

    /** The keys of a part follow the key that chooses it. */
    public Keys(Catalog catalog) {
        Map<Key, List<? extends Kind<?, ?>>> parts = Map.of(
                LinkKeys.PRECODER,
                catalog.precoders(),
                ChannelKeys.CHANNEL,
                catalog.channels(),
                PowerKeys.ALLOCATORS,
                catalog.allocators());
        all = Stream.concat(
                        Stream.of(
                                        StudyKeys.ALL,
                                        LinkKeys.ALL,
                                        AmplifierKeys.ALL,
                                        ChannelKeys.ALL,
                                        ArrayKeys.ALL,
                                        ReceiverKeys.ALL,
                                        PowerKeys.ALL,
                                        NetworkKeys.ALL,
                                        ScheduleKeys.ALL,
                                        EmissionKeys.ALL,
                                        OutputKeys.ALL)
                                .flatMap(List::stream),
                        Stages.ALL.stream().flatMap(kind -> kind.keys().stream()))
                .flatMap(key -> Stream.concat(
                        Stream.of(key),
                        parts.getOrDefault(key, List.of()).stream().flatMap(kind -> kind.keys().stream())))
                .distinct()
                .toList();
        all.forEach(key -> byPath.put(key.path, key));
        names = new HashMap<>(Map.of(
                AmplifierKeys.AMPLIFIER,
                catalog.plugins().names(catalog.plugins().amplifiers(), "amplifier"),
                OwnStage.NAME,
                catalog.plugins().names(catalog.plugins().stages(), "stage"),
                OutputKeys.METRICS,
                catalog.metrics()));
        parts.forEach((key, kinds) -> names.put(key, Kind.names(kinds)));
    }

    public List<Key> values() {
        return all;
    }

    public Comparator<Key> order() {
        return Comparator.comparingInt(all::indexOf);
    }

    public Optional<Key> at(String path) {
        return Optional.ofNullable(path.startsWith(RowsKey.PREFIX) ? PowerKeys.ROWS : byPath.get(path));
    }

    /** The parts that a key can name. */
    public Set<String> namesFor(Key key) {
        return Set.copyOf(names.getOrDefault(key, List.of()));
    }

    /** Whether it changes only what is written or drawn. */
    public static boolean isCosmetic(Key key) {
        return key == StudyKeys.TITLE || (OutputKeys.ALL.contains(key) && key != OutputKeys.METRICS);
    }

    /** Whether it is the same for all points, so that the tables keep one shape. */
    public static boolean isFixed(Key key) {
        return isCosmetic(key) || key == StudyKeys.STUDY;
    }
}
