package org.headroom.internal.app.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Peak;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.base.transforms.Fourier;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How a capture's output lies against its input.
 *
 * <p>Both are those under which a polynomial without memory fits best. Taps look only back, so for an amplifier with
 * memory the delay moves by up to 0.3 samples if that gains 0.2 dB, and by up to 1.3 samples if that gains another 1
 * dB on a fit worse than −40 dB. A DC offset is removed if that gains 0.1 dB.
 *
 * @param delay in samples
 * @param frequency the offset, in cycles per sample
 */
record Alignment(double delay, double frequency) {
    private static final int MOST_SAMPLES = 16_384;
    private static final int ORDER = 7;
    private static final int MOST_TAPS = 5;

    /** A finer estimate must fit this much better, in dB, to be more than noise. */
    private static final double BETTER = 0.02;

    Capture apply(Capture capture) {
        return (frequency == 0 ? capture : capture.turnedBack(0, frequency)).advanced(delay);
    }

    /** The alignment under which a curve without memory fits best. The delay is then the mean one over the band. */
    static Alignment of(Capture capture) {
        // Powers correlate whatever the frequency offset, but a constant envelope has none to speak of.
        Alignment whole = Stream.of(
                        peakLag(Gaps.zeroed(capture.input), Gaps.zeroed(capture.output)),
                        peakLag(envelope(capture.input), envelope(capture.output)))
                .distinct()
                .filter(lag -> Math.min(capture.input.length / 2, capture.output.length / 2 - lag) - Math.max(0, -lag)
                        > 4 * Capture.EDGE)
                .map(lag -> {
                    Capture lined = capture.advanced(lag);
                    return new Alignment(lag, offset(lined.input, lined.output));
                })
                .max(Comparator.comparingDouble(alignment -> alignment.likeness(capture)))
                .orElse(new Alignment(0, 0));
        double likeness = whole.likeness(capture);
        if (!(likeness > 0.4)) {
            throw new InputException(capture.name()
                    + ": the output does not resemble the input at any delay (correlation " + Numbers.fixed(likeness, 2)
                    + "). Check that both are from one capture, at one sample rate, with I and Q in that order."
                    + OccupiedBand.offCentre("input", capture.input)
                            .or(() -> OccupiedBand.offCentre("output", capture.output))
                            .map(cause -> " A likely cause is that " + cause)
                            .orElse(""));
        }
        Alignment fine = whole.refined(capture, 1, -1, 1);
        Capture lined = fine.apply(capture);
        double frequency =
                fine.frequency + offset(PolynomialFit.of(lined, ORDER, 1).apply(lined.input), lined.output);
        Alignment turning = new Alignment(fine.delay, frequency);
        Alignment still = new Alignment(fine.delay, 0);
        return (turning.misfit(capture) < still.misfit(capture) - 5 * BETTER ? turning : still)
                .refined(capture, 1, -0.1, 0.1);
    }

    /**
     * The delay to remove before a model with memory. Such a model looks only back, so it may fit better a little early.
     * What is not removed stays in its taps, where a study counts it as distortion, so a large step must earn its place.
     */
    Alignment forTaps(Capture capture, int taps) {
        if (taps == 1) {
            return this;
        }
        int used = Math.min(taps, MOST_TAPS);
        DoubleUnaryOperator misfit = misfits(capture, used);
        Alignment near = refined(capture, used, -0.3, 0.3);
        near = misfit.applyAsDouble(near.delay) < misfit.applyAsDouble(delay) - 0.2
                        && misfits(capture, used).applyAsDouble(near.delay)
                                < misfits(capture, 1).applyAsDouble(delay) - 3
                ? near
                : this;
        Alignment far = refined(capture, used, -1.3, -0.3);
        double left = misfit.applyAsDouble(near.delay);
        return left > -40 && misfit.applyAsDouble(far.delay) < left - 1 ? far : near;
    }

