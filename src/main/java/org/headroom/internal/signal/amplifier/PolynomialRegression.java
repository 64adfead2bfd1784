package org.headroom.internal.signal.amplifier;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/** A memory polynomial from interleaved samples of its input and output, by linear least squares. */
public final class PolynomialRegression {
    /** Neighbouring taps of an oversampled signal are nearly dependent; this keeps the system solvable. */
    private static final double RIDGE = 1e-12;

    private PolynomialRegression() {}

    /**
     * Empty if the input does not vary enough. An output of NaN is left out.
     *
     * @param order the highest odd order
     * @param largest the input's largest amplitude
     */
    public static Optional<Polynomial> fit(double[] input, double[] output, int order, int taps, double largest) {
        int orders = (order + 1) / 2;
        int size = orders * taps;
        ZMatrixRMaj normal = new ZMatrixRMaj(size, size);
        ZMatrixRMaj projection = new ZMatrixRMaj(size, 1);
        double[] basis = new double[2 * size];
        for (int t = 0; t < input.length / 2; t++) {
            // Each tap's terms are the previous tap's of one sample ago.
            System.arraycopy(basis, 0, basis, 2 * orders, basis.length - 2 * orders);
            double power = Math.pow(Math.sqrt(Units.squared(input[2 * t], input[2 * t + 1])) / largest, 2);
            for (int i = 0; i < 2 * orders; i++) {
                basis[i] = i < 2 ? input[2 * t + i] / largest : basis[i - 2] * power;
            }
            if (t >= taps - 1 && !Double.isNaN(output[2 * t])) {
                addOuterProduct(basis, basis, 0, normal);
                addOuterProduct(basis, output, 2 * t, projection);
            }
        }
        for (int i = 0; i < size; i++) {
            normal.set(i, i, normal.getReal(i, i) * (1 + RIDGE), 0);
        }
        ZMatrixRMaj solution = new ZMatrixRMaj(size, 1);
        if (!CommonOps_ZDRM.solve(normal, projection, solution)
                || !Double.isFinite(Doubles.of(solution.data).sum())) {
            return Optional.empty();
        }
        return Optional.of(new Polynomial(
                IntStream.range(0, taps)
                        .mapToObj(tap -> Doubles.generate(
                                2 * orders,
                                i -> solution.data[2 * orders * tap + i] / Math.pow(largest, i - i % 2 + 1)))
                        .toList(),
                largest));
    }

    /** Adds conj(a)·bᵀ, taking as much of b as the matrix has columns. */
    private static void addOuterProduct(double[] a, double[] b, int startB, ZMatrixRMaj sum) {
        for (int i = 0, at = 0; i < a.length; i += 2) {
            for (int j = startB; j < startB + 2 * sum.numCols; j += 2, at += 2) {
                sum.data[at] += a[i] * b[j] + a[i + 1] * b[j + 1];
                sum.data[at + 1] += a[i] * b[j + 1] - a[i + 1] * b[j];
            }
        }
    }
}
