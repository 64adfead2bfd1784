package org.headroom.internal.signal.measure;

import org.headroom.internal.base.numeric.Statistics;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * The sums of some per-trial terms, followed by the sums of their products. Any smooth function of the terms' means
 * then has a confidence interval by the delta method; trials are independent, samples within one are not.
 */
public final class Moments {
    private final Block sums;
    private final int start;
    private final int terms;
    private final long trials;

    public Moments(Block sums, int start, int terms, long trials) {
        this.sums = sums;
        this.start = start;
        this.terms = terms;
        this.trials = trials;
    }

    public static int size(int terms) {
        return terms + terms * (terms + 1) / 2;
    }

    /** A term's mean, as a variable to differentiate by. */
    public Gradient mean(int term) {
        return Gradient.variable(terms, term, average(term));
    }

    /** The half-width of the 95% interval of a function of the means. */
    public double halfWidth(Gradient function) {
        return Statistics.halfWidth(variance(function) * trials / (trials - 1), trials);
    }

    /** The half-width with an allowance for skew, for a function that is a power. */
    public double powerHalfWidth(Gradient function) {
        return halfWidth(function) + function.getValue() * evidence(function).skewAllowance();
    }

    /** The relative variance of a term between the trials; 0 after one. */
    double scatter(int term) {
        double seen = evidence(mean(term)).relativeVariance();
        return trials < 2 || !(seen > 0) ? 0 : seen * trials / (trials - 1);
    }

    public Evidence evidence(Gradient function) {
        return new Evidence(
                function.getValue() > 0 ? variance(function) / (function.getValue() * function.getValue()) : Double.NaN,
                trials);
    }

    /** The variance of one trial's part in a function of the means. */
    private double variance(Gradient function) {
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
        return variance;
    }

    private double average(int index) {
        return sums.get(start + index) / trials;
    }
}
