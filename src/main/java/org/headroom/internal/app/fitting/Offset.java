package org.headroom.internal.app.fitting;

import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.complex.Complex;

/** A constant that the receiver added to a capture's output, and the alignment of what is left. */
record Offset(Complex value, Capture removed, Alignment alignment) {
    private static final int MOST_SAMPLES = 65_536;
    /** An offset counts if it is this share of what a polynomial leaves, 0.1 dB, and more than chance in a short capture. */
    private static final double LEAST_SHARE = 0.023;

    private static final double CHANCE = 50;
    /** Of the output's power. */
    private static final double NEGLIGIBLE = 1e-8;
    /** A mean of this share of the power would mislead the alignment. */
    private static final double MISLEADING = 0.02;

    static Offset of(Capture capture) {
        Complex first = meanShare(capture.output) > MISLEADING && meanShare(capture.input) < MISLEADING
                ? mean(capture.output)
                : Complex.ZERO;
        Alignment rough = Alignment.of(less(capture, first));
        Complex value = estimate(capture, rough);
        Capture removed = less(capture, value);
        return new Offset(value, removed, value.equals(first) ? rough : Alignment.of(removed));
    }

    /** Least squares beside a polynomial: by what that leaves of the output, and of a constant that went the same way. */
    private static Complex estimate(Capture capture, Alignment alignment) {
        Capture lined = alignment.apply(capture).excerpt(MOST_SAMPLES);
        double[] residual = residual(lined);
        double[] constant = residual(
                alignment.apply(capture.withOutput(ones(capture.output))).excerpt(MOST_SAMPLES));
        Complex value = Capture.correlation(constant, residual).divide(energy(constant));
        double explained = Math.pow(value.norm(), 2) * energy(constant);
        boolean counts = explained > Math.max(LEAST_SHARE, CHANCE / lined.usable()) * energy(residual)
                && explained > NEGLIGIBLE * energy(lined.output);
        return counts ? value : Complex.ZERO;
    }

    private static double[] residual(Capture lined) {
        double[] fitted = PolynomialFit.of(lined, 7, 3).apply(lined.input);
        return Doubles.generate(fitted.length, i -> i < 4 ? Double.NaN : lined.output[i] - fitted[i])
                .toArray();
    }

    /** With the same gaps. */
    private static double[] ones(double[] like) {
        return Doubles.generate(like.length, i -> 0 * like[i] + (i % 2 == 0 ? 1 : 0))
                .toArray();
    }

    private static double energy(double[] samples) {
        return Capture.correlation(samples, samples).getReal();
    }

    private static Complex mean(double[] samples) {
        return Capture.correlation(ones(samples), samples).divide(energy(ones(samples)));
    }

    /** The share of their power that lies in the samples' mean. */
    static double meanShare(double[] samples) {
        return Math.pow(mean(samples).norm(), 2) * energy(ones(samples)) / energy(samples);
    }

    private static Capture less(Capture capture, Complex offset) {
        return capture.withOutput(Doubles.generate(
                        capture.output.length,
                        i -> capture.output[i] - (i % 2 == 0 ? offset.getReal() : offset.getImaginary()))
                .toArray());
    }
}
