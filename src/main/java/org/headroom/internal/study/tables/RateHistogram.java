package org.headroom.internal.study.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.UserRates;

/** The distribution of one allocator's user rates over all drops, in bins, so that its memory does not grow with them. */
final class RateHistogram {
    static final String TABLE = "user-rates";
    static final List<String> COLUMNS = List.of("allocator", "rate_bps", "ccdf");

    /** A sweep with more points would make this table far longer than the others, and could not be drawn. */
    private static final int MOST_POINTS = 64;

    private static final double BINS_PER_DECADE = 25;

    /** From 1 bit/s up. */
    private final long[] counts = new long[(int) (13 * BINS_PER_DECADE)];

    private long users;

    static boolean isWritten(Study study) {
        return study.kind().choosesPowers() && study.points().size() <= MOST_POINTS;
    }

    void add(UserRates drop) {
        drop.rates().stream().filter(Double::isFinite).forEach(rate -> {
            users++;
            if (rate >= 1) {
                counts[Math.min(counts.length - 1, (int) (BINS_PER_DECADE * Math.log10(rate)))]++;
            }
        });
    }

    /** The share of all users at or above each rate, from the lowest bin in use to the highest. */
    List<List<Object>> rows(String allocator) {
        List<List<Object>> rows = new ArrayList<>();
        long above = Arrays.stream(counts).sum();
        for (int bin = 0; above > 0; above -= counts[bin++]) {
            if (counts[bin] > 0 || !rows.isEmpty()) {
                rows.add(List.of(allocator, Math.pow(10, bin / BINS_PER_DECADE), (double) above / users));
            }
        }
        return rows;
    }
}
