package org.headroom.internal.files.data;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Term;

/**
 * Holds an amplifier's table against what amplifiers do, to notice a column or a unit that was taken for another.
 *
 * <p>Refused: a table that spans under 3 dB, or whose output rises over 2.5 times as fast as its input (a warning if
 * it has negative values); and a gain under which the output falls, but would level off in another unit. Warned of: a
 * positive S21 without a unit, a gain that saturates only in another unit, a phase without a unit that moves by under
 * 1, and one that turns by over 90° or has an unknown name.
 */
final class AmplifierPlausibility {
    private static final double NARROW_DB = 3;
    private static final double WIDEST_DB = 200;
    private static final double WIDEST_TURN_DEG = 90;
    /** An output that falls this far below its peak does not just saturate. */
    private static final double FALL_DB = 0.5;
    /** Under this slope, in dB per dB, the output has saturated. */
    private static final double FLAT = 0.25;

    private final AmplifierFile table;
    private final AmplifierColumns found;
    private final List<AmplifierFile.Step> steps;
    private final Remarks remarks;
    private final Doubles input;
    private final Doubles output;

    /** {@code steps} have rising inputs. */
    AmplifierPlausibility(
            AmplifierFile table, AmplifierColumns found, List<AmplifierFile.Step> steps, Remarks remarks) {
        this.table = table;
        this.found = found;
        this.steps = steps;
        this.remarks = remarks;
        input = AmplifierFile.column(steps, AmplifierFile.Step::input);
        output = AmplifierFile.column(steps, AmplifierFile.Step::output);
    }

    void check(Dataset data) {
        if (steps.size() < 2) {
            throw new InputException(table.file()
                    + ": an amplifier table needs at least two rows. Add points from small signals up to saturation.");
        }
        requireDistinctInputs();
        found.gain()
                .filter(gain -> !gain.isComplex()
                        && found.input().isPresent()
                        && table.units().gain().isEmpty())
                .ifPresent(this::checkGain);
        requireLevelsInRange();
        checkSpans();
        checkPositions();
        checkPhase(data);
    }

    private String place(int step) {
        return found.lead().place(steps.get(step).index());
    }

    private void raise(boolean refuses, String problem) {
        if (refuses) {
            throw new InputException(table.file() + ": " + problem);
        }
        remarks.warn(table.file() + ": " + problem);
    }

    private void requireDistinctInputs() {
        for (int i = 1; i < steps.size(); i++) {
            if (input.get(i) == input.get(i - 1)) {
                throw new InputException(place(i) + ": input_dbm = " + Numbers.plain(input.get(i))
                        + ": appears twice. Keep one row for each input level, or pick one sweep with the key rows.");
            }
        }
    }

    private void requireLevelsInRange() {
        for (int i = 0; i < steps.size(); i++) {
            if (!(Math.abs(input.get(i)) <= WIDEST_DB && Math.abs(output.get(i)) <= WIDEST_DB)) {
                throw new InputException(
                        place(i) + ": this row's levels are not within 200 dB of 1 mW, so they may have another unit. "
                                + (found.gain().isPresent() && Math.abs(input.get(i)) <= WIDEST_DB
                                        ? AmplifierFile.SET_GAIN_UNIT
                                        : AmplifierFile.SET_UNIT));
            }
        }
    }

    /** The output with the gain's numbers in some unit. */
    private Doubles outputIf(DoubleUnaryOperator toDb) {
        return Doubles.generate(
                steps.size(),
                i -> input.get(i) + toDb.applyAsDouble(steps.get(i).written()));
    }

    private static double fall(Doubles levels) {
        return levels.max() - levels.get(levels.size() - 1);
    }

    private boolean saturates(Doubles levels) {
        int last = levels.size() - 1;
        int from = Math.min(last - 1, Math.max(0, input.floorIndex(input.get(last) - 2)));
        return fall(levels) < FALL_DB / 2
                && (levels.get(last) - levels.get(from)) / (input.get(last) - input.get(from)) < FLAT;
    }

    /** Another way to read the gain, under which the output levels off; empty if there is none. */
    private String unitThatSaturates(boolean readAsDb) {
        if (!readAsDb) {
            return saturates(outputIf(db -> db)) ? "in dB" : "";
        }
        return saturates(outputIf(ratio -> 2 * Units.db(ratio)))
                ? "a magnitude"
                : saturates(outputIf(Units::db)) ? "a ratio of powers" : "";
    }

