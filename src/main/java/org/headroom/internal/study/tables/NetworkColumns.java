package org.headroom.internal.study.tables;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.probes.SitesProbe;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Study;
import org.hipparchus.complex.Complex;

/** What a network adds to results.csv and users.csv, and its own table of sites. They are empty at points without one. */
final class NetworkColumns {
    static final String TABLE = "sites";

    private NetworkColumns() {}

    static boolean areWritten(Study study) {
        return study.metrics().contains(SitesProbe.METRIC);
    }

    static void addToResults(Study study, Columns columns) {
        if (areWritten(study)) {
            columns.add("sum_rate_isolated_bps", outcome -> outcome.isolatedRate(outcome.pool()));
            columns.add(
                    "delivered_over_isolated",
                    outcome ->
                            outcome.rate(outcome.pool(), Rate.POOLED).value() / outcome.isolatedRate(outcome.pool()));
        }
    }

    static void addToUsers(Study study, Columns columns) {
        if (!areWritten(study)) {
            return;
        }
        put(columns, "site", (row, network) -> network.strongest(row.user()) + 1);
        put(
                columns,
                "serving_sites",
                (row, network) -> row.outcome().operating().senders().stream()
                        .filter(site -> site.serves(row.user()))
                        .count());
        put(columns, "pilot", (row, network) -> network.pilotNumber(row.user()));
        putPlaces(columns, Network.Places::users);
        put(columns, "own_distortion_w", (row, network) -> distortionW(row, true));
        put(columns, "other_distortion_w", (row, network) -> distortionW(row, false));
        columns.put("rate_isolated_bps", row -> row.outcome().isolatedRate(row.user()));
    }

    private static double distortionW(Columns.Row row, boolean own) {
        Outcome outcome = row.outcome();
        return outcome.measured(m -> {
            double share = new SitesProbe().ownShare(m, row.user());
            return m.isResolved(row.user())
                    ? (own ? share : 1 - share) * m.powers(row.user()).distortion() * outcome.wattsPerUnit(row.user())
                    : Double.NaN;
        });
    }

    private static void put(Columns columns, String name, BiFunction<Columns.Row, Coverage, Object> value) {
        columns.put(
                name,
                row -> row.outcome().point().isNetwork()
                        ? value.apply(row, row.outcome().drop().coverage())
                        : Double.NaN);
    }

    private static void putPlaces(Columns columns, Function<Network.Places, List<Complex>> which) {
        for (boolean across : List.of(true, false)) {
            put(columns, across ? "x_m" : "y_m", (row, network) -> {
                List<Complex> places = which.apply(network.places());
                return places.isEmpty()
                        ? Double.NaN
                        : across
                                ? places.get(row.user()).getReal()
                                : places.get(row.user()).getImaginary();
            });
        }
    }

    /** A row's user stands for a site here. */
    static Columns sites(Study study) {
        Columns columns = new Columns();
        if (study.kind().choosesPowers()) {
            columns.add("drop", outcome -> outcome.drop().number() + 1);
            columns.add("allocator", Outcome::allocator);
        }
        columns.put("site", row -> row.user() + 1);
        putPlaces(columns, Network.Places::sites);
        putSending(
                columns,
                "users",
                0,
                (outcome, site) -> site.point().shares().stream()
                        .filter(share -> share > 0)
                        .count());
        putSending(
                columns,
                "power_w",
                0,
                (outcome, site) -> site.share() * outcome.decision().powerW());
        putSending(
                columns,
                "site_ibo_db",
                Double.NaN,
                (outcome, site) -> Units.db(site.point().backOff()));
        putSending(
                columns,
                "measured_ibo_db",
                Double.NaN,
                (outcome, site) -> outcome.measured(
                        m -> Units.db(site.point().backOff() / new SitesProbe().inputPower(m, site.number()))));
        putSending(
                columns,
                "lambda",
                Double.NaN,
                (outcome, site) -> outcome.measured(m -> new SitesProbe().lambda(m, site.number())));
        EmissionColumns.addToSites(study, (name, value) -> putSending(columns, name, Double.NaN, value));
        return columns;
    }

    private static void putSending(
            Columns columns, String name, double silent, ToDoubleBiFunction<Outcome, Site> value) {
        columns.put(
                name,
                row -> row.outcome().operating().senders().stream()
                        .filter(site -> site.number() == row.user())
                        .mapToDouble(site -> value.applyAsDouble(row.outcome(), site))
                        .findFirst()
                        .orElse(silent));
    }
}
