package org.headroom.internal.files.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.RowChoice;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;
import org.headroom.internal.files.fields.Touchstone;
import org.hipparchus.complex.Complex;

/**
 * A table of an amplifier's AM/AM and AM/PM, and how to read it.
 *
 * @param variable the matrix, struct or group in an array file; empty for the whole file
 */
public record AmplifierFile(Path file, String variable, Chosen columns, GivenUnits units, RowChoice rows) {
    static final String SET_UNIT =
            "Name the unit in the header, or set amplifier.power_unit to dbm, dbw, w, mw or amplitude.";
    static final String SET_GAIN_UNIT =
            "Name the unit in the header as dB, V/V or W/W, or set amplifier.gain_unit to db, magnitude or power-ratio.";

    private static final Unit DB = Unit.of("dB");
    private static final Unit DBM = Unit.of("dBm");
    private static final Unit MAGNITUDE = Unit.of("V/V");
    private static final Unit DEGREES = Unit.of("deg");
    private static final int MOST_ROWS = 1_000_000;

    /** Columns by name or by number from 1; empty to search. */
    public record Chosen(String input, String output, String gain, String phase) {
        public static final Chosen NONE = new Chosen("", "", "", "");
        /** In place of the phase's column. */
        static final String NO_PHASE = "none";
    }

    /** The units of columns for which the file names none. */
    public record GivenUnits(Optional<Unit> power, Optional<Unit> gain, Optional<Unit> phase) {
        public static final GivenUnits NONE = new GivenUnits(Optional.empty(), Optional.empty(), Optional.empty());
    }

    /**
     * The curve, by rising input.
     *
     * @param absolute whether the levels are in dBm, and not relative to something unknown
     * @param applied the conditions of {@code rows} that the file has a column for
     */
    public record Curve(Doubles inputDbm, Doubles outputDbm, Doubles phaseDeg, boolean absolute, Set<String> applied) {}

    /** A number in dB, dBm or degrees, and the unit that it came in: empty where neither the file nor a key names one. */
    record Value(double number, Optional<Unit> unit) {}

    /** One row. {@code written} is the gain as the file has it; NaN without one. */
    record Step(Value input, Value output, Value gain, Value phase, double written, int index) {}

    public Curve read(Remarks remarks) {
        try (Dataset data = open()) {
            AmplifierColumns found = AmplifierColumns.find(data, columns, remarks);
            if (found.lead().size() > MOST_ROWS) {
                throw new InputException(file + ": past the limit of " + MOST_ROWS
                        + " rows for an amplifier's table. Check that it is the right file.");
            }
            Selection table = rows.from(data, found.lead());
            Field drive = table.column(found.input().or(found::output).orElseThrow());
            // A table of watts or volts may start at the origin, which has no level in dB.
            int all = table.size();
            table.keep(index -> drive.re(index) != 0
                    || drive.unit(index, "input_dbm")
                            .or(units::power)
                            .filter(unit -> unit.kind() == Unit.Kind.POWER || unit.kind() == Unit.Kind.VOLTAGE)
                            .isEmpty());
            if (table.size() < all) {
                data.leave(Listing.count(all - table.size(), "row") + " without input");
            }
            new PowerSweeps(table, found.all(), drive).keepOne(rows);
            List<Step> steps = table.indices()
                    .mapToObj(index -> step(table, found, index))
                    .sorted(Comparator.comparingDouble(step -> step.input.number))
                    .toList();
            new AmplifierPlausibility(this, found, steps, remarks).check(data);
            Step first = steps.get(0);
            enter(data, found, first);
            EarlierReaders.noteAmplifier(
                    data, found, List.of(first.input.unit, first.output.unit), first.phase.unit, remarks);
            data.account(remarks);
            return new Curve(
                    column(steps, Step::input),
                    column(steps, Step::output),
                    column(steps, Step::phase),
                    first.output
                            .unit
                            .map(unit -> unit.kind() == Unit.Kind.LEVEL || unit.kind() == Unit.Kind.POWER)
                            .orElse(true),
                    table.applied());
        }
    }

