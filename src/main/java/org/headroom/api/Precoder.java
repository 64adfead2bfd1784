package org.headroom.api;

import java.io.Serializable;
import org.ejml.data.ZMatrixRMaj;

/**
 * A linear precoder. It gives directions only: Headroom scales each column to its user's power, unless the study's
 * normalisation is {@code none}. Several threads call one instance, so it must keep no state.
 */
@FunctionalInterface
public interface Precoder extends Serializable {
    /**
     * Computes the beams of one subcarrier.
     *
     * @param channel the transmitter's estimate, K rows by M columns, without path loss; may be overwritten
     * @param beams receives V, M rows by K columns; a value that is not finite marks the channel as singular
     */
    void precode(ZMatrixRMaj channel, ZMatrixRMaj beams);
}