    /** The best delay within a range around this one, or a whole one beside it that is as good. */
    private Alignment refined(Capture capture, int taps, double from, double to) {
        DoubleUnaryOperator misfit = misfits(capture, taps);
        double best = Peak.of(shift -> -Units.ratio(misfit.applyAsDouble(delay + shift)), from, to, 0.25)
                        .at()
                + delay;
        double whole = Math.rint(best);
        return new Alignment(
                Math.abs(best - whole) < 0.02 && misfit.applyAsDouble(whole) < misfit.applyAsDouble(best) + BETTER
                        ? whole
                        : best,
                frequency);
    }

    /** The NMSE of a short polynomial against the delay, always on the same stretch from the capture's start. */
    private DoubleUnaryOperator misfits(Capture capture, int taps) {
        double lag = Math.rint(delay);
        Capture lined = new Alignment(lag, frequency).apply(capture);
        Capture stretch = lined.excerpt(MOST_SAMPLES - 1);
        return tried -> {
            Capture moved = stretch.advanced(tried - lag);
            int skipped = Math.max(0, (int) Math.rint(lag - tried)) + (tried == Math.rint(tried) ? 0 : Capture.EDGE);
            int margin = Capture.EDGE + 4;
            Capture common = moved.slice(margin - skipped, stretch.size() - margin - skipped);
            return common.nmseDb(PolynomialFit.of(common, ORDER, taps));
        };
    }

    private double misfit(Capture capture) {
        Capture lined = apply(capture);
        return lined.nmseDb(PolynomialFit.of(lined, ORDER, 1));
    }

    private double likeness(Capture capture) {
        Capture lined = apply(capture).withoutGaps();
        return Capture.correlation(lined.input, lined.output).norm()
                / Math.sqrt(Capture.correlation(lined.input, lined.input).getReal()
                        * Capture.correlation(lined.output, lined.output).getReal());
    }

    private static double[] envelope(double[] samples) {
        Doubles amplitudes = Doubles.generate(samples.length / 2, t -> Capture.amplitude(samples, t));
        Doubles present =
                Doubles.of(amplitudes.stream().filter(Double::isFinite).toArray());
        double mean = present.sum() / present.size();
        return Gaps.zeroed(Doubles.generate(samples.length, i -> i % 2 == 0 ? amplitudes.get(i / 2) - mean : 0)
                .toArray());
    }

    private static int peakLag(double[] input, double[] output) {
        int length = Integer.highestOneBit(Math.max(input.length, output.length)) * 2;
        DoubleFFT_1D plan = Fourier.doublePlan(length);
        double[] matched = Arrays.copyOf(input, 2 * length);
        plan.complexForward(matched);
        for (int i = 1; i < matched.length; i += 2) {
            matched[i] = -matched[i];
        }
        double[] correlation = Arrays.copyOf(output, 2 * length);
        Fourier.filter(plan, correlation, matched);
        return signedPeak(correlation);
    }

    private static int signedPeak(double[] values) {
        int length = values.length / 2;
        int peak = IntStream.range(0, length)
                .reduce((a, b) -> Capture.amplitude(values, b) > Capture.amplitude(values, a) ? b : a)
                .orElseThrow();
        return peak < length / 2 ? peak : peak - length;
    }

    /** The frequency at which output·reference* turns. */
    private static double offset(double[] reference, double[] withGaps) {
        double[] output = Gaps.zeroed(withGaps);
        int length = Integer.highestOneBit(reference.length) * 2;
        double[] product = new double[reference.length];
        for (int i = 0; i < reference.length; i += 2) {
            product[i] = output[i] * reference[i] + output[i + 1] * reference[i + 1];
            product[i + 1] = output[i + 1] * reference[i] - output[i] * reference[i + 1];
        }
        double[] spectrum = Arrays.copyOf(product, 2 * length);
        Fourier.doublePlan(length).complexForward(spectrum);
        int bin = signedPeak(spectrum);
        return (bin
                        + Peak.of(shift -> strength(product, (bin + shift) / length), -1, 1, 1)
                                .at())
                / length;
    }

    private static double strength(double[] samples, double frequency) {
        Complex step = new Complex(0, -2 * Math.PI * frequency).exp();
        Complex sum = Complex.ZERO;
        for (int i = samples.length - 2; i >= 0; i -= 2) {
            sum = sum.multiply(step).add(new Complex(samples[i], samples[i + 1]));
        }
        return sum.norm();
    }
}
