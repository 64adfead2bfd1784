package org.headroom.internal.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.internal.amplifier.Polynomial;
import org.headroom.internal.config.AmplifierReader;
import org.headroom.internal.io.TextFiles;
import org.headroom.internal.io.TreeWriter;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Numbers;
import org.headroom.internal.report.Figure;
import org.headroom.internal.report.Figure.Line;
import org.headroom.internal.report.Figure.Look;
import org.headroom.internal.report.Figure.Marks;
import org.headroom.internal.report.Figure.Trace;
import org.hipparchus.complex.Complex;

/** A fitted amplifier, with its score on samples that the fit never saw. */
public final class Fit {
    private static final double TRAINING_SHARE = 0.8;

    /** Another alignment must fit this much better to replace the plain one. */
    private static final double CLEARLY_BETTER_DB = 1;

    private static final int MOST_DOTS = 2500;

    private final FittedModel model;
    private final Capture training;
    private final Capture heldOut;

    private Fit(FittedModel model, Capture training, Capture heldOut) {
        this.model = model;
        this.training = training;
        this.heldOut = heldOut;
    }

    /** Without a {@code test} capture, the last fifth of the samples is held out. */
    public static Fit of(Capture capture, Optional<Capture> test, Function<Capture, FittedModel> fitter) {
        return Arrays.stream(Capture.Alignment.values())
                .map(alignment -> {
                    Capture aligned = capture.aligned(alignment);
                    int split = test.isPresent() ? aligned.size() : (int) (TRAINING_SHARE * aligned.size());
                    Capture training = aligned.slice(0, split);
                    return new Fit(
                            fitter.apply(training),
                            training,
                            test.map(other -> other.aligned(alignment))
                                    .orElseGet(() -> aligned.slice(split, aligned.size())));
                })
                .reduce((best, next) ->
                        next.score(next.training) < best.score(best.training) - CLEARLY_BETTER_DB ? next : best)
                .orElseThrow();
    }

    private double score(Capture capture) {
        return capture.nmseDb(model.apply(capture.input), model.memory());
    }

    public FittedModel model() {
        return model;
    }

    public double nmseDb() {
        return score(heldOut);
    }

    public double delaySamples() {
        return training.delay();
    }

    /** Whether the AM/AM curve has flattened at the top of the measured range. */
    public boolean saturates() {
        double top = training.largestInput();
        double slope = (model.steadyGain(top).norm()
                        - 0.85 * model.steadyGain(0.85 * top).norm())
                / 0.15;
        return slope < 0.25 * training.plainGain().norm();
    }

    public String summary() {
        Complex plain = training.plainGain();
        double plainDb = heldOut.nmseDb(
                new Polynomial(List.of(Doubles.of(plain.getReal(), plain.getImaginary())), Double.POSITIVE_INFINITY)
                        .apply(heldOut.input),
                0);
        return "Fitted " + model.describe() + " to " + training.size() + " samples, after removing a delay of "
                + Numbers.fixed(training.delay(), 2) + " samples.\n" + "NMSE on " + heldOut.size()
                + " held-out samples: " + Numbers.fixed(nmseDb(), 2) + " dB (a plain gain: " + Numbers.fixed(plainDb, 2)
                + " dB).";
    }

    /** Writes the file that {@code amplifier.file} loads. {@code sampleRateHz} is NaN if it is unknown. */
    public void write(Path file, double sampleRateHz) throws IOException {
        Map<String, Object> amplifier = new TreeMap<>(model.settings());
        if (model.memory() > 0 && !Double.isNaN(sampleRateHz)) {
            amplifier.put("sample_rate_hz", sampleRateHz);
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format_version", AmplifierReader.FILE_VERSION);
        tree.put(
                "fit",
                new TreeMap<>(Map.of(
                        "held_out_nmse_db",
                        nmseDb(),
                        "delay_samples",
                        training.delay(),
                        "samples",
                        training.size(),
                        "saturates",
                        saturates())));
        tree.put("amplifier", amplifier);
        TextFiles.write(file, TreeWriter.json(tree));
    }

    /** AM/AM and AM/PM of the held-out samples, and of the model on the same input. */
    public List<Figure> figures(String stem) {
        Complex reference = training.plainGain();
        return List.of(
                figure(stem + "-am-am", "Output amplitude", (input, output) -> output.norm(), 0),
                figure(
                        stem + "-am-pm",
                        "Phase shift (degrees)",
                        (input, output) -> Math.toDegrees(
                                output.divide(input.multiply(reference)).getArgument()),
                        0.1));
    }

    /** Samples below {@code faint} of the largest input are left out: their phase is noise. */
    private Figure figure(String name, String label, BiFunction<Complex, Complex, Double> value, double faint) {
        double top = training.largestInput();
        int[] shown = IntStream.range(model.memory(), heldOut.size())
                .filter(t -> Capture.amplitude(heldOut.input, t) > faint * top)
                .limit(MOST_DOTS)
                .toArray();
        Doubles inputs = Doubles.generate(shown.length, i -> Capture.amplitude(heldOut.input, shown[i]));
        Function<double[], Doubles> cloud = output -> Doubles.generate(
                shown.length, i -> value.apply(sample(heldOut.input, shown[i]), sample(output, shown[i])));
        Doubles steady = Doubles.generate(200, i -> top * (faint + (1.2 - faint) * (i + 1) / 200));
        Map<String, Look> legend = new LinkedHashMap<>();
        List<Trace> traces = new ArrayList<>();
        BiConsumer<String, Trace> add = (text, trace) -> {
            legend.put(text, trace.look());
            traces.add(trace);
        };
        add.accept("measured", new Trace(inputs, cloud.apply(heldOut.output), new Look(0, Line.NONE, Marks.DOTS)));
        if (model.memory() > 0) {
            add.accept(
                    "model",
                    new Trace(inputs, cloud.apply(model.apply(heldOut.input)), new Look(4, Line.NONE, Marks.DOTS)));
        }
        add.accept(
                "model, constant envelope",
                new Trace(
                        steady,
                        steady.map(x ->
                                value.apply(new Complex(x), model.steadyGain(x).multiply(x))),
                        new Look(6, Line.SOLID, Marks.NONE)));
        return new Figure(
                name,
                "",
                Figure.Scale.linear("Input amplitude"),
                Figure.Scale.linear(label),
                List.of(new Figure.Panel("", traces)),
                legend);
    }

    private static Complex sample(double[] samples, int t) {
        return new Complex(samples[2 * t], samples[2 * t + 1]);
    }
}
