package org.headroom.internal.amplifier;

import org.headroom.api.Amplifier;

/**
 * A fixed complex gain near the amplifier's mean gain. The link carries only output − pivot·input, which keeps faint
 * distortion from drowning in the signal's rounding. The pivot is added back exactly, so no result depends on it.
 */
public record Pivot(float re, float im) {
    /** The amplifier's gain for a sample of mean power. */
    public static Pivot of(Amplifier amplifier, double backOff) {
        double gain = amplifier.gain(1 / backOff);
        double phase = amplifier.phase(1 / backOff);
        return new Pivot((float) (gain * Math.cos(phase)), (float) (gain * Math.sin(phase)));
    }
}