    private Dataset open() {
        return (ArrayFile.isOne(file) ? Optional.<Dataset>empty() : Touchstone.read(file))
                .orElseGet(() -> Dataset.open(
                        file, variable, "amplifier.variable", header -> AmplifierColumns.isHeader(header, columns)));
    }

    private static void enter(Dataset data, AmplifierColumns found, Step first) {
        found.input().ifPresent(field -> data.take(field, "the input" + Dataset.in(first.input.unit, "dBm")));
        found.output().ifPresent(field -> data.take(field, "the output" + Dataset.in(first.output.unit, "dBm")));
        found.gain().ifPresent(field -> data.take(field, "the gain" + Dataset.in(first.gain.unit, "dB")));
        found.phase()
                .ifPresentOrElse(
                        field -> data.take(
                                field, "the phase" + (field.isComplex() ? "" : Dataset.in(first.phase.unit, "deg"))),
                        () -> data.note("no phase"));
        found.inputPhase().ifPresent(field -> data.take(field, "the input's phase, which is subtracted,"));
    }

    static Doubles column(List<Step> steps, Function<Step, Value> value) {
        return Doubles.generate(steps.size(), i -> value.apply(steps.get(i)).number);
    }

    static boolean isDecibels(Unit unit) {
        return unit.sameAs(DBM) || unit.kind() == Unit.Kind.DECIBELS;
    }

    private Step step(Selection table, AmplifierColumns found, int index) {
        String place = table.lead().place(index);
        Optional<Unit.Quantity> in =
                found.input().map(field -> table.column(field).quantity(index, "input_dbm"));
        Optional<Unit.Quantity> out =
                found.output().map(field -> table.column(field).quantity(index, "output_dbm"));
        requireAgreement(
                place,
                "amplifier.power_unit",
                units.power,
                Stream.of(in, out).flatMap(Optional::stream).toList());
        Optional<Value> input = in.map(own -> level(place, "input_dbm", own, out));
        Optional<Value> output = out.map(own -> level(place, "output_dbm", own, in));
        if (input.isPresent()
                && output.isPresent()
                && input.get().unit.isPresent() != output.get().unit.isPresent()) {
            throw new InputException(place + ": only one of the input and the output has a unit. " + SET_UNIT);
        }
        Value gain = found.gain()
                .map(field -> gain(table.column(field), index))
                .orElse(new Value(Double.NaN, Optional.empty()));
        Value phase = found.phase()
                .map(field -> phase(table.column(field), index))
                .orElse(new Value(0, Optional.of(DEGREES)));
        double reference = found.inputPhase()
                .map(field -> phase(table.column(field), index).number)
                .orElse(0.0);
        return new Step(
                input.orElseGet(() -> new Value(output.orElseThrow().number - gain.number, output.orElseThrow().unit)),
                output.orElseGet(() -> new Value(input.orElseThrow().number + gain.number, input.orElseThrow().unit)),
                gain,
                new Value(phase.number - reference, phase.unit),
                found.gain().map(field -> table.column(field).re(index)).orElse(Double.NaN),
                index);
    }

    /** The key is for columns without a unit, so it is wrong if every column has another. */
    private static void requireAgreement(String place, String key, Optional<Unit> given, List<Unit.Quantity> values) {
        if (given.isPresent()
                && values.stream()
                        .allMatch(value -> value.unit()
                                .filter(unit -> !unit.sameAs(given.get()))
                                .isPresent())) {
            throw new InputException(place + ": " + key + " = " + given.get().symbol() + ", but the file says "
                    + values.get(0).unit().orElseThrow().symbol() + ". Correct one of them.");
        }
    }

