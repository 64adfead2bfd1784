package org.headroom.internal.base.kernels;

import org.hipparchus.complex.Complex;

/** A {@link ComplexRows} that can only be read. */
public abstract sealed class ComplexView permits ComplexRows {
    /**
     * Where the first row starts. Behind an array's header of 16 bytes, that is the start of a cache line if objects are aligned to
     * 64 bytes, as the launchers ask. Vectors that straddle two lines are slower.
     */
    public static final int FIRST = 12;

    public final float[] data;
    public final int stride;

    private final int rows;
    private final int columns;

    ComplexView(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        stride = ComplexRows.padded(columns);
        data = new float[Math.addExact(FIRST, Math.multiplyExact(2 * stride, rows))];
    }

    public final int rows() {
        return rows;
    }

    public final int columns() {
        return columns;
    }

    public final float re(int row, int column) {
        return data[start(row) + column];
    }

    public final float im(int row, int column) {
        return data[start(row) + stride + column];
    }

    /** Σ this·other* over the columns of one row, in double precision. */
    public final Complex correlate(ComplexView other, int row) {
        double re = 0;
        double im = 0;
        for (int m = 0; m < columns; m++) {
            re += (double) re(row, m) * other.re(row, m) + (double) im(row, m) * other.im(row, m);
            im += (double) im(row, m) * other.re(row, m) - (double) re(row, m) * other.im(row, m);
        }
        return new Complex(re, im);
    }

    public final int start(int row) {
        return FIRST + 2 * stride * row;
    }

    /** Writes a row's values with their real and imaginary parts in turn, from {@code out[to]} on. */
    public final void interleave(int row, float[] out, int to) {
        int from = start(row);
        for (int m = 0; m < columns; m++) {
            out[to + 2 * m] = data[from + m];
            out[to + 2 * m + 1] = data[from + stride + m];
        }
    }

    /** Adds the size of each of a row's values to its column's sum. */
    public final void addSizes(int row, float[] sums) {
        int from = start(row);
        for (int m = 0; m < columns; m++) {
            sums[m] += (float)
                    Math.sqrt(data[from + m] * data[from + m] + data[from + stride + m] * data[from + stride + m]);
        }
    }
}
