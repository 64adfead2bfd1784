package org.headroom.internal.base.transforms;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;

/**
 * Many Hermitian systems of one size, with a column for each, factorised as G = Uᴴ·U in single precision. The columns go through
 * the same steps side by side, so the vectors are full however small a system is.
 */
public final class ColumnCholesky {
    private final int size;
    private final Kernels kernels;

    /** Entry (i, j) of G, and then of U, for i ≤ j, in the row j·size + i. */
    private final ComplexRows triangle;

    /** 1/U_ii. */
    private final float[][] inversePivots;

    private final ComplexRows work;
    private final ComplexRows diagonal;
    private final ComplexRows norms;

    public ColumnCholesky(int size, int columns, Kernels kernels) {
        this.size = size;
        this.kernels = kernels;
        triangle = new ComplexRows(size * size, columns);
        inversePivots = new float[size][triangle.stride];
        work = new ComplexRows(size, columns);
        diagonal = new ComplexRows(size, columns);
        norms = new ComplexRows(2, columns);
    }

    /** Takes an entry on or above the diagonal from a row of an equally wide table. */
    public void set(int i, int j, ComplexView table, int row) {
        triangle.copyRow(j * size + i, table, row);
    }

    public void addToDiagonal(int i, double value) {
        for (int column = 0; value != 0 && column < triangle.columns(); column++) {
            triangle.set(i * size + i, column, triangle.re(i * size + i, column) + value, 0);
        }
    }

    /** Returns whether, in the first {@code used} columns, each pivot keeps more than this share of its diagonal entry, unless that is 0. */
    public boolean factorise(double leastPivot, int used) {
        for (int i = 0; i < size; i++) {
            int row = i * size;
            diagonal.copyRow(i, triangle, row + i);
            kernels.subtractProducts(triangle, row, 1, true, triangle, row, i, triangle, row + i);
            for (int column = 0; column < triangle.columns(); column++) {
                float pivot = triangle.re(row + i, column);
                boolean stands = pivot > leastPivot * diagonal.re(i, column);
                if (!stands && column < used && diagonal.re(i, column) != 0) {
                    return false;
                }
                inversePivots[i][column] = stands ? 1 / (float) Math.sqrt(pivot) : 0;
            }
            for (int j = i + 1; j < size; j++) {
                kernels.eliminate(
                        triangle, row, 1, true, triangle, j * size, i, inversePivots[i], triangle, j * size + i);
            }
        }
        return true;
    }

    /** Replaces each column by G⁻¹ times it. */
    public void solve(ComplexRows values) {
        forward(values, 0);
        for (int i = size - 1; i >= 0; i--) {
            kernels.eliminate(
                    triangle,
                    (i + 1) * size + i,
                    size,
                    false,
                    values,
                    i + 1,
                    size - 1 - i,
                    inversePivots[i],
                    values,
                    i);
        }
    }

    /** U⁻ᴴ times values that are zero before the row {@code first}. */
    private void forward(ComplexRows values, int first) {
        for (int i = first; i < size; i++) {
            kernels.eliminate(
                    triangle, i * size + first, 1, true, values, first, i - first, inversePivots[i], values, i);
        }
    }

    /** Writes minus the diagonal of G⁻¹, a row for each entry. */
    public void negatedInverseDiagonal(ComplexRows out) {
        out.clear();
        for (int k = 0; k < size; k++) {
            work.clearRows(k, size);
            Arrays.fill(work.data, work.start(k), work.start(k) + work.stride, 1);
            forward(work, k);
            kernels.subtractProducts(work, k, 1, true, work, k, size - k, out, k);
        }
    }

    /** The highest ratio of the mean diagonal entry to the least eigenvalue, by two steps of inverse iteration. */
    public double worstCondition(int used) {
        for (int i = 0; i < size; i++) {
            // A chirp is far from orthogonal to the eigenvectors that arrays give.
            Arrays.fill(work.data, work.start(i), work.start(i) + work.stride, (float) Math.cos(1.0 + i * i));
            Arrays.fill(work.data, work.start(i) + work.stride, work.start(i + 1), (float) Math.sin(1.0 + i * i));
        }
        for (int step = 0; step < 2; step++) {
            solve(work);
            norms.clearRow(step);
            kernels.subtractProducts(work, 0, 1, true, work, 0, size, norms, step);
        }
        double worst = 0;
        for (int column = 0; column < used; column++) {
            double trace = 0;
            for (int i = 0; i < size; i++) {
                trace += diagonal.re(i, column);
            }
            worst = Math.max(worst, trace / size * Math.sqrt(norms.re(1, column) / norms.re(0, column)));
        }
        return worst;
    }
}
