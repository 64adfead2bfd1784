package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Ranges;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/** A data sheet's single-sideband phase noise: straight between its points on logarithmic axes, and level beyond them. */
record PhaseMask(Doubles offsetsHz, Doubles levelsDbc) implements Serializable {
    /** Its value is a list of pairs of numbers. */
    static final ValueType TYPE = new ValueType(
            (node, key, names) -> read(Ranges.asRows(node), key), ValueType.ordered("type", "array", "minItems", 1));

    private static List<List<Double>> read(Node node, String key) {
        if (node.items().isEmpty()
                || node.items().stream()
                        .anyMatch(pair -> !pair.isList() || pair.items().size() != 2)) {
            throw node.error(
                    key,
                    "takes pairs of an offset in Hz and a level in dBc/Hz. Write them as [[1e3, -85], [1e5, -100]].");
        }
        List<List<Double>> pairs = new ArrayList<>();
        for (Node pair : node.items()) {
            double offset = (Double)
                    ValueType.number(1e-3, 1e12).reading().read(pair.items().get(0), key, Set.of());
            double level = (Double)
                    ValueType.number(-300, 50).reading().read(pair.items().get(1), key, Set.of());
            if (!pairs.isEmpty() && offset <= pairs.get(pairs.size() - 1).get(0)) {
                throw pair.items()
                        .get(0)
                        .error(key, "is not above the offset before it. List the offsets in rising order, each once.");
            }
            pairs.add(List.of(offset, level));
        }
        return List.copyOf(pairs);
    }

    static PhaseMask of(List<?> pairs) {
        IntFunction<Doubles> column =
                index -> Doubles.generate(pairs.size(), i -> (Double) ((List<?>) pairs.get(i)).get(index));
        return new PhaseMask(column.apply(0), column.apply(1));
    }

    /** The phase's variance per hertz at an offset, on both sides of the carrier. */
    double density(double offsetHz) {
        int below = offsetsHz.floorIndex(offsetHz);
        return 2
                * Units.ratio(
                        below < 0 || below == offsetsHz.size() - 1
                                ? levelsDbc.get(Math.max(0, below))
                                : levelDbc(below, offsetHz));
    }

    private double slope(int segment) {
        return (levelsDbc.get(segment + 1) - levelsDbc.get(segment))
                / Units.db(offsetsHz.get(segment + 1) / offsetsHz.get(segment));
    }

    private double levelDbc(int segment, double offsetHz) {
        return levelsDbc.get(segment) + slope(segment) * Units.db(offsetHz / offsetsHz.get(segment));
    }

    /** The phase's variance from the offsets between two frequencies, on both sides of the carrier. */
    double variance(double fromHz, double toHz) {
        int last = offsetsHz.size() - 1;
        double sum = Units.ratio(levelsDbc.get(0)) * Math.max(0, Math.min(toHz, offsetsHz.get(0)) - fromHz)
                + Units.ratio(levelsDbc.get(last)) * Math.max(0, toHz - Math.max(fromHz, offsetsHz.get(last)));
        for (int i = 0; i < last; i++) {
            double low = Math.max(fromHz, offsetsHz.get(i));
            double span = StrictMath.log(Math.min(toHz, offsetsHz.get(i + 1)) / low);
            if (span > 0) {
                double growth = (slope(i) + 1) * span;
                sum += Units.ratio(levelDbc(i, low))
                        * low
                        * span
                        * (growth == 0 ? 1 : StrictMath.expm1(growth) / growth);
            }
        }
        return 2 * sum;
    }
}
