package org.headroom.internal.signal.transmitter;

import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.waveform.ChannelView;
import org.headroom.internal.signal.waveform.Steering;

/** What lies between the users' symbols and the antennas, and between the antennas and the users: the beams and the channel. */
public interface Medium {
    /** Replaces the precoders in use. */
    Map<BeamRule, ? extends Steering> connect(Set<BeamRule> rules);

    /** The channels under one of the rules in use, for a source that needs more than beams. */
    ChannelView view(BeamRule rule);

    /** Starts a trial. */
    void draw(int drop, long trial);

    /** Brings every {@link Steering} to a band, and returns the first subcarrier after it. Bands are taken in turn. */
    int startBand(int band);

    /** Brings every {@link Steering} to a subcarrier. They are taken in turn, but for bands that all have steered at once. */
    void moveTo(int subcarrier);

    /** Writes what the users receive of each of these front ends' errors, by subcarrier and then user. */
    void propagate(Emitter[] emitters, double[][] received);

    /** What the users receive of another spectrum, in place of one of the slot's symbols. */
    void pass(int symbol, ComplexView spectrum, double[] received);

    /** Moves to each of a drawn trial's subcarriers in turn, and hands its number on. */
    default void visit(int subcarriers, IntConsumer visitor) {
        for (int band = 0, n = 0; n < subcarriers; band++) {
            for (int end = startBand(band); n < end; n++) {
                moveTo(n);
                visitor.accept(n);
            }
        }
    }
}
