package org.headroom.internal.app.fitting;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.files.data.CaptureFile;
import org.headroom.internal.files.fields.Remarks;
import org.hipparchus.complex.Complex;

/** An amplifier's measured input and output, as interleaved complex samples. A missing sample is NaN; once aligned, only in the output. */
public final class Capture {
    private static final int FEWEST_SAMPLES = 200;

    /** Interpolating between samples disturbs this many at each end. */
    static final int EDGE = 32;

    final double[] input;
    final double[] output;

    private final String name;
    private double sampleRateHz = Double.NaN;

    Capture(String name, double[] input, double[] output) {
        this.name = name;
        this.input = input;
        this.output = output;
        if (size() < FEWEST_SAMPLES / 5) {
            throw tooShort();
        }
    }

    /** From one file with both sides, or two with one each. The variables say where in them; empty ones are searched for. */
    public static Capture read(List<Path> files, String inputVariable, String outputVariable, Remarks remarks) {
        boolean shared = files.size() == 1;
        List<CaptureFile.Signal> sides = shared && inputVariable.isEmpty() && outputVariable.isEmpty()
                ? CaptureFile.read(files.get(0), List.of(CaptureFile.Side.values()), "", true, remarks)
                : List.of(
                        CaptureFile.read(files.get(0), List.of(CaptureFile.Side.INPUT), inputVariable, shared, remarks)
                                .get(0),
                        CaptureFile.read(
                                        files.get(files.size() - 1),
                                        List.of(CaptureFile.Side.OUTPUT),
                                        outputVariable,
                                        shared,
                                        remarks)
                                .get(0));
        Capture capture = new Capture(
                files.stream().map(Path::toString).collect(Collectors.joining(" and ")),
                sides.get(0).samples().toArray(),
                sides.get(1).samples().toArray());
        if (capture.usable() < FEWEST_SAMPLES + 2 * EDGE) {
            throw capture.tooShort();
        }
        double[] rates = sides.stream()
                .mapToDouble(CaptureFile.Signal::sampleRateHz)
                .filter(rate -> rate > 0)
                .distinct()
                .toArray();
        if (rates.length > 1) {
            throw new InputException(capture.name + ": their sample rates differ. Resample one to the other's.");
        }
        capture.sampleRateHz = rates.length == 1 ? rates[0] : Double.NaN;
        return capture;
    }

    /** As its files state it; NaN if they do not. */
    public double sampleRateHz() {
        return sampleRateHz;
    }

    /** The times at which neither side is missing. */
    IntStream times() {
        return IntStream.range(0, size()).filter(t -> !Double.isNaN(input[2 * t] + output[2 * t]));
    }

    int usable() {
        return (int) times().count();
    }

    /** The usable samples one after another, for what has no memory. */
    Capture withoutGaps() {
        int[] parts = times().flatMap(t -> IntStream.of(2 * t, 2 * t + 1)).toArray();
        return new Capture(
                name,
                Arrays.stream(parts).mapToDouble(i -> input[i]).toArray(),
                Arrays.stream(parts).mapToDouble(i -> output[i]).toArray());
    }

    /** Up to so many samples, from the start of the longest stretch without a gap. */
    Capture excerpt(int most) {
        int best = 0;
        for (int t = 0, start = 0, longest = 0; t < size(); t++) {
            start = Double.isNaN(output[2 * t]) ? t + 1 : start;
            if (t + 1 - start > longest) {
                longest = t + 1 - start;
                best = start;
            }
        }
        int from = Math.max(0, Math.min(best, size() - most));
        return slice(from, Math.min(size(), from + most));
    }

    Capture withOutput(double[] other) {
        return new Capture(name, input, other);
    }

    private InputException tooShort() {
        return new InputException(name + ": only " + usable() + " usable samples. Give a capture of at least "
                + (FEWEST_SAMPLES + 2 * EDGE) + ", and better some thousands.");
    }

    String name() {
        return name;
    }

    int size() {
        return Math.min(input.length, output.length) / 2;
    }

    Capture slice(int from, int to) {
        return new Capture(
                name, Arrays.copyOfRange(input, 2 * from, 2 * to), Arrays.copyOfRange(output, 2 * from, 2 * to));
    }

