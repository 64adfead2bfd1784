package org.headroom.internal.signal.amplifier;

/**
 * A fixed complex gain near the amplifier's mean gain. The link carries only output − pivot·input, which keeps faint
 * distortion from drowning in the signal's rounding. The pivot is added back exactly, so no result depends on it.
 */
public record Pivot(float re, float im) {
    public static Pivot polar(double gain, double phase) {
        return new Pivot((float) (gain * Math.cos(phase)), (float) (gain * Math.sin(phase)));
    }
}
