package org.headroom.internal.study.tables;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.study.sweep.Compliance;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.SweepPoint;

/** One allocator's emissions over the drops of a point. */
final class EmissionSummary {
    static final List<String> COLUMNS =
            List.of("median_aclr_db", "drops_within_limits", "drops_beyond_limits", "lawful", "median_clip_db");

    /** An allocator is lawful unless it breaks a limit in more than this share of the drops. */
    private static final double MOST_BROKEN = 0.05;

    private final boolean limited;
    private final double[] aclrsDb;
    private final double[] clipsDb;
    private int drops;
    private int kept;
    private int broken;

    EmissionSummary(SweepPoint point) {
        limited = point.amplifiers().emissions().limits().isOn();
        aclrsDb = new double[point.drops()];
        clipsDb = new double[point.drops()];
    }

    void add(Outcome outcome) {
        Compliance compliance = outcome.compliance();
        aclrsDb[drops] = compliance.aclrDb();
        clipsDb[drops++] = EmissionColumns.clipDb(outcome);
        kept += compliance.verdict() == 1 ? 1 : 0;
        broken += compliance.verdict() == 0 ? 1 : 0;
    }

    boolean isLawful() {
        return broken <= MOST_BROKEN * drops;
    }

    List<Object> cells() {
        return List.of(
                median(aclrsDb),
                limited ? kept : "",
                limited ? broken : "",
                !limited ? "" : isLawful() ? 1 : 0,
                median(clipsDb));
    }

    /** A drop that leaks or clips nothing counts as the highest, so the median may be infinite. */
    private double median(double[] values) {
        double[] sorted = Arrays.stream(values, 0, drops)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
