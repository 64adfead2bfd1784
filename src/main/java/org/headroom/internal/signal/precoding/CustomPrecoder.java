package org.headroom.internal.signal.precoding;

import java.util.List;
import java.util.Objects;
import org.ejml.data.ZMatrixRMaj;
import org.headroom.api.AwarePrecoder;
import org.headroom.api.LinkState;
import org.headroom.api.Precoder;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.jspecify.annotations.Nullable;

/** A researcher's own {@link Precoder}. */
public record CustomPrecoder(Precoder precoder) implements PrecoderModel {
    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        List<Integer> served = cluster.served();
        ZMatrixRMaj input = new ZMatrixRMaj(served.size(), estimate.antennas());
        ZMatrixRMaj output = new ZMatrixRMaj(estimate.antennas(), served.size());
        return new ExplicitBeams(cluster, estimate, kernels, beams -> {
            ComplexRows h = estimate.matrix();
            input.reshape(served.size(), h.columns());
            for (int k = 0; k < served.size(); k++) {
                for (int m = 0; m < h.columns(); m++) {
                    input.set(k, m, h.re(served.get(k), m), h.im(served.get(k), m));
                }
            }
            output.zero();
            precoder.precode(input, output);
            for (int k = 0; k < served.size(); k++) {
                for (int m = 0; m < h.columns(); m++) {
                    beams.set(k, m, output.getReal(m, k), output.getImag(m, k));
                }
            }
            return Double.isFinite(kernels.energy(beams, 0, served.size()));
        });
    }

    @Override
    public boolean setsPowers() {
        return true;
    }

    /** A researcher's own {@link AwarePrecoder}; without a state until it is at an operating point. */
    public record Aware(AwarePrecoder precoder, @Nullable PrecoderState state) implements PrecoderModel {
        @Override
        public PrecoderModel at(PrecoderState point) {
            return new Aware(precoder, point);
        }

        @Override
        public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
            LinkState link = Objects.requireNonNull(state).of(cluster.served());
            return new CustomPrecoder((channel, beams) -> precoder.precode(channel, link, beams))
                    .open(cluster, estimate, kernels);
        }

        @Override
        public boolean followsPower() {
            return true;
        }

        @Override
        public boolean setsPowers() {
            return true;
        }
    }
}
