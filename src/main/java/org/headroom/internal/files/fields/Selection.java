package org.headroom.internal.files.fields;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.InputException;

/** Some of a field's values as the rows of a table, whose other columns are the fields that fit its shape. */
public final class Selection {
    private final Dataset data;
    private final Field lead;
    private final Set<String> applied = new HashSet<>();
    private final Set<Field> filters = new HashSet<>();
    private int[] rows;

    public Selection(Dataset data, Field lead) {
        this.data = data;
        this.lead = lead;
        // Loading it checks its size.
        lead.re(0);
        rows = IntStream.range(0, lead.size()).toArray();
    }

    public Dataset data() {
        return data;
    }

    public Field lead() {
        return lead;
    }

    public int size() {
        return rows.length;
    }

    /** The index in the lead, and in every {@link #column}, of one of the rows. */
    public int index(int row) {
        return rows[row];
    }

    public IntStream indices() {
        return Arrays.stream(rows);
    }

    public void keep(IntPredicate index) {
        rows = indices().filter(index).toArray();
    }

    /** Notes that a condition of {@code rows} has been met. */
    public void applied(String condition, List<Field> by) {
        applied.add(condition);
        filters.addAll(by);
    }

    public Set<String> applied() {
        return Set.copyOf(applied);
    }

    public boolean isFilteredBy(Field field) {
        return filters.contains(field);
    }

    /** A field with a value for each of the lead's. */
    public Field column(Field field) {
        return fitting(field)
                .orElseThrow(
                        () -> new InputException(
                                data.source().file() + ": " + field.label() + " and " + lead.label()
                                        + " differ in length. Save them in one shape, or one of them as a vector along an axis of the other."));
    }

    /** Empty if its shape does not fit. A scalar holds for all rows, and a vector for its axis. */
    public Optional<Field> fitting(Field field) {
        if (lengths(field).equals(lengths(lead))) {
            return Optional.of(field);
        }
        if (field.size() == 1) {
            return Optional.of(View.of(field, lead.shape(), index -> 0));
        }
        return axisOf(field).map(axis -> View.of(field, lead.shape(), along(axis)));
    }

    private static List<Integer> lengths(Field field) {
        return field.axes().stream().map(field.shape()::get).toList();
    }

    /** The place along an axis of each index. */
    public IntUnaryOperator along(int axis) {
        int stride = lead.stride(axis);
        int length = lead.shape().get(axis);
        return index -> index / stride % length;
    }

    /** The lead's axis that a vector lies along. Between axes of one length, its name decides, or else how it stands. */
    public Optional<Integer> axisOf(Field vector) {
        List<Integer> fitting = lead.axes().stream()
                .filter(axis -> vector.axes().size() == 1 && lead.shape().get(axis) == vector.size())
                .toList();
        if (fitting.size() < 2) {
            return fitting.stream().findFirst();
        }
        boolean first = vector instanceof TextColumn
                || vector.name().has(Term.POINT, Term.DROP, Term.SITE, Term.REPETITION)
                || (!vector.name().has(Term.USER)
                        && vector.shape().size() > 1
                        && vector.shape().get(0) > 1);
        return Optional.of(fitting.get(first ? 0 : fitting.size() - 1));
    }
}
