package org.headroom.internal.base.numeric;

/**
 * A⁻¹ = L⁻ᴴ·L⁻¹ from the Cholesky factor of A. Both steps keep to one triangle and run along rows, which EJML's general solve
 * for the identity does not. Matrices are interleaved, row by row.
 */
public final class CholeskyInverse {
    private final int size;

    /** The transpose of L⁻¹. */
    private final double[] columns;

    public CholeskyInverse(int size) {
        this.size = size;
        columns = new double[2 * size * size];
    }

    public void invert(double[] factor, double[] inverse) {
        for (int i = 0; i < size; i++) {
            invertRow(factor, i);
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double re = 0;
                double im = 0;
                for (int a = 2 * (i * size + i), b = 2 * (j * size + i); a < 2 * (i + 1) * size; a += 2, b += 2) {
                    re += columns[a] * columns[b] + columns[a + 1] * columns[b + 1];
                    im += columns[a] * columns[b + 1] - columns[a + 1] * columns[b];
                }
                inverse[2 * (j * size + i)] = re;
                inverse[2 * (j * size + i) + 1] = -im;
                inverse[2 * (i * size + j)] = re;
                inverse[2 * (i * size + j) + 1] = im;
            }
        }
    }

    private void invertRow(double[] factor, int row) {
        int diagonal = 2 * (row * size + row);
        double scale = 1 / factor[diagonal];
        columns[diagonal] = scale;
        for (int j = 0; j < row; j++) {
            double re = 0;
            double im = 0;
            for (int a = 2 * (row * size + j), b = 2 * (j * size + j); a < diagonal; a += 2, b += 2) {
                re += factor[a] * columns[b] - factor[a + 1] * columns[b + 1];
                im += factor[a] * columns[b + 1] + factor[a + 1] * columns[b];
            }
            columns[2 * (j * size + row)] = -scale * re;
            columns[2 * (j * size + row) + 1] = -scale * im;
        }
    }
}
