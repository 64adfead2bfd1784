package org.headroom.internal.signal.precoding;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.ColumnCholesky;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Solves G·c = s on all subcarriers of a band at once, with a column for each, from G and its Cholesky factor at the nodes. G is a
 * polynomial across the band, but the factor only nearly so. The solution is therefore refined until it meets G on every subcarrier.
 *
 * <p>The factors at the nodes are EJML's. A solution stands once its residual is below 4·10⁻⁶ of the symbols' norm,
 * within six steps.
 */
final class InterpolatedSolver implements BandSolver {
    /** The residual's norm over that of s. Single precision reaches this only where G is well conditioned. */
    private static final double TOLERANCE = 4e-6;

    /** Beyond this many, factorising each subcarrier is about as quick. */
    private static final int MOST_STEPS = 6;

    private final Kernels kernels;
    private final int size;

    /** With G = L·D·Lᴴ, a square of G on and above the diagonal and L below it, row by row, and then −1/D. */
    private final Interpolation.Functions entries;

    private final double[] scales;
    private final ComplexRows residual;
    private final ComplexRows correction;

    /** Minus the squared norms of the targets, and then of the residual. */
    private final ComplexRows norms;

    private final ComplexView table;

    private final InverseBeams beams;

    /** Of G itself, where the beams' norms are needed. */
    private @Nullable ColumnCholesky exact;

    private boolean factorised;

    /** {@code atNode} is brought to each node before {@link #takeNode}. */
    InterpolatedSolver(Cluster cluster, ChannelEstimate atNode, Interpolation interpolation, Kernels kernels) {
        size = cluster.served().size();
        beams = new InverseBeams(cluster, atNode, kernels);
        this.kernels = kernels;
        entries = interpolation.new Functions(size * (size + 1));
        scales = new double[2 * size];
        residual = new ComplexRows(size, interpolation.columns());
        correction = new ComplexRows(size, interpolation.columns());
        norms = new ComplexRows(2, interpolation.columns());
        table = entries.values();
    }

    /** Nodes are taken in turn, and of each pair the positive one comes first. */
    void takeNode(int node) {
        factorised = (node == 0 || factorised) && beams.update() && !beams.isIllConditioned();
        if (factorised) {
            setNode(node / 2, node % 2 == 1);
        }
    }

    private void setNode(int pair, boolean negative) {
        float[] values = entries.atNode(negative);
        double[] factor = beams.choleskyFactor();
        for (int i = 0; i < size; i++) {
            int row = 2 * i * size;
            for (int j = 0; j < 2 * i; j++) {
                values[row + j] = (float) (scales[j] * factor[row + j]);
            }
            beams.copyGramRow(i, values, row);
            double scale = 1 / factor[row + 2 * i];
            scales[2 * i] = scale;
            scales[2 * i + 1] = scale;
            values[2 * (size * size + i)] = (float) (-scale * scale);
        }
        if (negative) {
            entries.takePair(pair);
        }
    }

    @Override
    public boolean factorise(int band) {
        if (factorised) {
            entries.evaluate();
        }
        return factorised;
    }

    /** The interpolated factor is not exact enough for this, so G is factorised anew. Columns without a subcarrier are zero. */
    @Override
    public boolean negatedInverseDiagonal(ComplexRows out) {
        exact = exact == null ? new ColumnCholesky(size, table.columns(), kernels) : exact;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                exact.set(i, j, table, i * size + j);
            }
        }
        boolean stands = exact.factorise(InverseBeams.WEAK_PIVOT, table.columns());
        if (stands) {
            exact.negatedInverseDiagonal(out);
        }
        return stands;
    }

    @Override
    public boolean solve(ComplexView targets, ComplexRows solution) {
        solution.clear();
        residual.copyFrom(targets);
        measureResidual(0);
        for (int step = 0; step < MOST_STEPS; step++) {
            substitute();
            kernels.addScaled(correction, 1, 0, solution);
            residual.copyFrom(targets);
            for (int i = 0; i < size; i++) {
                kernels.subtractProducts(table, i, size, true, solution, 0, i, residual, i);
                kernels.subtractProducts(table, i * size + i, 1, false, solution, i, size - i, residual, i);
            }
            if (isResidualSmall()) {
                return true;
            }
        }
        return false;
    }

    /** The correction that the factor gives for the residual, which it destroys. */
    private void substitute() {
        correction.clear();
        for (int i = 0; i < size; i++) {
            kernels.subtractProducts(table, i * size, 1, false, residual, 0, i, residual, i);
            kernels.subtractProducts(table, size * size + i, 1, false, residual, i, 1, correction, i);
        }
        for (int i = size - 2; i >= 0; i--) {
            kernels.subtractProducts(
                    table, (i + 1) * size + i, size, true, correction, i + 1, size - 1 - i, correction, i);
        }
    }

    private boolean isResidualSmall() {
        measureResidual(1);
        for (int column = 0; column < norms.columns(); column++) {
            if (!(-norms.re(1, column) <= -TOLERANCE * TOLERANCE * norms.re(0, column))) {
                return false;
            }
        }
        return true;
    }

    private void measureResidual(int row) {
        norms.clearRow(row);
        kernels.subtractProducts(residual, 0, 1, true, residual, 0, size, norms, row);
    }
}
