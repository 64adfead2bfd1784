package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.headroom.api.Amplifier;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.AmplifierKeys;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.Coefficients;
import org.headroom.internal.config.vocabulary.KeyPaths;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.data.AmplifierFile;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.CustomAmplifier;
import org.headroom.internal.signal.amplifier.FittedRange;
import org.headroom.internal.signal.amplifier.Ideal;
import org.headroom.internal.signal.amplifier.OutsideAmplifier;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.PolynomialAmplifier;
import org.headroom.internal.signal.amplifier.Rapp;
import org.headroom.internal.signal.amplifier.Saleh;
import org.headroom.internal.signal.amplifier.SampleFunction;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.amplifier.TableAmplifier;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.emission.EmissionRules;
import org.headroom.internal.theory.prediction.Characteristic;

/** Reads the {@code amplifier} section. */
public final class AmplifierReader {
    /** The version of the files that fit-amplifier writes. */
    public static final int FILE_VERSION = 1;

    /** A fit that leaves more error than this says little about its amplifier. */
    public static final double USABLE_NMSE_DB = -15;

    private static final double DEFAULT_SATURATION_DBM = 20;

    private static final double RIPPLE_WORTH_NOTING_DB = 80;

    private record Described(AmplifierModel model, double saturationDbm, double leastBackOff) {
        Described(AmplifierModel model, double saturationDbm) {
            this(model, saturationDbm, 0);
        }
    }

    private AmplifierReader() {}

    static SweepPoint.Amplifiers read(
            Settings settings,
            int antennas,
            Grid grid,
            ReceiverGain receiverGain,
            BiFunction<FrontEnd, Characteristic, EmissionRules> emissions) {
        Described described = describe(settings, antennas, grid);
        AmplifierModel model = described.model;
        if (model.memory() > grid.cyclicPrefix()) {
            settings.warn("The amplifier's memory of " + model.memory() + " samples is longer than cyclic_prefix = "
                    + grid.cyclicPrefix() + "; it is simulated as if the prefix covered it.");
        }
        if (model.memory() > 0
                && receiverGain != ReceiverGain.PER_SUBCARRIER
                && model instanceof PolynomialAmplifier polynomial) {
            double capDb = settings.resolution()
                    .once(Double.class, List.of(model, grid), () -> Units.db(polynomial.rippleSdr(grid)));
            if (capDb < RIPPLE_WORTH_NOTING_DB) {
                settings.warn(
                        "The amplifier's gain varies over the band, and the receiver has one gain for all subcarriers. That counts as distortion and caps the SDR near "
                                + Numbers.fixed(capDb, 1) + " dB. Set receiver.gain: per-subcarrier to equalise it.");
            }
        }
        FrontEnd frontEnd = new FrontEnd(
                StageReader.read(settings, model, grid, antennas), model, settings.number(AmplifierKeys.SPREAD));
        AmplifierModel envelope = frontEnd.envelope();
        Characteristic curve =
                settings.once(Characteristic.class, List.of(envelope, grid), () -> new Characteristic(envelope, grid));
        return new SweepPoint.Amplifiers(
                frontEnd,
                curve,
                Units.watts((Double) settings.value(AmplifierKeys.SATURATION, described.saturationDbm)),
                frontEnd.spreadDb() > 0
                        ? settings.resolution()
                                .shared(frontEnd.saturations(antennas, (Long) settings.value(StudyKeys.SEED)))
                        : Doubles.EMPTY,
                described.leastBackOff,
                emissions.apply(frontEnd, curve));
    }

    private static Described describe(Settings settings, int antennas, Grid grid) {
        boolean fromFile = !settings.has(AmplifierKeys.AMPLIFIER) && settings.has(AmplifierKeys.AMPLIFIER_FILE);
        String byFile = fromFile && TextFiles.hasExtension((Path) settings.value(AmplifierKeys.AMPLIFIER_FILE), "json")
                ? "fitted"
                : "table";
        String name = (String) settings.value(AmplifierKeys.AMPLIFIER, fromFile ? byFile : "soft-limiter");
        Optional<OutsideCall> function = settings.function("amplifier", name);
        if (function.isPresent()) {
            // A function that is not told the back-off has one curve for all.
            double iboDb = function.get().seesLink() ? (Double) settings.peek(PowerKeys.IBO) : 0;
            return new Described(
                    settings.once(
                            OutsideAmplifier.class,
                            List.of(function.get(), grid, antennas, iboDb),
                            () -> OutsideAmplifier.measure(new SampleFunction(function.get(), grid), antennas, iboDb)),
                    DEFAULT_SATURATION_DBM);
        }
        Amplifier custom = settings.catalog().plugins().amplifiers().get(name);
        if (custom == null && (name.equals("table") || name.equals("fitted"))) {
            Path file = (Path) settings.value(AmplifierKeys.AMPLIFIER_FILE);
            return name.equals("table")
                    ? table(file, settings)
                    : settings.resolution()
                            .once(Described.class, List.of(file, grid), () -> fitted(file, settings, grid));
        }
        return new Described(
                custom == null ? formula(name, settings, grid) : new CustomAmplifier(custom), DEFAULT_SATURATION_DBM);
    }

