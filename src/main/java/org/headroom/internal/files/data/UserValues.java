package org.headroom.internal.files.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.text.Names;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Field;
import org.headroom.internal.files.fields.Name;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.files.fields.Term;
import org.headroom.internal.files.fields.View;

/**
 * Finds the field that holds a value for each user, such as a path loss or a power.
 *
 * @param column its usual name
 * @param outer what has such values, if there are several sets of them
 * @param key what settles a doubt
 * @param names the tests of its name, the surest first
 * @param isAkin names of its kind that are taken only for want of any other
 * @param isMatrix whether so many columns, whose names do not say so, are the users
 * @param remedy for a file in which none is found
 */
record UserValues(
        String column,
        Term outer,
        String meaning,
        String key,
        List<Predicate<Name>> names,
        Predicate<Name> isAkin,
        IntPredicate isMatrix,
        String remedy) {
    private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d{1,6})(\\D*)");

    private boolean isWanted(Name name) {
        return names.stream().anyMatch(test -> test.test(name));
    }

    Dataset open(Path file, String variable, String chosen) {
        return Dataset.open(
                file,
                variable,
                key,
                header -> header.stream()
                        .anyMatch(name -> (chosen.isEmpty() || Dataset.isNumber(chosen))
                                ? (isWanted(name) && name.isKnown())
                                : name.isCalled(chosen)));
    }

    /** {@code chosen} is a name, a number, or empty to search. */
    Field find(Dataset data, String chosen, Remarks remarks) {
        if (Dataset.isNumber(chosen)) {
            data.splitMatrices(0);
        }
        if (!chosen.isEmpty()) {
            return data.chosen(chosen, key);
        }
        return numberedColumns(data)
                .map(matrix -> isWanted(matrix.name()) || matrix.name().has(Term.USER, outer)
                        ? matrix
                        : doubted(data, matrix, remarks))
                .or(() -> data.named(column, key, names))
                .orElseGet(() -> whatIsThere(data, remarks));
    }

    /** Columns such as {@code user1, user2}, or {@code p_0, p_1}, as a matrix. */
    private Optional<Field> numberedColumns(Dataset data) {
        Map<String, SortedMap<Integer, Field>> groups = new LinkedHashMap<>();
        for (Field field : withCounters(data)) {
            Matcher parts = NUMBERED.matcher(field.name().words());
            if (parts.matches() && field.axes().size() < 2) {
                groups.computeIfAbsent(Names.words(parts.group(1) + " " + parts.group(3)), stem -> new TreeMap<>())
                        .put(Integer.valueOf(parts.group(2)), field);
            }
        }
        List<Field> matrices = groups.entrySet().stream()
                .filter(group -> isCount(group.getValue()))
                .map(group -> View.stacked(
                        Name.of(group.getKey(), group.getKey(), Optional.empty()),
                        List.copyOf(group.getValue().values())))
                .filter(matrix -> isWanted(matrix.name())
                        ? matrix.name().has(Term.USER, outer)
                                || isMatrix.test(matrix.shape().get(1))
                        : matrix.lineage().allMatch(part -> !isOther(part.name())))
                .toList();
        boolean alone = matrices.size() == 1
                && data.fields().stream()
                        .filter(field -> isWanted(field.name()))
                        .allMatch(matrices.get(0).lineage().toList()::contains);
        return alone ? Optional.of(matrices.get(0)) : Optional.empty();
    }

    private static List<Field> withCounters(Dataset data) {
        return data.fields().stream().filter(Field::isNumeric).toList();
    }

    private static boolean isCount(SortedMap<Integer, Field> columns) {
        return columns.size() > 1
                && columns.firstKey() <= 1
                && columns.lastKey() - columns.firstKey() == columns.size() - 1
                && columns.values().stream().map(Field::size).distinct().count() == 1;
    }

    private boolean isOther(Name name) {
        return !name.isEmpty()
                && !isWanted(name)
                && !isAkin.test(name)
                && name.quantity().isPresent();
    }

    private Field whatIsThere(Dataset data, Remarks remarks) {
        List<Field> found = data.nameless(1).isEmpty() ? data.candidates() : data.nameless(1);
        if (found.size() > 1) {
            return matrix(data, found, remarks);
        }
        Field only = found.isEmpty()
                ? withCounters(data).stream().findFirst().orElseThrow(() -> data.lacks(column, remedy))
                : found.get(0);
        Name name = only.name();
        boolean isTitle = name.text().matches("#? ?\\S+( \\S+){3,}");
        if (found.isEmpty() || (isOther(name) && !isTitle)) {
            throw new InputException(
                    data.source().place() + ": " + only.label() + " names another quantity than " + meaning
                            + ". Name the right values " + column + ", or set " + key + " if that is what these are.");
        }
        return name.isEmpty()
                ? byFileName(data, only, remarks)
                : isAkin.test(name) ? only : doubted(data, only, remarks);
    }

    private Field matrix(Dataset data, List<Field> found, Remarks remarks) {
        boolean nameless = found.stream().allMatch(field -> field.name().isEmpty());
        List<Field> columns = nameless && found.get(0).countsRows() && !isMatrix.test(found.size())
                ? found.subList(1, found.size())
                : found;
        // Two numbers alone could be one with a decimal comma.
        boolean isRow = nameless
                && columns.get(0).size() == 1
                && columns.size() > (data.source().hasNumberLabels() ? 1 : 2);
        boolean fits = columns.stream()
                .allMatch(field -> field.axes().size() < 2
                        && field.size() == columns.get(0).size()
                        && (field.name().isEmpty() || field.name().quantity().isEmpty()));
        if (!fits || !(isRow || isMatrix.test(columns.size()))) {
            throw data.lacks(column, remedy);
        }
        Field matrix = View.stacked(Name.NONE, columns);
        return nameless ? byFileName(data, matrix, remarks) : doubted(data, matrix, remarks);
    }

    private Field doubted(Dataset data, Field field, Remarks remarks) {
        remarks.warn(data.source().place() + ": the numbers of " + field.label() + " are taken for " + meaning
                + ". Name them " + column + (field instanceof View ? "_1 and so on" : ", or set " + key + ",")
                + " to confirm that.");
        return field;
    }

    /** Values without a name of their own have the file's, as in {@code power_dbm.npy}. */
    private Field byFileName(Dataset data, Field field, Remarks remarks) {
        Name name = Name.of(TextFiles.stem(data.source().file()));
        if (name.unit().isEmpty() || field.name().unit().isPresent()) {
            return field;
        }
        if (isWanted(name)) {
            data.note("the unit from the file's name");
            return View.renamed(field, name);
        }
        if (isOther(name) && name.isKnown()) {
            remarks.warn(data.source().file() + ": its name speaks of another quantity than " + meaning
                    + ", which its numbers are taken for.");
        }
        return field;
    }
}
