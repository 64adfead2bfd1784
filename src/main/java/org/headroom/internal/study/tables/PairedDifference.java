package org.headroom.internal.study.tables;

import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;

/**
 * One variant's value less another's, on the same draws.
 *
 * @param first the first one's value, or its mean over the drops
 * @param halfWidth of the difference's 95% interval; NaN if nothing is known of it
 * @param unpairedHalfWidth what that would be if the two shared no draws
 */
public record PairedDifference(double first, double second, double halfWidth, double unpairedHalfWidth) {
    /** One variant at one setting of all other keys: its rows of the tables {@code results} and {@code batches}. */
    public record Side(Rows results, Rows batches) {}

    public double value() {
        return first - second;
    }

    /** Several drops are paired one by one. For one drop, the interval is the jackknife's over batches of trials, or without batches the unpaired one. */
    public static PairedDifference of(Side a, Side b, String column) {
        if (a.results.size() > 1 || b.results.size() > 1) {
            return overDrops(Doubles.of(a.results.numbers(column)), Doubles.of(b.results.numbers(column)));
        }
        double widths = Math.hypot(
                Bounds.of(a.results, 0, column).halfWidth(),
                Bounds.of(b.results, 0, column).halfWidth());
        // A simulated column that has no interval of its own, such as the ACLR, is not exact.
        double unpaired = widths == 0 && a.results.number(0, "trials") > 0 ? Double.NaN : widths;
        int batches = a.batches.size();
        double paired = Double.NaN;
        if (batches > 1 && batches == b.batches.size() && Double.isFinite(unpaired)) {
            Doubles rest = Doubles.generate(batches, i -> a.batches.number(i, column) - b.batches.number(i, column));
            double calibration = Math.hypot(
                    a.batches.number(0, column + BatchTable.CALIBRATION),
                    b.batches.number(0, column + BatchTable.CALIBRATION));
            paired = Math.hypot((batches - 1) * halfWidth(rest), calibration > 0 ? calibration : 0);
        }
        return new PairedDifference(
                a.results.number(0, column),
                b.results.number(0, column),
                paired > 0 ? paired : Double.isFinite(unpaired) ? unpaired : Double.NaN,
                unpaired);
    }

    /** Drops that only one of the two has a value for are left out of both. */
    private static PairedDifference overDrops(Doubles a, Doubles b) {
        int[] both = IntStream.range(0, Math.min(a.size(), b.size()))
                .filter(i -> Double.isFinite(a.get(i) - b.get(i)))
                .toArray();
        Doubles first = Doubles.generate(both.length, i -> a.get(both[i]));
        Doubles second = Doubles.generate(both.length, i -> b.get(both[i]));
        return new PairedDifference(
                first.sum() / both.length,
                second.sum() / both.length,
                halfWidth(Doubles.generate(both.length, i -> first.get(i) - second.get(i))),
                Math.hypot(halfWidth(first), halfWidth(second)));
    }

    /** Of the mean of some independent values. */
    private static double halfWidth(Doubles values) {
        double mean = values.sum() / values.size();
        return values.size() < 2
                ? Double.NaN
                : Statistics.halfWidth(
                        values.map(value -> (value - mean) * (value - mean)).sum() / (values.size() - 1),
                        values.size());
    }
}
