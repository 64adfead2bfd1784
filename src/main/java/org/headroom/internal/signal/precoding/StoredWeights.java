package org.headroom.internal.signal.precoding;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/** Beams from a file, laid out like the channel file that they belong to. */
public record StoredWeights(StoredChannel weights, boolean keepsScale) implements PrecoderModel {
    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        ComplexRows all = new ComplexRows(estimate.users(), estimate.antennas());
        return new ExplicitBeams(cluster, estimate, kernels, beams -> {
            weights.fill(estimate.realization() % weights.realizations(), estimate.subcarrier(), all);
            beams.clear();
            for (int k = 0; k < beams.rows(); k++) {
                int user = cluster.served().get(k);
                kernels.addScaled(
                        all, user, keepsScale ? Math.sqrt(weights.meanGains().get(user)) : 1, 0, beams, k);
            }
            return true;
        });
    }

    @Override
    public boolean usesEstimate() {
        return false;
    }

    @Override
    public boolean setsPowers() {
        return true;
    }
}