    /** Of the ways to read a gain without a unit, the right one makes the output level off. */
    private void checkGain(Field gain) {
        boolean stated = gain.name()
                        .unit()
                        .filter(unit -> unit.kind() != Unit.Kind.RATIO)
                        .isPresent()
                || (steps.get(0).gain().unit().isPresent() && !gain.name().has(Term.MAGNITUDE));
        if (stated || steps.stream().anyMatch(step -> step.written() <= 0) || saturates(output)) {
            return;
        }
        boolean asDb = steps.get(0)
                .gain()
                .unit()
                .filter(unit -> unit.kind() == Unit.Kind.RATIO)
                .isEmpty();
        String other = unitThatSaturates(asDb);
        String reading = "read " + (asDb ? "as dB" : "as a magnitude") + ", " + gain.label();
        if (!other.isEmpty()) {
            raise(
                    asDb && fall(output) > FALL_DB,
                    reading
                            + (fall(output) > FALL_DB
                                    ? " makes the output fall by " + Numbers.rounded(fall(output), 2) + " dB"
                                    : " does not saturate")
                            + ", but it levels off if the gain is " + other + ". " + AmplifierFile.SET_GAIN_UNIT);
        } else if (asDb
                && steps.get(0).gain().unit().isEmpty()
                && (gain.name().isAt(Term.THROUGH) || fall(output) > FALL_DB)) {
            raise(
                    false,
                    gain.label() + " has no unit, and is read as dB, but could be a magnitude. "
                            + AmplifierFile.SET_GAIN_UNIT);
        }
    }

    /** The rise of one column with another over the first quarter of the rows; 1 for levels of a linear amplifier. */
    private static double slope(Doubles x, Doubles y) {
        int end = Math.max(1, x.size() / 4);
        return (y.get(end) - y.get(0)) / (x.get(end) - x.get(0));
    }

    /** Watts and amplitudes, read as dBm, span next to nothing or rise too steeply. */
    private void checkSpans() {
        double inputSpan = input.max() - input.min();
        double outputSpan = output.max() - output.min();
        double slope = slope(input, output);
        if (table.units().power().isEmpty() && (Math.min(inputSpan, outputSpan) < NARROW_DB || slope > 2.5)) {
            boolean unitsStated = steps.get(0).input().unit().isPresent()
                    && steps.get(0).output().unit().isPresent();
            raise(
                    !unitsStated && input.min() >= 0 && output.min() >= 0,
                    "read as dBm, the input spans " + Numbers.rounded(inputSpan, 2) + " dB and the output "
                            + Numbers.rounded(outputSpan, 2) + " dB"
                            + (slope > 2.5 ? ", at first " + Numbers.rounded(slope, 2) + " times as fast" : "")
                            + ". The values may be watts or amplitudes. " + AmplifierFile.SET_UNIT);
        }
    }

    /** Columns that were taken by position may be something else. */
    private void checkPositions() {
        boolean byPosition = found.lead().name().isEmpty() && table.columns().equals(AmplifierFile.Chosen.NONE);
        if (slope(input, output) < FLAT && steps.size() > 2) {
            raise(
                    byPosition,
                    "the output hardly rises with the lowest inputs, so the column may hold the gain. Set amplifier.gain_column or amplifier.output_column to say which it is, and start the table in the linear region.");
        }
        if (byPosition
                && found.phase().isPresent()
                && found.input().orElseThrow().countsRows()
                && Math.abs(slope(output, AmplifierFile.column(steps, AmplifierFile.Step::phase)) - 1) < 0.1) {
            raise(
                    true,
                    "the first column counts from 0, and could be pandas' index or the input. Set amplifier.input_column and amplifier.output_column to the columns' numbers.");
        }
        int last = steps.size() - 1;
        if (output.get(last) - input.get(last) > output.get(0) - input.get(0) + NARROW_DB
                && (output.get(last) - output.get(last - 1)) > 2 * (input.get(last) - input.get(last - 1))) {
            raise(
                    false,
                    "the gain rises at the highest inputs, where an amplifier's falls, so the input and the output may be swapped. Set amplifier.input_column and amplifier.output_column.");
        }
    }

    private void checkPhase(Dataset data) {
        Doubles phase = AmplifierFile.column(steps, AmplifierFile.Step::phase);
        double turn = phase.max() - phase.min();
        if (steps.get(0).phase().unit().isEmpty() && turn > 0 && turn < 1) {
            raise(
                    false,
                    "the phase moves by only " + Numbers.rounded(turn, 2)
                            + " degrees, so it may be in radians. Set amplifier.phase_unit to deg or rad.");
        }
        double unwrapped = Math.abs(Doubles.generate(
                        steps.size() - 1, i -> Math.IEEEremainder(phase.get(i + 1) - phase.get(i), 360))
                .sum());
        if (unwrapped > WIDEST_TURN_DEG && !found.phaseIsChosen()) {
            raise(
                    false,
                    "the phase turns by " + Numbers.rounded(unwrapped, 3)
                            + " degrees, far more than an amplifier's, so "
                            + found.phase().orElseThrow().label()
                            + " may be something else. Set amplifier.phase_column to the right column, or to none.");
        }
        data.fields().stream()
                .filter(field -> found.phase().isEmpty()
                        && table.columns().phase().isEmpty()
                        && field.name().has(Term.PHASE)
                        && !field.name().has(Term.REFLECTED))
                .forEach(
                        field -> raise(
                                false,
                                field.label()
                                        + " is not taken for the AM/PM, so there is none. Set amplifier.phase_column to it, or to none."));
    }
}
