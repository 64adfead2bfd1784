package org.headroom.internal.app.fitting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.points.AmplifierReader;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Look;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.presentation.plot.Figure.Trace;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.hipparchus.complex.Complex;

/**
 * A fitted amplifier, with its score on samples that the fit never saw.
 *
 * <p>A fit is too poor to use if its held-out NMSE is above −15 dB, or 0.5 dB worse than a plain gain's. The data
 * never saturates if at its top the output still rises at over a quarter of the small-signal gain, and the gain is
 * less than 3 dB down. A DC offset in the input cannot be told from a carrier.
 */
public final class Fit {
    private static final double TRAINING_SHARE = 0.8;

    private static final int MOST_DOTS = 2500;

    private final FittedModel model;
    private final Alignment alignment;
    private final Complex offset;
    private final Capture training;
    private final Capture heldOut;

    private Fit(FittedModel model, Alignment alignment, Complex offset, Capture training, Capture heldOut) {
        this.offset = offset;
        this.model = model;
        this.alignment = alignment;
        this.training = training;
        this.heldOut = heldOut;
    }

    /** Without a {@code test} capture, the last fifth of the samples is held out. {@code taps} are the model's. */
    public static Fit of(Capture measured, Optional<Capture> test, int taps, Function<Capture, FittedModel> fitter) {
        Offset offset = Offset.of(measured);
        Capture capture = offset.removed();
        Alignment mean = offset.alignment();
        Alignment alignment = mean.forTaps(capture, taps);
        Capture aligned = alignment.apply(capture);
        int split = test.isPresent()
                ? aligned.size()
                : aligned.times()
                        .skip((int) (TRAINING_SHARE * aligned.usable()))
                        .findFirst()
                        .orElse(0);
        Capture training = aligned.slice(0, split);
        FittedModel model = fitter.apply(training);
        return new Fit(
                model,
                alignment,
                offset.value(),
                training,
                test.map(other -> alignLike(other, alignment.delay() - mean.delay(), model))
                        .orElseGet(() -> aligned.slice(split, aligned.size())));
    }

    /** Another capture has a delay, offsets and a carrier phase of its own. */
    private static Capture alignLike(Capture test, double earlier, FittedModel model) {
        Offset offset = Offset.of(test);
        Alignment own = offset.alignment();
        Capture aligned = new Alignment(own.delay() + earlier, own.frequency()).apply(offset.removed());
        return aligned.turnedBack(
                Capture.correlation(model.apply(aligned.input), aligned.output).getArgument(), 0);
    }

    public FittedModel model() {
        return model;
    }

    public double nmseDb() {
        return heldOut.nmseDb(model);
    }

    public double delaySamples() {
        return alignment.delay();
    }

    /** The frequency offset that was removed, in cycles per sample. */
    public double frequencyOffset() {
        return alignment.frequency();
    }

    /** The constant that was removed from the output. */
    public Complex dcOffset() {
        return offset;
    }

    /** Whether so much of the input lies at DC that it may be the recorder's, which no fit can tell from a carrier. */
    public boolean inputHasOffset() {
        return Offset.meanShare(training.input) > Math.max(1e-3, 10 / (band().high() - band().low()) / training.size());
    }

    /** Says so if the input is not centred on 0 Hz, as a study's subcarriers are. */
    public Optional<String> offCentre() {
        return OccupiedBand.offCentre("input", training.input);
    }

    public boolean saturates() {
        return training.withoutGaps().saturates();
    }

    private Statistics.Interval band() {
        return OccupiedBand.of(training.input);
    }

    /** The back-off of an input amplitude, as a study counts it. */
    private double iboDb(double amplitude) {
        return 2 * Units.db(model.saturation() / model.steadyGain(0).norm() / amplitude);
    }

    private double meanIboDb() {
        Capture whole = training.withoutGaps();
        return iboDb(Math.sqrt(Capture.correlation(whole.input, whole.input).getReal() / whole.size()));
    }

