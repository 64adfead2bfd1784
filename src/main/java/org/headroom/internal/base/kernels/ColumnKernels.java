package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;

/** The part of {@link Kernels} in which each column stands alone, so that nothing is summed across lanes. */
public abstract class ColumnKernels {
    /** The sums that {@link #combineAround} forms at once, and their pairs. */
    public static final int AROUND = 8;

    public static final int PAIRS_AROUND = AROUND / 2;

    /** Floats in one sample of a block: a row of a {@link ComplexRows} with {@link ComplexRows#LANES} columns. */
    public static final int SAMPLE = 2 * LANES;

    static final int FIRST = ComplexView.FIRST;

    private final float[][] sums = new float[AROUND][];
    private float[] singles = new float[0];
    private float[] ones = new float[0];

    ColumnKernels() {}

    /** Hᴴ·weights, into one row of {@code out}. */
    public final void multiplyAdjoint(ComplexRows h, double[] weights, ComplexRows out, int row) {
        if (singles.length < weights.length + 2) {
            singles = new float[weights.length + 2];
        }
        for (int i = 0; i < 2 * h.rows(); i++) {
            singles[i] = (float) weights[i];
        }
        singles[2 * h.rows()] = 0;
        singles[2 * h.rows() + 1] = 0;
        adjointRow(h.data, h.rows(), singles, out.data, out.start(row), h.stride);
    }

    /**
     * {@link #AROUND} weighted sums of the matrices that lie one under another in {@code stack}. The weights are one row's times phasors
     * that go in conjugate pairs, so a pair costs as much as one sum.
     *
     * @param turns for each matrix, the four interleaved phasors of the later sums. The earlier sums mirror them.
     */
    public final void combineAround(ComplexView stack, ComplexView weights, int row, float[] turns, ComplexRows[] out) {
        int step = (stack.data.length - FIRST) / weights.columns();
        for (int i = 0; i < AROUND; i++) {
            sums[i] = out[i].data;
        }
        for (int at = FIRST; at < FIRST + step; at += 2 * stack.stride) {
            combinePairs(stack, at, step, weights, weights.start(row), turns, sums);
        }
    }

    /** Adds (re + j·im) times a row of {@code in} to a row of {@code out}. */
    public final void addScaled(ComplexView in, int inRow, double re, double im, ComplexRows out, int outRow) {
        addScaled(in, inRow, 1, re, im, out, outRow);
    }

    /** Adds several rows, times a complex factor, to as many rows of {@code out}. */
    public final void addScaled(
            ComplexView in, int inRow, int rows, double re, double im, ComplexRows out, int outRow) {
        int to = out.start(outRow);
        addRows(in.data, in.start(inRow), (float) re, (float) im, out.data, to, rows, in.stride, in.stride, out, to);
    }

    /** Adds (re + j·im) times a whole matrix to another. */
    public final void addScaled(ComplexView in, double re, double im, ComplexRows out) {
        addScaled(in, re, im, out, out, 0);
    }

    /** Writes base + (re + j·im)·in to a matrix that may be wider, from {@code firstColumn} on. */
    public final void addScaled(
            ComplexView in, double re, double im, ComplexView base, ComplexRows out, int firstColumn) {
        addRows(
                in.data,
                FIRST,
                (float) re,
                (float) im,
                base.data,
                FIRST,
                in.rows(),
                in.stride,
                in.stride,
                out,
                FIRST + firstColumn);
    }

    /** Sets some rows of a block to 16 columns of a, from {@code rowA} on, less the same rows of b. */
    public final void subtractBlock(
            ComplexView a, int rowA, ComplexView b, int row, int rows, int firstColumn, ComplexRows block) {
        addRows(
                b.data,
                b.start(row) + firstColumn,
                -1,
                0,
                a.data,
                a.start(rowA) + firstColumn,
                rows,
                a.stride,
                LANES,
                block,
                block.start(row));
    }

