package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;

/** One precoder with its normalisation, on the current subcarrier. Transmissions that differ in shares share it. */
public interface Steering {
    /** These beams over the channel that one of the slot's symbols meets. */
    default Steering at(int symbol) {
        return this;
    }

    /** Whether the precoder does not exist here. */
    boolean isSingular();

    /** The factor that brings a user's beam to unit power; 0 where there is no beam. */
    double scale(int user);

    /** h_k·v_k of the unscaled beams, interleaved. */
    double[] ownGains();

    /** What the receivers take h_k·v_k of the scaled beams to be on all subcarriers, interleaved; empty if they know it. */
    default Doubles assumedGains() {
        return Doubles.EMPTY;
    }

    /** With {@link Need#CROSS_GAINS}: the power that a user receives of the others' scaled beams, at these amplitudes. */
    default double leak(int user, Doubles amplitudes) {
        return 0;
    }

    /** Writes x = Σ v_k·weights_k to the subcarrier's row, and H·x to its place in {@code clean}. */
    void steer(double[] weights, ComplexRows spectrum, int subcarrier, double[] clean);

    /** Whether {@link #steerBand} is worth a try. */
    default boolean takesBands() {
        return false;
    }

    /** Brings the scales and gains to a subcarrier of such a band. They are taken in turn. */
    default void lookAt(int subcarrier) {}

    /**
     * Steers the whole of the current band, with the weights given in {@code clean}. Returns false if its subcarriers
     * have to be taken one by one.
     */
    default boolean steerBand(ComplexRows spectrum, double[] clean) {
        return false;
    }
}
