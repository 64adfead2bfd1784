package org.headroom.internal.study.tables;

import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Status;

/** What a table says of a cell's true value: its 95% interval where it has one, and nothing where its row's mark spoils it. */
public final class Bounds {
    private static final Statistics.Interval UNKNOWN =
            new Statistics.Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private Bounds() {}

    public static Statistics.Interval of(Rows rows, int row, String column) {
        double value = rows.number(row, column);
        String status = rows.text(row, "status");
        String stem = column.replaceFirst("_over_ref_e$", "");
        String halfWidth = halfWidthColumn(rows, row, column);
        boolean ends = rows.columns().contains(stem + "_low");
        boolean measured = ends || !halfWidth.isEmpty();
        if (Double.isNaN(value)
                ? !status.isEmpty() && !status.equals(Status.OK)
                : measured && !Status.keepsIntervals(status)) {
            return UNKNOWN;
        }
        if (ends && !Double.isNaN(rows.number(row, stem + "_low"))) {
            return new Statistics.Interval(rows.number(row, stem + "_low"), rows.number(row, stem + "_high"));
        }
        double half = halfWidth.isEmpty() || Double.isNaN(value) ? 0 : rows.number(row, halfWidth);
        // A prediction that averages over channels has an interval too.
        double predicted = rows.number(row, column.replaceFirst("^sn?dr_(error_)?(\\w+)_db$|.*", "$2_ci_db"));
        half = predicted > 0 ? Math.hypot(half, predicted) : half;
        return Double.isNaN(half) ? UNKNOWN : new Statistics.Interval(value - half, value + half);
    }

    /** Empty for a column without one. */
    private static String halfWidthColumn(Rows rows, int row, String column) {
        boolean summarised =
                rows.text(row, "basis").equals("measured") && column.matches("sum_rate_(p\\d+|median|mean)_bps");
        String name = summarised
                ? "median_ci_bps"
                : column.replaceFirst("_error_[a-z]+(?=_db)|_measured", "").replaceFirst("(_db|_w|_bps)?$", "_ci$1");
        return rows.columns().contains(name) ? name : "";
    }
}
