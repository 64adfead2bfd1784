package org.headroom.internal.signal.transmitter;

import java.util.Map;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.waveform.Steering;

/** What lies between the users' symbols and the antennas, and between the antennas and the users: the beams and the channel. */
public interface Medium {
    /** Replaces the precoders in use. */
    Map<BeamRule, ? extends Steering> connect(Set<BeamRule> rules);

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
}
