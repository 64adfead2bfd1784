package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.ComplexView.FIRST;
import static org.headroom.internal.base.kernels.Interpolation.NODE_PAIRS;
import static org.headroom.internal.base.kernels.Interpolation.TERMS;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;

/**
 * A matrix that is interpolated in each of several pieces. It multiplies vectors at all points of a piece at once, and is never
 * formed at any of them: an entry costs less to interpolate than to fetch from memory, even for the many vectors of a sweep.
 */
public final class SmoothMatrix {
    private final Interpolation points;
    private final Kernels kernels;

    /** The terms of the piece that was set last, one under another. */
    private final ComplexRows stack;

    private final FewestNodes terms;
    private final float[] weights;
    private final Transposition byEntry;

    /** By piece and entry, the terms of the real and then the imaginary part. */
    private final float[][] entries;

    /** For each piece, between vectors in rows and the same in {@link #vectors}. */
    private final Transposition[] byPoint;

    /** A vector with as many entries as the matrix has columns, in each point's column. */
    private final ComplexRows vectors;

    private final ComplexRows products;

    /** {@code rowsOfPoints} has, by piece and then the interpolation's column, the row that holds that point's vector, or −1. */
    public SmoothMatrix(int rows, int columns, Interpolation points, FewestNodes terms, int[][] rowsOfPoints) {
        this.points = points;
        kernels = points.kernels;
        this.terms = terms;
        weights = points.tabulate(terms::weight);
        stack = new ComplexRows(TERMS * rows, columns);
        int stride = stack.stride;
        int floats = 2 * rows * stride;
        byEntry = new Transposition(
                kernels,
                TERMS,
                term -> term % NODE_PAIRS < terms.count() ? term * floats : -1,
                floats,
                i -> TERMS * (2 * (i / stride / 2 * stride + i % stride) + i / stride % 2));
        entries = new float[rowsOfPoints.length][FIRST + TERMS * floats];
        vectors = new ComplexRows(stride, points.columns());
        products = new ComplexRows(rows, points.columns());
        byPoint = Arrays.stream(rowsOfPoints)
                .map(row -> new Transposition(
                        kernels,
                        row.length,
                        point -> 2 * stride * row[point],
                        2 * stride,
                        i -> (2 * (i % stride) + i / stride) * row.length))
                .toArray(Transposition[]::new);
    }

    /** Takes a piece from its values at the nodes. */
    public void set(int piece, ComplexView[] positive, ComplexView[] negative) {
        for (int term = 0; term < TERMS; term++) {
            if (term % NODE_PAIRS < terms.count()) {
                int pair = terms.nodePair(term);
                points.formTerm(term, positive[pair].data, negative[pair].data, FIRST, stack);
            }
        }
        byEntry.toColumns(stack.data, FIRST, entries[piece], FIRST);
    }

    /** The products with the rows that belong to a piece, each in its point's column. Valid until the next call. */
    public ComplexView multiply(int piece, ComplexView in) {
        byPoint[piece].toColumns(in.data, FIRST, vectors.data, FIRST);
        for (int row = 0; row < products.rows(); row++) {
            kernels.mirrorProducts(
                    weights,
                    points.pairs,
                    terms.count(),
                    entries[piece],
                    entry(row, 0),
                    entry(0, 1) - FIRST,
                    stack.columns(),
                    false,
                    vectors.data,
                    products.data,
                    products.start(row));
        }
        return products;
    }

    /** The adjoint's products with a vector in each point's column, into the rows that belong to the piece. */
    public void multiplyAdjoint(int piece, ComplexView in, ComplexRows out) {
        for (int column = 0; column < stack.columns(); column++) {
            kernels.mirrorProducts(
                    weights,
                    points.pairs,
                    terms.count(),
                    entries[piece],
                    entry(0, column),
                    entry(1, 0) - FIRST,
                    in.rows(),
                    true,
                    in.data,
                    vectors.data,
                    vectors.start(column));
        }
        byPoint[piece].toRows(vectors.data, FIRST, out.data, FIRST);
    }

    private int entry(int row, int column) {
        return FIRST + 2 * TERMS * (row * stack.stride + column);
    }
}
