package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.Optional;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.estimation.ChannelEstimate;

/** A precoder with its own settings. Equal ones must compare equal, since they share their beams. */
public interface PrecoderModel extends Serializable {
    /** What a precoder is built for. */
    record Context(Choices choices, int antennas, int users, ChannelModel channel, boolean noiseless) {}

    /**
     * What a trial asks of it.
     *
     * @param values subcarriers times users
     * @param entries those times the antennas
     * @param singly whether each beam is needed by itself, for its norm or under a CSI error
     */
    record Load(int users, double values, double entries, boolean whiteChannel, boolean singly, boolean csiError) {}

    /** Prepares one thread's solver. */
    Beams open(Cluster cluster, ChannelEstimate estimate, Kernels kernels);

    /** There if it forms no beams, and works on the data. It is then never opened. */
    default Optional<SymbolPrecoder> symbolLevel() {
        return Optional.empty();
    }

    /** Whether its beams need a whole trial's estimates first; see {@link Beams#collect}. */
    default boolean takesWholeTrials() {
        return false;
    }

    /** About how many nanoseconds its beams take in a trial. */
    default double cost(Load load) {
        return 5 * load.entries();
    }

    /** What is known of its beams under i.i.d. Rayleigh fading. */
    default Optional<RayleighBeams> closedForm() {
        return Optional.empty();
    }

    /** Whether it inverts the Gram matrix, regularised or not. */
    default boolean inverts() {
        return false;
    }

    /** Whether it exists only with at least as many antennas as users. */
    default boolean needsFullRank() {
        return false;
    }

    /** Whether every user receives just its own weight under perfect CSI, so that no single beam has to be formed. */
    default boolean forcesZeros() {
        return false;
    }

    /** Whether its beams change with the power and the path losses. */
    default boolean followsPower() {
        return false;
    }

    /** This precoder at one operating point. One that depends on that must say so by {@link #followsPower}. */
    default PrecoderModel at(PrecoderState state) {
        return this;
    }

    /** Whether its beams have powers of their own, which {@code normalization: none} keeps. */
    default boolean setsPowers() {
        return false;
    }

    /** The memory that one thread's beams take beyond a few matrices, given that of a whole trial's channel. */
    default long bytes(long channelBytes) {
        return 0;
    }

    /** Whether it works from the transmitter's estimate of the channel, and so can have a CSI error. */
    default boolean usesEstimate() {
        return true;
    }

    /** What it adds to a user's diagonal entry of the unit-gain Gram matrix, given that user's σ²/(β·P). */
    default double regularization(int served, double noise) {
        return 0;
    }
}