    /** A level without a unit is in the other's, if that is dB or dBm. */
    private Value level(String place, String what, Unit.Quantity value, Optional<Unit.Quantity> other) {
        Optional<Unit> stated = value.unit()
                .or(units::power)
                .or(() -> other.flatMap(Unit.Quantity::unit).filter(AmplifierFile::isDecibels));
        Unit unit = stated.orElse(DBM);
        BigDecimal number = value.number();
        return new Value(
                switch (unit.kind()) {
                    case DECIBELS -> number.doubleValue();
                    case LEVEL -> unit.convert(number, DBM).orElseThrow().doubleValue();
                    case POWER ->
                        Units.db(number.scaleByPowerOfTen(unit.decade() - DBM.decade())
                                .doubleValue());
                    case VOLTAGE ->
                        2 * Units.db(number.scaleByPowerOfTen(unit.decade()).doubleValue());
                    default ->
                        throw wrongUnit(
                                place, what, unit, "Give it in dBm, dBW, W, mW or V, and say so in the header.");
                },
                stated);
    }

    private static Complex complex(Field field, int index) {
        Complex value = new Complex(field.re(index), field.im(index));
        if (!value.isFinite()) {
            throw new InputException(field.place(index) + ": the gain \"" + Node.shorten(field.text(index))
                    + "\": not a finite number. Correct the cell, or delete the row.");
        }
        return value;
    }

    private Value gain(Field field, int index) {
        if (field.isComplex()) {
            return new Value(2 * Units.db(complex(field, index).norm()), Optional.of(MAGNITUDE));
        }
        double number = field.number(index, "gain_db");
        Optional<Unit> stated = field.unit(index, "gain_db");
        // An S-parameter is a ratio of waves, so a linear one is a magnitude. Any other linear gain could be one of
        // powers.
        boolean isLinear = stated.filter(unit ->
                                unit.kind() == Unit.Kind.RATIO && !unit.symbol().contains("/"))
                        .isPresent()
                || (stated.isEmpty()
                        && field.name().has(Term.MAGNITUDE)
                        && !field.name().has(Term.LOGARITHM));
        boolean isMagnitude = field.name().isAt(Term.THROUGH)
                || (stated.isEmpty()
                        && !field.name().has(Term.POWER)
                        && !field.name().words().matches(".*\\blin.*"));
        Optional<Unit> unit = isLinear
                ? units.gain.or(() -> Optional.of(isMagnitude ? MAGNITUDE : Unit.of("linear")))
                : stated.or(units::gain)
                        .or(() -> Optional.of(DB).filter(unused -> field.name().has(Term.LOGARITHM)));
        String symbol = unit.filter(own -> own.kind() != Unit.Kind.DECIBELS)
                .map(Unit::symbol)
                .orElse("dB");
        if (units.gain.filter(given -> !given.symbol().equals(symbol)).isPresent()) {
            throw new InputException(field.place(index) + ": amplifier.gain_unit says "
                    + units.gain.get().symbol() + ", but the file says " + symbol + ". Correct one of them.");
        }
        return new Value(
                switch (symbol) {
                    case "dB" -> number;
                    case "W/W" -> Units.db(number);
                    case "V/V" -> 2 * Units.db(number);
                    default -> throw wrongUnit(field.place(index), "gain_db", unit.orElseThrow(), SET_GAIN_UNIT);
                },
                unit);
    }

    private Value phase(Field field, int index) {
        if (field.isComplex()) {
            return new Value(Math.toDegrees(complex(field, index).getArgument()), Optional.of(DEGREES));
        }
        Unit.Quantity value = field.quantity(index, "phase_deg");
        requireAgreement(field.place(index), "amplifier.phase_unit", units.phase, List.of(value));
        Optional<Unit> stated = value.unit().or(units::phase);
        return new Value(
                stated.orElse(DEGREES)
                        .convert(value.number(), DEGREES)
                        .orElseThrow(() -> wrongUnit(
                                field.place(index),
                                "phase_deg",
                                stated.orElse(DEGREES),
                                "Give it in degrees or radians, or set amplifier.phase_column: none."))
                        .doubleValue(),
                stated);
    }

    private static InputException wrongUnit(String place, String what, Unit unit, String remedy) {
        return new InputException(
                place + ": " + what + " is given as \"" + unit.symbol() + "\", which cannot be converted. " + remedy);
    }
}