    private static AmplifierModel formula(String name, Settings settings, Grid grid) {
        return switch (name) {
            case "ideal" -> new Ideal();
            case "soft-limiter" -> new SoftLimiter();
            case "rapp" ->
                settings.number(AmplifierKeys.AM_PM) == 0
                        ? new Rapp(settings.number(AmplifierKeys.SMOOTHNESS))
                        : new Rapp(
                                settings.number(AmplifierKeys.SMOOTHNESS),
                                Math.toRadians(settings.number(AmplifierKeys.AM_PM)),
                                settings.number(AmplifierKeys.AM_PM_KNEE),
                                settings.number(AmplifierKeys.AM_PM_EXPONENT));
            case "saleh" ->
                new Saleh(
                        settings.number(AmplifierKeys.BETA_A),
                        settings.number(AmplifierKeys.ALPHA_PHI),
                        settings.number(AmplifierKeys.BETA_PHI));
            case "polynomial", "memory-polynomial" -> polynomial(settings, grid, name.equals("memory-polynomial"));
            default ->
                throw settings.error(AmplifierKeys.AMPLIFIER, "a fitted file cannot name another file. Fit it again.");
        };
    }

    private static AmplifierModel polynomial(Settings settings, Grid grid, boolean withMemory) {
        Object written = settings.value(AmplifierKeys.COEFFICIENTS);
        Optional<Object> limit = settings.optional(AmplifierKeys.MAX_INPUT);
        PolynomialAmplifier model = settings.resolution()
                .once(PolynomialAmplifier.class, List.of(written, limit), () -> {
                    List<Doubles> taps = Coefficients.read(
                            settings.node(AmplifierKeys.COEFFICIENTS), AmplifierKeys.COEFFICIENTS.path);
                    if (!(new Polynomial(taps, 1).steadyGain(0).norm() > 1e-12)) {
                        throw settings.error(
                                AmplifierKeys.COEFFICIENTS,
                                "has no small-signal gain. Make the first-order coefficients sum to something other than 0.");
                    }
                    double maxInput = limit.map(Double.class::cast)
                            .orElseGet(
                                    () -> Polynomial.firstPeak(taps)
                                            .orElseThrow(
                                                    () -> settings.error(
                                                            AmplifierKeys.COEFFICIENTS,
                                                            "the output never peaks, so saturation is undefined. Set amplifier.max_input to the largest input amplitude that the model is valid for.")));
                    return PolynomialAmplifier.of(new Polynomial(taps, maxInput));
                });
        if (!withMemory && model.memory() > 0) {
            throw settings.error(
                    AmplifierKeys.COEFFICIENTS,
                    "a list of lists gives several taps. Use the model memory-polynomial, or one flat list such as [1, -0.1+0.02j].");
        }
        double rate = (Double) settings.optional(AmplifierKeys.SAMPLE_RATE).orElse(Double.NaN);
        if (model.memory() > 0 && !(Math.abs(rate / grid.sampleRateHz() - 1) < 0.01)) {
            settings.warn(
                    "The amplifier's memory taps belong to "
                            + (Double.isNaN(rate)
                                    ? "an unknown sample rate"
                                    : "a sample rate of " + Numbers.rounded(rate / 1e6, 6) + " MHz")
                            + ", but this study samples at " + Numbers.rounded(grid.sampleRateHz() / 1e6, 6)
                            + " MHz (fft_size x subcarrier_spacing_hz). Unless they are equal, its memory is stretched in time.");
        }
        return model;
    }

