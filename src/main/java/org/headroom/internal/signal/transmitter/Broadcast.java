package org.headroom.internal.signal.transmitter;

import java.util.List;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.signal.waveform.IdealReception;

/**
 * What one operating point has put on the air in one symbol: the output of one site, or the sum of several. Powers are at a total
 * input power of 1, and the error is the front ends' output − pivot·input.
 */
public interface Broadcast {
    IdealReception ideal();

    /** The front ends of each site that sends, in the order of {@link OperatingPoint#senders}. */
    List<Emitter> sites();

    double inputPower();

    /** Subcarriers that stayed silent because the precoder did not exist. */
    int singularSubcarriers();

    ErrorSums errors();

    /** The power of the error on the subcarriers in use. */
    double inBandErrorPower();

    /** The power of the distortion that a stream gets from its own sites, or from the others. One site need only say that all is its own. */
    default double distortion(int stream, boolean own) {
        return own ? 1 : 0;
    }
}
