package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.RowChoice;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;

/**
 * A table with a path loss for each user, or for each drop and user.
 *
 * @param column a name, a position from 1, or empty to search
 * @param users how many the config gives; 0 if it does not say
 * @param bySite whether a network's sites stand in place of the drops
 */
public record PathLossFile(Path file, String column, RowChoice rows, int users, boolean bySite) {
    private static final String KEY = "path_loss_column";
    private static final String WHAT = "path_loss_db";

    /**
     * What the file holds.
     *
     * @param drops how many drops the values are for, one after another
     * @param places where each value stands
     * @param ratios whether the file says that they are plain ratios, not decibels
     * @param gains whether its header calls them gains
     * @param applied the conditions of {@code rows} that it has a column for
     */
    public record Values(
            Doubles values,
            int drops,
            IntFunction<String> places,
            boolean ratios,
            boolean gains,
            Set<String> applied) {}

    private static boolean isOfPath(Name name, Term quantity) {
        return name.measures(quantity) && !name.has(Term.REFLECTED, Term.SUPPLY);
    }

    private Term outer() {
        return bySite ? Term.SITE : Term.DROP;
    }

    private UserValues wanted() {
        return new UserValues(
                WHAT,
                outer(),
                "a path loss",
                KEY,
                List.of(
                        name -> isOfPath(name, Term.LOSS) && name.isPlain(),
                        name -> isOfPath(name, Term.LOSS) && name.has(Term.PATH),
                        name -> isOfPath(name, Term.GAIN) && name.has(Term.PATH)),
                name -> Stream.of(Term.LOSS, Term.ATTENUATION, Term.GAIN)
                        .anyMatch(quantity -> isOfPath(name, quantity)),
                // Without names, a column might as well be a distance or a count.
                count -> users > 1 && count == users,
                "Set " + KEY
                        + " to the column's name or number, or give the key users if there is a column for each user. If the comma is a decimal comma, put the header path_loss_db above the values.");
    }

    /** {@code keyUnit} is what the config says of the values' unit; empty if nothing. */
    public Values read(String keyUnit, Remarks remarks) {
        try (Dataset data = wanted().open(file, "", column)) {
            Field field = wanted().find(data, column, remarks);
            requireNoIndex(data, field);
            Selection table = rows.from(data, field);
            DropTable drops = new DropTable(table, outer(), false, remarks);
            int[] indices = drops.arrange(0, drops.count(outer()), drops.count(Term.USER));
            Optional<Unit> unit = unit(field, indices[0]);
            boolean ratios = isRatio(unit);
            Doubles values = Doubles.generate(indices.length, i -> {
                if (isRatio(unit(field, indices[i])) != ratios) {
                    throw new InputException(field.place(indices[i])
                            + ": the path losses are partly in dB and partly ratios. Give all in dB.");
                }
                return field.number(indices[i], WHAT);
            });
            if (unit.isPresent() && !keyUnit.isEmpty() && ratios != keyUnit.equals("linear")) {
                remarks.warn(file + " says " + unit.get().symbol() + ", but path_loss_unit = " + keyUnit + " wins.");
            }
            data.take(
                    field,
                    "the path losses of " + drops.shape()
                            + Dataset.in(Unit.named(keyUnit).or(() -> unit), "dB"));
            warnOfLabels(data, remarks);
            warnOfFrequencies(table, remarks);
            if (!bySite) {
                EarlierReaders.notePathLosses(data, drops, indices, remarks);
            }
            data.account(remarks);
            return new Values(
                    values,
                    drops.count(outer()),
                    i -> field.place(indices[i]),
                    ratios,
                    field.name().measures(Term.GAIN),
                    table.applied());
        }
    }

    private static boolean isRatio(Optional<Unit> unit) {
        return unit.filter(known -> known.kind() == Unit.Kind.RATIO).isPresent();
    }

    private static Optional<Unit> unit(Field field, int index) {
        Optional<Unit> unit = field.unit(index, WHAT);
        if (unit.filter(known -> (known.kind() != Unit.Kind.DECIBELS && known.kind() != Unit.Kind.RATIO)
                        || known.symbol().equals("V/V"))
                .isPresent()) {
            throw new InputException(
                    field.place(index) + ": path_loss_db = " + Node.shorten(field.text(index)) + ": the column is in "
                            + unit.get().symbol() + ", which is no unit of a path loss. Give path losses in dB, or set "
                            + KEY + " to the right column.");
        }
        return unit;
    }

    private static void requireNoIndex(Dataset data, Field field) {
        if (field.axes().size() == 2 && field.name().isEmpty()) {
            int step = field.stride(field.axes().get(0));
            if ((field.re(0) == 0 || field.re(0) == 1)
                    && IntStream.range(1, field.size() / step)
                            .allMatch(row -> field.re(row * step) == field.re(0) + row)) {
                throw data.lacks(
                        "path_loss_db, and the first column counts the rows",
                        "Set " + KEY + " to the column's number.");
            }
        }
    }

    private static void warnOfLabels(Dataset data, Remarks remarks) {
        if (data.source().hasNumberLabels() && data.fields().size() == 1) {
            remarks.warn(
                    data.source().place()
                            + ": the 0 is taken for pandas' header. If it is a path loss, put the header path_loss_db above it.");
        }
    }

    private void warnOfFrequencies(Selection table, Remarks remarks) {
        table.data().left().stream()
                .filter(field -> field.name().measures(Term.FREQUENCY))
                .flatMap(field -> table.fitting(field).stream())
                .filter(frequency ->
                        table.indices().mapToObj(frequency::text).distinct().count() > 1)
                .forEach(frequency -> remarks.warn(
                        file + " has rows for several frequencies, and all are taken. To take one frequency, set rows: "
                                + RowChoice.describe(List.of(frequency), table.index(0)) + "."));
    }
}
