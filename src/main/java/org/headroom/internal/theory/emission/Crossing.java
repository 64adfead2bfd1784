package org.headroom.internal.theory.emission;

import java.util.function.DoubleUnaryOperator;

/** Where a margin that rises with the back-off turns from negative. */
public final class Crossing {
    /** No back-off under this is tried, and none over the next. */
    public static final double LOWEST_DB = -30;

    public static final double HIGHEST_DB = 40;

    private Crossing() {}

    /**
     * The least back-off in dB, to within {@code precisionDb}, whose margin was seen to be 0 or more; NaN if none is. The margin may jump, so the result is always the lawful end of a bracket.
     */
    public static double of(DoubleUnaryOperator margin, double guessDb, double precisionDb) {
        double near = Math.max(LOWEST_DB, Math.min(HIGHEST_DB, guessDb));
        double atNear = margin.applyAsDouble(near);
        boolean lawful = atNear >= 0;
        for (double step = 0.25; ; step = Math.min(2, 2 * step)) {
            double far = Math.max(LOWEST_DB, Math.min(HIGHEST_DB, lawful ? near - step : near + step));
            if (far == near) {
                return lawful ? near : Double.NaN;
            }
            double atFar = margin.applyAsDouble(far);
            if (atFar >= 0 != lawful) {
                return lawful
                        ? narrow(margin, far, atFar, near, atNear, precisionDb)
                        : narrow(margin, near, atNear, far, atFar, precisionDb);
            }
            near = far;
            atNear = atFar;
        }
    }

    /** False position, kept off the ends so that both move. */
    private static double narrow(
            DoubleUnaryOperator margin, double low, double atLow, double high, double atHigh, double precisionDb) {
        if (high - low <= precisionDb) {
            return high;
        }
        double edge = Math.max(0.45 * precisionDb, 0.05 * (high - low));
        double middle = Math.max(
                low + edge, Math.min(high - edge, low + (high - low) * (atLow < 0 ? atLow / (atLow - atHigh) : 0.5)));
        double atMiddle = margin.applyAsDouble(middle);
        return atMiddle >= 0
                ? narrow(margin, low, atLow, middle, atMiddle, precisionDb)
                : narrow(margin, middle, atMiddle, high, atHigh, precisionDb);
    }
}
