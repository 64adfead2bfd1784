package org.headroom.internal.study.tables;

import java.util.function.ToDoubleFunction;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.RatesProbe;

/** The columns that set the three rates side by side. */
final class RateColumns {
    private RateColumns() {}

    /** {@code name} is {@code sum_rate} or {@code rate}. The columns are empty at points without the metric. */
    static void add(Columns columns, String name) {
        put(
                columns,
                "spectral_efficiency",
                true,
                row -> row.outcome().rate(row.user()).value());
        put(
                columns,
                "spectral_efficiency_ci",
                true,
                row -> row.outcome().rate(row.user()).halfWidth());
        for (Rate rate : Rate.values()) {
            putBoth(
                    columns,
                    name,
                    rate.id(),
                    row -> row.outcome().rate(row.user(), rate).value());
            putBoth(
                    columns,
                    name,
                    rate.id() + "_ci",
                    row -> row.outcome().rate(row.user(), rate).halfWidth());
        }
        putBoth(columns, name, "hardening_bound", row -> row.outcome().hardeningBound(row.user()));
    }

    private static void putBoth(Columns columns, String name, String kind, ToDoubleFunction<Columns.Row> bps) {
        put(columns, name + "_" + kind + "_bps", false, bps);
        put(columns, "spectral_efficiency_" + kind, true, bps);
    }

    private static void put(Columns columns, String name, boolean perHertz, ToDoubleFunction<Columns.Row> bps) {
        columns.put(name, row -> {
            LinkSetup link = row.outcome().point().link();
            return link.metrics().contains(RatesProbe.METRIC)
                    ? bps.applyAsDouble(row) / (perHertz ? link.grid().bandwidthHz() : 1)
                    : Double.NaN;
        });
    }
}
