package org.headroom.internal.base.transforms;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ColumnKernels;

/**
 * Turns the rows of a table of floats into columns and back, wherever in their arrays both start.
 *
 * <p>A row with a negative start does not exist, and its entries in the columns mean nothing. The kernel is much quicker without
 * branches, so another row stands in for it.
 */
final class Transposition {
    private final ColumnKernels kernels;
    private final int[] rowSources;
    private final int[] columnSources;
    private final int[] rowTargets;
    private final int[] columnTargets;
    private final int[] columnStarts;
    private final int[] missing;
    private final int standIn;

    /** Both counts are multiples of 16. */
    Transposition(
            ColumnKernels kernels, int rows, IntUnaryOperator rowStart, int columns, IntUnaryOperator columnStart) {
        this.kernels = kernels;
        int[] rowStarts = new int[rows];
        Arrays.setAll(rowStarts, rowStart);
        columnStarts = new int[columns];
        Arrays.setAll(columnStarts, columnStart);
        missing = IntStream.range(0, rows).filter(row -> rowStarts[row] < 0).toArray();
        standIn = IntStream.range(0, rows)
                .filter(row -> rowStarts[row] >= 0)
                .findFirst()
                .orElseThrow();
        int side = kernels.squareSide();
        int[] rowPieces = new int[rows / side * columns];
        int[] columnPieces = new int[rowPieces.length];
        int pieces = 0;
        for (int row = 0; row < rows; row += side) {
            boolean exists = Arrays.stream(rowStarts, row, row + side).max().orElseThrow() >= 0;
            for (int column = 0; exists && column < columns; column++, pieces++) {
                int start = rowStarts[row + column % side];
                rowPieces[pieces] = (start < 0 ? rowStarts[standIn] : start) + column - column % side;
                columnPieces[pieces] = columnStarts[column] + row;
            }
        }
        rowSources = Arrays.copyOf(rowPieces, pieces);
        columnSources = Arrays.copyOf(columnPieces, pieces);
        rowTargets = ColumnKernels.inTargetOrder(rowSources);
        columnTargets = ColumnKernels.inTargetOrder(columnSources);
    }

    /** The starts count from {@code from} and {@code to}. */
    void toColumns(float[] rows, int from, float[] columns, int to) {
        kernels.transposeSquares(rows, from, rowSources, columns, to, columnTargets);
    }

    void toRows(float[] columns, int from, float[] rows, int to) {
        for (int row : missing) {
            for (int start : columnStarts) {
                columns[from + start + row] = columns[from + start + standIn];
            }
        }
        kernels.transposeSquares(columns, from, columnSources, rows, to, rowTargets);
    }
}
