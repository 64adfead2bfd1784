package org.headroom.internal.signal.precoding;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/** Maximum-ratio transmission: V = Ĥᴴ. */
public record MaximumRatio() implements PrecoderModel, RayleighBeams {
    public static final Kind<Context, PrecoderModel> KIND =
            Kind.of("mrt", "MRT", List.of(), link -> new MaximumRatio());

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        return new MatchedBeams(cluster, estimate, kernels);
    }

    @Override
    public double cost(Load load) {
        return 0.5 * load.entries();
    }

    @Override
    public Optional<RayleighBeams> closedForm() {
        return Optional.of(this);
    }

    @Override
    public boolean nulls() {
        return false;
    }

    @Override
    public int usualGain(int antennas, int served) {
        return antennas;
    }

    @Override
    public double exactGain(int antennas, int served, boolean instantaneous) {
        return instantaneous ? antennas : antennas + 1;
    }

    @Override
    public double meanPower(int antennas, int served) {
        return antennas;
    }

    @Override
    public double secondMoment(int antennas, int served) {
        return 1 + 1.0 / antennas;
    }

    @Override
    public double thirdMoment(int antennas, int served) {
        return (1 + 1.0 / antennas) * (1 + 2.0 / antennas);
    }

    @Override
    public int separation(int antennas, int served) {
        return antennas;
    }

    @Override
    public double spare(int antennas, int served) {
        return Double.POSITIVE_INFINITY;
    }

    private static final class MatchedBeams extends Beams {

        MatchedBeams(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
            super(cluster.served(), estimate, kernels);
        }

        @Override
        public boolean update() {
            return true;
        }

        @Override
        public void powers(double[] out) {
            for (int user : served) {
                out[user] = kernels.energy(estimate.matrix(), user, user + 1);
            }
        }

        @Override
        public void steer(double[] weights, ComplexRows out, int row) {
            kernels.multiplyAdjoint(estimate.matrix(), weights, out, row);
        }

        @Override
        public void beam(int rank, ComplexRows out) {
            out.setConjugate(0, estimate.matrix(), served[rank]);
        }
    }
}
