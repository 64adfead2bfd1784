package org.headroom.internal.signal.precoding;

import java.util.function.Predicate;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/** Beams that are written out in full on each subcarrier. */
public class ExplicitBeams extends Beams {
    private final ComplexRows beams;
    private final Predicate<ComplexRows> form;

    /** {@code form} writes a row for each served user from the estimate's current subcarrier, or returns false if there are no beams. */
    public ExplicitBeams(Cluster cluster, ChannelEstimate estimate, Kernels kernels, Predicate<ComplexRows> form) {
        super(cluster.served(), estimate, kernels);
        this.form = form;
        beams = new ComplexRows(served.length, estimate.antennas());
    }

    @Override
    public boolean update() {
        return form.test(beams);
    }

    @Override
    public void powers(double[] out) {
        for (int k = 0; k < served.length; k++) {
            out[served[k]] = kernels.energy(beams, k, k + 1);
        }
    }

    @Override
    public void steer(double[] weights, ComplexRows out, int row) {
        out.clearRow(row);
        for (int k = 0; k < served.length; k++) {
            kernels.addScaled(beams, k, weights[2 * served[k]], weights[2 * served[k] + 1], out, row);
        }
    }

    @Override
    public void beam(int rank, ComplexRows out) {
        out.clear();
        kernels.addScaled(beams, rank, 1, 0, out, 0);
    }
}
