package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Spelling;
import org.headroom.internal.study.tables.PairedDifference;
import org.headroom.internal.study.tables.Rows;

/** Paired differences between the values of one key, at each setting of the others. */
public final class Comparisons {
    private static final List<String> USUAL =
            List.of("sdr_db", "sndr_db", "sum_rate_measured_bps", "throughput_bps", "ber", "bler", "aclr_db");

    /** The columns that name a variant in every table. */
    private static final List<String> VARIANT = List.of("run", "point", "allocator");

    private final Rows results;
    private final String key;
    private final List<String> others;
    private final Map<List<String>, Rows> summaries;
    private final Map<List<String>, Rows> batches;

    Comparisons(RunView view, String key) {
        summaries = view.table("summary").groupedBy(VARIANT);
        batches = view.table("batches").groupedBy(VARIANT);
        this.key = key;
        results = view.table("results");
        others = keys(view).stream().filter(other -> !other.equals(key)).toList();
    }

    /** The columns that tell a run's cases apart, but for the drop. */
    static List<String> keys(RunView view) {
        Rows results = view.table("results");
        return Stream.concat(
                        view.presenter()
                                .ownKeys()
                                .filter(own -> results.distinct(own).size() > 1),
                        view.keys(results).stream())
                .toList();
    }

    List<String> otherKeys() {
        return others;
    }

    /** The rows of results.csv at each setting of the other keys. */
    List<Rows> settings() {
        return List.copyOf(results.groupedBy(others).values());
    }

    PairedDifference between(Rows setting, String first, String second, String column) {
        return PairedDifference.of(side(setting.where(key, first)), side(setting.where(key, second)), column);
    }

    private PairedDifference.Side side(Rows own) {
        return new PairedDifference.Side(own, lookUp(batches, own));
    }

    /** The row of summary.csv for the first of these results, if it has one. */
    Rows summaryOf(Rows own) {
        return lookUp(summaries, own);
    }

    private static Rows lookUp(Map<List<String>, Rows> table, Rows own) {
        return Objects.requireNonNullElseGet(
                table.get(VARIANT.stream().map(column -> own.text(0, column)).toList()),
                () -> own.filter(row -> false));
    }

    /**
     * A table of the differences between two variants, header first.
     *
     * @param key the one that has them; empty to look for it
     * @param columns of results.csv; none for the usual ones
     */
    public static List<List<Object>> table(
            RunView view, String key, String first, String second, List<String> columns) {
        Rows results = view.table("results");
        Comparisons both = new Comparisons(view, keyOf(view, key, first, second));
        columns.stream().filter(column -> !results.has(column)).forEach(column -> {
            throw new InputException("column = " + column + ": results.csv has no numbers under that name. "
                    + Spelling.suggest(column, results.columns(), "Choose one of its columns."));
        });
        List<String> shown = !columns.isEmpty()
                ? columns
                : Stream.concat(
                                USUAL.stream(),
                                Stream.of("sum_rate_refined_bps")
                                        .filter(unused -> !results.has("sum_rate_measured_bps")))
                        .filter(results::has)
                        .toList();
        List<List<Object>> table = new ArrayList<>();
        table.add(Stream.<Object>concat(
                        both.others.stream(),
                        Stream.of("column", "first", "second", "difference", "difference_ci", "unpaired_ci"))
                .toList());
        for (Rows setting : both.settings()) {
            for (String column :
                    setting.distinct(both.key).containsAll(List.of(first, second)) ? shown : List.<String>of()) {
                PairedDifference found = both.between(setting, first, second, column);
                table.add(Stream.<Object>concat(
                                both.others.stream()
                                        .map(other -> Double.isNaN(setting.number(0, other))
                                                ? setting.text(0, other)
                                                : setting.number(0, other)),
                                Stream.of(
                                        column,
                                        found.first(),
                                        found.second(),
                                        found.value(),
                                        found.halfWidth(),
                                        found.unpairedHalfWidth()))
                        .toList());
            }
        }
        return table;
    }

    private static String keyOf(RunView view, String given, String first, String second) {
        Rows results = view.table("results");
        List<String> fitting = keys(view).stream()
                .filter(key -> (given.isEmpty() || key.equals(RunView.column(results, given)))
                        && results.distinct(key).containsAll(List.of(first, second)))
                .toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        throw new InputException(first + " and " + second + ": "
                + (fitting.isEmpty()
                        ? "are not two values of one key. The run has "
                                + (keys(view).isEmpty()
                                        ? "only one variant"
                                        : keys(view).stream()
                                                .map(key -> key + " = "
                                                        + Node.shorten(String.join(", ", results.distinct(key))))
                                                .collect(Collectors.joining("; ")))
                                + "."
                        : "are values of " + String.join(" and ", fitting) + ". Name the key."));
    }
}
