package org.headroom.internal.base.numeric;

/**
 * Solves L·Lᴴ·x = b from a Cholesky factor. Both substitutions run along its rows, two at a time, where EJML's go down the columns.
 * The factor is interleaved, row by row.
 */
public final class CholeskySolver {
    private CholeskySolver() {}

    public static void solve(double[] factor, double[] b, double[] x) {
        int width = x.length;
        int odd = width & 2;
        if (odd > 0) {
            x[0] = b[0] / factor[0];
            x[1] = b[1] / factor[0];
        }
        for (int i = odd; i < width; i += 4) {
            forward(factor, i / 2 * width, i, b, x);
        }
        for (int i = width - 4; i >= 0; i -= 4) {
            backward(factor, i / 2 * width, i, x);
        }
        if (odd > 0) {
            x[0] /= factor[0];
            x[1] /= factor[0];
        }
    }

    /** Finds the two unknowns from {@code x[i]} on, whose rows start at {@code upper}. */
    private static void forward(double[] factor, int upper, int i, double[] b, double[] x) {
        int lower = upper + x.length;
        double firstRe = b[i];
        double firstIm = b[i + 1];
        double secondRe = b[i + 2];
        double secondIm = b[i + 3];
        for (int j = 0; j < i; j += 2) {
            firstRe -= factor[upper + j] * x[j] - factor[upper + j + 1] * x[j + 1];
            firstIm -= factor[upper + j] * x[j + 1] + factor[upper + j + 1] * x[j];
            secondRe -= factor[lower + j] * x[j] - factor[lower + j + 1] * x[j + 1];
            secondIm -= factor[lower + j] * x[j + 1] + factor[lower + j + 1] * x[j];
        }
        double scale = 1 / factor[upper + i];
        firstRe *= scale;
        firstIm *= scale;
        x[i] = firstRe;
        x[i + 1] = firstIm;
        scale = 1 / factor[lower + i + 2];
        x[i + 2] = scale * (secondRe - (factor[lower + i] * firstRe - factor[lower + i + 1] * firstIm));
        x[i + 3] = scale * (secondIm - (factor[lower + i] * firstIm + factor[lower + i + 1] * firstRe));
    }

    /** Finishes the two unknowns from {@code x[i]} on, and takes their part out of all earlier ones. */
    private static void backward(double[] factor, int upper, int i, double[] x) {
        int lower = upper + x.length;
        double scale = 1 / factor[lower + i + 2];
        double secondRe = scale * x[i + 2];
        double secondIm = scale * x[i + 3];
        scale = 1 / factor[upper + i];
        double firstRe = scale * (x[i] - (factor[lower + i] * secondRe + factor[lower + i + 1] * secondIm));
        double firstIm = scale * (x[i + 1] - (factor[lower + i] * secondIm - factor[lower + i + 1] * secondRe));
        x[i] = firstRe;
        x[i + 1] = firstIm;
        x[i + 2] = secondRe;
        x[i + 3] = secondIm;
        for (int j = 0; j < i; j += 2) {
            double aRe = factor[upper + j];
            double aIm = factor[upper + j + 1];
            double bRe = factor[lower + j];
            double bIm = factor[lower + j + 1];
            x[j] -= aRe * firstRe + aIm * firstIm + (bRe * secondRe + bIm * secondIm);
            x[j + 1] -= aRe * firstIm - aIm * firstRe + (bRe * secondIm - bIm * secondRe);
        }
    }
}
