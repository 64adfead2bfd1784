package org.headroom.internal.signal.frontend;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What a front end makes of a Gaussian signal at one back-off. Powers are over the input's nominal one.
 *
 * @param lambda the wanted power
 * @param distortion the rest of the power in the band
 * @param leakage the power in the stronger neighbouring channel
 * @param leakageError the standard error of that
 * @param power all that leaves, in the band and beyond
 * @param amplitude the mean size of a sample, over the root of the input's power
 */
public record DriveResponse(
        double lambda, double distortion, double leakage, double leakageError, double power, double amplitude)
        implements Serializable {
    /** Where nothing was distorted, this stands for 0 under a logarithm. */
    static final double FAINTEST = 1e-15;

    public Emissions emissions() {
        return Emissions.of(lambda, distortion, leakage);
    }

    /** With the leakage at the upper end of its interval, for a design that must keep a limit. */
    public Emissions atWorst() {
        return Emissions.of(lambda, distortion, leakage + 2 * leakageError);
    }

    public Doubles logarithms() {
        return Doubles.of(lambda, distortion, leakage, leakageError, power, amplitude)
                .map(value -> Math.log(Math.max(FAINTEST, value)));
    }

    /** The inverse of {@link #logarithms}, by their place. */
    public static DriveResponse ofLogarithms(IntToDoubleFunction logarithm) {
        Doubles values = Doubles.generate(6, logarithm).map(Math::exp);
        return new DriveResponse(
                values.get(0), values.get(1), values.get(2), values.get(3), values.get(4), values.get(5));
    }

    /** A part of the way to another, by factors. */
    public DriveResponse towards(DriveResponse other, double part) {
        Doubles from = logarithms();
        Doubles to = other.logarithms();
        return ofLogarithms(i -> from.get(i) + part * (to.get(i) - from.get(i)));
    }
}
