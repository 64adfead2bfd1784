package org.headroom.internal.base.kernels;

import java.util.Arrays;

/**
 * A single-precision complex matrix laid out for SIMD: each row is its real parts, then its imaginary parts, both
 * padded with zeros to a multiple of {@link #LANES}. Columns are nearly always antennas.
 */
public final class ComplexRows extends ComplexView {
    /** Kernels work on this many columns at a time whatever the hardware's width, so all of them round alike. */
    public static final int LANES = 16;

    private static final float[] ZEROS = new float[LANES];

    public ComplexRows(int rows, int columns) {
        super(rows, columns);
    }

    public static int padded(int columns) {
        return (columns + LANES - 1) / LANES * LANES;
    }

    public static long bytes(int rows, int columns) {
        return 8L * rows * padded(columns) + 128;
    }

    /** Takes the values of a matrix of the same shape. */
    public void copyFrom(ComplexView source) {
        System.arraycopy(source.data, 0, data, 0, data.length);
    }

    public void set(int row, int column, double re, double im) {
        int at = start(row) + column;
        data[at] = (float) re;
        data[at + stride] = (float) im;
    }

    /** Takes {@link #LANES} columns of one row of another matrix. */
    public void copyBlock(int row, int firstColumn, ComplexView source, int sourceRow, int sourceColumn) {
        int from = source.start(sourceRow) + sourceColumn;
        System.arraycopy(source.data, from, data, start(row) + firstColumn, LANES);
        System.arraycopy(source.data, from + source.stride, data, start(row) + stride + firstColumn, LANES);
    }

    /** Takes all rows of an equally wide matrix, from {@code firstRow} on. */
    public void copyRows(int firstRow, ComplexView source) {
        System.arraycopy(source.data, FIRST, data, start(firstRow), source.data.length - FIRST);
    }

    /** Sets one row to the complex conjugate of a row of an equally wide matrix. */
    public void setConjugate(int row, ComplexRows source, int sourceRow) {
        System.arraycopy(source.data, source.start(sourceRow), data, start(row), 2 * stride);
        for (int at = start(row) + stride; at < start(row + 1); at++) {
            data[at] = -data[at];
        }
    }

    /** Multiplies a row by j to the power of {@code quarters}, which rounds nothing. */
    public void turnRow(int row, int quarters) {
        float cos = (quarters & 1) == 0 ? 1 - (quarters & 2) : 0;
        float sin = (quarters & 1) == 0 ? 0 : 1 - (quarters & 2);
        for (int at = start(row); cos != 1 && at < start(row) + stride; at++) {
            float re = data[at];
            data[at] = re * cos - data[at + stride] * sin;
            data[at + stride] = re * sin + data[at + stride] * cos;
        }
    }

    public void clear() {
        Arrays.fill(data, 0);
    }

    public void clearRow(int row) {
        clearRows(row, row + 1);
    }

    public void clearRows(int from, int to) {
        Arrays.fill(data, start(from), start(to), 0);
    }

    /** Zeroes {@link #LANES} columns of every row. */
    public void clearBlock(int firstColumn) {
        for (int at = FIRST + firstColumn; at < data.length; at += stride) {
            System.arraycopy(ZEROS, 0, data, at, LANES);
        }
    }

    /** Takes one row of an equally wide matrix. */
    public void copyRow(int row, ComplexView source, int sourceRow) {
        System.arraycopy(source.data, source.start(sourceRow), data, start(row), 2 * stride);
    }
}
