package org.headroom.internal.fitting;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.headroom.api.InputException;
import org.headroom.internal.amplifier.Polynomial;
import org.headroom.internal.config.Coefficients;
import org.headroom.internal.numeric.Doubles;
import org.hipparchus.complex.Complex;

/** A memory polynomial by linear least squares. */
public record PolynomialFit(Polynomial polynomial) implements FittedModel {
    /** Neighbouring taps of an oversampled signal are nearly dependent; this keeps the system solvable. */
    private static final double RIDGE = 1e-12;

    /** {@code order} is the highest odd order. */
    public static PolynomialFit of(Capture capture, int order, int taps) {
        int orders = (order + 1) / 2;
        int size = orders * taps;
        double largest = capture.largestInput();
        ZMatrixRMaj normal = new ZMatrixRMaj(size, size);
        ZMatrixRMaj projection = new ZMatrixRMaj(size, 1);
        double[] basis = new double[2 * size];
        for (int t = 0; t < capture.size(); t++) {
            // Each tap's terms are the previous tap's of one sample ago.
            System.arraycopy(basis, 0, basis, 2 * orders, basis.length - 2 * orders);
            double power = Math.pow(Capture.amplitude(capture.input, t) / largest, 2);
            for (int i = 0; i < 2 * orders; i++) {
                basis[i] = i < 2 ? capture.input[2 * t + i] / largest : basis[i - 2] * power;
            }
            if (t >= taps - 1) {
                addOuterProduct(basis, basis, 0, normal);
                addOuterProduct(basis, capture.output, 2 * t, projection);
            }
        }
        for (int i = 0; i < size; i++) {
            normal.set(i, i, normal.getReal(i, i) * (1 + RIDGE), 0);
        }
        ZMatrixRMaj solution = new ZMatrixRMaj(size, 1);
        if (!CommonOps_ZDRM.solve(normal, projection, solution)
                || !Double.isFinite(Doubles.of(solution.data).sum())) {
            throw new InputException(capture.name() + ": the input does not vary enough to fit " + size
                    + " coefficients. Lower --order or --taps.");
        }
        return new PolynomialFit(new Polynomial(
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

    @Override
    public double[] apply(double[] input) {
        return polynomial.apply(input);
    }

    @Override
    public Complex steadyGain(double amplitude) {
        return polynomial.steadyGain(amplitude);
    }

    @Override
    public int memory() {
        return polynomial.taps().size() - 1;
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of(
                "model",
                "memory-polynomial",
                "max_input",
                polynomial.maxInput(),
                "coefficients",
                Coefficients.write(polynomial.taps())));
    }

    @Override
    public String describe() {
        return "memory polynomial with odd orders up to "
                + (polynomial.taps().get(0).size() - 1) + " and " + (memory() + 1) + " taps";
    }
}
