package org.headroom.internal.link;

import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.amplifier.Pivot;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.precoding.Precoding;

/**
 * One way to transmit over a {@link LinkSetup}. The link works at a total power of 1 and path gains of 1: the back-off
 * stands in for the power, and each user's noise for the path loss.
 *
 * @param shares ω of each user
 * @param backOff Ψ = M·P_max/P, as a ratio
 * @param saturationSpreadDb the standard deviation of P_max between antennas
 * @param noise σ²/(β·P) of each user
 * @param noiseFollowsGain whether the noise was set for an SNR at the closed-form array gain, and is to be rescaled
 *     to the array gain that the channel really gives
 */
public record OperatingPoint(
        Precoding precoding,
        Doubles shares,
        AmplifierModel amplifier,
        double backOff,
        double saturationSpreadDb,
        Doubles noise,
        boolean noiseFollowsGain) {
    Pivot pivot() {
        return Pivot.of(amplifier, backOff);
    }
}
