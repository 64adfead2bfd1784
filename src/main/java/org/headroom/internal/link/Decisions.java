package org.headroom.internal.link;

import java.util.Arrays;
import org.headroom.internal.numeric.Statistics;

/** The receiver's results for one user, or for the pool. */
public final class Decisions {
    private final double[] sums;
    private final long trials;

    /** An error rate with its 95% interval. */
    public record Rate(double value, Statistics.Interval interval) {}

    Decisions(double[] all, int start, long trials) {
        sums = Arrays.copyOfRange(all, start, start + Detector.SIZE);
        this.trials = trials;
    }

    public long bitErrors() {
        return (long) sums[Detector.BIT_ERRORS];
    }

    public Rate bitErrorRate() {
        return rate(Detector.BIT_ERRORS, Detector.BIT_ERRORS_SQUARED, Detector.BITS);
    }

    public Rate symbolErrorRate() {
        return rate(Detector.SYMBOL_ERRORS, Detector.SYMBOL_ERRORS_SQUARED, Detector.SYMBOLS);
    }

    /** The RMS error vector over the RMS symbol. */
    public double evm() {
        return Math.sqrt(sums[Detector.ERROR_VECTOR] / sums[Detector.REFERENCE]);
    }

    /** The wanted power over the power of the noise that was really drawn. */
    public double snr() {
        return sums[Detector.OWN] / sums[Detector.NOISE];
    }

    /** Errors cluster within a trial, so the count of decisions shrinks by the excess variance between trials. */
    private Rate rate(int errors, int squares, int decisions) {
        double rate = sums[errors] / sums[decisions];
        double independent = sums[decisions] / trials * rate * (1 - rate);
        double observed = (sums[squares] - sums[errors] * sums[errors] / trials) / (trials - 1);
        double inflation = trials > 1 && observed > independent && independent > 0 ? observed / independent : 1;
        return new Rate(rate, Statistics.wilson(rate, sums[decisions] / inflation));
    }
}
