package org.headroom.internal.config.study.toys;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.precoding.Beams;
import org.headroom.internal.signal.precoding.Cluster;
import org.headroom.internal.signal.precoding.ExplicitBeams;
import org.headroom.internal.signal.precoding.PrecoderModel;

/** Each antenna undoes its channel's phase, at one amplitude or at a power of the channel's. */
record PhasePrecoder(double exponent) implements PrecoderModel {
    private static final Key EXPONENT = new Key("phase_exponent", ValueType.number(0, 1), "0", "1 is MRT.");

    static final Kind<Context, PrecoderModel> KIND = new Kind<>(
            "phase",
            "phase only",
            List.of(EXPONENT),
            List.of(Conflict.of(
                    "precoder users",
                    "phase with several users",
                    "serves one user, not {users}.",
                    "Set users: 1.",
                    link -> link.users() > 1)),
            link -> new PhasePrecoder(link.choices().number(EXPONENT)));

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        return new ExplicitBeams(cluster, estimate, kernels, beams -> {
            ComplexRows h = estimate.matrix();
            for (int m = 0; m < h.columns(); m++) {
                double scale = Math.pow(Math.hypot(h.re(0, m), h.im(0, m)), exponent - 1);
                beams.set(0, m, scale * h.re(0, m), -scale * h.im(0, m));
            }
            return true;
        });
    }
}
