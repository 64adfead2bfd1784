package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.PolynomialAmplifier;
import org.headroom.internal.signal.amplifier.PolynomialRegression;

/**
 * Learns a predistorter from an amplifier's input and output alone: fits the polynomial that takes the output back to the
 * input, puts it in front, and repeats. Samples are in units of the saturation amplitude, and no trial uses them.
 *
 * <p>It takes four rounds on 32,768 samples, of which an eighth swell to twice the amplitude so that rare peaks are
 * covered. Of five limits on the input, the one with the least distortion is kept.
 *
 * @param band the share of the sample rate that the signal fills
 */
record IndirectLearning(LearnedPredistorter shape, double band, long seed, double meanPower) {
    private static final int SAMPLES = 1 << 15;
    private static final int ROUNDS = 4;

    /** No polynomial can invert saturation, so the wanted amplitude is limited first. The best of these limits is kept. */
    private static final Doubles LIMITS = Doubles.of(1, 0.97, 0.93, 0.88, 0.8);

    /** This many samples swell to twice the amplitude, so that the polynomial has seen the peaks of a long run. */
    private static final int SWELL = SAMPLES / 8;

    Polynomial learn() {
        double[] wanted = signal();
        double peak = largest(wanted);
        double[] input = new double[wanted.length];
        Polynomial best = new Polynomial(List.of(Doubles.of(1, 0)), peak);
        double least = Double.POSITIVE_INFINITY;
        for (double limit :
                LIMITS.stream().map(level -> Math.min(level, peak)).distinct().toArray()) {
            Optional<Polynomial> next = Optional.of(new Polynomial(List.of(Doubles.of(1, 0)), limit));
            for (int round = 0; round <= ROUNDS && next.isPresent(); round++) {
                next.get().applyAround(wanted, input);
                double[] output = amplify(input);
                double error = distortion(wanted, output);
                if (error < least) {
                    least = error;
                    best = next.get();
                }
                next = round == ROUNDS
                        ? Optional.empty()
                        : PolynomialRegression.fit(
                                        /* input= */ output,
                                        /* output= */ input,
                                        shape.order(),
                                        shape.taps(),
                                        largest(output))
                                .map(inverse -> new Polynomial(inverse.taps(), limit));
            }
        }
        return best;
    }

    /** Periodic Gaussian noise in the signal's band. */
    private double[] signal() {
        int bins = Math.max(16, (int) Math.round(band * SAMPLES));
        ComplexRows values = new ComplexRows(1, bins);
        KernelChoice.portable()
                .gaussians(new RandomStream(seed).restart(RandomStream.Purpose.PREDISTORTION, 0, 0), values);
        double[] samples = new double[2 * SAMPLES];
        for (int n = 0; n < bins; n++) {
            int bin = Math.floorMod(n - bins / 2, SAMPLES);
            samples[2 * bin] = values.re(0, n) * Math.sqrt(meanPower / bins);
            samples[2 * bin + 1] = values.im(0, n) * Math.sqrt(meanPower / bins);
        }
        Fourier.doublePlan(SAMPLES).complexInverse(samples, false);
        for (int i = 0; i < 2 * SWELL; i++) {
            samples[i] *= 1.5 - 0.5 * StrictMath.cos(Math.PI * (i - i % 2) / SWELL);
        }
        return samples;
    }

    private double[] amplify(double[] input) {
        double[] output = new double[input.length];
        if (shape.amplifier() instanceof PolynomialAmplifier polynomial) {
            polynomial.shape().applyAround(input, output);
            return output;
        }
        for (int at = 0; at < input.length; at += 2) {
            double power = Units.squared(input[at], input[at + 1]);
            double gain = shape.amplifier().gain(power);
            double phase = shape.amplifier().phase(power);
            output[at] = gain * (input[at] * Math.cos(phase) - input[at + 1] * Math.sin(phase));
            output[at + 1] = gain * (input[at] * Math.sin(phase) + input[at + 1] * Math.cos(phase));
        }
        return output;
    }

    private static double largest(double[] samples) {
        double most = 0;
        for (int at = 0; at < samples.length; at += 2) {
            most = Math.max(most, Units.squared(samples[at], samples[at + 1]));
        }
        return Math.sqrt(most);
    }

    /** What the best gain leaves, over the wanted power, on the samples of ordinary power. */
    private static double distortion(double[] wanted, double[] output) {
        double power = 0;
        double error = 0;
        double crossRe = 0;
        double crossIm = 0;
        for (int at = 2 * SWELL; at < wanted.length; at += 2) {
            double re = output[at] - wanted[at];
            double im = output[at + 1] - wanted[at + 1];
            power += Units.squared(wanted[at], wanted[at + 1]);
            error += Units.squared(re, im);
            crossRe += re * wanted[at] + im * wanted[at + 1];
            crossIm += im * wanted[at] - re * wanted[at + 1];
        }
        return (error * power - Units.squared(crossRe, crossIm)) / Units.squared(power + crossRe, crossIm);
    }
}
