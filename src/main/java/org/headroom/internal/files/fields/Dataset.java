package org.headroom.internal.files.fields;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.files.arrays.ArrayFile;

/**
 * A user's file of any format as named fields, with an account of which were taken for what. Readers see nothing else of a file, so
 * what they do not take is named as left.
 *
 * <p>A vector beside a matrix holds for the axis of its length, and a scalar for all rows.
 */
public final class Dataset implements AutoCloseable {
    private static final int MOST_COLUMNS = 32;

    private final Source source;
    /** As the file has them; a number picks among these. */
    private List<Field> columns;
    /** With parts joined. */
    private List<Field> fields;

    private final List<String> others;
    private final Set<Field> used = new HashSet<>();
    private final List<String> taken = new ArrayList<>();

    /**
     * Where the fields come from.
     *
     * @param place the file, with the line of its header if it has one
     * @param contents says what the fields are, up to "... does not name"
     * @param hasNumberLabels whether a first row of numbers was taken for pandas' labels
     */
    public record Source(Path file, String place, String contents, boolean hasNumberLabels, Runnable closing) {}

    /** {@code others} is what the file holds beside the fields. */
    Dataset(Source source, List<Field> columns, List<String> others) {
        this.source = source;
        this.columns = columns;
        this.others = new ArrayList<>(others);
        fields = Parts.cartesian(columns);
    }

    /**
     * Opens a file of any kind.
     *
     * @param variable the array, struct or group to take from an array file; empty for the whole file
     * @param key the key or flag that sets it
     * @param isHeader recognises the header among the rows of a text file's preamble
     */
    public static Dataset open(Path file, String variable, String key, Predicate<List<Name>> isHeader) {
        return ArrayFile.isOne(file) ? ArrayField.open(file, variable, key, true) : TextTable.read(file, isHeader);
    }

    public Source source() {
        return source;
    }

    public List<Field> fields() {
        return fields;
    }

    /** The names of what it holds beside the fields. */
    public List<String> others() {
        return others;
    }

    /** The fields that could be data: numbers, short of counters, and of scalars if there is more. */
    public List<Field> candidates() {
        boolean scalars = fields.stream().allMatch(field -> field.size() == 1);
        return fields.stream()
                .filter(field -> field.isNumeric() && (scalars || field.size() > 1))
                .filter(field ->
                        field.name().counter().isEmpty() || field.axes().size() > 1)
                .toList();
    }

    /** The candidates if none has a name, short of an index that makes them one more than {@code wanted}. */
    public List<Field> nameless(int wanted) {
        List<Field> all = candidates();
        if (all.stream().anyMatch(field -> !field.name().isEmpty())) {
            return List.of();
        }
        return all.size() == wanted + 1 && all.get(0).countsRows() ? all.subList(1, all.size()) : all;
    }

    /** Takes each matrix as its columns. The name of a file's only array says nothing about those, but for its unit. */
    public void splitMatrices(int columnsWithUnit) {
        boolean sole = columns.stream().filter(field -> field.size() > 1).count() == 1;
        List<Field> split = new ArrayList<>();
        // Whole fields stay, since parts of a matrix have been joined already.
        for (Field field : fields) {
            boolean splits = field.axes().size() == 2
                    && field.axes().stream().anyMatch(axis -> field.shape().get(axis) <= MOST_COLUMNS);
            split.addAll(
                    splits
                            ? View.columns(
                                    field,
                                    column -> sole
                                            ? Name.nameless(
                                                    "", field.name().unit().filter(unused -> column < columnsWithUnit))
                                            : field.name())
                            : List.of(field));
        }
        if (!split.equals(fields)) {
            columns = split;
            fields = split;
        }
    }

    /** Also takes a magnitude and an angle for one field. */
    public void joinPolar() {
        fields = Parts.polar(fields);
    }

    /** Keeps only the fields of this name, if there are any. */
    boolean narrowTo(String name) {
        return narrowTo(field -> isCalled(field, name));
    }

    boolean narrowTo(Predicate<Field> test) {
        List<Field> kept = Parts.polar(fields).stream()
                .filter(test)
                .flatMap(Field::lineage)
                .toList();
        if (!kept.isEmpty()) {
            fields.stream()
                    .filter(field -> !kept.contains(field))
                    .map(Field::label)
                    .forEach(others::add);
            fields = fields.stream().filter(kept::contains).toList();
            columns = columns.stream().filter(kept::contains).toList();
        }
        return !kept.isEmpty();
    }

