package org.headroom.internal.fitting;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.io.DataFiles;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Fourier;
import org.headroom.internal.numeric.Numbers;
import org.headroom.internal.numeric.Peak;
import org.headroom.internal.numeric.Units;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/** An amplifier's measured input and output, as interleaved complex samples. */
public final class Capture {
    private static final int FEWEST_SAMPLES = 200;

    /** Interpolating between samples disturbs this many at each end. */
    private static final int EDGE = 32;

    final double[] input;
    final double[] output;
    private final String name;
    private final double delay;

    /** The ways to line the output up with the input. */
    enum Alignment {
        /** At the peak of the cross-correlation. */
        WHOLE,

        /** At that peak, interpolated between samples. */
        FRACTIONAL,

        /** One sample before it, since memory pulls the peak late. */
        EARLY
    }

    Capture(String name, double[] input, double[] output, double delay) {
        this.name = name;
        this.input = input;
        this.output = output;
        this.delay = delay;
        if (size() < FEWEST_SAMPLES / 5) {
            throw tooShort();
        }
    }

    /** From one file with four columns, or two with two. */
    public static Capture read(List<Path> files) {
        List<double[]> sides = files.size() == 1
                ? DataFiles.samplePairs(files.get(0))
                : files.stream().map(DataFiles::samples).toList();
        Capture capture = new Capture(
                files.stream().map(Path::toString).collect(Collectors.joining(" and ")), sides.get(0), sides.get(1), 0);
        if (capture.size() < FEWEST_SAMPLES + 2 * EDGE) {
            throw capture.tooShort();
        }
        return capture;
    }

    private InputException tooShort() {
        return new InputException(name + ": only " + size() + " usable samples. Give a capture of at least "
                + (FEWEST_SAMPLES + 2 * EDGE) + ", and better some thousands.");
    }

    String name() {
        return name;
    }

    int size() {
        return Math.min(input.length, output.length) / 2;
    }

    /** How many samples the output was moved forward. */
    double delay() {
        return delay;
    }

    Capture slice(int from, int to) {
        return new Capture(
                name, Arrays.copyOfRange(input, 2 * from, 2 * to), Arrays.copyOfRange(output, 2 * from, 2 * to), delay);
    }

    static double amplitude(double[] samples, int t) {
        return Math.sqrt(Units.squared(samples[2 * t], samples[2 * t + 1]));
    }

    double largestInput() {
        return Doubles.generate(size(), t -> amplitude(input, t)).max();
    }

    /** The complex gain that fits best. */
    Complex plainGain() {
        return correlation(input, output, 0).divide(correlation(input, input, 0).getReal());
    }

    /** The error's power over the output's, in dB, leaving out the first samples while a model's memory fills. */
    double nmseDb(double[] predicted, int skipped) {
        double error = 0;
        double power = 0;
        for (int i = 2 * skipped; i < 2 * size(); i++) {
            error += (predicted[i] - output[i]) * (predicted[i] - output[i]);
            power += output[i] * output[i];
        }
        return Units.db(Math.max(error / power, 1e-30));
    }

    Capture aligned(Alignment alignment) {
        int length = Integer.highestOneBit(Math.max(input.length, output.length)) * 2;
        DoubleFFT_1D plan = Fourier.doublePlan(length);
        int lag = peakLag(plan, length) - (alignment == Alignment.EARLY ? 1 : 0);
        double fraction = alignment == Alignment.FRACTIONAL ? fraction(lag) : 0;
        double[] shifted = Arrays.copyOf(output, 2 * length);
        if (fraction != 0) {
            Fourier.filter(plan, shifted, Fourier.delayRamp(length, -fraction));
        }
        int edge = fraction == 0 ? 0 : EDGE;
        int from = Math.max(0, -lag) + edge;
        int to = Math.max(from, Math.min(input.length / 2, output.length / 2 - lag) - edge);
        return new Capture(
                name,
                Arrays.copyOfRange(input, 2 * from, 2 * to),
                Arrays.copyOfRange(shifted, 2 * (from + lag), 2 * (to + lag)),
                lag + fraction);
    }

    private int peakLag(DoubleFFT_1D plan, int length) {
        double[] matched = Arrays.copyOf(input, 2 * length);
        plan.complexForward(matched);
        for (int i = 1; i < matched.length; i += 2) {
            matched[i] = -matched[i];
        }
        double[] correlation = Arrays.copyOf(output, 2 * length);
        Fourier.filter(plan, correlation, matched);
        int peak = IntStream.range(0, length)
                .reduce((a, b) -> amplitude(correlation, b) > amplitude(correlation, a) ? b : a)
                .orElseThrow();
        double likeness = amplitude(correlation, peak)
                / Math.sqrt(correlation(input, input, 0).getReal()
                        * correlation(output, output, 0).getReal());
        if (!(likeness > 0.4)) {
            throw new InputException(name + ": the output does not resemble the input at any delay (correlation "
                    + Numbers.fixed(likeness, 2)
                    + "). Check that both are from one capture, at one sample rate, with I and Q in that order.");
        }
        return peak < length / 2 ? peak : peak - length;
    }

    /** Where the correlation peaks between samples, by windowed sinc interpolation. */
    private double fraction(int lag) {
        List<Complex> nearby = IntStream.rangeClosed(-EDGE, EDGE)
                .mapToObj(offset -> correlation(input, output, lag + offset))
                .toList();
        return Peak.of(
                        shift -> IntStream.rangeClosed(-EDGE, EDGE)
                                .mapToObj(offset -> {
                                    double phase = Math.PI * (shift - offset);
                                    return nearby.get(offset + EDGE)
                                            .multiply((phase == 0 ? 1 : Math.sin(phase) / phase)
                                                    * (1 + Math.cos(phase / (EDGE + 1)))
                                                    / 2);
                                })
                                .reduce(Complex.ZERO, Complex::add)
                                .norm(),
                        -1,
                        1,
                        0.25)
                .at();
    }

    /** Σ b[t + lag]·a[t]*. */
    private static Complex correlation(double[] a, double[] b, int lag) {
        double re = 0;
        double im = 0;
        for (int i = Math.max(0, -2 * lag); i < a.length && i + 2 * lag < b.length; i += 2) {
            re += b[i + 2 * lag] * a[i] + b[i + 2 * lag + 1] * a[i + 1];
            im += b[i + 2 * lag + 1] * a[i] - b[i + 2 * lag] * a[i + 1];
        }
        return new Complex(re, im);
    }
}
