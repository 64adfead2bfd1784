package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.PairedDifference;
import org.headroom.internal.study.tables.Rows;

/** The variants of one setting of all other keys, from the best down. */
final class Ranking {

    private final Comparisons comparisons;
    private final Rows setting;
    private final String key;
    private final Quantity quantity;
    private final List<String> order;

    Ranking(Comparisons comparisons, Rows setting, String key, Quantity quantity) {

        this.comparisons = comparisons;
        this.setting = setting;
        this.key = key;
        this.quantity = quantity;
        order = setting.distinct(key).stream()
                .filter(cell -> !Double.isNaN(value(cell)))
                .sorted(Comparator.comparingDouble(this::standing)
                        .thenComparing(cell -> -quantity.sign() * value(cell)))
                .toList();
    }

    Quantity quantity() {
        return quantity;
    }

    Rows setting() {
        return setting;
    }

    List<String> order() {
        return order;
    }

    /** The median over the drops. */
    double value(String cell) {
        return Statistics.median(setting.where(key, cell).numbers(quantity.column()));
    }

    /** What comes before the value: an allocator's rank, or whether a row keeps the limits on emissions. */
    private double standing(String cell) {
        Rows own = setting.where(key, cell);
        if (!key.equals("allocator")) {
            return own.where("meets_limits", "0").size() * 2 > own.size() ? 1 : 0;
        }
        Rows summary = comparisons.summaryOf(own);
        return summary.isEmpty() ? Double.NaN : summary.number(0, "rank");
    }

    PairedDifference between(String first, String second) {
        return comparisons.between(setting, first, second, quantity.column());
    }

    private boolean areTied(String first, String second) {
        PairedDifference difference = between(first, second);
        boolean equal = Math.abs(difference.value()) <= 1e-4 * Math.abs(difference.first());
        return equal
                || (Math.abs(difference.value()) <= difference.halfWidth()
                        && (key.equals("allocator")
                                ? isLawful(first) == isLawful(second)
                                : standing(first) == standing(second)));
    }

    private boolean isLawful(String cell) {
        return 20 * setting.where(key, cell).where("meets_limits", "0").size()
                <= setting.where(key, cell).size();
    }

    /** The best, and those that the trials cannot tell from it. */
    List<String> leaders() {
        return order.stream()
                .takeWhile(cell -> cell.equals(order.get(0)) || areTied(order.get(0), cell))
                .toList();
    }

    Optional<String> runnerUp() {
        return order.stream().skip(leaders().size()).findFirst();
    }

    String name(String cell) {
        return Node.shorten(Labels.value(key, cell));
    }

    String names(List<String> cells) {
        List<String> all = cells.stream().map(this::name).toList();
        return all.size() == 1
                ? all.get(0)
                : all.size() > 3
                        ? all.get(0) + " and " + (all.size() - 1) + " others"
                        : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
    }

    /** How far the best is ahead of the runner-up; NaN without one. */
    double lead() {
        return runnerUp()
                .map(second -> quantity.sign() * between(order.get(0), second).value())
                .orElse(Double.NaN);
    }

    /** Such as "leads MRT by 1.2 +/- 0.1 dB". */
    String margin() {
        String second = runnerUp().orElse(order.get(1));
        PairedDifference difference = between(order.get(0), second);
        boolean behind = runnerUp().isPresent() && lead() < 0;
        return (runnerUp().isEmpty() ? "differs from " : behind ? "trails " : "leads ") + name(second) + " by "
                + quantity.showWithin(Math.abs(difference.value()), difference.halfWidth());
    }

    boolean hasDrops() {
        return setting.where(key, order.get(0)).size() > 1;
    }

    /** Who wins and with what, then by how much, and then the whole order. */
    List<String> sentences(String where) {
        String best = order.get(0);
        Rows own = setting.where(key, best);
        String value = (hasDrops() ? "median " : "") + quantity.label() + " of "
                + quantity.show(
                        value(best),
                        hasDrops() ? 0 : Bounds.of(own, 0, quantity.column()).halfWidth());
        List<String> lines = new ArrayList<>(List.of(names(leaders())
                + (leaders().size() > 1 ? " tie" + (runnerUp().isPresent() ? " for first" : "") : " wins") + where
                + ", with " + (value.matches("(S[DNE]|ACLR|EVM|energy).*") ? "an " : "a ") + value + "."));
        lines.add((leaders().size() > 1 ? name(best) : "It") + " " + margin()
                + (hasDrops()
                        ? " in the mean over " + own.size() + " drops."
                        : between(best, runnerUp().orElse(order.get(1))).halfWidth() > 0
                                ? " (95%, on the same draws)."
                                : "."));
        if (order.size() > 2) {
            lines.add("The order is "
                    + String.join(", ", order.stream().limit(8).map(this::name).toList())
                    + (order.size() > 8 ? ", and so on." : "."));
        }
        return lines;
    }
}
