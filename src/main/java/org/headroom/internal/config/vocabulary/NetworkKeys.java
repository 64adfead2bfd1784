package org.headroom.internal.config.vocabulary;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;

/** The keys of a network of several sites. */
public final class NetworkKeys {
    public static final int MOST_SITES = 1024;

    static final List<Key> ALL = new ArrayList<>();

    private static final ValueType COUNT = ValueType.count(1, MOST_SITES);
    private static final ValueType PLACES = ValueType.numbers(-1e8, 1e8).orRows();

    public static final Key SITES = Key.add(
            ALL,
            "network.sites",
            new ValueType(
                    NetworkKeys::sites,
                    ValueType.ordered(
                            "anyOf",
                            List.of(
                                    COUNT.schema(),
                                    PLACES.schema(),
                                    ValueType.ordered("type", "object", "required", List.of("random"))))),
            "",
            "A number of hexagonal cells, each site's [x, y] in metres, or {random: N}.");
    public static final Key SERVING = Key.add(
            ALL,
            "network.serving",
            COUNT.or(ValueType.choice("all")),
            "1",
            "How many of its strongest sites serve a user, or all.");
    public static final Key SHADOWING = Key.add(
            ALL,
            "network.shadowing_db",
            ValueType.number(0, 30),
            "0",
            "The deviation of the log-normal shadowing between each site and user.");
    public static final Key PATH_LOSS = Key.add(
            ALL,
            "network.path_loss_db",
            PowerKeys.PATH_LOSS.type,
            "",
            "A row for each site with a value for each user, in place of a geometry.");
    public static final Key AZIMUTH = Key.add(
            ALL,
            "network.azimuth_deg",
            ValueType.numbers(-180, 180).orRows(),
            "",
            "Each user's azimuth from each site's broadside, laid out alike, for a channel with directions.");
    public static final Key POWER = Key.add(
            ALL,
            "network.power_w",
            ValueType.numbers(0, 1e9).orRows(),
            "",
            "The powers of a link study, laid out alike.");
    public static final Key PILOTS = Key.add(
            ALL,
            "network.pilots",
            ValueType.numbers(1, 1e9),
            "",
            "Each user's pilot; by default dealt out from csi_error.pilots.");

    private NetworkKeys() {}

    private static Object sites(Node node, String key, Set<String> names) {
        if (!node.isMap()) {
            return (node.isList() ? PLACES : COUNT).reading().read(node, key, names);
        }
        if (!node.entries().keySet().equals(Set.of("random"))) {
            throw node.error(key, "not a layout. Write a count, a list of [x, y], or {random: 16}.");
        }
        return Map.of("random", COUNT.reading().read(node.get("random"), key, names));
    }
}
