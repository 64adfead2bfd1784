package org.headroom.internal.signal.precoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.BandedTaps;
import org.headroom.internal.signal.channel.DrawnBands;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;

/** The precoders that take a channel by bands. They share its Gram matrices. */
public final class BandPrecoders {
    private final Optional<BandedTaps> interpolated;
    private final Optional<DrawnBands> drawn;
    private final boolean white;
    private final Kernels kernels;
    private final ChannelEstimate atNode;
    private final RandomStream unused = new RandomStream(0);
    private final List<InterpolatedSolver> solvers = new ArrayList<>();
    private final List<BandBeams> all = new ArrayList<>();

    /** At most one of the two is present. {@code white} is whether the channel's entries are independent and Gaussian. */
    public BandPrecoders(
            Optional<BandedTaps> interpolated,
            Optional<DrawnBands> drawn,
            int users,
            int antennas,
            boolean white,
            Kernels kernels) {
        this.interpolated = interpolated;
        this.drawn = drawn;
        this.white = white;
        this.kernels = kernels;
        atNode = new ChannelEstimate(Csi.of(Doubles.filled(users, 0), 0), antennas, white, kernels);
    }

    /** Forgets all that were added. */
    public void clear() {
        solvers.clear();
        all.clear();
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Empty if the rule has to be followed subcarrier by subcarrier. */
    public Optional<BandBeams> add(BeamRule rule) {
        if (!BandBeams.suits(rule)) {
            return Optional.empty();
        }
        Cluster whole = rule.whole().orElseThrow();
        Optional<BandBeams> beams =
                drawn.map(channel -> new BandBeams(rule, channel, new DirectSolver(whole, channel, white, kernels)));
        if (interpolated.isPresent() && rule.precoder().forcesZeros()) {
            InterpolatedSolver solver =
                    new InterpolatedSolver(whole, atNode, interpolated.get().interpolation(), kernels);
            solvers.add(solver);
            beams = Optional.of(new BandBeams(rule, interpolated.get(), solver));
        }
        beams.ifPresent(all::add);
        return beams;
    }

    /** Takes up the band that the channel has just updated. */
    public void moveTo(int band) {
        for (int node = 0; !solvers.isEmpty() && node < Interpolation.TERMS; node++) {
            atNode.observe(interpolated.orElseThrow().atNode(node / 2, node % 2 == 1), 0, 0, unused);
            for (int i = 0; i < solvers.size(); i++) {
                solvers.get(i).takeNode(node);
            }
        }
        for (int i = 0; i < all.size(); i++) {
            all.get(i).moveTo(band);
        }
    }
}
