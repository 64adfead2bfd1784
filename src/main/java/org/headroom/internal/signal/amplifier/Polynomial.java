package org.headroom.internal.signal.amplifier;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;

/**
 * A memory polynomial in its own units: y[t] = Σ_d Σ_i c[d][i]·x[t−d]·|x[t−d]|^2i. The input's amplitude is first
 * limited to {@code maxInput}, so that the output saturates where the polynomial would diverge.
 *
 * @param taps for each delay d, the interleaved complex coefficients of the orders 1, 3, 5, …
 */
public record Polynomial(List<Doubles> taps, double maxInput) implements Serializable {
    private static final int SCAN_STEPS = 4000;

    /** The input amplitude at which the constant-envelope output first peaks; empty if it keeps rising. */
    public static OptionalDouble firstPeak(List<Doubles> taps) {
        Polynomial unlimited = new Polynomial(taps, Double.POSITIVE_INFINITY);
        double step = 1.01;
        for (double x = 1e-6; x < 1e6; x *= step) {
            if (unlimited.amplitude(x * step) < unlimited.amplitude(x)) {
                double centre = x;
                return OptionalDouble.of(centre
                        * Peak.of(r -> unlimited.amplitude(centre * r), 1 / step, step, 1)
                                .at());
            }
        }
        return OptionalDouble.empty();
    }

    /** The complex gain for a constant envelope of this amplitude. */
    public Complex steadyGain(double amplitude) {
        Complex sum = Complex.ZERO;
        for (Doubles tap : taps) {
            sum = sum.add(new Complex(part(tap, 0, amplitude), part(tap, 1, amplitude)));
        }
        return sum;
    }

    /** The highest constant-envelope output amplitude. */
    public double saturation() {
        return Peak.of(r -> amplitude(r * maxInput), 0, 1, 1.0 / SCAN_STEPS).value();
    }

    private double amplitude(double input) {
        return input * steadyGain(input).norm();
    }

    /** The real (0) or imaginary (1) part of one tap's gain, input limit included. */
    private double part(Doubles tap, int part, double amplitude) {
        double limited = Math.min(amplitude, maxInput);
        double sum = 0;
        for (int i = tap.size() - 2 + part; i >= 0; i -= 2) {
            sum = sum * limited * limited + tap.get(i);
        }
        return amplitude > maxInput ? sum * maxInput / amplitude : sum;
    }

    /** Runs interleaved samples through the model, from rest. */
    public double[] apply(double[] input) {
        double[] output = new double[input.length];
        add(input, output, false);
        return output;
    }

    /** Applies the polynomial to one period of a periodic signal. */
    public void applyAround(double[] input, double[] output) {
        Arrays.fill(output, 0);
        add(input, output, true);
    }

    private void add(double[] input, double[] output, boolean periodic) {
        for (int t = 0; t < input.length; t += 2) {
            double amplitude = Math.sqrt(Units.squared(input[t], input[t + 1]));
            for (int d = 0; d < taps.size() && (periodic || t + 2 * d < input.length); d++) {
                double re = part(taps.get(d), 0, amplitude);
                double im = part(taps.get(d), 1, amplitude);
                int at = t + 2 * d < input.length ? t + 2 * d : (t + 2 * d) % input.length;
                output[at] += re * input[t] - im * input[t + 1];
                output[at + 1] += re * input[t + 1] + im * input[t];
            }
        }
    }
}
