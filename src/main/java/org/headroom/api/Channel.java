package org.headroom.api;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;

/**
 * Small-scale fading. Entries should have a mean power of 1: path loss is applied afterwards.
 *
 * <p>Several threads call one instance. A study is reproducible if all randomness comes from the given generator.
 */
@FunctionalInterface
public interface Channel extends Serializable {
    /**
     * Draws the channel of one trial.
     *
     * @param users K
     * @param antennas M
     * @param random the trial's own stream; the response may keep drawing from it
     * @return the channel over frequency
     */
    Response draw(int users, int antennas, UniformRandomProvider random);

    /** One drawn channel. */
    @FunctionalInterface
    interface Response {
        /**
         * Writes the channel at one subcarrier.
         *
         * @param frequencyHz the subcarrier's offset from the carrier
         * @param matrix K rows by M columns, all zero on entry
         */
        void fill(double frequencyHz, ZMatrixRMaj matrix);
    }
}
