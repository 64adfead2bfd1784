package org.headroom.internal.config;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Amplifier;
import org.headroom.api.InputException;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.amplifier.CustomAmplifier;
import org.headroom.internal.amplifier.Ideal;
import org.headroom.internal.amplifier.Polynomial;
import org.headroom.internal.amplifier.PolynomialAmplifier;
import org.headroom.internal.amplifier.Rapp;
import org.headroom.internal.amplifier.Saleh;
import org.headroom.internal.amplifier.SoftLimiter;
import org.headroom.internal.amplifier.TableAmplifier;
import org.headroom.internal.io.CsvColumns;
import org.headroom.internal.io.DataFiles;
import org.headroom.internal.io.Node;
import org.headroom.internal.io.RunRecord;
import org.headroom.internal.io.TextFiles;
import org.headroom.internal.io.TreeReader;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Numbers;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.study.Point;
import org.headroom.internal.theory.Characteristic;

/** Reads the {@code amplifier} section. */
public final class AmplifierReader {
    /** The version of the files that fit-amplifier writes. */
    public static final int FILE_VERSION = 1;

    private static final double DEFAULT_SATURATION_DBM = 20;

    private static final double RIPPLE_WORTH_NOTING_DB = 80;

    private record Described(AmplifierModel model, double saturationDbm) {}

    private AmplifierReader() {}

    static Point.Amplifiers read(Settings settings, Grid grid) {
        Described described = describe(settings, grid);
        AmplifierModel model = described.model;
        if (model.memory() > grid.cyclicPrefix()) {
            settings.warn("The amplifier's memory of " + model.memory() + " samples is longer than cyclic_prefix = "
                    + grid.cyclicPrefix() + "; it is simulated as if the prefix covered it.");
        }
        if (model.memory() > 0 && model instanceof PolynomialAmplifier polynomial) {
            double capDb = settings.resolution()
                    .once(Double.class, List.of(model, grid), () -> Units.db(polynomial.rippleSdr(grid)));
            if (capDb < RIPPLE_WORTH_NOTING_DB) {
                settings.warn(
                        "The amplifier's gain varies over the band, and the receiver has one gain for all subcarriers. That counts as distortion and caps the SDR near "
                                + Numbers.fixed(capDb, 1) + " dB.");
            }
        }
        return new Point.Amplifiers(
                settings.resolution()
                        .once(Characteristic.class, List.of(model, grid), () -> new Characteristic(model, grid)),
                Units.watts((Double) settings.value(Key.SATURATION, described.saturationDbm)),
                settings.number(Key.SPREAD));
    }

    private static Described describe(Settings settings, Grid grid) {
        boolean fromFile = !settings.has(Key.AMPLIFIER) && settings.has(Key.AMPLIFIER_FILE);
        String byFile = fromFile && TextFiles.hasExtension((Path) settings.value(Key.AMPLIFIER_FILE), "json")
                ? "fitted"
                : "table";
        String name = (String) settings.value(Key.AMPLIFIER, fromFile ? byFile : "soft-limiter");
        Amplifier custom = settings.resolution().plugins().amplifiers().get(name);
        if (custom == null && (name.equals("table") || name.equals("fitted"))) {
            Path file = (Path) settings.value(Key.AMPLIFIER_FILE);
            return settings.resolution()
                    .once(
                            Described.class,
                            List.of(name, file, grid),
                            () -> name.equals("table") ? table(file) : fitted(file, settings, grid));
        }
        return new Described(
                custom == null ? formula(name, settings, grid) : new CustomAmplifier(custom), DEFAULT_SATURATION_DBM);
    }

