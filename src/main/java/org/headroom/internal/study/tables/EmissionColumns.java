package org.headroom.internal.study.tables;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.probes.LeakageProbe;
import org.headroom.internal.study.sweep.Compliance;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Study;

/** The predicted emissions, the clip level and the verdict on the limits. The measured ones are their probe's columns. */
final class EmissionColumns {
    private EmissionColumns() {}

    private static boolean areAskedFor(Study study) {
        return study.metrics().contains(LeakageProbe.METRIC);
    }

    static void addToResults(Study study, Columns columns) {
        if (areAskedFor(study)
                || study.kind().choosesPowers()
                || study.metrics().contains("aclr")) {
            columns.add(
                    "aclr_predicted_db",
                    outcome -> outcome.compliance().predicted().aclrDb());
        }
        if (areAskedFor(study)) {
            columns.add(
                    "transmit_evm_predicted_percent",
                    outcome -> outcome.compliance().predicted().evmPercent());
            columns.add("evm_limit_percent", outcome -> {
                double given = outcome.point().amplifiers().emissions().limits().maxEvmPercent();
                return Double.isFinite(given)
                        ? given
                        : outcome.point().coding().adaptive()
                                ? Double.NaN
                                : outcome.point().link().modulation().evmLimitPercent();
            });
            columns.add("clip_db", EmissionColumns::clipDb);
            columns.add("meets_limits", outcome -> outcome.compliance().verdict());
        }
    }

    /** The lowest of any site; infinite if none clips. */
    static double clipDb(Outcome outcome) {
        return Units.db(outcome.operating().frontEnd().clipLevel());
    }

    /** {@code add} takes a column of the table of sites. */
    static void addToSites(Study study, BiConsumer<String, ToDoubleBiFunction<Outcome, Site>> add) {
        if (areAskedFor(study)) {
            add.accept(
                    "aclr_db",
                    (outcome, site) -> !outcome.point().link().metrics().contains(LeakageProbe.METRIC)
                            ? Double.NaN
                            : outcome.resolved(measured -> new LeakageProbe()
                                    .at(measured, site)
                                    .emissions()
                                    .aclrDb()));
            add.accept(
                    "aclr_predicted_db",
                    (outcome, site) -> Compliance.predicted(outcome, site).aclrDb());
            add.accept(
                    "clip_db",
                    (outcome, site) -> Units.db(site.point().frontEnd().clipLevel()));
        }
    }
}
