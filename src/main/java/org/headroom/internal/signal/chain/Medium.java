package org.headroom.internal.signal.chain;

import java.util.Map;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.precoding.BeamRule;

/** What lies between the users' symbols and the antennas, and between the antennas and the users: the beams and the channel. */
public interface Medium {
    /** One precoder with its normalisation, on the current subcarrier. Transmissions that differ in shares share it. */
    interface Steering {
        /** The same beams over the channel that one of the slot's symbols meets. */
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
         * The same for the whole of the current band, with the weights given in {@code clean}. Returns false if its subcarriers
         * have to be taken one by one.
         */
        default boolean steerBand(ComplexRows spectrum, double[] clean) {
            return false;
        }
    }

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
