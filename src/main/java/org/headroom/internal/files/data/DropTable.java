package org.headroom.internal.files.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Numbering;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Selection;
import org.headroom.internal.files.fields.Term;
import org.headroom.internal.files.fields.View;

/** Puts a table's values in place by point, drop and user: from columns that count those, or else from its axes. */
final class DropTable {
    private final Selection table;
    /** What has a value for each user: a drop, or a network's site. */
    private final Term outer;

    private final Map<Term, Field> counters = new EnumMap<>(Term.class);
    private final Map<Term, Numbering> numberings = new EnumMap<>(Term.class);
    /** The rows of each point. */
    private final Map<Integer, int[]> byPoint = new HashMap<>();

    /** With {@code ofStudy}, the file's numbers must be those of the study's points, drops and users. Otherwise any labels will do. */
    DropTable(Selection table, Term outer, boolean ofStudy, Remarks remarks) {
        this.table = table;
        this.outer = outer;
        findCounters(ofStudy);
        counters.forEach((counter, field) -> numberings.put(
                counter,
                ofStudy && !table.isFilteredBy(field)
                        ? Numbering.counted(table, table.column(field), word(counter))
                        : Numbering.ranked(table, table.column(field), word(counter))));
        numberAxes(ofStudy);
        counters.forEach((counter, field) -> table.data()
                .take(field, "the " + word(counter) + "s" + numbering(counter).oddLabels()));
        Map<Integer, IntStream.Builder> rows = new HashMap<>();
        IntStream.range(0, table.size())
                .forEach(row -> rows.computeIfAbsent(place(Term.POINT, row), point -> IntStream.builder())
                        .add(row));
        rows.forEach((point, own) -> byPoint.put(point, own.build().toArray()));
        if (!counters.containsKey(Term.USER)) {
            warnOfUnusedOrder(remarks);
        }
    }

    /** For a network of so many sites: where a column tells them apart, the users are counted site by site. */
    void countUsersBySite(int sites) {
        Optional<Field> column = counter(Term.SITE, field -> true);
        if (column.isEmpty()
                || IntStream.range(0, table.size())
                                .mapToObj(row ->
                                        List.of(place(Term.POINT, row), place(outer, row), place(Term.USER, row)))
                                .distinct()
                                .count()
                        == table.size()) {
            return;
        }
        Numbering site = Numbering.counted(table, table.column(column.get()), "site");
        if (site.count() != sites) {
            throw new InputException(table.data().source().file() + ": "
                    + column.get().label() + " counts " + Listing.count(site.count(), "site") + ", but the study has "
                    + sites + ". Give a row for each site and user, with 0 where it sends nothing.");
        }
        table.data().take(column.get(), "the sites" + site.oddLabels());
        numberings.put(Term.USER, numbering(Term.USER).within(site, " at site "));
    }

    private static String word(Term counter) {
        return counter.name().toLowerCase(Locale.ROOT);
    }

    private void findCounters(boolean withPoints) {
        for (Term counter : withPoints ? List.of(Term.POINT, outer, Term.USER) : List.of(outer, Term.USER)) {
            counter(counter, field -> true).ifPresent(field -> counters.put(counter, field));
        }
        // A "run" or a "snapshot" that only numbers the users is no drop.
        boolean usersRepeat = !counters.containsKey(Term.USER)
                || table.lead().axes().size() > 1
                || repeats(Objects.requireNonNull(counters.get(Term.USER)));
        if (outer == Term.DROP && !counters.containsKey(outer) && usersRepeat) {
            counter(Term.REPETITION, field -> varies(field) && repeats(field))
                    .ifPresent(field -> counters.put(outer, field));
        }
    }

    /** A column that is the same in all rows may give a count, as {@code users} does, and not a number. */
    private Optional<Field> counter(Term counter, Predicate<Field> test) {
        Predicate<Field> counts = field -> field.name().counter().equals(Optional.of(counter))
                && table.lead().lineage().noneMatch(field::equals)
                && table.fitting(field).isPresent()
                && (!field.name().has(Term.QUALIFIER)
                        || IntStream.range(0, field.size()).noneMatch(index -> Math.abs(field.re(index) % 1) > 0))
                && test.test(field);
        return table.data()
                .best(
                        "the " + word(counter),
                        "",
                        List.of(
                                counts.and(this::varies),
                                counts.and(field ->
                                                field.size() > 1 || table.lead().size() == 1)
                                        .and(field -> !field.name().words().matches(".*s|n.*|k"))));
    }

    private long distinct(Field field) {
        Field column = table.column(field);
        return table.indices().mapToObj(column::text).distinct().count();
    }

    private boolean varies(Field field) {
        Field column = table.column(field);
        int first = table.index(0);
        return table.indices()
                .anyMatch(index -> column.re(index) != column.re(first)
                        && !column.text(index).equals(column.text(first)));
    }

    private boolean repeats(Field field) {
        return distinct(field) < table.size();
    }

