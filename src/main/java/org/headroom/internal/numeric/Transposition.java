package org.headroom.internal.numeric;

import java.util.function.IntUnaryOperator;

/** Turns the rows of a table of floats into columns, wherever in their arrays both start. */
final class Transposition {
    private final ColumnKernels kernels;
    private final int[] rowPieces;
    private final int[] columnPieces;

    /** Both counts are multiples of 16. A row with a negative start reads as zeros, and is not written. */
    Transposition(
            ColumnKernels kernels, int rows, IntUnaryOperator rowStart, int columns, IntUnaryOperator columnStart) {
        this.kernels = kernels;
        int side = kernels.squareSide();
        rowPieces = new int[rows / side * columns];
        columnPieces = new int[rowPieces.length];
        for (int piece = 0; piece < rowPieces.length; piece++) {
            int row = piece / columns * side;
            int column = piece % columns / side * side;
            int start = rowStart.applyAsInt(row + piece % side);
            rowPieces[piece] = start < 0 ? -1 : start + column;
            columnPieces[piece] = columnStart.applyAsInt(column + piece % side) + row;
        }
    }

    /** The starts count from {@code from} and {@code to}. */
    void toColumns(float[] rows, int from, float[] columns, int to) {
        kernels.transposeSquares(rows, from, rowPieces, columns, to, columnPieces);
    }

    void toRows(float[] columns, int from, float[] rows, int to) {
        kernels.transposeSquares(columns, from, columnPieces, rows, to, rowPieces);
    }
}
