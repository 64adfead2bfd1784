package org.headroom.internal.signal.precoding;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/** Zero forcing: V = Ĥᴴ·(ĤĤᴴ)⁻¹. */
public record ZeroForcing() implements PrecoderModel, RayleighBeams {
    public static final Kind<Context, PrecoderModel> KIND = Kind.of("zf", "ZF", List.of(), link -> new ZeroForcing());

    @Override
    public Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels) {
        return new InverseBeams(cluster, estimate, kernels);
    }

    @Override
    public double cost(Load load) {
        return InverseBeams.cost(load, load.singly());
    }

    @Override
    public Optional<RayleighBeams> closedForm() {
        return Optional.of(this);
    }

    @Override
    public boolean inverts() {
        return true;
    }

    @Override
    public boolean needsFullRank() {
        return true;
    }

    @Override
    public boolean forcesZeros() {
        return true;
    }

    @Override
    public boolean nulls() {
        return true;
    }

    @Override
    public int usualGain(int antennas, int served) {
        return antennas - served;
    }

    @Override
    public double exactGain(int antennas, int served, boolean instantaneous) {
        return Math.max(1, antennas - served + (instantaneous ? 1 : 0));
    }

    @Override
    public double meanPower(int antennas, int served) {
        return 1.0 / (antennas - served);
    }

    @Override
    public double secondMoment(int antennas, int served) {
        return (antennas - served) / (antennas - served - 1.0);
    }

    @Override
    public double thirdMoment(int antennas, int served) {
        double spare = spare(antennas, served);
        return spare * spare / ((spare - 1) * Math.max(0, spare - 2));
    }

    @Override
    public int separation(int antennas, int served) {
        return antennas - served + 2;
    }

    @Override
    public double spare(int antennas, int served) {
        return antennas - served;
    }
}
