package org.headroom.internal.signal.measure;

import org.headroom.internal.base.numeric.Statistics;

/**
 * How well the trials pin down the mean of something that is never negative, such as distortion or errors. Trials are the
 * independent samples: one peak can clip every antenna, and one fade can spoil every bit.
 *
 * <p>Intervals use the delta method with Student's t, for error rates on a logarithmic scale. A skewed sample that is
 * too low also looks too precise, so the impairment's relative half-width grows by 3·t·V/(n−1), with V the relative
 * variance. Error rates that are marked, or from one trial, get the gamma interval of a sum of rare events, whose
 * upper end allows for one more burst of errors.
 *
 * @param relativeVariance the variance of the trials' values over their squared mean; NaN if all are zero
 */
public record Evidence(double relativeVariance, long trials) {
    /** With fewer effective trials, a sample has usually missed the rare large values that decide its mean. */
    private static final double FEWEST = 30;

    /** In a short run, it is enough that this share of the trials counts. */
    private static final double MOST_TRIALS = 0.6;

    /** A skewed sample that is too low also looks too precise. This many squared standard errors make up for that. */
    private static final double SKEW = 3;

    // Values without a bound need this many effective trials for each unit of their relative variance, up to a limit.
    private static final double PER_VARIANCE = 6;
    private static final double ALWAYS_ENOUGH = 150;

    /** With a variance of at least this. */
    Evidence atLeast(double variance) {
        return new Evidence(Math.max(relativeVariance, variance), trials);
    }

    /** (Σx)²/Σx²: the number of equal trials that would give the same precision. */
    double effectiveTrials() {
        return Double.isNaN(relativeVariance) ? 0 : trials / (1 + Math.max(0, relativeVariance));
    }

    /** For a count, of which one trial can only hold so many. */
    public boolean isEnoughIfBounded() {
        return effectiveTrials() >= Math.min(FEWEST, MOST_TRIALS * trials);
    }

    /** For a power. The more the trials seen differ, the longer is the tail that has not been seen. */
    public boolean isEnough() {
        return isEnoughIfBounded() && effectiveTrials() >= Math.min(ALWAYS_ENOUGH, PER_VARIANCE * relativeVariance);
    }

    /** What the half-width of a 95% interval grows by, as a share of the mean. */
    public double skewAllowance() {
        return trials < 2 || !(relativeVariance > 0)
                ? 0
                : Statistics.student975(trials - 1) * SKEW * relativeVariance / (trials - 1);
    }
}
