package org.headroom.internal.base.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** Quantiles and 95% confidence intervals. */
public final class Statistics {
    private static final double NORMAL_975 = 1.959963984540054;
    private static final Map<Long, Double> STUDENT = new ConcurrentHashMap<>();

    private static final Map<List<Long>, Double> FOR_ALL = new ConcurrentHashMap<>();
    private static final Map<Long, Double> CHI_SQUARED = new ConcurrentHashMap<>();

    /** The ends of an interval. */
    public record Interval(double low, double high) {
        public double halfWidth() {
            return (high - low) / 2;
        }
    }

    private Statistics() {}

    /** The half-width of the 95% interval of a mean; NaN from a single sample. */
    public static double halfWidth(double sampleVariance, long samples) {
        return samples < 2 ? Double.NaN : student975(samples - 1) * Math.sqrt(Math.max(0, sampleVariance) / samples);
    }

    /** The factor from a standard error to the half-width of a 95% interval. */
    public static double student975(long degrees) {
        if (degrees > 1000) {
            // The next term of the expansion is below 3e-6.
            return NORMAL_975 * (1 + (NORMAL_975 * NORMAL_975 + 1) / (4.0 * degrees));
        }
        return STUDENT.computeIfAbsent(degrees, d -> new TDistribution((double) d).inverseCumulativeProbability(0.975));
    }

    /** Student's quantile for so many intervals that are to hold all at once, by Bonferroni's bound. */
    public static double studentForAll(long degrees, int intervals) {
        return FOR_ALL.computeIfAbsent(
                List.of(Math.min(degrees, 1000), (long) intervals),
                key -> new TDistribution((double) key.get(0)).inverseCumulativeProbability(1 - 0.025 / intervals));
    }

    /** The 2.5% quantile of χ². */
    public static double chiSquaredLow(long degrees) {
        return degrees > 1000
                ? degrees - NORMAL_975 * Math.sqrt(2.0 * degrees)
                : CHI_SQUARED.computeIfAbsent(
                        degrees, d -> new ChiSquaredDistribution((double) d).inverseCumulativeProbability(0.025));
    }

    /** The 2.5% or 97.5% quantile of the gamma distribution with this mean and variance, by Wilson and Hilferty's cube. */
    public static double gammaQuantile(double mean, double variance, boolean upper) {
        double spread = variance / (9 * mean * mean);
        return mean * Math.pow(Math.max(0, 1 - spread + (upper ? 1 : -1) * NORMAL_975 * Math.sqrt(spread)), 3);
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
