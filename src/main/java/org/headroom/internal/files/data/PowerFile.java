package org.headroom.internal.files.data;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.arrays.ArrayFile;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.RowChoice;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;

/**
 * The powers that a researcher's own allocator gives each user in each drop.
 *
 * @param variable the array or column; empty to search
 * @param unit that of powers for which the file names none
 * @param sites those of the network; 0 without one
 */
public record PowerFile(Path file, String variable, Optional<Unit> unit, RowChoice rows, int sites) {
    private static final String WHAT = "power_w";
    private static final Unit WATTS = Unit.of("W");
    private static final UserValues WANTED = new UserValues(
            WHAT,
            Term.DROP,
            "a user's power",
            "the allocator's variable",
            List.of(
                    name -> isPower(name) && name.has(Term.POWER) && name.isPlain(),
                    name -> isPower(name) && name.has(Term.POWER)),
            PowerFile::isPower,
            count -> true,
            "Name the columns drop, user and power_w, or set the allocator's variable to the one with the powers.");

    private static boolean isPower(Name name) {
        return name.measures(Term.POWER)
                && !name.has(Term.RECEIVED, Term.SUPPLY, Term.REFLECTED)
                && !name.words().contains("total");
    }

    /** A file that has been read, from which each point of a sweep takes its own powers. */
    public static final class Powers {
        private final Path file;
        private final Set<String> applied;
        private final DropTable table;
        private final double[] watts;

        private Powers(Path file, Set<String> applied, DropTable table, double[] watts) {
            this.file = file;
            this.applied = applied;
            this.table = table;
            this.watts = watts;
        }

        /** The conditions of {@code rows} that the file has a column for. */
        public Set<String> applied() {
            return applied;
        }

        /** In watts, by drop and user. {@code point} counts from 0, and matters only if the file tells points apart. */
        public List<Doubles> watts(int point, int points, int drops, int users) {
            if (table.hasPoints() && table.count(Term.POINT) != points) {
                throw new InputException(
                        file + ": has powers for " + Listing.count(table.count(Term.POINT), "point")
                                + ", but the study has " + points
                                + ". Run the sweep that they were made for, or use one point's powers throughout with rows: {point: 1}.");
            }
            int[] indices = arrange(table.hasPoints() ? point : 0, drops, users);
            List<Doubles> powers = IntStream.range(0, drops)
                    .mapToObj(drop -> Doubles.generate(users, k -> watts[indices[drop * users + k]]))
                    .toList();
            for (int drop = 0; drop < drops; drop++) {
                if (!(powers.get(drop).sum() > 1e-30 && powers.get(drop).sum() < 1e30)) {
                    throw new InputException(file + ", drop " + (drop + 1) + ": the powers "
                            + Node.shorten(powers.get(drop).toString())
                            + " are all zero, or not finite. Give watts, and some to at least one user.");
                }
            }
            return powers;
        }

        private int[] arrange(int point, int drops, int users) {
            int rows = table.count(Term.DROP);
            int width = table.count(Term.USER);
            if (table.hasCounters() || (rows == drops && width == users)) {
                return table.arrange(point, drops, users);
            }
            if (users == 1 && rows == 1 && width == drops) {
                return table.arrange(point, 1, drops);
            }
            throw new InputException(file + ": the array has " + rows + " rows of " + width
                    + " powers, but the study has " + drops + " drops of " + users + " users. "
                    + (rows == users && width == drops ? "Transpose it." : "Give a row for each drop."));
        }
    }

    public Powers read(Remarks remarks) {
        boolean isColumn = !ArrayFile.isOne(file);
        try (Dataset data = WANTED.open(file, variable, isColumn ? variable : "")) {
            boolean isChosenArray =
                    !variable.isEmpty() && !isColumn && data.fields().size() == 1;
            Field field = isChosenArray ? data.fields().get(0) : WANTED.find(data, isColumn ? variable : "", remarks);
            Selection table = rows.from(data, field);
            DropTable drops = new DropTable(table, Term.DROP, true, remarks);
            if (sites > 1) {
                drops.countUsersBySite(sites);
            }
            double[] watts = new double[field.size()];
            table.indices().forEach(index -> watts[index] = watts(field, index));
            Optional<Unit> stated = field.unit(table.index(0), WHAT);
            data.take(field, "the powers of " + drops.shape() + Dataset.in(stated.or(() -> unit), "W"));
            EarlierReaders.notePowers(
                    field, stated.filter(own -> !own.sameAs(WATTS)).isPresent(), remarks);
            data.account(remarks);
            return new Powers(file, table.applied(), drops, watts);
        }
    }

    private double watts(Field field, int index) {
        Unit given = field.unit(index, WHAT).or(() -> unit).orElse(WATTS);
        // No power is minus infinity in dBm.
        if (given.kind() == Unit.Kind.LEVEL
                && !Double.isFinite(field.re(index))
                && field.text(index).matches("(?i)-inf(inity)?")) {
            return 0;
        }
        double number = field.number(index, WHAT);
        if (unit.isPresent() && !given.sameAs(unit.get())) {
            throw new InputException(field.place(index) + ": the allocator's unit is "
                    + unit.get().symbol() + ", but the file says " + given.symbol() + ". Correct one of them.");
        }
        double watts = given.sameAs(WATTS)
                ? number
                : given.kind() == Unit.Kind.LEVEL
                        ? Units.ratio(number + 10 * given.decade())
                        : given.convert(BigDecimal.valueOf(number), WATTS)
                                .map(BigDecimal::doubleValue)
                                .orElse(Double.NaN);
        if (!(watts >= 0)) {
            throw new InputException(
                    field.place(index) + ": power_w = " + Node.shorten(field.text(index)) + " " + given.symbol()
                            + ": not a power. Give 0 or more W or mW, or dBm, and name the unit in the file or with the allocator's unit.");
        }
        return watts;
    }
}
