package org.headroom.internal.signal.precoding;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.ColumnCholesky;
import org.headroom.internal.base.transforms.GramTable;
import org.headroom.internal.signal.channel.DrawnBands;

/** Factorises every subcarrier of a band, side by side. Its limits on the conditioning are those of {@link InverseBeams}. */
final class DirectSolver implements BandSolver {
    private final DrawnBands channel;
    private final Cluster cluster;
    private final int[] served;
    private final boolean pivotsTell;
    private final ColumnCholesky cholesky;

    DirectSolver(Cluster cluster, DrawnBands channel, boolean white, Kernels kernels) {
        this.channel = channel;
        this.cluster = cluster;
        served = cluster.served().stream().mapToInt(Integer::intValue).toArray();
        pivotsTell = white || served.length == 1;
        cholesky = new ColumnCholesky(served.length, channel.columns(), kernels);
    }

    @Override
    public boolean factorise(int band) {
        GramTable grams = channel.grams();
        for (int j = 0; j < served.length; j++) {
            for (int i = 0; i <= j; i++) {
                cholesky.set(i, j, grams.values(), grams.row(served[i], served[j]));
            }
            cholesky.addToDiagonal(j, cluster.regularization().get(served[j]));
        }
        int used = channel.start(band + 1) - channel.start(band);
        return hasNoEmptyRow(used)
                && cholesky.factorise(InverseBeams.WEAK_PIVOT, used)
                && (pivotsTell || cholesky.worstCondition(used) < InverseBeams.ILL_CONDITIONED);
    }

    @Override
    public boolean solve(ComplexView targets, ComplexRows solution) {
        solution.copyFrom(targets);
        cholesky.solve(solution);
        return true;
    }

    @Override
    public boolean negatedInverseDiagonal(ComplexRows out) {
        cholesky.negatedInverseDiagonal(out);
        return true;
    }

    private boolean hasNoEmptyRow(int used) {
        for (int user : served) {
            for (int column = 0; column < used; column++) {
                if (channel.grams().values().re(channel.grams().row(user, user), column) == 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