    /**
     * In each column on its own, takes Σ a·v from a row of {@code out}. The sum runs over {@code count} rows of v, and over rows of
     * a that lie {@code step} apart, conjugated or not.
     */
    public final void subtractProducts(
            ComplexView a,
            int rowA,
            int step,
            boolean conjugate,
            ComplexView v,
            int rowV,
            int count,
            ComplexRows out,
            int row) {
        if (ones.length < a.stride) {
            ones = new float[a.stride];
            Arrays.fill(ones, 1);
        }
        eliminate(a, rowA, step, conjugate, v, rowV, count, ones, out, row);
    }

    /** Subtracts products from a row, and then multiplies each of its columns by its factor: one step of a substitution. */
    public final void eliminate(
            ComplexView a,
            int rowA,
            int step,
            boolean conjugate,
            ComplexView v,
            int rowV,
            int count,
            float[] factors,
            ComplexRows out,
            int row) {
        subtractColumns(
                a.data,
                a.start(rowA),
                2 * step * a.stride,
                conjugate ? -1 : 1,
                v.data,
                v.start(rowV),
                count,
                factors,
                out.data,
                out.start(row),
                a.stride);
    }

    /** One row of {@link #combineAround}. */
    abstract void combinePairs(
            ComplexView stack, int from, int step, ComplexView weights, int first, float[] turns, float[][] out);

    /**
     * Four real polynomials at the points ±x of {@link Interpolation}, into as many rows of 2·pairs floats. A term's four values lie
     * {@code step} behind the last one's.
     */
    abstract void mirrorValues(float[] weights, int pairs, float[] terms, int first, int step, float[] out, int to);

    /**
     * At the same points, Σ p·v over the first rows of v and {@code count} complex polynomials p that lie {@code step} apart. Each
     * has the terms of its real part, and then those of its imaginary part. Of the even and of the odd terms, the first
     * {@code nodePairs} count. To conjugate p is to swap the two parts of v and of the sum.
     */
    public abstract void mirrorProducts(
            float[] weights,
            int pairs,
            int nodePairs,
            float[] terms,
            int first,
            int step,
            int count,
            boolean conjugate,
            float[] v,
            float[] out,
            int to);

    /** The side of the squares that {@link #transposeSquares} takes. */
    public abstract int squareSide();

    /** The squares' rows start at the sources, and go to the targets as columns. The targets are {@link #inTargetOrder}. */
    public abstract void transposeSquares(float[] in, int from, int[] sources, float[] out, int to, int[] targets);

    /** Each 16 starts as a square of four by four, transposed. The SIMD kernel can then read its tables straight through. */
    public static int[] inTargetOrder(int[] starts) {
        int[] ordered = new int[starts.length];
        for (int i = 0; i < starts.length; i++) {
            ordered[i] = starts[(i & -LANES) + columnOfTarget(i)];
        }
        return ordered;
    }

    /** Among its 16. */
    static int columnOfTarget(int target) {
        return 4 * (target & 3) + (target >> 2 & 3);
    }

    /** {@code sign} is that of a's imaginary parts. */
    abstract void subtractColumns(
            float[] a,
            int fromA,
            int step,
            float sign,
            float[] v,
            int fromV,
            int count,
            float[] factors,
            float[] out,
            int to,
            int stride);

    /** The weights are interleaved, and a zero follows them. */
    abstract void adjointRow(float[] h, int rows, float[] weights, float[] out, int to, int stride);

    /** {@code stride} is that of {@code in} and {@code base}, of which {@code width} columns are taken. */
    abstract void addRows(
            float[] in,
            int from,
            float re,
            float im,
            float[] base,
            int fromBase,
            int rows,
            int stride,
            int width,
            ComplexRows out,
            int to);

    /**
     * Multiplies interleaved numbers by phasors, and adds up the layers, each of {@code floats}. A float's result is itself times
     * its cosine, plus the other part of its number times its sine.
     */
    public abstract void turnLayers(
            float[] in, int from, float[] cosines, float[] sines, int floats, float[] out, int to);
}
