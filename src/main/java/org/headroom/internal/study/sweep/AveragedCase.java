package org.headroom.internal.study.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.theory.prediction.Averaging;
import org.headroom.internal.theory.prediction.Forecast;
import org.headroom.internal.theory.prediction.Prediction;

/**
 * One prediction that is a mean over channels, for one allocator on one drop. It is stored like a case, after the study's own. While it is
 * under way its sums are the terms of each realisation so far, from trial 0. In the end they are its {@link Forecast}, from trial 1 and for one trial more, so that this record is the longest.
 */
public record AveragedCase(Study study, Prediction form, Variant variant, int drop) {
    private static final double USUAL_PRECISION_DB = 0.05;

    /** From its index in a store. */
    public static AveragedCase at(Study study, int index) {
        int caseIndex = index % study.caseCount();
        int point = study.pointOfCase(caseIndex);
        int within = caseIndex - study.caseIndex(new Variant(point, 0), 0);
        int variants = study.point(point).variants();
        return new AveragedCase(
                study,
                study.averaged().get(index / study.caseCount() - 1),
                new Variant(point, within % variants),
                within / variants);
    }

    public int index() {
        return (1 + study.averaged().indexOf(form)) * study.caseCount() + study.caseIndex(variant, drop);
    }

    public SweepPoint point() {
        return study.point(variant.point());
    }

    /** The half-width that the mean should reach. */
    public double precisionDb() {
        return point().budget().targetCiDb() > 0 ? point().budget().targetCiDb() : USUAL_PRECISION_DB;
    }

    /** Empty where it is not asked for, or does not apply. */
    public Optional<Averaging> averaging(OperatingPoint operating) {
        SweepPoint point = point();
        return point.link().metrics().contains(form.metric())
                        && form.brokenAssumption(point.link(), operating).isEmpty()
                ? form.averaging(
                        point.link(),
                        operating,
                        point.amplifiers().curve(),
                        point.budget().trials())
                : Optional.empty();
    }

    /** What tells it from the other predictions of its case. It is the same for all of a point's drops and allocators. */
    public long kind() {
        return Format1.hash(
                List.of(
                        form.id(),
                        precisionDb(),
                        averaging(point().nominal()).map(Averaging::most).orElse(0)),
                Map.of());
    }

    /** The terms of the realisations that are saved, unless it is done. */
    public static List<Doubles> drawn(CaseResult saved) {
        int each = (int) (saved.sums().size() / saved.trials());
        return IntStream.range(0, (int) saved.trials())
                .mapToObj(i -> Doubles.generate(each, at -> saved.sums().get(i * each + at)))
                .toList();
    }

    public static CaseResult underWay(Decision decision, List<Doubles> drawn) {
        return new CaseResult(
                decision,
                0,
                drawn.size(),
                Doubles.join(drawn.stream().map(Doubles::toArray).toArray(double[][]::new)));
    }

    public static CaseResult done(Decision decision, Forecast forecast) {
        return new CaseResult(decision, 1, forecast.realizations() + 1L, forecast.encoded());
    }

    public static Optional<Forecast> forecast(CaseResult saved) {
        return saved.firstTrial() == 1 ? Optional.of(Forecast.decoded(saved.sums())) : Optional.empty();
    }
}
