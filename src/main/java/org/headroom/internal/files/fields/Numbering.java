package org.headroom.internal.files.fields;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.base.text.Numbers;

/**
 * The point, drop or user that each row belongs to.
 *
 * @param places by row, from 0
 * @param labels what the file calls each place
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a million rows are too many to box.
public record Numbering(int[] places, int count, IntFunction<String> labels) {
    private static final Pattern PREFIXED = Pattern.compile("(\\D+)(\\d{1,9})");

    public static Numbering of(int[] places) {
        return new Numbering(places, Arrays.stream(places).max().orElse(0) + 1, place -> String.valueOf(place + 1));
    }

    /** Numbers that count from 1, or from 0, as they must where the study has its own. */
    public static Numbering counted(Selection table, Field column, String what) {
        double[] numbers = numbers(table, column, what)
                .orElseThrow(() -> new InputException(
                        column.place(table.index(0)) + ": " + what + " = \"" + Node.shorten(column.text(table.index(0)))
                                + "\": not a number. Count the " + what + "s from 1, as \"headroom drops\" does."));
        int first = Arrays.stream(numbers).anyMatch(number -> number == 0) ? 0 : 1;
        int[] places = new int[numbers.length];
        for (int row = 0; row < places.length; row++) {
            if (numbers[row] < 0 || numbers[row] > Limits.CASES) {
                throw new InputException(column.place(table.index(row)) + ": " + what + " = "
                        + Numbers.plain(numbers[row]) + ": out of range. Count the " + what + "s from 1.");
            }
            places[row] = (int) numbers[row] - first;
        }
        return new Numbering(places, of(places).count, place -> String.valueOf(place + first));
    }

    /** Any labels: numbers in rising order, and names in the order in which they first appear. */
    public static Numbering ranked(Selection table, Field column, String what) {
        double[] numbers = numbers(table, column, what).orElse(null);
        if (numbers != null) {
            double[] distinct = Arrays.stream(numbers).sorted().distinct().toArray();
            return new Numbering(
                    Arrays.stream(numbers)
                            .mapToInt(number -> Arrays.binarySearch(distinct, number))
                            .toArray(),
                    distinct.length,
                    place -> Numbers.plain(distinct[place]));
        }
        Map<String, Integer> seen = new LinkedHashMap<>();
        int[] places = table.indices()
                .map(index -> seen.computeIfAbsent(column.text(index), label -> seen.size()))
                .toArray();
        List<String> labels = List.copyOf(seen.keySet());
        return new Numbering(places, labels.size(), place -> Node.shorten(labels.get(place)));
    }

    /** Also from labels such as {@code UE7}; empty if they are other names. */
    private static Optional<double[]> numbers(Selection table, Field column, String what) {
        double[] numbers = new double[table.size()];
        Set<String> prefixes = new HashSet<>();
        for (int row = 0; row < numbers.length; row++) {
            int index = table.index(row);
            numbers[row] = column.re(index);
            if (Double.isNaN(numbers[row]) && !column.text(index).matches("|NaN")) {
                Matcher label = PREFIXED.matcher(column.text(index));
                if (!label.matches()) {
                    if (table.indices().anyMatch(other -> !Double.isNaN(column.re(other)))) {
                        throw new InputException(
                                column.place(index) + ": " + what + " = \"" + Node.shorten(column.text(index))
                                        + "\": not a number, as the others are. Correct the cell, or delete the row.");
                    }
                    return Optional.empty();
                }
                prefixes.add(label.group(1));
                numbers[row] = Double.parseDouble(label.group(2));
            } else if (numbers[row] % 1 != 0) {
                throw new InputException(column.place(index) + ": " + what + " = \"" + Node.shorten(column.text(index))
                        + "\": not a whole number or a name. Give every row its " + what + ".");
            }
        }
        return prefixes.size() > 1 ? Optional.empty() : Optional.of(numbers);
    }

    /** For the account, where the file does not count from 1. */
    public String oddLabels() {
        boolean usual = labels.apply(0).equals("1") && labels.apply(count - 1).equals(String.valueOf(count));
        return usual
                ? ""
                : " (" + Listing.of(IntStream.range(0, count).mapToObj(labels).toList(), 3) + ", in that order)";
    }

    /** All of these for the first of {@code outer}, then for its next. */
    public Numbering within(Numbering outer, String joint) {
        int[] joined = new int[places.length];
        Arrays.setAll(joined, row -> outer.places[row] * count + places[row]);
        return new Numbering(
                joined,
                outer.count * count,
                place -> labels.apply(place % count) + joint + outer.labels.apply(place / count));
    }
}
