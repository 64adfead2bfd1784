package org.headroom.internal.signal.precoding;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;
import org.ejml.dense.row.decompose.chol.CholeskyDecompositionInner_ZDRM;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.CholeskyInverse;
import org.headroom.internal.base.numeric.CholeskySolver;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/**
 * Zero forcing, plain or regularised: V = Ĥᴴ·C with C = (ĤĤᴴ + diag α)⁻¹. Steering solves for the symbol vector; C
 * itself is formed only where single beams are needed.
 *
 * <p>Inverse iteration tells how ill conditioned a channel is; for white Rayleigh fading the Cholesky pivots show it.
 *
 * <p>Double precision takes over where the diagonal of the Gram matrix exceeds its least eigenvalue 3000 times. From
 * 10¹⁰ the channel is singular.
 */
final class InverseBeams extends Beams {
    /** A pivot below this share of its diagonal entry leaves too few of single precision's digits. */
    static final double WEAK_PIVOT = 1e-2;

    /** Below this, the rows are dependent to within the rounding of the channel itself. */
    private static final double SINGULAR_PIVOT = 1e-10;

    /** From this ratio of the diagonal to the least eigenvalue on, single precision would cost over 0.01 dB. */
    static final double ILL_CONDITIONED = 3e3;

    /** From this one on, the rounding of the channel's own entries would. */
    private static final double SINGULAR = 1e10;

    private final ZMatrixRMaj start;
    private boolean illConditioned;

    private final CholeskyDecompositionInner_ZDRM cholesky = new CholeskyDecompositionInner_ZDRM(true);
    private final CholeskyInverse inverter;
    private final int size;
    private final boolean regularised;

    /** α of each served user. */
    private final double[] regularization;

    /** EJML factorises it in place. */
    private final ZMatrixRMaj system;

    private final ZMatrixRMaj inverse;
    private final ZMatrixRMaj targets;
    private final ZMatrixRMaj solution;
    private final double[] coefficients;
    private final double[] column;
    private double[] gram = new double[0];
    private boolean hasInverse;

    InverseBeams(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        super(cluster.served(), estimate, kernels);
        size = served.length;
        regularised = !cluster.precoder().forcesZeros();
        regularization =
                IntStream.of(served).mapToDouble(cluster.regularization()::get).toArray();
        inverter = new CholeskyInverse(size);
        system = new ZMatrixRMaj(size, size);
        inverse = new ZMatrixRMaj(size, size);
        targets = new ZMatrixRMaj(size, 1);
        solution = new ZMatrixRMaj(size, 1);
        start = new ZMatrixRMaj(size, 1);
        // A chirp is far from orthogonal to the eigenvectors that arrays give.
        IntStream.range(0, size).forEach(i -> start.set(i, 0, Math.cos(1.0 + i * i), Math.sin(1.0 + i * i)));
        coefficients = new double[2 * estimate.users()];
        column = new double[2 * estimate.users()];
    }

    /** {@code inverts} is whether C itself is formed. */
    static double cost(PrecoderModel.Load load, boolean inverts) {
        int users = load.users();
        return load.entries() * users * (load.csiError() ? 0.17 : 0.03)
                + load.values() * (30 + users * (load.whiteChannel() ? 6 : 9) + users * users * (inverts ? 0.5 : 0.12));
    }

    @Override
    public boolean update() {
        hasInverse = false;
        illConditioned = false;
        boolean factored = factor(estimate.gram(), WEAK_PIVOT);
        // A white channel's weakest direction is a random one, so there a small eigenvalue shows in the last pivot.
        boolean pivotsTell = estimate.isWhite() || size == 1;
        if (factored && (pivotsTell || condition() < ILL_CONDITIONED)) {
            return true;
        }
        if (!factor(estimate.preciseGram(), SINGULAR_PIVOT)) {
            return false;
        }
        double condition = pivotsTell ? 1 : condition();
        illConditioned = factored || condition >= ILL_CONDITIONED;
        return condition < SINGULAR;
    }

    @Override
    public boolean isIllConditioned() {
        return illConditioned;
    }

    /** The mean diagonal entry over the least eigenvalue, from two steps of inverse iteration. */
    private double condition() {
        CholeskySolver.solve(system.data, start.data, solution.data);
        CholeskySolver.solve(system.data, solution.data, targets.data);
        double diagonal = 0;
        for (int user : served) {
            diagonal += gram[2 * user * (estimate.users() + 1)] / size;
        }
        return diagonal * NormOps_ZDRM.normF(targets) / NormOps_ZDRM.normF(solution);
    }

    private void adjoint(double[] weights, ComplexRows out, int row) {
        if (illConditioned) {
            estimate.preciseAdjoint(weights, out, row);
        } else {
            kernels.multiplyAdjoint(estimate.matrix(), weights, out, row);
        }
    }

