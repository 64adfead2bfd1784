package org.headroom.internal.presentation.report;

import java.util.stream.IntStream;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.Rows;

/** One curve of a study: a quantity along a swept number. Drops are represented by their median. */
record Trend(Rows rows, String along, Quantity quantity) {
    /** Leaves out the rows without a value, and those that break a limit on emissions. */
    static Trend of(Rows all, String along, Quantity quantity) {
        return new Trend(
                all.filter(row -> Double.isFinite(all.number(row, quantity.column()) + all.number(row, along))
                                && !(all.number(row, "meets_limits") == 0))
                        .sortedBy(along),
                along,
                quantity);
    }

    int best() {
        return Digest.best(rows, row -> quantity.sign() * rows.number(row, quantity.column()))
                .orElseThrow();
    }

    /** Whether the best value lies inside the sweep, and clearly beyond both ends. */
    boolean peaks() {
        return rows.size() > 2
                && !isBound(best())
                && IntStream.of(0, rows.size() - 1)
                        .allMatch(end ->
                                Math.abs(rows.number(best(), quantity.column()) - rows.number(end, quantity.column()))
                                        > Math.max(1e-9, Math.min(halfWidth(end), halfWidth(best()))));
    }

    private double halfWidth(int row) {
        double half = Bounds.of(rows, row, quantity.column()).halfWidth();
        return Double.isFinite(half) ? half : 0;
    }

    /** Whether a row has too few errors for more than an upper bound. */
    private boolean isBound(int row) {
        return quantity.isErrorRate()
                && rows.has(quantity.column() + "_high")
                && Metrics.isBoundOnly(rows, row, quantity.column());
    }

    String value(int row) {
        return isBound(row)
                ? "under " + quantity.show(rows.number(row, quantity.column() + "_high"), 0)
                : quantity.show(rows.number(row, quantity.column()), halfWidth(row));
    }

    String place(int row) {
        return Labels.value(along, rows.text(row, along));
    }

    /** Such as "the SNDR peaks at 18 dB, at IBO 3 dB". */
    String course() {
        String subject = "the " + quantity.label();
        if (rows.has("meets_limits")) {
            return "the best " + quantity.label() + " within the limits on emissions is " + value(best()) + ", at "
                    + place(best());
        }
        if (peaks()) {
            return subject + (quantity.sign() > 0 ? " peaks at " : " is least, ") + value(best()) + ", at "
                    + place(best());
        }
        int last = rows.size() - 1;
        if (isBound(0) && isBound(last)) {
            return subject + " has too few errors for a value at " + place(0)
                    + (last == 0 ? "" : " and at " + place(last));
        }
        if (last == 0 || Digest.isFlat(rows, quantity.column())) {
            return subject
                    + (last == 0
                            ? " is " + value(0) + " at " + place(0)
                            : " stays at " + value(last / 2) + " from " + place(0) + " to " + place(last));
        }
        return subject
                + (rows.number(last, quantity.column()) > rows.number(0, quantity.column()) ? " rises" : " falls")
                + " from " + value(0) + " at " + place(0) + " to " + value(last) + " at " + place(last);
    }

    /** Where an error rate first falls to a target, on a straight line between the logarithms of two rows. {@code ending} picks the column's bound, if any. */
    double crossing(double target, String ending) {
        String column = rows.has(quantity.column() + ending) ? quantity.column() + ending : quantity.column();
        for (int row = 1; row < rows.size(); row++) {
            double before = rows.number(row - 1, column);
            double after = rows.number(row, column);
            if (before > target && after <= target) {
                double part = after > 0
                        ? Math.log(before / target) / Math.log(before / after)
                        : ending.equals("_low")
                                ? 0
                                : Math.min(
                                        1,
                                        Math.log(before / target)
                                                / Math.log(before
                                                        / Math.min(
                                                                target,
                                                                rows.number(row, quantity.column() + "_high"))));
                return rows.number(row - 1, along)
                        + (Double.isNaN(part) ? 1 : part) * (rows.number(row, along) - rows.number(row - 1, along));
            }
        }
        return Double.NaN;
    }

    /** The half-width of that place, from the rows' own intervals. */
    double crossingHalfWidth(double target) {
        return (crossing(target, "_high") - crossing(target, "_low")) / 2;
    }
}
