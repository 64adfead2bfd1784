package org.headroom.internal.config.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.keys.Spelling;
import org.headroom.internal.base.text.Names;

/** Takes sections and shorthands to dotted keys, and explains a key that does not exist. */
public final class KeyPaths {
    public static final String SWEEP = "sweep";
    public static final String EXPECT = "expect";

    /** The paper's symbols, and other usual ones, for the keys that they stand for. */
    private static final Map<String, Key> SYMBOLS = Map.of(
            "m",
            LinkKeys.ANTENNAS,
            "nt",
            LinkKeys.ANTENNAS,
            "k",
            LinkKeys.USERS,
            "n",
            LinkKeys.FFT_SIZE,
            "nfft",
            LinkKeys.FFT_SIZE,
            "nu",
            LinkKeys.SUBCARRIERS,
            "pmax",
            AmplifierKeys.SATURATION);

    private KeyPaths() {}

    /** {@code amplifier: rapp} stands for {@code amplifier: {model: rapp}}. */
    public static String shorthand(String key) {
        return key.equals("amplifier") || key.equals("channel") ? key + ".model" : key;
    }

    /** Puts a value under its dotted key, or a section's values under theirs. */
    public static void flatten(String key, Node node, Map<String, Node> out) {
        if (Keys.SECTIONS.contains(key) && node.isMap() && (!Ranges.isRange(node) || key.equals(PowerKeys.ROWS.path))) {
            node.entries().forEach((inner, item) -> flatten(key + "." + inner, item, out));
            if (key.equals("cell") && node.entries().isEmpty()) {
                out.put(PowerKeys.RADIUS.path, node.with(PowerKeys.RADIUS.defaultText));
            }
        } else if (!node.isNull() || (Keys.STANDARD.at(shorthand(key)).isEmpty() && !Keys.SECTIONS.contains(key))) {
            // An unknown key is kept, to be refused with the other faults.

            put(shorthand(key), node, out);
        }
    }

    public static void put(String key, Node node, Map<String, Node> out) {
        Node earlier = out.get(key);
        if (earlier == null || node.origin().remoteness() < earlier.origin().remoteness()) {
            out.put(key, node);
        } else if (node.origin().remoteness() == earlier.origin().remoteness()) {
            throw node.error(key, "a duplicate of the key at " + earlier.place() + ". Keep one of them.");
        }
    }

    public static InputException unknownKey(String key, Node node) {
        if (Keys.SECTIONS.contains(key)) {
            return node.error(
                    key,
                    "takes keys of its own. Choose from "
                            + Keys.STANDARD.values().stream()
                                    .filter(known -> known.isIn(key))
                                    .map(known -> known.path)
                                    .toList()
                            + ".");
        }
        Key meant = SYMBOLS.get(Names.simplify(key));
        if (meant != null) {
            return node.error(key, "not a known key. Did you mean " + meant.path + "?");
        }
        List<String> names = Stream.of(
                        Stream.of(SWEEP, EXPECT),
                        Keys.SECTIONS.stream(),
                        Keys.STANDARD.values().stream().map(known -> known.path))
                .flatMap(part -> part)
                .toList();
        return node.error(
                key,
                "not a known key. " + Spelling.suggest(key, names, "The keys are listed in docs/configuration.md."));
    }
}
