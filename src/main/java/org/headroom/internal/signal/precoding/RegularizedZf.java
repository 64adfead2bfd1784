package org.headroom.internal.signal.precoding;

import java.util.List;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/**
 * Regularised zero forcing: V = Ĥᴴ·(ĤĤᴴ + diag α)⁻¹.
 *
 * @param followsPower whether α is the MMSE value K·σ²/(β_k·P)
 * @param alpha the same for all users, if it is not
 */
public record RegularizedZf(boolean followsPower, double alpha, boolean needsFullRank) implements PrecoderModel {
    private static final Key ALPHA = new Key(
            "regularization",
            ValueType.number(0, 1e9).or(ValueType.choice("auto")),
            "auto",
            "RZF's addition to the unit-gain Gram matrix; auto is the MMSE value.");

    public static final Kind<Context, PrecoderModel> KIND = Kind.of("rzf", "RZF", List.of(ALPHA), link -> {
        RegularizedZf model = link.choices().value(ALPHA) instanceof Double given
                ? new RegularizedZf(false, given, given == 0)
                : new RegularizedZf(true, 0, link.noiseless());
        if (model.needsFullRank) {
            link.choices().warn("Without noise or a regularization above 0, rzf is the same as zf.");
        }
        return model;
    });

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        return new InverseBeams(cluster, estimate, kernels);
    }

    @Override
    public double cost(Load load) {
        return InverseBeams.cost(load, true);
    }

    @Override
    public boolean inverts() {
        return true;
    }

    @Override
    public double regularization(int served, double noise) {
        return followsPower ? served * noise : alpha;
    }
}