    private double plainNmseDb() {
        Complex plain = training.plainGain();
        return heldOut.nmseDb(
                new Polynomial(List.of(Doubles.of(plain.getReal(), plain.getImaginary())), Double.POSITIVE_INFINITY)
                        .apply(heldOut.input),
                0);
    }

    /** Why the model is too poor to use, with the remedy; empty if it will do. */
    public Optional<String> fault() {
        if (!(nmseDb() < plainNmseDb() + 0.5)) {
            return Optional.of(
                    "on held-out samples it is worse than a plain gain. Lower --order or --taps, or give a longer capture.");
        }
        return nmseDb() > AmplifierReader.USABLE_NMSE_DB
                ? Optional.of("its NMSE is above " + Numbers.plain(AmplifierReader.USABLE_NMSE_DB)
                        + " dB. Check the capture for noise, a drifting clock or gaps, or raise --order or --taps.")
                : Optional.empty();
    }

    /** {@code sampleRateHz} is NaN if it is unknown. */
    public String summary(double sampleRateHz) {
        return "Fitted " + model.describe() + " to " + training.usable() + " samples, after removing a delay of "
                + Numbers.fixed(delaySamples(), 2) + " samples and a frequency offset of "
                + Numbers.rounded(frequencyOffset(), 3) + " cycles per sample"
                + (Double.isNaN(sampleRateHz)
                        ? ""
                        : " (" + Numbers.rounded(frequencyOffset() * sampleRateHz, 4) + " Hz)")
                + ".\n"
                + (offset.norm() == 0
                        ? ""
                        : "A DC offset of " + Numbers.rounded(offset.getReal(), 3)
                                + (offset.getImaginary() < 0 ? "" : "+") + Numbers.rounded(offset.getImaginary(), 3)
                                + "j was removed from the output.\n")
                + "The input fills " + Numbers.rounded(100 * (band().high() - band().low()), 2)
                + "% of the sample rate, at a mean IBO of " + Numbers.fixed(meanIboDb(), 1)
                + " dB. Rows beyond that band or its peaks are marked.\n"
                + "NMSE on " + heldOut.usable() + " held-out samples: " + Numbers.fixed(nmseDb(), 2)
                + " dB (a plain gain: " + Numbers.fixed(plainNmseDb(), 2) + " dB).";
    }

    /** The file that {@code amplifier.file} loads. {@code sampleRateHz} is NaN if it is unknown. */
    public Contents file(double sampleRateHz) {
        Map<String, Object> amplifier = new TreeMap<>(model.settings());
        if (model.memory() > 0 && !Double.isNaN(sampleRateHz)) {
            amplifier.put("sample_rate_hz", sampleRateHz);
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format_version", AmplifierReader.FILE_VERSION);
        Map<String, Object> fit = new TreeMap<>(Map.of(
                "held_out_nmse_db",
                nmseDb(),
                "delay_samples",
                delaySamples(),
                "frequency_offset_cycles_per_sample",
                frequencyOffset(),
                "dc_offset",
                Numbers.exact(offset.getReal(), offset.getImaginary()),
                "band_cycles_per_sample",
                List.of(band().low(), band().high()),
                "mean_ibo_db",
                meanIboDb(),
                "peak_ibo_db",
                iboDb(training.largestInput()),
                "samples",
                training.usable(),
                "saturates",
                saturates(),
                "usable",
                fault().isEmpty()));
        if (!Double.isNaN(sampleRateHz)) {
            fit.put("sample_rate_hz", sampleRateHz);
        }
        tree.put("fit", fit);
        tree.put("amplifier", amplifier);
        return Contents.of(TreeWriter.json(tree));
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
        int[] shown = heldOut.times()
                .filter(t -> t >= model.memory() && Capture.amplitude(heldOut.input, t) > faint * top)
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