    private static AmplifierModel formula(String name, Settings settings, Grid grid) {
        return switch (name) {
            case "ideal" -> new Ideal();
            case "soft-limiter" -> new SoftLimiter();
            case "rapp" ->
                settings.number(Key.AM_PM) == 0
                        ? new Rapp(settings.number(Key.SMOOTHNESS))
                        : new Rapp(
                                settings.number(Key.SMOOTHNESS),
                                Math.toRadians(settings.number(Key.AM_PM)),
                                settings.number(Key.AM_PM_KNEE),
                                settings.number(Key.AM_PM_EXPONENT));
            case "saleh" ->
                new Saleh(settings.number(Key.BETA_A), settings.number(Key.ALPHA_PHI), settings.number(Key.BETA_PHI));
            case "polynomial", "memory-polynomial" -> polynomial(settings, grid, name.equals("memory-polynomial"));
            default -> throw settings.error(Key.AMPLIFIER, "a fitted file cannot name another file. Fit it again.");
        };
    }

    private static AmplifierModel polynomial(Settings settings, Grid grid, boolean withMemory) {
        Object written = settings.value(Key.COEFFICIENTS);
        Optional<Object> limit = settings.optional(Key.MAX_INPUT);
        PolynomialAmplifier model = settings.resolution()
                .once(PolynomialAmplifier.class, List.of(written, limit), () -> {
                    List<Doubles> taps = Coefficients.read(settings.node(Key.COEFFICIENTS), Key.COEFFICIENTS.path);
                    if (!(new Polynomial(taps, 1).steadyGain(0).norm() > 1e-12)) {
                        throw settings.error(
                                Key.COEFFICIENTS,
                                "has no small-signal gain. Make the first-order coefficients sum to something other than 0.");
                    }
                    double maxInput = limit.map(Double.class::cast)
                            .orElseGet(
                                    () -> Polynomial.firstPeak(taps)
                                            .orElseThrow(
                                                    () -> settings.error(
                                                            Key.COEFFICIENTS,
                                                            "the output never peaks, so saturation is undefined. Set amplifier.max_input to the largest input amplitude that the model is valid for.")));
                    return PolynomialAmplifier.of(new Polynomial(taps, maxInput));
                });
        if (!withMemory && model.memory() > 0) {
            throw settings.error(
                    Key.COEFFICIENTS,
                    "a list of lists gives several taps. Use the model memory-polynomial, or one flat list such as [1, -0.1+0.02j].");
        }
        double rate = (Double) settings.optional(Key.SAMPLE_RATE).orElse(Double.NaN);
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
        Config.flatten("amplifier", root.get("amplifier"), values);
        Settings stored =
                new Settings(root.origin(), Entry.read(values, Plugins.none()), new Resolution(Plugins.none()));
        AmplifierModel model = formula(stored.text(Key.AMPLIFIER), stored, grid);
        stored.resolution().warnings().forEach(study::warn);
        return new Described(model, DEFAULT_SATURATION_DBM);
    }

    private static Described table(Path file) {
        CsvColumns rows = DataFiles.amplifierTable(file);
        Doubles input = rows.columns().get(0);
        int[] order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(input::get))
                .mapToInt(Integer::intValue)
                .toArray();
        if (order.length < 2) {
            throw new InputException(file
                    + ": an amplifier table needs at least two rows. Add points from small signals up to saturation.");
        }
        for (int i = 0; i < order.length; i++) {
            boolean absurd = Math.abs(input.get(order[i])) > 200
                    || Math.abs(rows.columns().get(1).get(order[i])) > 200;
            if (absurd || (i > 0 && input.get(order[i]) == input.get(order[i - 1]))) {
                throw new InputException(file + ", line " + (int) rows.lines().get(order[i]) + ": input_dbm = "
                        + Numbers.plain(input.get(order[i]))
                        + (absurd
                                ? ": this row's levels are not within 200 dB of 1 mW. Give them in dBm."
                                : ": appears twice. Keep one row for each input level."));
            }
        }
        List<Doubles> sorted = rows.columns().stream()
                .map(column -> Doubles.generate(order.length, i -> column.get(order[i])))
                .toList();
        return new Described(
                TableAmplifier.of(sorted.get(0), sorted.get(1), sorted.get(2)),
                sorted.get(1).max());
    }
}
