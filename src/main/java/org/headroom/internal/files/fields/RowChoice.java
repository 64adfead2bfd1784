package org.headroom.internal.files.fields;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.Unit;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.base.text.Names;
import org.headroom.internal.base.text.Numbers;

/**
 * The key {@code rows}: which rows of a table to take.
 *
 * @param conditions for each column's name, the cells that are accepted
 */
public record RowChoice(Map<String, List<String>> conditions) {
    public static final RowChoice ALL = new RowChoice(Map.of());

    /** A condition on a column that the table lacks is left to the study's other tables. */
    public Selection from(Dataset data, Field lead) {
        Selection table = new Selection(data, lead);
        conditions.forEach(
                (name, wanted) -> data.called(name, "rows").ifPresent(field -> keep(table, field, name, wanted)));
        return table;
    }

    private static void keep(Selection table, Field field, String name, List<String> wanted) {
        Field column = table.column(field);
        int before = table.size();
        List<Optional<Unit.Quantity>> numbers =
                wanted.stream().map(Unit::quantity).toList();
        IntPredicate matches = index ->
                IntStream.range(0, wanted.size()).anyMatch(i -> matches(column, index, wanted.get(i), numbers.get(i)));
        if (table.indices().noneMatch(matches)) {
            throw new InputException(table.data().source().place() + ": rows." + Node.shorten(name) + " = "
                    + Node.shorten(String.join(", ", wanted))
                    + ": no row has this value. Choose from "
                    + Listing.of(
                            table.indices()
                                    .mapToObj(column::text)
                                    .distinct()
                                    .map(Node::shorten)
                                    .toList(),
                            Listing.MANY)
                    + ".");
        }
        table.keep(matches);
        table.applied(name, List.of(field));
        table.data()
                .take(
                        field,
                        table.size() + " of " + before + " rows, those with "
                                + Node.shorten(String.join(" or ", wanted)) + ",");
    }

    /** Numbers match by value, to the precision of a float, and in the column's unit if they bring their own. */
    private static boolean matches(Field column, int index, String value, Optional<Unit.Quantity> parsed) {
        if (parsed.isEmpty() || !Double.isFinite(column.re(index))) {
            return column.text(index).equalsIgnoreCase(value.strip());
        }
        Unit.Quantity wanted = parsed.get();
        Optional<Unit> unit = column.unit(index, "the cell");
        Optional<BigDecimal> number =
                wanted.unit().isEmpty() || unit.isEmpty() || wanted.unit().equals(unit)
                        ? Optional.of(wanted.number())
                        : wanted.unit().get().convert(wanted.number(), unit.get());
        return number.filter(
                        own -> Math.abs(own.doubleValue() - column.re(index)) <= 1e-7 * Math.abs(own.doubleValue()))
                .isPresent();
    }

    /** The value of the key that would pick the rows like this one. */
    public static String describe(List<Field> columns, int index) {
        return columns.stream()
                .map(column ->
                        Node.shorten(Names.words(column.name().text().toLowerCase(Locale.ROOT))
                                        .replace(' ', '_')) + ": " + cell(column.text(index)))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String cell(String text) {
        return Numbers.normalize(text)
                .orElse(text.matches("[\\w .-]+") ? Node.shorten(text) : "\"" + Node.shorten(text) + "\"");
    }
}
