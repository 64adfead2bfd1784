package org.headroom.internal.presentation.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.Rows;

/**
 * What trusting an allocator's own power costs, from a sweep of its offset. It says no more than the points and their intervals show.
 *
 * <p>There is a finding only if the allocator's own power and two others are resolved. The curve is flat if it stays
 * within 1% of one level, or within its half-width up to 5%, over 6 dB or all of its points. A loss under the half-width is
 * given as that bound, which is at least 0.1%, and 1% for delivered bits.
 */
final class Optimum {
    static final String OFFSET = "power_offset_db";

    private static final String IBO = "median_ibo_db";
    private static final int FEWEST_POINTS = 3;
    /** A curve within this share of one level over so many dB is flat. */
    private static final double FLAT = 0.01;

    /** However wide its intervals are, a curve that strays further is not. */
    private static final double WIDEST_FLAT = 0.05;

    private static final double FLAT_SPAN_DB = 6;
    /** A parabola through three points tells no smaller loss. */
    private static final double LEAST_LOSS = 0.001;

    private final double[] backOffs;
    private final double[] rates;
    private final int own;
    private final int best;
    /** The relative half-width of a rate. */
    private final double precision;

    private final String subject;

    private Optimum(Rows curve, String rate, int own) {
        backOffs = curve.numbers(IBO);
        rates = curve.numbers(rate);
        this.own = own;
        best = Digest.best(curve, row -> rates[row]).orElseThrow();
        boolean delivered = rate.equals(AllocationDigest.DELIVERED);
        double measured = curve.number(best, "median_ci_bps") / curve.number(best, AllocationDigest.RATE);
        // Delivered bits move in the steps of the MCS, and with each lost block.
        precision = Math.max(delivered ? FLAT : LEAST_LOSS, Double.isNaN(measured) ? 0 : measured);
        subject = "the "
                + (delivered ? "delivered" : curve.text(best, "basis").equals("measured") ? "measured" : "predicted")
                + " rate";
    }

    /** Empty unless the allocator's own power and two more are resolved. */
    static Optional<String> finding(Rows unsorted, String rate) {
        Rows curve = unsorted.filter(row -> Double.isFinite(unsorted.number(row, rate) + unsorted.number(row, IBO)))
                .sortedBy(IBO);
        return IntStream.range(0, curve.size() < FEWEST_POINTS ? 0 : curve.size())
                .filter(row -> curve.number(row, OFFSET) == 0 && curve.number(row, rate) > 0)
                .mapToObj(own -> new Optimum(curve, rate, own).sentence())
                .findFirst();
    }

    private String sentence() {
        int from = best;
        int to = best;
        double floor = rates[best] * (1 - 2 * Math.max(FLAT, Math.min(WIDEST_FLAT, precision)));
        while (from > 0 && rates[from - 1] >= floor) {
            from--;
        }
        while (to < rates.length - 1 && rates[to + 1] >= floor) {
            to++;
        }
        String choice = "the allocator chooses IBO " + Numbers.fixed(backOffs[own], 1) + " dB, and " + subject;
        boolean whole = to - from == rates.length - 1;
        boolean flat =
                to - from + 1 >= FEWEST_POINTS && (whole || backOffs[to] - backOffs[from] >= FLAT_SPAN_DB - 1e-6);
        if (flat) {
            double least = Arrays.stream(rates, from, to + 1).min().orElseThrow();
            return choice + " is flat within "
                    + (int) Math.max(1, Math.ceil(100 * (rates[best] - least) / (rates[best] + least))) + "% from "
                    + Numbers.fixed(backOffs[from], 1) + " to " + Numbers.fixed(backOffs[to], 1) + " dB. "
                    + loss(rates[best], "");
        }
        if (best == 0 || best == rates.length - 1) {
            return choice + " is highest at " + Numbers.fixed(backOffs[best], 1)
                    + " dB, the last resolved point, so it may peak beyond."
                    + (rates[best] - rates[own] < precision * rates[best] ? "" : " " + loss(rates[best], "at least "));
        }
        return choice + peak();
    }

    /** The top of the parabola through the best point and its neighbours. All share their draws, so the curve is smooth. */
    private String peak() {
        double before = (rates[best] - rates[best - 1]) / (backOffs[best] - backOffs[best - 1]);
        double span = backOffs[best + 1] - backOffs[best - 1];
        double curvature = ((rates[best + 1] - rates[best]) / (backOffs[best + 1] - backOffs[best]) - before) / span;
        double slope = before + curvature * (backOffs[best] - backOffs[best - 1]);
        // Within this distance of the top, the parabola falls by less than a rate's half-width.
        double blur = Math.max(span / 8, Math.sqrt(-precision * rates[best] / curvature));
        return " peaks near " + Numbers.fixed(backOffs[best] - slope / (2 * curvature), blur < 0.5 ? 1 : 0) + " dB. "
                + loss(rates[best] - slope * slope / (4 * curvature), "");
    }

    private String loss(double top, String bound) {
        double share = (top - rates[own]) / top;
        return "Trusting the formula loses "
                + (share < precision
                        ? "under "
                                + Numbers.plain(new BigDecimal(100 * precision)
                                        .round(new MathContext(6))
                                        .round(new MathContext(1, RoundingMode.UP))
                                        .doubleValue())
                                + "%."
                        : bound + Numbers.supportedDigits(100 * share, 100 * precision, 2) + "% ("
                                + Numbers.supportedDigits(share * top / 1e6, precision * top / 1e6, 2) + " Mbit/s).");
    }
}