    private static boolean isCalled(Field field, String name) {
        return field.lineage()
                .anyMatch(part -> part.name().isCalled(name)
                        || (part instanceof ArrayField array
                                && array.wholeName().equals(name)));
    }

    public static boolean isNumber(String choice) {
        return choice.matches("[1-9]\\d{0,3}");
    }

    /** The field that a user chose by its name, or by its number from 1. */
    public Field chosen(String choice, String key) {
        Optional<Field> found = isNumber(choice)
                ? columns.stream()
                        .filter(column -> column.size() > 1 || !(column instanceof ArrayField))
                        .skip(Integer.parseInt(choice) - 1L)
                        .findFirst()
                        .flatMap(column -> fields.stream()
                                .filter(field -> field.lineage().anyMatch(column::equals))
                                .findFirst())
                : called(choice, key);
        return found.orElseThrow(
                () -> lacks(isNumber(choice) ? "column " + choice : Node.shorten(choice), "Correct " + key + "."));
    }

    /** A name as it is written wins over one that only reads alike. */
    Optional<Field> called(String name, String key) {
        return best(
                Node.shorten(name),
                key,
                List.of(field -> field.name().text().equals(name), field -> isCalled(field, name)));
    }

    /** The one field that passes the first test that any passes; refuses several. {@code key} is empty if none settles that. */
    public Optional<Field> best(String what, String key, List<Predicate<Field>> tests) {
        for (Predicate<Field> test : tests) {
            List<Field> found = fields.stream().filter(test).toList();
            if (found.size() > 1) {
                throw new InputException(source.place + ": "
                        + found.stream()
                                .limit(Listing.FEW)
                                .map(field -> field instanceof TextColumn
                                                && !field.name().isEmpty()
                                        ? Node.shorten(field.name().text())
                                        : field.label())
                                .collect(Collectors.joining(" and "))
                        + " could each be " + what
                        + (key.isEmpty()
                                ? ". Rename all but one."
                                : ". Set " + key + " to the name or number of one."));
            }
            if (found.size() == 1) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    /** The field whose name passes the earliest of these tests. */
    public Optional<Field> named(String what, String key, List<Predicate<Name>> tests) {
        return best(
                what,
                key,
                tests.stream()
                        .<Predicate<Field>>map(test -> field -> test.test(field.name()))
                        .toList());
    }

    public InputException lacks(String what, String remedy) {
        return new InputException(source.place + ": " + source.contents + " " + what + ". " + remedy);
    }

    /** Enters in the account that a field was taken; {@code as} is such as "the input in dBm". */
    public void take(Field field, String as) {
        field.lineage().forEach(used::add);
        taken.add(as + " from " + field.label());
    }

    /** Enters something that was taken or found which is no field. */
    public void note(String remark) {
        taken.add(remark);
    }

    /** Takes out of the fields and the account an array that was opened on its own. */
    public void forget(Field opened) {
        List<String> names = opened.lineage()
                .flatMap(part -> part instanceof ArrayField array ? Stream.of(array.wholeName()) : Stream.empty())
                .toList();
        others.removeIf(other -> names.contains(other) || other.equals(opened.label()));
        List<Field> rest = fields.stream()
                .filter(field -> ArrayField.behind(field)
                        .filter(array -> names.contains(array.wholeName()))
                        .isEmpty())
                .toList();
        fields = rest.isEmpty() ? fields : rest;
    }

    public void leave(String what) {
        others.add(what);
    }

    /** How the account gives a unit. */
    public static String in(Optional<Unit> stated, String otherwise) {
        return stated.map(unit -> " in " + unit.symbol()).orElse(" in " + otherwise + " (assumed)");
    }

    public List<Field> left() {
        return fields.stream().filter(field -> !used.contains(field)).toList();
    }

    public void account(Remarks remarks) {
        List<String> left = Stream.concat(left().stream().map(Field::label), others.stream())
                .toList();
        remarks.read("Read " + source.file + ": " + String.join("; ", taken) + ". Ignored: "
                + (left.isEmpty() ? "nothing" : Listing.of(left, Listing.MANY)) + ".");
    }

    @Override
    public void close() {
        source.closing.run();
    }
}