    /** With the output moved forward by some samples, and cut to where both sides are good. */
    Capture advanced(double delay) {
        int lag = (int) Math.rint(delay);
        double[] shifted = output;
        if (delay != lag) {
            int length = Integer.highestOneBit(output.length) * 2;
            shifted = Arrays.copyOf(Gaps.fadedOut(output, EDGE / 2), 2 * length);
            // An abrupt end would ring far into the capture.
            for (int i = 0; i < EDGE; i++) {
                double fade = Math.pow(Math.sin(Math.PI * (i - i % 2 + 1) / (2 * EDGE)), 2);
                shifted[i] *= fade;
                shifted[output.length - 1 - i] *= fade;
            }
            Fourier.filter(Fourier.doublePlan(length), shifted, Fourier.delayRamp(length, lag - delay));
            Gaps.mark(output, EDGE, EDGE, shifted);
        }
        int edge = delay == lag ? 0 : EDGE;
        int from = Math.min(input.length / 2, Math.max(0, -lag) + edge);
        int to = Math.max(from, Math.min(input.length / 2, output.length / 2 - lag) - edge);
        double[] drive = Arrays.copyOfRange(input, 2 * from, 2 * to);
        double[] response = to == from ? new double[0] : Arrays.copyOfRange(shifted, 2 * (from + lag), 2 * (to + lag));
        // After a gap in the input, a model's memory has to fill again.
        Gaps.mark(drive, 0, EDGE, response);
        return new Capture(name, Gaps.zeroed(drive), response);
    }

    /** With the output turned back by a phase in radians, and by a frequency in cycles per sample. */
    Capture turnedBack(double phase, double frequency) {
        double[] turned = new double[output.length];
        for (int i = 0; i < output.length; i += 2) {
            double cos = Math.cos(phase + Math.PI * frequency * i);
            double sin = Math.sin(phase + Math.PI * frequency * i);
            turned[i] = output[i] * cos + output[i + 1] * sin;
            turned[i + 1] = output[i + 1] * cos - output[i] * sin;
        }
        return new Capture(name, input, turned);
    }

    static double amplitude(double[] samples, int t) {
        return Math.sqrt(Units.squared(samples[2 * t], samples[2 * t + 1]));
    }

    double largestInput() {
        return Doubles.generate(size(), t -> amplitude(input, t)).max();
    }

    /** The complex gain that fits best. */
    Complex plainGain() {
        Capture whole = withoutGaps();
        return correlation(whole.input, whole.output)
                .divide(correlation(whole.input, whole.input).getReal());
    }

    /** The error's power over the output's, in dB, leaving out the first samples while a model's memory fills. */
    double nmseDb(double[] predicted, int skipped) {
        double error = 0;
        double power = 0;
        for (int i = 2 * skipped; i < 2 * size(); i++) {
            if (!Double.isNaN(output[i])) {
                error += (predicted[i] - output[i]) * (predicted[i] - output[i]);
                power += output[i] * output[i];
            }
        }
        return Units.db(Math.max(error / power, 1e-30));
    }

    double nmseDb(FittedModel model) {
        return nmseDb(model.apply(input), model.memory());
    }

    /**
     * Whether the measured output has flattened at the top of the input's range, or its gain there is 3 dB down. A fitted
     * polynomial cannot tell: it swings at the end of its data.
     */
    boolean saturates() {
        int[] order = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(t -> -amplitude(input, t)))
                .mapToInt(Integer::intValue)
                .toArray();
        double largest = amplitude(input, order[0]);
        int top = Math.max(20, (int) Arrays.stream(order)
                .filter(t -> amplitude(input, t) > 0.75 * largest)
                .count());
        double slope = (mean(output, order, 0, top / 2) - mean(output, order, top / 2, top))
                / (mean(input, order, 0, top / 2) - mean(input, order, top / 2, top));
        int weak = (int) (0.7 * size());
        double smallSignalGain = mean(output, order, weak, size()) / mean(input, order, weak, size());
        return slope < 0.25 * smallSignalGain
                || mean(output, order, 0, 10) / mean(input, order, 0, 10) < Math.sqrt(0.5) * smallSignalGain;
    }

    private static double mean(double[] samples, int[] order, int from, int to) {
        return Doubles.generate(to - from, i -> amplitude(samples, order[from + i]))
                        .sum()
                / (to - from);
    }

    /** Σ b[t]·a[t]*, over the times that both have. */
    static Complex correlation(double[] a, double[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length && i < b.length; i += 2) {
            if (!Double.isNaN(a[i] + b[i])) {
                re += b[i] * a[i] + b[i + 1] * a[i + 1];
                im += b[i + 1] * a[i] - b[i] * a[i + 1];
            }
        }
        return new Complex(re, im);
    }
}
