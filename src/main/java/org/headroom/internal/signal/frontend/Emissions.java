package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Units;

/**
 * What a site's transmitters are judged by, summed over its antennas.
 *
 * @param aclrDb the power in the band over that in the stronger neighbouring channel
 * @param evmPercent the RMS error in the band over the RMS signal, after one fitted gain
 */
public record Emissions(double aclrDb, double evmPercent) implements Serializable {
    public static final Emissions UNKNOWN = new Emissions(Double.NaN, Double.NaN);

    /** From the wanted power, the distortion in the band, and the power in the stronger neighbour. */
    public static Emissions of(double wanted, double distortion, double leakage) {
        return new Emissions(
                Units.db((wanted + distortion) / leakage), 100 * Math.sqrt(Math.max(0, distortion) / wanted));
    }

    /** With so many dB more leakage and error. */
    public Emissions worsened(double leakageDb, double errorDb) {
        return new Emissions(aclrDb - leakageDb, evmPercent * Units.ratio(errorDb / 2));
    }

    /** The worse of each. */
    public Emissions worst(Emissions other) {
        return new Emissions(Math.min(aclrDb, other.aclrDb), Math.max(evmPercent, other.evmPercent));
    }
}
