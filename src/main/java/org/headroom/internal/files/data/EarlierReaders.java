package org.headroom.internal.files.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.files.fields.ArrayField;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Term;
import org.headroom.internal.files.fields.TextColumn;

/**
 * Knows the files that earlier releases read otherwise, so that their sums are not mixed with new ones. Stored work is identified by
 * these texts and conditions, so they must never change.
 */
public final class EarlierReaders {
    private static final String PHASE_WORDS = ".*(phase|ampm|angle).*|phi.*";
    private static final Unit DEGREES = Unit.of("deg");

    private EarlierReaders() {}

    private static boolean matches(Field field, String pattern) {
        return field.name().words().replace(" ", "").matches(pattern);
    }

    static void notePathLosses(Dataset data, DropTable table, int[] indices, Remarks remarks) {
        if (data.source().hasNumberLabels() && table.count(Term.DROP) == 1) {
            remarks.corrected("took pandas' header for a path loss");
        }
        boolean knewDrops = table.count(Term.DROP) > 1
                && table.counter(Term.DROP).stream().allMatch(drop -> matches(drop, "drop(id|index|number)?"));
        boolean inFileOrder = IntStream.range(1, indices.length).allMatch(i -> indices[i - 1] < indices[i]);
        if (!knewDrops && (!inFileOrder || table.count(Term.DROP) > 1)) {
            remarks.corrected("overlooked the users' or the drops' numbers beside the path losses");
        }
    }

    static void notePowers(Field powers, boolean inOtherUnit, Remarks remarks) {
        // Only the header of a table's column was looked at.
        if (inOtherUnit
                && !(powers instanceof TextColumn)
                && (powers.axes().size() > 1 || !matches(powers, "(user|tx)?powers?|p"))) {
            remarks.corrected("took an allocator's powers for watts");
        }
    }

    /** Release 1.0 knew only dBm and degrees, and a phase only by its name. Release 1.1 took any angle, and no other phase. */
    static void noteAmplifier(
            Dataset data,
            AmplifierColumns found,
            List<Optional<Unit>> levelUnits,
            Optional<Unit> phaseUnit,
            Remarks remarks) {
        Optional<Field> phase = found.phase().filter(field -> !field.isComplex());
        if (data.source().hasNumberLabels()
                || phaseUnit.filter(unit -> !unit.sameAs(DEGREES)).isPresent()
                || levelUnits.stream().flatMap(Optional::stream).anyMatch(unit -> !AmplifierFile.isDecibels(unit))
                || phase.filter(field -> !matches(field, PHASE_WORDS + "|")).isPresent()) {
            remarks.corrected("overlooked a header or unit of the amplifier's table");
        }
        if (found.output()
                        .filter(field -> field.name().words().matches(".*\\b[pv] ?o\\b.*"))
                        .isPresent()
                && data.fields().stream().anyMatch(field -> field.name().measures(Term.GAIN))) {
            remarks.corrected("did not know Po for the amplifier's output");
        }
        Predicate<Field> isAngle =
                field -> field.name().unit().filter(Unit::isAngle).isPresent();
        Optional<Field> earlier = data.fields().stream()
                .filter(field -> matches(field, PHASE_WORDS) || (field.name().isEmpty() && isAngle.test(field)))
                .findFirst()
                .or(() -> data.fields().stream()
                        .filter(isAngle.and(field -> !matches(field, ".*temp.*")))
                        .findFirst());
        boolean same = (phase.isPresent()
                        && (found.phaseIsChosen() || phase.get().name().isEmpty()))
                || (earlier.equals(phase)
                        && (phase.isPresent()
                                || found.phase().equals(found.gain().filter(Field::isComplex))));
        if (!same) {
            remarks.corrected("took another column, or none, for the amplifier's phase");
        }
    }

    public static void noteChannel(Field field, boolean hasEmptyBins, Remarks remarks) {
        if (ArrayField.behind(field)
                .filter(array -> array.values().isRearranged())
                .isPresent()) {
            remarks.corrected("misplaced the chunks of the channel's HDF5 file");
        }
        if (!(field instanceof ArrayField)) {
            remarks.corrected("took one part of a complex array for the whole");
        }
        if (hasEmptyBins) {
            remarks.corrected("sent data on the empty bins of the channel file");
        }
    }
}
