package org.headroom.internal.signal.precoding;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/**
 * The beams v_k of one subcarrier, before normalisation. Arrays hold one interleaved complex number for every user of
 * the cell; the entries of users that are not served are zero.
 */
public abstract class Beams {

    final ChannelEstimate estimate;
    final Kernels kernels;
    final int[] served;
    private final ComplexRows beam;
    private final double[] heard;

    Beams(List<Integer> streams, ChannelEstimate estimate, Kernels kernels) {

        this.estimate = estimate;
        this.kernels = kernels;
        served = streams.stream().mapToInt(Integer::intValue).toArray();
        beam = new ComplexRows(1, estimate.antennas());
        heard = new double[2 * estimate.users()];
    }

    /** For a precoder that takes whole trials: every subcarrier is shown to this in turn, before any is shown to {@link #update}. */
    public void collect(int subcarriers) {}

    /** Takes up the estimate's current subcarrier. Returns false if the channel is singular. */
    public abstract boolean update();

    /** Whether the last update found the channel too ill-conditioned for single precision. */
    public boolean isIllConditioned() {
        return false;
    }

    /** Writes ‖v_k‖² of each served user to {@code out[k]}. */
    public abstract void powers(double[] out);

    /** Writes x = Σ v_k·weights_k to one row. */
    public abstract void steer(double[] weights, ComplexRows out, int row);

    /** Writes the beam of the served user with this rank to the only row of {@code out}. */
    public abstract void beam(int rank, ComplexRows out);

    /** Whether the served stream with this rank is sent on the current subcarrier. */
    boolean hasBeam(int rank) {
        return true;
    }

    /** Writes h_k·v_k, over the true channel. */
    public void ownGains(double[] out) {
        for (int rank = 0; rank < served.length; rank++) {
            if (hasBeam(rank)) {
                beam(rank, beam);
                kernels.dot(estimate.channel(), served[rank], beam, 0, out, 2 * served[rank]);
            } else {
                Arrays.fill(out, 2 * served[rank], 2 * served[rank] + 2, 0);
            }
        }
    }

    /** Writes |h_k·v_j|² over the true channel to {@code out[j·K + k]}, for each served j. */
    public void crossGains(double[] out) {
        int users = estimate.users();
        for (int rank = 0; rank < served.length; rank++) {
            if (!hasBeam(rank)) {
                Arrays.fill(out, served[rank] * users, (served[rank] + 1) * users, 0);
                continue;
            }
            beam(rank, beam);
            kernels.multiply(estimate.channel(), beam, 0, heard, 0);
            for (int k = 0; k < users; k++) {
                out[served[rank] * users + k] = Units.squared(heard[2 * k], heard[2 * k + 1]);
            }
        }
    }

    /** Writes H·x over the true channel, where x is the row that {@link #steer} has just filled. */
    public void receive(ComplexRows x, int row, double[] out, int offset) {
        kernels.multiply(estimate.channel(), x, row, out, offset);
    }
}
