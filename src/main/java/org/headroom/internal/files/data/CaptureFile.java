package org.headroom.internal.files.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.arrays.SigmfFiles;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Parts;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;
import org.headroom.internal.files.fields.View;

/** Reads one side of an amplifier's capture: complex numbers, whole or as I and Q. */
public final class CaptureFile {
    /** The two sides of a capture. */
    public enum Side {
        INPUT(Term.INPUT, Term.SENT),
        OUTPUT(Term.OUTPUT, Term.RECEIVED);

        private final Term port;
        private final Term end;

        Side(Term port, Term end) {
            this.port = port;
            this.end = end;
        }

        private String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        private String flag() {
            return "--" + word() + "-variable";
        }

        private boolean isNamedBy(Name name) {
            Side other = this == INPUT ? OUTPUT : INPUT;
            return name.quantity().stream().allMatch(Term.AMPLITUDE::equals)
                    && (name.hasPort() ? name.isAt(port) : name.has(end) && !name.has(other.end));
        }
    }

    /**
     * One side.
     *
     * @param samples interleaved; NaN where the file declares a gap
     * @param sampleRateHz NaN if the file does not say
     */
    public record Signal(Doubles samples, double sampleRateHz) {}

    private final Dataset data;

    private CaptureFile(Dataset data) {
        this.data = data;
    }

    /**
     * Some sides from one file.
     *
     * @param variable the array, struct or column that holds them; empty to search
     * @param shared whether the file holds both sides
     */
    public static List<Signal> read(Path file, List<Side> sides, String variable, boolean shared, Remarks remarks) {
        Predicate<List<Name>> isHeader = header -> header.stream().anyMatch(name -> name.isCalled(variable))
                || Stream.of(
                                "(^| )(i|re|real|inphase)(in|out)?( |$)",
                                "(^| )(q|im|imag|imaginary|quadrature)(in|out)?( |$)")
                        .allMatch(part -> header.stream()
                                .anyMatch(name -> Pattern.compile(part)
                                        .matcher(name.words())
                                        .find()));
        try (Dataset data = Dataset.open(file, variable, sides.get(0).flag(), isHeader)) {
            data.splitMatrices(Integer.MAX_VALUE);
            CaptureFile reader = new CaptureFile(data);
            boolean isColumn = !variable.isEmpty() && !ArrayFile.isOne(file);
            List<Signal> signals = sides.stream()
                    .map(side -> reader.signal(
                            isColumn
                                    ? data.chosen(variable, side.flag())
                                    : reader.find(side, shared && variable.isEmpty()),
                            side))
                    .toList();
            data.account(remarks);
            return signals;
        }
    }

    private Field find(Side side, boolean shared) {
        List<Field> all = data.candidates();
        List<Field> complex = all.stream().filter(Field::isComplex).toList();
        return Stream.<Supplier<List<Field>>>of(
                        () -> all.stream()
                                .filter(field -> side.isNamedBy(field.name())
                                        && field.name().isKnown())
                                .toList(),
                        () -> complex.stream()
                                .filter(field -> side.isNamedBy(field.name()))
                                .toList(),
                        () -> shared ? List.of() : complex,
                        () -> byPosition(side, shared))
                .flatMap(columns -> asSignal(columns.get()).stream())
                .findFirst()
                .orElseThrow(() -> data.lacks(
                        shared
                                ? "I_in, Q_in, I_out, Q_out, or a complex input and output"
                                : "I, Q, or one complex signal",
                        "Name them so, or choose with "
                                + (shared
                                        ? "--input-variable and --output-variable, or give two files."
                                        : side.flag() + ".")));
    }

    /** The input comes before the output. */
    private List<Field> byPosition(Side side, boolean shared) {
        int width = data.candidates().stream().anyMatch(Field::isComplex) ? 1 : 2;
        List<Field> columns = data.nameless(shared ? 2 * width : width);
        if (width == 1 && !shared && columns.size() > 2 && columns.get(0).size() == 1) {
            return List.of(View.stacked(Name.NONE, columns));
        }
        if (columns.size() != (shared ? 2 * width : width) || columns.get(0).countsRows()) {
            return List.of();
        }
        return shared && side == Side.OUTPUT ? columns.subList(width, 2 * width) : columns.subList(0, width);
    }

    private static Optional<Field> asSignal(List<Field> columns) {
        if (columns.size() == 2
                && columns.stream().noneMatch(Field::isComplex)
                && columns.get(0).size() == columns.get(1).size()
                && columns.get(0).name().words().equals(columns.get(1).name().words())) {
            return asSignal(List.of(new Parts.Cartesian(columns.get(0).name(), columns.get(0), columns.get(1))));
        }
        return columns.stream()
                .filter(field ->
                        columns.size() == 1 && field.isComplex() && field.axes().size() < 2)
                .findFirst();
    }