    /** EJML reads the upper triangle alone. It accepts any positive pivot, so the pivots are checked here. */
    private boolean factor(double[] matrix, double leastPivot) {
        gram = matrix;
        int users = estimate.users();
        if (size == users) {
            System.arraycopy(gram, 0, system.data, 0, gram.length);
        } else {
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    int at = 2 * (served[i] * users + served[j]);
                    system.set(i, j, gram[at], gram[at + 1]);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            system.setReal(i, i, system.getReal(i, i) + regularization[i]);
        }
        if (!cholesky.decompose(system)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            double root = system.getReal(i, i);
            if (!(root * root > leastPivot * gram[2 * served[i] * (users + 1)])) {
                return false;
            }
        }
        return true;
    }

    /** The lower triangle of the last update's, interleaved and row by row. */
    double[] choleskyFactor() {
        return system.data;
    }

    /** Writes a row of the served users' Gram matrix, from the diagonal on, to a row that starts at {@code out[start]}. */
    void copyGramRow(int rank, float[] out, int start) {
        int row = 2 * served[rank] * estimate.users();
        for (int j = rank; j < size; j++) {
            out[start + 2 * j] = (float) gram[row + 2 * served[j]];
            out[start + 2 * j + 1] = (float) gram[row + 2 * served[j] + 1];
        }
    }

    private ZMatrixRMaj inverse() {
        if (!hasInverse) {
            inverter.invert(system.data, inverse.data);
            hasInverse = true;
        }
        return inverse;
    }

    /** ‖v_k‖² = (C·ĤĤᴴ·C)_kk = (C − C·diag α·C)_kk. */
    @Override
    public void powers(double[] out) {
        ZMatrixRMaj c = inverse();

        for (int k = 0; k < size; k++) {
            double power = c.getReal(k, k);
            for (int j = 0; regularised && j < size; j++) {
                power -= regularization[j] * Units.squared(c.getReal(k, j), c.getImag(k, j));
            }
            out[served[k]] = power;
        }
    }

    @Override
    public void steer(double[] weights, ComplexRows out, int row) {
        for (int i = 0; i < size; i++) {
            targets.set(i, 0, weights[2 * served[i]], weights[2 * served[i] + 1]);
        }
        CholeskySolver.solve(system.data, targets.data, solution.data);
        spread(solution, 0, coefficients);
        adjoint(coefficients, out, row);
    }

    @Override
    public void beam(int rank, ComplexRows out) {
        spread(inverse(), rank, column);
        adjoint(column, out, 0);
    }

    private void spread(ZMatrixRMaj matrix, int index, double[] perUser) {
        for (int i = 0; i < size; i++) {
            perUser[2 * served[i]] = matrix.data[2 * (i * matrix.numCols + index)];
            perUser[2 * served[i] + 1] = matrix.data[2 * (i * matrix.numCols + index) + 1];
        }
    }

    /** With perfect CSI, H·V = I − diag α·C. */
    @Override
    public void ownGains(double[] out) {
        if (!estimate.isPerfect()) {
            super.ownGains(out);
            return;
        }
        for (int k = 0; k < size; k++) {
            out[2 * served[k]] = regularization[k] == 0
                    ? 1
                    : 1 - regularization[k] * inverse().getReal(k, k);
            out[2 * served[k] + 1] = 0;
        }
    }

    /**
     * With perfect CSI, H·x = (HHᴴ)·coefficients in doubles, so that rounding does not pose as interference. For a served user,
     * the system just solved says what that is.
     */
    @Override
    public void receive(ComplexRows x, int row, double[] out, int offset) {
        if (!estimate.isPerfect()) {
            super.receive(x, row, out, offset);
            return;
        }
        int width = coefficients.length;
        double[] wanted = targets.data;
        for (int k = 0, rank = 0; k < width; k += 2) {
            if (rank < size && 2 * served[rank] == k) {
                out[offset + k] = wanted[2 * rank] - regularization[rank] * coefficients[k];
                out[offset + k + 1] = wanted[2 * rank + 1] - regularization[rank] * coefficients[k + 1];
                rank++;
                continue;
            }
            double re = 0;
            double im = 0;
            for (int j = 0; j < width; j += 2) {
                int at = Math.min(k, j) / 2 * width + Math.max(k, j);
                double gramIm = j < k ? -gram[at + 1] : gram[at + 1];
                re += gram[at] * coefficients[j] - gramIm * coefficients[j + 1];
                im += gram[at] * coefficients[j + 1] + gramIm * coefficients[j];
            }
            out[offset + k] = re;
            out[offset + k + 1] = im;
        }
    }
}
