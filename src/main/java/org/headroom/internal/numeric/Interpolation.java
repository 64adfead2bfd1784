package org.headroom.internal.numeric;

import static org.headroom.internal.numeric.ComplexRows.LANES;
import static org.headroom.internal.numeric.ComplexView.FIRST;

import org.hipparchus.util.CombinatoricsUtils;

/**
 * The polynomial through 16 Chebyshev nodes of [−1, 1], for many functions and points at once. Each point has a column.
 *
 * <p>Nodes and points go in pairs ±x. A function is given by its 16 terms: its even part at each pair of nodes, and then its odd
 * part. Both points of a pair then come for the price of one.
 */
public final class Interpolation {
    public static final int NODE_PAIRS = 8;
    public static final int TERMS = 2 * NODE_PAIRS;

    /** The real functions that the kernel takes at once. */
    static final int GROUP = 4;

    final Kernels kernels;
    final int pairs;
    final float[] weights;

    /** For the points ±x, of each x given. */
    public Interpolation(Doubles points, Kernels kernels) {
        this.kernels = kernels;
        pairs = 2 * ComplexRows.padded((points.size() + 1) / 2);
        weights = new float[FIRST + pairs * TERMS];
        for (int pair = 0; pair < points.size(); pair++) {
            for (int term = 0; term < TERMS; term++) {
                weights[weightAt(pair, term)] = (float) weight(term, points.get(pair));
            }
        }
    }

    /** The positive node of a pair. */
    public static double node(int pair) {
        return Math.cos(Math.PI * (pair + 0.5) / TERMS);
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
        private final float[] terms;
        private final ComplexRows values;

        public Functions(int count) {
            terms = new float[2 * count * TERMS];
            values = new ComplexRows(count, columns());
        }

        /** Takes the functions' interleaved values at a pair of nodes. */
        public void set(int pair, float[] positive, float[] negative) {
            int even = pair * positive.length;
            int odd = (NODE_PAIRS + pair) * positive.length;
            for (int i = 0; i < positive.length; i++) {
                terms[even + i] = 0.5f * (positive[i] + negative[i]);
                terms[odd + i] = 0.5f * (positive[i] - negative[i]);
            }
        }

        public ComplexView atAllPoints() {
            for (int row = 0; row < values.rows(); row += GROUP / 2) {
                kernels.mirrorValues(weights, pairs, terms, 2 * row, 2 * values.rows(), values.data, values.start(row));
            }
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
