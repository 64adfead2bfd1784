package org.headroom.internal.study.sweep;

/**
 * A measured value, and what is known of it.
 *
 * @param value NaN where it is withheld
 * @param halfWidth of its 95% interval
 * @param low the least that it could be if its doubtful part is at its worst, sampling error aside
 * @param high the most
 */
public record Reading(double value, double halfWidth, double low, double high) {
    static final Reading NONE = new Reading(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public static Reading of(double value, double halfWidth) {
        return new Reading(value, Double.isFinite(value) ? halfWidth : Double.NaN, value, value);
    }

    /** Kept, with the doubt added to its interval, if that is within the tolerance; otherwise withheld. */
    static Reading between(double low, double high, double value, double halfWidth, double tolerance) {
        boolean kept = high - low <= tolerance;
        return new Reading(
                kept ? value : Double.NaN,
                kept ? halfWidth + Math.max(value - low, high - value) : Double.NaN,
                low,
                high);
    }
}
