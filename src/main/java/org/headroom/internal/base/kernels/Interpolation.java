package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;
import static org.headroom.internal.base.kernels.ComplexView.FIRST;

import java.util.function.ToDoubleBiFunction;
import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The polynomial through 16 Chebyshev nodes of [−1, 1], for many functions and points at once. Each point has a column.
 *
 * <p>Nodes and points go in pairs ±x. A function is given by its 16 terms: the sum of its values at each pair of nodes, and then
 * their differences. These are twice its even and its odd part, so both points of a pair come for the price of one.
 */
public final class Interpolation {
    public static final int NODE_PAIRS = 8;
    public static final int TERMS = 2 * NODE_PAIRS;

    /** The real functions that the kernel takes at once. */
    static final int GROUP = 4;

    public final Kernels kernels;
    public final int pairs;
    private final int count;
    private final float[] weights;

    /** For the points ±x, of each x given. */
    public Interpolation(Doubles points, Kernels kernels) {
        this.kernels = kernels;
        pairs = 2 * ComplexRows.padded((points.size() + 1) / 2);
        count = points.size();
        weights = tabulate((term, pair) -> weight(term, points.get(pair)));
    }

    /** From the weights of the even and odd parts at each pair of points, those of the terms as the kernels read them. */
    public float[] tabulate(ToDoubleBiFunction<Integer, Integer> weight) {
        float[] table = new float[FIRST + pairs * TERMS];
        for (int pair = 0; pair < count; pair++) {
            for (int term = 0; term < TERMS; term++) {
                table[weightAt(pair, term)] = (float) (weight.applyAsDouble(term, pair) / 2);
            }
        }
        return table;
    }

    /** The positive node of a pair. */
    public static double node(int pair) {
        return Math.cos(Math.PI * (pair + 0.5) / TERMS);
    }

    /** Forms one of the terms that lie one under another in {@code stack}, from values that start at {@code from}. */
    public void formTerm(int term, float[] positive, float[] negative, int from, ComplexRows stack) {
        int rows = stack.rows() / TERMS;
        int sign = term < NODE_PAIRS ? 1 : -1;
        kernels.addRows(
                negative,
                from,
                sign,
                0,
                positive,
                from,
                rows,
                stack.stride,
                stack.stride,
                stack,
                stack.start(term * rows));
    }

    /** The largest error for the function cos(radians·x + φ). */
    public static double errorBound(double radians) {
        return 2 * Math.pow(radians / 2, TERMS) / CombinatoricsUtils.factorialDouble(TERMS);
    }

    private static double weight(int term, double x) {
        double own = node(term % NODE_PAIRS);
        double weight = term < NODE_PAIRS ? 1 : x / own;
        for (int other = 0; other < NODE_PAIRS; other++) {
            double square = node(other) * node(other);
            weight *= other == term % NODE_PAIRS ? 1 : (x * x - square) / (own * own - square);
        }
        return weight;
    }

    /** The terms take turns, 16 pairs at a time, so that a kernel reads their weights as one stream. */
    static int weightAt(int pair, int term) {
        return FIRST + (pair & -LANES) * TERMS + term * LANES + (pair & (LANES - 1));
    }

    /** An even number of complex functions, with a row of results for each. */
    public final class Functions {
        private final ComplexRows terms;
        private final float[][] atNodes;
        private final ComplexRows values;

        public Functions(int count) {
            terms = new ComplexRows(TERMS, count);
            atNodes = new float[2][2 * terms.stride];
            values = new ComplexRows(count, columns());
        }

        /** Where to write the functions' interleaved values at one node of a pair. */
        public float[] atNode(boolean negative) {
            return atNodes[negative ? 1 : 0];
        }

        /** Once both are written. */
        public void takePair(int pair) {
            formTerm(pair, atNodes[0], atNodes[1], 0, terms);
            formTerm(NODE_PAIRS + pair, atNodes[0], atNodes[1], 0, terms);
        }

        public void evaluate() {
            for (int row = 0; row < values.rows(); row += GROUP / 2) {
                kernels.mirrorValues(
                        weights, pairs, terms.data, FIRST + 2 * row, 2 * terms.stride, values.data, values.start(row));
            }
        }

        /** At all points, as last evaluated. */
        public ComplexView values() {
            return values;
        }
    }

    /** How many a row of results has. Those that belong to no point are zero. */
    public int columns() {
        return 2 * pairs;
    }

    public int column(int pair, boolean negative) {
        return negative ? pairs + pair : pair;
    }
}
