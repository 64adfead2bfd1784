package org.headroom.internal.study.tables;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Status;

/** What a table says of a cell's true value: its 95% interval where it has one, and nothing where its mark spoils it. */
public final class Bounds {
    private static final Statistics.Interval UNKNOWN =
            new Statistics.Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The start of a column's name, and the metric whose status it has. */
    private static final List<Map.Entry<Pattern, String>> METRICS = Stream.of(
                    "sdr_=sdr",
                    "sndr_=sndr",
                    ".*ergodic=ergodic",
                    "ber(_|$)|bit_errors=ber",
                    "ser(_|$)=ser",
                    "bler|block_errors|coded_ber|throughput=bler",
                    "cancelled_=cancellation",
                    "min_rate|rate_p05|geometric_mean|fairness=min_rate",
                    "sum_rate_|rate_|spectral_efficiency$=rate")
            .map(rule -> rule.split("=", 2))
            .map(rule -> Map.entry(Pattern.compile(rule[0]), rule[1] + "_status"))
            .toList();

    private Bounds() {}

    /** The status of the column's own metric. Without one, as in the tables of release 1.2, it is the row's. */
    public static String status(Rows rows, int row, String column) {
        return METRICS.stream()
                .filter(rule -> rule.getKey().matcher(column).lookingAt())
                .findFirst()
                .map(rule -> rows.text(row, rule.getValue()))
                .filter(cell -> !cell.isEmpty())
                .orElseGet(() -> rows.text(row, "status"));
    }

    public static Statistics.Interval of(Rows rows, int row, String column) {
        double value = rows.number(row, column);
        String status = status(rows, row, column);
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
                : column.replaceFirst("_error_[a-z]+(?=_db)|_measured", "")
                        .replaceFirst("(_db|_w|_bps|_percent)?$", "_ci$1");
        return rows.columns().contains(name) ? name : "";
    }
}
