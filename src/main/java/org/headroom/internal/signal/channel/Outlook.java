package org.headroom.internal.signal.channel;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Doubles;

/**
 * An array for the probes that look at it from outside, with the horizontal plane on which its near field is mapped.
 *
 * @param xM the plane's grid; none unless it is mapped
 */
public record Outlook(AntennaArray array, Doubles xM, Doubles yM, double zM, double wavelengthM)
        implements Serializable {
    public static final Outlook USUAL = of(AntennaArray.USUAL);

    public static Outlook of(AntennaArray array) {
        return new Outlook(array, Doubles.EMPTY, Doubles.EMPTY, 0, 1);
    }
}
