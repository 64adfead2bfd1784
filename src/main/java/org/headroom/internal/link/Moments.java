package org.headroom.internal.link;

import org.headroom.internal.numeric.Statistics;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The sums of some per-trial terms, followed by the sums of their products. Any smooth function of the terms' means
 * then has a confidence interval by the delta method; trials are independent, samples within one are not.
 */
final class Moments {
    private final double[] sums;
    private final int start;
    private final int terms;
    private final long trials;

    Moments(double[] sums, int start, int terms) {
        this.sums = sums;
        this.start = start;
        this.terms = terms;
        trials = (long) sums[Layout.TRIALS];
    }

    static void add(double[] trial, int terms, double[] sums, int start) {
        int product = start + terms;
        for (int i = 0; i < terms; i++) {
            sums[start + i] += trial[i];
            for (int j = 0; j <= i; j++) {
                sums[product++] += trial[i] * trial[j];
            }
        }
    }

    /** A term's mean, as a variable to differentiate by. */
    Gradient mean(int term) {
        return Gradient.variable(terms, term, average(term));
    }

    /** The half-width of the 95% interval of a function of the means. */
    double halfWidth(Gradient function) {
        double variance = 0;
        int product = terms;
        for (int i = 0; i < terms; i++) {
            for (int j = 0; j <= i; j++) {
                double covariance = average(product++) - average(i) * average(j);
                variance += (i == j ? 1 : 2)
                        * function.getPartialDerivative(i)
                        * function.getPartialDerivative(j)
                        * covariance;
            }
        }
        return Statistics.halfWidth(variance * trials / (trials - 1), trials);
    }

    private double average(int index) {
        return sums[start + index] / trials;
    }
}
