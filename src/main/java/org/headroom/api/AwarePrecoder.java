package org.headroom.api;

import java.io.Serializable;
import org.ejml.data.ZMatrixRMaj;

/** A {@link Precoder} that also sees the noise, the powers and the amplifier. It is called anew for each operating point. */
@FunctionalInterface
public interface AwarePrecoder extends Serializable {
    /**
     * Computes the beams of one subcarrier.
     *
     * @param channel as for a {@link Precoder}
     * @param link the operating point
     * @param beams as for a {@link Precoder}
     */
    void precode(ZMatrixRMaj channel, LinkState link, ZMatrixRMaj beams);
}
