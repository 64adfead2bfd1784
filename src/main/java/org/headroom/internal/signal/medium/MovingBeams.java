package org.headroom.internal.signal.medium;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.waveform.Steering;

/** A slot's beams over a channel that moves on from symbol to symbol. The beams stay, and what the users receive of them changes. */
final class MovingBeams implements Steering {
    private final Beamformer fixed;
    private final IntUnaryOperator instantOf;
    private final Kernels kernels;
    private final List<Integer> served;
    private final ComplexRows beam;
    private final double[] heard;
    private final int symbol;

    // By instant.
    private final ComplexView[] channels;
    private final double[][] ownGains;
    private final List<Doubles> assumedGains;

    /** |h_k·v_j|² at j·K + k; empty unless that is needed. */
    private final double[][] crossGains;

    /** {@code instantOf} tells, for the current trial, which channel a symbol meets. */
    MovingBeams(LinkSetup setup, BeamRule rule, Beamformer fixed, IntUnaryOperator instantOf, Kernels kernels) {
        this.fixed = fixed;
        this.instantOf = instantOf;
        this.kernels = kernels;
        int instants = setup.slot().instants();
        served = rule.served();
        beam = new ComplexRows(1, setup.antennas());
        heard = new double[2 * setup.streams()];
        symbol = 0;
        channels = new ComplexView[instants];
        ownGains = new double[instants][heard.length];
        assumedGains = IntStream.range(0, instants)
                .mapToObj(i ->
                        fixed.assumedGains().map(gain -> gain * setup.slot().meanGain(i)))
                .toList();
        crossGains =
                new double[instants][setup.needs().contains(Need.CROSS_GAINS) ? setup.streams() * setup.streams() : 0];
    }

    private MovingBeams(MovingBeams same, int symbol) {
        fixed = same.fixed;
        instantOf = same.instantOf;
        kernels = same.kernels;
        served = same.served;
        beam = same.beam;
        heard = same.heard;
        this.symbol = symbol;
        channels = same.channels;
        ownGains = same.ownGains;
        assumedGains = same.assumedGains;
        crossGains = same.crossGains;
    }

    @Override
    public Steering at(int other) {
        return new MovingBeams(this, other);
    }

    /** After the beams of a subcarrier are known. */
    void update(ComplexView[] present) {
        System.arraycopy(present, 0, channels, 0, channels.length);
        int users = heard.length / 2;
        for (int rank = 0; !fixed.isSingular() && rank < served.size(); rank++) {
            int user = served.get(rank);
            fixed.beams().beam(rank, beam);
            for (int i = 0; i < channels.length; i++) {
                kernels.dot(channels[i], user, beam, 0, ownGains[i], 2 * user);
                if (crossGains[i].length > 0) {
                    kernels.multiply(channels[i], beam, 0, heard, 0);
                    for (int k = 0; k < users; k++) {
                        crossGains[i][user * users + k] = Units.squared(heard[2 * k], heard[2 * k + 1]);
                    }
                }
            }
        }
    }

    private int instant() {
        return instantOf.applyAsInt(symbol);
    }

    @Override
    public boolean isSingular() {
        return fixed.isSingular();
    }

    @Override
    public double scale(int user) {
        return fixed.scale(user);
    }

    @Override
    public double[] ownGains() {
        return ownGains[instant()];
    }

    @Override
    public Doubles assumedGains() {
        return assumedGains.get(instant());
    }

    @Override
    public double leak(int user, Doubles amplitudes) {
        return fixed.leak(user, amplitudes, crossGains[instant()]);
    }

    @Override
    public void steer(double[] weights, ComplexRows spectrum, int subcarrier, double[] clean) {
        fixed.beams().steer(weights, spectrum, subcarrier);
        kernels.multiply(channels[instant()], spectrum, subcarrier, clean, subcarrier * weights.length);
    }
}
