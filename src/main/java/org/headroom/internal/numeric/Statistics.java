package org.headroom.internal.numeric;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** Quantiles and 95% confidence intervals. */
public final class Statistics {
    private static final double NORMAL_975 = 1.959963984540054;
    private static final Map<Long, Double> STUDENT = new ConcurrentHashMap<>();

    /** The ends of an interval. */
    public record Interval(double low, double high) {}

    private Statistics() {}

    /** The half-width of the 95% interval of a mean; NaN from a single sample. */
    public static double halfWidth(double sampleVariance, long samples) {
        return samples < 2 ? Double.NaN : student975(samples - 1) * Math.sqrt(Math.max(0, sampleVariance) / samples);
    }

    private static double student975(long degrees) {
        if (degrees > 1000) {
            // The next term of the expansion is below 3e-6.
            return NORMAL_975 * (1 + (NORMAL_975 * NORMAL_975 + 1) / (4.0 * degrees));
        }
        return STUDENT.computeIfAbsent(degrees, d -> new TDistribution((double) d).inverseCumulativeProbability(0.975));
    }

    /** Wilson's interval for a proportion; it has a positive upper end even when nothing was counted. */
    public static Interval wilson(double proportion, double samples) {
        double z2 = NORMAL_975 * NORMAL_975 / samples;
        double centre = (proportion + z2 / 2) / (1 + z2);
        double half = Math.sqrt(z2 * (proportion * (1 - proportion) + z2 / 4)) / (1 + z2);
        return new Interval(proportion == 0 ? 0 : centre - half, Math.min(1, centre + half));
    }

    /** The values that exist, in rising order. */
    public static double[] sorted(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    }

    /** Interpolates between order statistics as NumPy does; NaN if there are none. */
    public static double quantile(double[] sorted, double probability) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = Math.max(0, Math.min(1, probability)) * (sorted.length - 1);
        int below = (int) position;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    public static double median(double[] values) {
        return quantile(sorted(values), 0.5);
    }
}
