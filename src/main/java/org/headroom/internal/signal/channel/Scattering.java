package org.headroom.internal.signal.channel;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Draws a scene's Rayleigh scattering for one thread, with a correlation that falls exponentially with distance. */
final class Scattering {
    private final Kernels kernels;

    private final double correlation;

    /** Off a line: the upper Cholesky factor of the correlation matrix. */
    private final ComplexRows factor;

    private final ComplexRows white;

    Scattering(Scene scene, int users, int antennas, Kernels kernels) {
        this.kernels = kernels;
        correlation = scene.correlation();
        factor = scene.mixesAntennas() ? factor(scene.array().places(antennas), correlation) : new ComplexRows(0, 0);
        white = new ComplexRows(scene.mixesAntennas() ? users : 0, antennas);
    }

    private static ComplexRows factor(List<Place> places, double correlation) {
        int count = places.size();
        double[][] distances = places.stream()
                .map(place -> places.stream()
                        .mapToDouble(other -> place.minus(other).length())
                        .toArray())
                .toArray(double[][]::new);
        double nearest = Arrays.stream(distances)
                .flatMapToDouble(Arrays::stream)
                .filter(distance -> distance > 0)
                .min()
                .orElse(1);
        double[][] matrix = Arrays.stream(distances)
                .map(row -> Arrays.stream(row)
                        .map(distance -> Math.pow(correlation, distance / nearest))
                        .toArray())
                .toArray(double[][]::new);
        RealMatrix upper = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getLT();
        ComplexRows factor = new ComplexRows(count, count);
        for (int at = 0; at < count * count; at++) {
            factor.set(at / count, at % count, upper.getEntry(at / count, at % count), 0);
        }
        return factor;
    }

    void draw(RandomStream random, ComplexRows matrix) {
        if (factor.rows() == 0) {
            kernels.gaussians(random, matrix);
            correlateAlongLine(matrix);
            return;
        }
        kernels.gaussians(random, white);
        matrix.clear();
        for (int k = 0; k < matrix.rows(); k++) {
            for (int m = 0; m < factor.rows(); m++) {
                kernels.addScaled(factor, m, white.re(k, m), white.im(k, m), matrix, k);
            }
        }
    }

    /** There a first-order recursion does the same. */
    private void correlateAlongLine(ComplexRows matrix) {
        double fresh = Math.sqrt(1 - correlation * correlation);
        for (int k = 0; correlation > 0 && k < matrix.rows(); k++) {
            for (int m = 1; m < matrix.columns(); m++) {
                matrix.set(
                        k,
                        m,
                        correlation * matrix.re(k, m - 1) + fresh * matrix.re(k, m),
                        correlation * matrix.im(k, m - 1) + fresh * matrix.im(k, m));
            }
        }
    }
}
