package org.headroom.internal.config.vocabulary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.hipparchus.complex.Complex;

/** A polynomial's complex coefficients as text, such as {@code -0.1+0.02j}: a list for each tap. */
public final class Coefficients {
    static final ValueType TYPE = new ValueType(
            (node, key, names) -> write(read(node, key)), ValueType.ordered("type", "array", "minItems", 1));

    private static final int MOST_ORDERS = 16;
    private static final int MOST_TAPS = 64;

    private Coefficients() {}

    /** A flat list is one tap. */
    public static List<Doubles> read(Node written, String key) {
        Node node = Ranges.asRows(written);
        List<Node> taps = (node.items().stream().anyMatch(Node::isList) ? node.items() : List.of(node))
                .stream()
                        .map(tap -> tap.with(tap.items().stream()
                                .flatMap(item -> split(item, key))
                                .toList()))
                        .toList();
        if (taps.size() > MOST_TAPS
                || taps.stream()
                        .anyMatch(tap -> tap.items().isEmpty() || tap.items().size() > MOST_ORDERS)) {
            throw node.error(
                    key,
                    "out of range. Give 1 to " + MOST_ORDERS + " orders for each of up to " + MOST_TAPS + " taps.");
        }
        return taps.stream()
                .map(tap -> Doubles.join(
                        tap.items().stream().map(item -> complex(item, key)).toArray(double[][]::new)))
                .toList();
    }

    /** MATLAB separates values by spaces, but not by those on both sides of a sign. */
    private static Stream<Node> split(Node item, String key) {
        String[] words = item.text().replaceAll("([-+]) +", "$1 ").split("(?<![-+]) ++(?![-+] )", -1);
        if (words.length > 1 && Numbers.complex(item.text()).isPresent()) {
            throw item.error(
                    key,
                    "could be one complex number or two values. Write 1-0.1j for one, or put a comma between two.");
        }
        return words.length > 1 ? Arrays.stream(words).map(item::with) : Stream.of(item);
    }

    private static double[] complex(Node node, String key) {
        Complex value = Numbers.complex(node.text())
                .orElseThrow(() -> node.error(key, "not a complex number. Write one such as 1, 0.5j or -0.1+0.02j."));
        return new double[] {value.getReal(), value.getImaginary()};
    }

    /** Exactly, so that reading them back gives the same numbers. */
    public static List<List<String>> write(List<Doubles> taps) {
        return taps.stream()
                .map(tap -> IntStream.range(0, tap.size() / 2)
                        .mapToObj(i -> Numbers.exact(tap.get(2 * i), tap.get(2 * i + 1)))
                        .toList())
                .toList();
    }
}
