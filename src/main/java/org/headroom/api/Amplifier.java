package org.headroom.api;

import java.io.Serializable;

/**
 * A memoryless power amplifier, normalised to a small-signal gain of 1 and a saturated output power of 1.
 *
 * <p>An input sample y leaves as y·gain(u)·exp(j·phase(u)), where u = |y|²/P_max. Several threads call one instance,
 * so it must keep no state.
 */
@FunctionalInterface
public interface Amplifier extends Serializable {
    /**
     * The AM/AM curve.
     *
     * @param power u, the input power over the saturation power; zero or more
     * @return output amplitude over input amplitude
     */
    double gain(double power);

    /**
     * The AM/PM curve.
     *
     * @param power u, as for {@link #gain}
     * @return the phase shift in radians
     */
    default double phase(double power) {
        return 0;
    }
}