    private Signal signal(Field field, Side side) {
        if (!field.isComplex()) {
            throw new InputException(data.source().place() + ": the column that " + side.flag()
                    + " names is not complex. Name I and Q as I_" + side.word() + " and Q_" + side.word()
                    + ", and leave the flag out.");
        }
        Selection table = new Selection(data, field);
        int[] times = times(table);
        double[] samples = new double[2 * (Arrays.stream(times).max().orElseThrow() + 1)];
        Arrays.fill(samples, Double.NaN);
        boolean mayHaveGaps = SigmfFiles.isOne(data.source().file());
        for (int index = 0; index < times.length; index++) {
            if (!Double.isFinite(field.re(index) + field.im(index))
                    && !(mayHaveGaps && Double.isNaN(field.re(index)))) {
                throw new InputException(
                        field.place(index) + ": \"" + Node.shorten(field.text(index))
                                + "\": not a finite number, or pair of numbers. Correct it; a complex one looks like 0.5-0.2j.");
            }
            samples[2 * times[index]] = volts(field, index, field.re(index));
            samples[2 * times[index] + 1] = volts(field, index, field.im(index));
        }
        long missing = Arrays.stream(samples).filter(Double::isNaN).count() / 2;
        data.take(
                field,
                (samples.length / 2 - missing) + " samples of the " + side.word()
                        + field.unit(0, "the sample")
                                .map(unit -> " in " + unit.symbol())
                                .orElse("")
                        + (missing > 0 ? ", with gaps of " + missing + " in all," : ""));
        return new Signal(Doubles.of(samples), sampleRateHz(side));
    }

    private static double volts(Field field, int index, double value) {
        Unit unit = field.unit(index, "the sample").orElse(null);
        if (unit != null
                && unit.kind() != Unit.Kind.VOLTAGE
                && unit.kind() != Unit.Kind.RATIO
                && !unit.symbol().matches("(?i).*(a\\.?u|lsb|count).*")) {
            throw new InputException(field.place(index) + ": the samples are given in " + unit.symbol()
                    + ", which is no unit of an amplitude. Give I and Q, in volts or without a unit.");
        }
        return unit == null || unit.decade() == 0
                ? value
                : BigDecimal.valueOf(value).scaleByPowerOfTen(unit.decade()).doubleValue();
    }

    /** Each value's sample number: from a column of times or indices, if that shows gaps or another order. */
    private int[] times(Selection table) {
        Optional<Field> clock = data.fields().stream()
                .filter(field -> field.name().measures(Term.TIME)
                        || field.name()
                                .counter()
                                .filter(Set.of(Term.INDEX, Term.REPETITION)::contains)
                                .isPresent())
                .filter(field -> field.size() == table.size() && field.isNumeric() && !field.isComplex())
                .findFirst();
        double[] sorted = clock.stream()
                .flatMapToDouble(field -> table.indices().mapToDouble(field::re))
                .sorted()
                .toArray();
        double step = Statistics.median(Doubles.generate(Math.max(0, sorted.length - 1), i -> sorted[i + 1] - sorted[i])
                .toArray());
        // Times that were rounded off, or that repeat, are no clock.
        boolean even = step > 0
                && IntStream.range(1, sorted.length).allMatch(i -> {
                    double steps = (sorted[i] - sorted[i - 1]) / step;
                    return steps > 0.99 && Math.abs(steps - Math.rint(steps)) < 0.01 * Math.rint(steps);
                });
        if (!even) {
            return table.indices().toArray();
        }
        Limits.requireShortGaps(data.source().file(), sorted.length, (sorted[sorted.length - 1] - sorted[0]) / step);
        int[] numbers = new int[sorted.length];
        for (int i = 1; i < numbers.length; i++) {
            numbers[i] = numbers[i - 1] + (int) Math.rint((sorted[i] - sorted[i - 1]) / step);
        }
        if (data.left().contains(clock.orElseThrow())) {
            data.take(clock.orElseThrow(), "the samples' order");
        }
        return table.indices()
                .map(index ->
                        numbers[Arrays.binarySearch(sorted, clock.orElseThrow().re(index))])
                .toArray();
    }

    private double sampleRateHz(Side side) {
        Side other = side == Side.INPUT ? Side.OUTPUT : Side.INPUT;
        List<Field> rates = data.fields().stream()
                .filter(field -> field.name().measures(Term.SAMPLE_RATE)
                        && field.re(0) > 0
                        && !field.name().has(other.port, other.end))
                .toList();
        ToDoubleFunction<Field> hertz = field -> field.re(0)
                * Math.pow(
                        10, field.unit(0, "the sample rate").map(Unit::decade).orElse(0));
        if (rates.stream().mapToDouble(hertz).distinct().count() > 1) {
            throw new InputException(data.source().file() + ": "
                    + Listing.of(rates.stream().map(Field::label).toList(), Listing.FEW)
                    + " give different sample rates. Resample to one.");
        }
        rates.stream()
                .filter(data.left()::contains)
                .forEach(field ->
                        data.take(field, "a sample rate of " + Numbers.rounded(hertz.applyAsDouble(field), 9) + " Hz"));
        return rates.stream().mapToDouble(hertz).findFirst().orElse(Double.NaN);
    }
}
