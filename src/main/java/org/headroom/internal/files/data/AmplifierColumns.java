package org.headroom.internal.files.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Term;

/**
 * The fields of an amplifier's table. Of the input, the output and the gain, two are there.
 *
 * @param phase an angle, or a complex gain
 * @param inputPhase what the phase is taken against, if the file has that too
 */
record AmplifierColumns(
        Optional<Field> input,
        Optional<Field> output,
        Optional<Field> gain,
        Optional<Field> phase,
        Optional<Field> inputPhase,
        boolean phaseIsChosen) {
    private static final String REMEDY =
            "Name them so, or set amplifier.input_column and amplifier.output_column or amplifier.gain_column.";

    private static final List<Predicate<Name>> GAIN = List.of(
            name -> isGain(name) && name.isPlain(), name -> isGain(name) && name.isKnown(), AmplifierColumns::isGain);
    private static final List<Predicate<Name>> PHASE = List.of(
            name -> isPhase(name) && name.isAt(Term.THROUGH),
            name -> isPhase(name) && name.isKnown(),
            AmplifierColumns::isPhase);

    private static List<Predicate<Name>> level(Term port) {
        Predicate<Name> isLevel = name -> name.isAt(port)
                && !name.has(Term.CARTESIAN)
                && name.quantity().stream().allMatch(Set.of(Term.POWER, Term.AMPLITUDE)::contains);
        return List.of(
                isLevel.and(Name::isPlain),
                isLevel.and(name -> name.measures(Term.POWER)),
                isLevel.and(name -> name.isKnown() || name.unit().isPresent()));
    }

    /** An analyser calls its stimulus just the power. */
    private static boolean isStimulus(Name name) {
        return name.measures(Term.POWER) && !name.hasPort() && !name.isEmpty();
    }

    private static boolean isGain(Name name) {
        return name.measures(Term.GAIN) && !name.has(Term.REFLECTED, Term.SUPPLY, Term.CARTESIAN);
    }

    private static boolean isPhase(Name name) {
        return name.measures(Term.PHASE)
                && !name.has(Term.REFLECTED, Term.SUPPLY, Term.TERMINATION)
                && !name.isAt(Term.INPUT);
    }

    private static boolean isIn(List<Name> header, String chosen, List<Predicate<Name>> tests) {
        return header.stream()
                .anyMatch(name -> name.isCalled(chosen) || tests.stream().anyMatch(test -> test.test(name)));
    }

    static boolean isHeader(List<Name> header, AmplifierFile.Chosen chosen) {
        return header.size() > 1
                && Stream.of(
                                        isIn(header, chosen.input(), level(Term.INPUT))
                                                || isIn(header, "", List.of(AmplifierColumns::isStimulus)),
                                        isIn(header, chosen.output(), level(Term.OUTPUT)),
                                        isIn(header, chosen.gain(), List.of(name -> name.measures(Term.GAIN))))
                                .filter(there -> there)
                                .count()
                        > 1;
    }

    private static Optional<Field> find(Dataset data, String quantity, String chosen, List<Predicate<Name>> tests) {
        String key = "amplifier." + quantity + "_column";
        // A workspace often holds a loop's last value beside the vector that the loop filled.
        List<Predicate<Field>> ofVectors = tests.stream()
                .<Predicate<Field>>map(test -> field -> field.size() > 1 && test.test(field.name()))
                .toList();
        return chosen.isEmpty()
                ? data.best("the " + quantity, key, ofVectors).or(() -> data.named("the " + quantity, key, tests))
                : Optional.of(data.chosen(chosen, key));
    }

    static AmplifierColumns find(Dataset data, AmplifierFile.Chosen chosen, Remarks remarks) {
        if (data.candidates().size() == 1
                || Stream.of(chosen.input(), chosen.output(), chosen.gain(), chosen.phase())
                        .anyMatch(Dataset::isNumber)) {
            data.splitMatrices(2);
        }
        Optional<Field> input = find(data, "input", chosen.input(), level(Term.INPUT));
        Optional<Field> output = chosen.gain().isEmpty() || input.isEmpty()
                ? find(data, "output", chosen.output(), level(Term.OUTPUT))
                : Optional.empty();
        List<Field> nameless = data.nameless(3);
        if (nameless.size() == 2 || nameless.size() == 3) {
            return byPosition(data, nameless, chosen, input, output);
        }
        input = input.or(() -> stimulus(data, output.isPresent(), remarks));
        Optional<Field> gain =
                input.isEmpty() || output.isEmpty() || !chosen.gain().isEmpty() ? gain(data, chosen) : Optional.empty();
        if (Stream.of(input, output, gain).filter(Optional::isPresent).count() < 2) {
            throw data.lacks(
                    input.isEmpty() ? "input_dbm, output_dbm, phase_deg" : "output_dbm or gain_db",
                    REMEDY
                            + (ArrayFile.isOne(data.source().file())
                                    ? " amplifier.variable picks a matrix, struct or group."
                                    : ""));
        }
        return withPhase(
                data,
                chosen,
                new AmplifierColumns(
                        input,
                        input.isPresent() && gain.isPresent() ? Optional.empty() : output,
                        gain,
                        Optional.empty(),
                        Optional.empty(),
                        false),
                remarks);
    }

    private static Optional<Field> gain(Dataset data, AmplifierFile.Chosen chosen) {
        return chosen.gain().isEmpty()
                ? data.best(
                                "the gain",
                                "amplifier.gain_column",
                                List.of(field -> field.size() > 1
                                        && !field.isComplex()
                                        && GAIN.get(0).test(field.name())))
                        .or(() -> find(data, "gain", "", GAIN))
                : find(data, "gain", chosen.gain(), GAIN);
    }

    private static Optional<Field> stimulus(Dataset data, boolean hasOutput, Remarks remarks) {
        Optional<Field> found =
                data.named("the input", "amplifier.input_column", List.of(AmplifierColumns::isStimulus));
        boolean isAnalysers =
                data.fields().stream().anyMatch(field -> field.name().isAt(Term.THROUGH));
        found.filter(field -> !(field.name().isKnown() && (isAnalysers || hasOutput)))
                .ifPresent(
                        field -> remarks.warn(
                                data.source().place() + ": " + field.label()
                                        + " is taken for the input power. Set amplifier.input_column to confirm that, or amplifier.output_column if it is the output."));
        return found;
    }

    private static AmplifierColumns byPosition(
            Dataset data,
            List<Field> columns,
            AmplifierFile.Chosen chosen,
            Optional<Field> input,
            Optional<Field> output) {
        Field in = input.orElse(columns.get(0));
        Optional<Field> gain = find(data, "gain", chosen.gain(), List.of());
        Field second = gain.or(() -> output).orElse(columns.get(1));
        Optional<Field> phase = chosen.phase().equals(AmplifierFile.Chosen.NO_PHASE)
                ? Optional.empty()
                : find(data, "phase", chosen.phase(), PHASE)
                        .or(() -> columns.stream()
                                .skip(2)
                                .filter(third -> !third.equals(in) && !third.equals(second))
                                .findFirst())
                        .or(() -> gain.filter(Field::isComplex));
        return new AmplifierColumns(
                Optional.of(in),
                Optional.of(second).filter(unused -> gain.isEmpty()),
                gain,
                phase,
                Optional.empty(),
                !chosen.phase().isEmpty());
    }

    private static AmplifierColumns withPhase(
            Dataset data, AmplifierFile.Chosen chosen, AmplifierColumns levels, Remarks remarks) {
        Predicate<Name> atInput =
                name -> name.measures(Term.PHASE) && name.isAt(Term.INPUT) && !name.has(Term.TERMINATION);
        if (chosen.phase().equals(AmplifierFile.Chosen.NO_PHASE)) {
            return levels;
        }
        Optional<Field> phase = find(data, "phase", chosen.phase(), PHASE)
                // As in "phase in degrees".
                .or(() -> find(
                        data,
                        "phase",
                        "",
                        List.of(atInput.and(name -> name.words().endsWith(" in")))))
                .or(() -> data.best(
                        "the phase",
                        "amplifier.phase_column",
                        List.of(field -> field.isComplex()
                                && (isGain(field.name()) || levels.gain.equals(Optional.of(field))))));
        phase.filter(field -> chosen.phase().isEmpty()
                        && !field.name().isKnown()
                        && !field.name().has(Term.PHASE, Term.THROUGH)
                        && !field.isComplex())
                .ifPresent(
                        field -> remarks.warn(
                                data.source().place() + ": " + field.label()
                                        + " is taken for the AM/PM, as the only angle. Set amplifier.phase_column to confirm that, or to none."));
        Optional<Field> reference = phase.filter(field -> field.name().isAt(Term.OUTPUT))
                .flatMap(unused -> data.named("the input's phase", "", List.of(atInput)));
        return new AmplifierColumns(
                levels.input,
                levels.output,
                levels.gain,
                phase,
                reference,
                !chosen.phase().isEmpty());
    }

    /** The one whose values are the rows. */
    Field lead() {
        return Stream.of(output, gain, input)
                .flatMap(Optional::stream)
                .max(Comparator.comparingInt(Field::size))
                .orElseThrow();
    }

    List<Field> all() {
        return Stream.of(input, output, gain, phase, inputPhase)
                .flatMap(Optional::stream)
                .toList();
    }
}
