package org.headroom.internal.study.sweep;

import java.util.List;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.Emissions;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.model.EmissionLimits;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.probes.LeakageProbe;
import org.headroom.internal.theory.prediction.SignalShape;

/**
 * The emissions of an outcome's worst site, and whether they keep the limits.
 *
 * @param predicted for a Gaussian signal
 * @param aclrDb the measured one where there is one, and otherwise the predicted one
 * @param verdict 1 if the limits are kept, 0 if they are broken, and NaN without limits or where the trials cannot tell
 */
public record Compliance(Emissions predicted, double aclrDb, double verdict) {
    /** An allocator aims at the limit itself, so a result this close counts as on it. */
    public static final double TOLERANCE_DB = 0.2;

    /** However few the trials, an interval excuses no more than this. */
    private static final double MOST_DOUBT_DB = 3;

    static Compliance of(Outcome outcome) {
        SweepPoint point = outcome.point();
        EmissionLimits limits = point.amplifiers().emissions().limits();
        List<Site> sites = outcome.operating().senders();
        Emissions predicted = sites.stream()
                .map(site -> predicted(outcome, site))
                .reduce(Emissions::worst)
                .orElseThrow();
        Measurement measured = outcome.measurement()
                .filter(unused -> point.link().metrics().contains(LeakageProbe.METRIC))
                .orElse(null);
        if (measured == null) {
            return new Compliance(predicted, predicted.aclrDb(), verdict(limits, predicted, predicted));
        }
        List<LeakageProbe.AtSite> seen = sites.stream()
                .map(site -> new LeakageProbe().at(measured, site))
                .toList();
        Emissions worst = seen.stream()
                .map(LeakageProbe.AtSite::emissions)
                .reduce(Emissions::worst)
                .orElseThrow();
        Emissions atBest = seen.stream()
                .map(site -> site.shifted(-1, MOST_DOUBT_DB))
                .reduce(Emissions::worst)
                .orElseThrow();
        // Where peaks are too rare to measure, only the form can vouch for the limit.
        boolean unseen = !measured.isResolved(measured.pool()) && limits.marginDb(predicted) < -TOLERANCE_DB;
        return new Compliance(
                predicted,
                measured.hasDistortion() ? worst.aclrDb() : predicted.aclrDb(),
                verdict(limits, unseen ? worst.worst(predicted) : worst, atBest));
    }

    public static Emissions predicted(Outcome outcome, Site site) {
        SweepPoint.Amplifiers amplifiers = outcome.point().amplifiers();
        return outcome.point().link().grid().narrowband()
                ? Emissions.UNKNOWN
                : amplifiers
                        .emissions()
                        .predicted(
                                Units.db(site.point().backOff()),
                                outcome.decision().clipDb(site.number()),
                                SignalShape.of(outcome.point().link(), site.point(), amplifiers.curve()));
    }

    private static double verdict(EmissionLimits limits, Emissions likely, Emissions atBest) {
        if (!limits.isOn()) {
            return Double.NaN;
        }
        return limits.marginDb(likely) >= -TOLERANCE_DB ? 1 : limits.marginDb(atBest) < -TOLERANCE_DB ? 0 : Double.NaN;
    }
}
