package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.Interpolation.NODE_PAIRS;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Interpolates a sum of known tones, Σ a·exp(j·radians·x), from only as many of {@link Interpolation}'s nodes as those tones need.
 * Least squares over the tones gives their weights.
 */
public final class FewestNodes {
    private final Doubles radians;
    private final Doubles powers;
    private final Part even;
    private final Part odd;

    /** The even or the odd part: its pairs of nodes, and their weights by point. */
    private record Part(RealMatrix weights, List<Integer> nodePairs) {}

    /** {@code tolerance} is the rms error at the worst point, for independent a of these powers. */
    public FewestNodes(Doubles points, Doubles radians, Doubles powers, double tolerance) {
        this.radians = radians;
        this.powers = powers;
        even = fit(StrictMath::cos, points, tolerance / Math.sqrt(2));
        odd = fit(StrictMath::sin, points, tolerance / Math.sqrt(2));
    }

    private Part fit(DoubleUnaryOperator wave, Doubles points, double tolerance) {
        RealMatrix atPoints = tones(wave, points);
        for (int count = 1; ; count++) {
            List<Integer> chosen = spread(count);
            RealMatrix basis = tones(wave, Doubles.generate(count, i -> Interpolation.node(chosen.get(i))));
            // A node's rounding is one more tone, which no point has. It keeps the weights small.
            for (int i = 0; i < count; i++) {
                basis.setEntry(radians.size() + i, i, tolerance / 2);
            }
            RealMatrix weights = new QRDecomposition(basis).getSolver().solve(atPoints);
            if (count == NODE_PAIRS || largestColumn(basis.multiply(weights).subtract(atPoints)) <= tolerance) {
                return new Part(weights, chosen);
            }
        }
    }

    /** The pairs nearest to the Chebyshev nodes of a lower degree. */
    private static List<Integer> spread(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> ((2 * i + 1) * NODE_PAIRS - 1) / (2 * count))
                .toList();
    }

    /** A column per point; a row per tone, and then an empty one per pair of nodes. */
    private RealMatrix tones(DoubleUnaryOperator wave, Doubles points) {
        double[][] values = new double[radians.size() + NODE_PAIRS][points.size()];
        for (int tone = 0; tone < radians.size(); tone++) {
            for (int i = 0; i < points.size(); i++) {
                values[tone][i] = Math.sqrt(powers.get(tone)) * wave.applyAsDouble(radians.get(tone) * points.get(i));
            }
        }
        return new Array2DRowRealMatrix(values, false);
    }

    private static double largestColumn(RealMatrix matrix) {
        return IntStream.range(0, matrix.getColumnDimension())
                .mapToDouble(column -> matrix.getColumnVector(column).getNorm())
                .max()
                .orElseThrow();
    }

    /** Of the part that has more. */
    public int count() {
        return Math.max(even.nodePairs.size(), odd.nodePairs.size());
    }

    /** The pair of nodes that a term comes from. Terms are numbered as {@link Interpolation}'s, and a spare one has no weight. */
    int nodePair(int term) {
        List<Integer> pairs = part(term).nodePairs;
        return term % NODE_PAIRS < pairs.size() ? pairs.get(term % NODE_PAIRS) : 0;
    }

    double weight(int term, int point) {
        Part part = part(term);
        return term % NODE_PAIRS < part.nodePairs.size() ? part.weights.getEntry(term % NODE_PAIRS, point) : 0;
    }

    private Part part(int term) {
        return term < NODE_PAIRS ? even : odd;
    }
}