    /** What no column counts lies along the axes: users along the last, then drops, then points. */
    private void numberAxes(boolean withPoints) {
        Field lead = table.lead();
        List<Integer> free = new ArrayList<>(withPoints && lead.shape().size() == 3 ? List.of(0, 1, 2) : lead.axes());
        counters.values()
                .forEach(field -> free.removeAll(
                        field.size() == lead.size()
                                ? lead.axes()
                                : table.axisOf(field).stream().toList()));
        boolean dropsAcross = lead instanceof View
                && lead.name().has(outer)
                && !lead.name().has(Term.USER)
                && lead.axes().contains(1);
        for (Term counter : dropsAcross
                ? List.of(outer, Term.USER)
                : withPoints ? List.of(Term.USER, outer, Term.POINT) : List.of(Term.USER, outer)) {
            if (!numberings.containsKey(counter) && !free.isEmpty()) {
                int axis = free.remove(free.size() - 1);
                int[] kept = table.indices()
                        .map(table.along(axis))
                        .sorted()
                        .distinct()
                        .toArray();
                numberings.put(
                        counter,
                        Numbering.of(table.indices()
                                .map(table.along(axis))
                                .map(place -> Arrays.binarySearch(kept, place))
                                .toArray()));
            }
        }
        if (!free.isEmpty()) {
            throw new InputException(table.data().source().file() + ": " + lead.label() + " has too many axes. Give "
                    + (withPoints
                            ? "drops x users, or points x drops x users."
                            : "one value per user, or " + word(outer) + "s x users."));
        }
        if (!numberings.containsKey(Term.USER)) {
            Map<List<Integer>, Integer> seen = new HashMap<>();
            numberings.put(
                    Term.USER,
                    Numbering.of(IntStream.range(0, table.size())
                            .map(row ->
                                    seen.merge(List.of(place(Term.POINT, row), place(outer, row)), 1, Integer::sum) - 1)
                            .toArray()));
        }
    }

    /** An index that is out of order, or users' names that cannot be read, may have meant another order. */
    private void warnOfUnusedOrder(Remarks remarks) {
        Stream<String> indices = table.data().left().stream()
                .filter(field -> field.name().counter().equals(Optional.of(Term.INDEX))
                        && table.lead().axes().size() == 1
                        && field.size() == table.lead().size())
                .filter(field -> IntStream.range(1, table.size())
                                .anyMatch(row -> field.re(table.index(row)) < field.re(table.index(row - 1)))
                        && !repeats(field))
                .map(Field::label);
        Stream<String> names = table.data().others().stream()
                .filter(name -> Name.of(name).counter().equals(Optional.of(Term.USER)));
        Stream.concat(indices, names)
                .forEach(label -> remarks.warn(
                        table.data().source().file() + ": the users are taken in the order of the rows, whatever "
                                + label + " says. To order them, give their numbers under the name user."));
    }

    private Numbering numbering(Term counter) {
        return numberings.getOrDefault(counter, Numbering.of(new int[0]));
    }

    private int place(Term counter, int row) {
        Numbering numbering = numberings.get(counter);
        return numbering == null ? 0 : numbering.places()[row];
    }

    /** 1 for what the file does not count. */
    int count(Term counter) {
        return numbering(counter).count();
    }

    /** The column that counts it, if one does. */
    Optional<Field> counter(Term counter) {
        return Optional.ofNullable(counters.get(counter));
    }

    boolean hasCounters() {
        return !counters.isEmpty();
    }

    /** Whether the file has values for particular points. One that {@code rows} picked serves for all. */
    boolean hasPoints() {
        return numberings.containsKey(Term.POINT)
                && !(count(Term.POINT) == 1
                        && counter(Term.POINT).filter(table::isFilteredBy).isPresent());
    }

    String shape() {
        return (hasPoints() ? Listing.count(count(Term.POINT), "point") + " x " : "")
                + Listing.count(count(outer), word(outer)) + " x " + Listing.count(count(Term.USER), "user");
    }

    /** The index in the lead for each drop and then user. Refuses a row that is surplus, repeated or missing. */
    int[] arrange(int point, int drops, int users) {
        int[] rows = byPoint.getOrDefault(point, new int[0]);
        // With too few rows, one of the first places already lacks its own.
        int[] indices = new int[(int) Math.min((long) drops * users, rows.length + 1L)];
        Arrays.fill(indices, -1);
        for (int row : rows) {
            requireWithin(row, outer, drops);
            requireWithin(row, Term.USER, users);
            long at = (long) place(outer, row) * users + place(Term.USER, row);
            if (at < indices.length && indices[(int) at] >= 0) {
                throw new InputException(table.lead().place(table.index(row)) + ": " + describe((int) at, users)
                        + " appears twice. Keep one row, name the column that tells them apart " + word(outer)
                        + ", or pick some with the key rows.");
            } else if (at < indices.length) {
                indices[(int) at] = table.index(row);
            }
        }
        for (int at = 0; at < indices.length; at++) {
            if (indices[at] < 0) {
                throw new InputException(table.data().source().file() + ": has no row for "
                        + (hasPoints() ? "point " + (point + 1) + ", " : "") + describe(at, users)
                        + ". Give one for each of " + drops + " " + word(outer) + "s and " + users + " users.");
            }
        }
        return indices;
    }

    private void requireWithin(int row, Term counter, int count) {
        if (place(counter, row) >= count) {
            throw new InputException(table.lead().place(table.index(row)) + ": " + word(counter) + " = "
                    + numbering(counter).labels().apply(place(counter, row)) + ": the study has the " + word(counter)
                    + "s 1 to " + count + ". Correct the row, or pick some with the key rows.");
        }
    }

    private String describe(int at, int users) {
        return word(outer) + " " + label(outer, at / users) + ", user " + label(Term.USER, at % users);
    }

    private String label(Term counter, int place) {
        return place < count(counter) ? numbering(counter).labels().apply(place) : String.valueOf(place + 1);
    }
}