    private static Described fitted(Path file, Settings study, Grid grid) {
        Node root = TreeReader.read(file);
        RunRecord.requireVersion(root, FILE_VERSION);
        Map<String, Node> values = new LinkedHashMap<>();
        KeyPaths.flatten("amplifier", root.get("amplifier"), values);
        Settings stored =
                new Settings(root.origin(), Entry.read(values, Keys.STANDARD), new Resolution(Catalog.STANDARD, 1));
        AmplifierModel model = formula(stored.text(AmplifierKeys.AMPLIFIER), stored, grid);
        stored.resolution().warnings().forEach(study::warn);
        double nmseDb = Numbers.parse(root.get("fit").get("held_out_nmse_db").text());
        if (nmseDb > USABLE_NMSE_DB || root.get("fit").get("usable").text().equals("false")) {
            study.warn(
                    file + " is a fit too poor to use: its NMSE is " + Numbers.fixed(nmseDb, 1) + " dB. Fit it again.");
        }
        return new Described(model, DEFAULT_SATURATION_DBM, leastBackOff(file, root.get("fit"), model, grid, study));
    }

    /** Fits of earlier releases record no range, but a polynomial's largest input is its capture's. */
    private static double leastBackOff(Path file, Node fit, AmplifierModel model, Grid grid, Settings study) {
        double[] band = fit.get("band_cycles_per_sample").items().stream()
                .mapToDouble(edge -> Numbers.parse(edge.text()))
                .toArray();
        double peak = Units.ratio(-Numbers.parse(fit.get("peak_ibo_db").text()));
        boolean hasBand = band.length == 2 && band[0] <= band[1];
        FittedRange range = new FittedRange(
                hasBand ? new Statistics.Interval(band[0], band[1]) : new Statistics.Interval(-0.5, 0.5),
                Numbers.parse(fit.get("sample_rate_hz").text()),
                peak > 0 ? peak : model instanceof PolynomialAmplifier ? model.knee() : Double.POSITIVE_INFINITY);
        String share = Numbers.rounded(100 * (range.band().high() - range.band().low()), 2) + "% of the sample rate"
                + (Double.isNaN(range.sampleRateHz())
                        ? ""
                        : " of " + Numbers.rounded(range.sampleRateHz() / 1e6, 6) + " MHz");
        study.resolution()
                .read("Read " + file + ": a fitted amplifier, for "
                        + (hasBand ? "a band of " + share : "a band that it does not record")
                        + (range.leastBackOff() > 0
                                ? " and an IBO from " + Numbers.fixed(Units.db(range.leastBackOff()), 1) + " dB up"
                                : "")
                        + ". Ignored: nothing.");
        if (range.coversBand(grid, model.memory() > 0)) {
            return range.leastBackOff();
        }
        study.warn(file + " was fitted on a band of " + share + ", and " + grid.subcarriers() + " of " + grid.fftSize()
                + " subcarriers reach beyond that. Their rows are marked. "
                + (model.memory() > 0 && range.isOffCentre()
                        ? "The capture's signal lay off centre, from "
                                + Numbers.rounded(range.band().low(), 2) + " to "
                                + Numbers.rounded(range.band().high(), 2)
                                + " cycles per sample. Shift it to 0 Hz, and fit it again."
                        : "Fit a wider capture, or narrow the band."));
        return Double.POSITIVE_INFINITY;
    }

    private static Described table(Path path, Settings settings) {

        AmplifierFile file = new AmplifierFile(
                path,
                ArrayFile.isOne(path) ? settings.textOrEmpty(AmplifierKeys.AMPLIFIER_VARIABLE) : "",
                new AmplifierFile.Chosen(
                        settings.textOrEmpty(AmplifierKeys.INPUT_COLUMN),
                        settings.textOrEmpty(AmplifierKeys.OUTPUT_COLUMN),
                        settings.textOrEmpty(AmplifierKeys.GAIN_COLUMN),
                        settings.textOrEmpty(AmplifierKeys.PHASE_COLUMN)),
                new AmplifierFile.GivenUnits(
                        Unit.named(settings.textOrEmpty(AmplifierKeys.POWER_UNIT)),
                        Unit.named(settings.textOrEmpty(AmplifierKeys.GAIN_UNIT)
                                .replace("magnitude", "V/V")
                                .replace("power-ratio", "W/W")),
                        Unit.named(settings.textOrEmpty(AmplifierKeys.PHASE_UNIT))),
                RowConditions.of(settings));
        AmplifierFile.Curve curve = settings.resolution()
                .once(AmplifierFile.Curve.class, List.of(file), () -> file.read(settings.resolution()));
        settings.noteTable(curve.applied());
        return settings.resolution()
                .once(
                        Described.class,
                        List.of(file),
                        () -> new Described(
                                TableAmplifier.of(curve.inputDbm(), curve.outputDbm(), curve.phaseDeg()),
                                curve.absolute() ? curve.outputDbm().max() : DEFAULT_SATURATION_DBM));
    }
}
