package org.headroom.internal.study.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Status;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.BlockProbe;
import org.headroom.internal.signal.probes.ConsumptionProbe;
import org.headroom.internal.signal.probes.ErgodicProbe;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Forecast;
import org.headroom.internal.theory.prediction.NetworkForm;
import org.headroom.internal.theory.prediction.Prediction;
import org.jspecify.annotations.Nullable;

/**
 * The measured and predicted results of one operating point. The user after the last stands for the pool.
 *
 * <p>An unresolved distortion could be 2 to 102 times what was seen, or what a Gaussian signal gives at a lower back-
 * off (beamformed, unless the fading is i.i.d.), whichever is more. If anything from 0 to that bound moves an SDR or
 * SNDR by under 1%, or a rate by under 0.5%, the value is shown, with an interval that covers the range. The bound
 * never enters a value.
 */
public final class Outcome {
    /** Later drops say nothing new of the fading, and may each have beams of their own. */
    private static final int CHECKED_DROPS = 10;

    private final Plan plan;
    private final Doubles sums;
    private final PowerChoice.Named named;
    private final Decision decision;
    private final OperatingPoint operating;
    private final @Nullable Measurement measurement;
    private final Map<Prediction, Forecast> predictions = new HashMap<>();
    private final @Nullable SupportedRatios readings;
    private @Nullable Doubles surplusGains;
    private @Nullable UserRates userRates;
    private @Nullable NetworkForm networkForm;
    private @Nullable String closedForm;
    private @Nullable Compliance compliance;

    /** {@code sums} are empty without trials. */
    Outcome(Plan plan, Doubles sums) {
        this.plan = plan;
        this.sums = sums;
        named = plan.drop().point().power().allocators().get(plan.variant());
        decision = plan.powers();
        operating = plan.nominalPoint();
        measurement =
                sums.size() == 0 ? null : new Measurement(plan.drop().point().layout(), operating, sums.toArray());
        readings = measurement == null
                ? null
                : new SupportedRatios(
                        measurement,
                        plan.drop().point().amplifiers().curve(),
                        plan.drop().calibrationErrors(operating),
                        plan.drop().point().goal().rate());
    }

    public Drop drop() {
        return plan.drop();
    }

    public SweepPoint point() {
        return plan.drop().point();
    }

    public String allocator() {
        return named.name();
    }

    public Decision decision() {
        return decision;
    }

    public OperatingPoint operating() {
        return operating;
    }

    public Optional<Measurement> measurement() {
        return Optional.ofNullable(measurement);
    }

    /** The measurement without each batch of its trials in turn; none if it has no batches. */
    public List<Measurement> withoutEachBatch() {
        return measurement == null
                ? List.of()
                : point().layout().withoutEachBatch(sums).stream()
                        .map(rest -> new Measurement(point().layout(), operating, rest))
                        .toList();
    }

    /** The part of a ratio's half-width that more trials would not narrow: that of the beams' calibration. */
    public double calibrationDb(boolean withNoise) {
        return readings == null ? Double.NaN : readings.calibrationDb(pool(), withNoise, true);
    }

    /** A value from the measurement, or NaN without trials. */
    public double measured(ToDoubleFunction<Measurement> value) {
        return measurement == null ? Double.NaN : value.applyAsDouble(measurement);
    }

    /** A value that needs the distortion, or NaN if there is none or it is unresolved. */
    public double resolved(ToDoubleFunction<Measurement> value) {
        return measured(m -> m.hasDistortion() ? value.applyAsDouble(m) : Double.NaN);
    }

    public int pool() {
        return point().link().users();
    }

    public IntStream usersWithPower() {
        return IntStream.range(0, pool()).filter(k -> operating.shares().get(k) > 0);
    }

    public double iboDb() {
        return named.policy().iboDb(point(), operating.backOff());
    }

    /** What the forms take the front end for. A clip level that was chosen is in it, as long as the power is the chosen one. */
    private Characteristic curve() {
        return point().power().offsetDb() == 0
                ? point().amplifiers().curveOf(decision)
                : point().amplifiers().curve();
    }

    /** How its emissions stand against the limits. */
    public Compliance compliance() {
        compliance = compliance == null ? Compliance.of(this) : compliance;
        return compliance;
    }

    public Marks marks() {
        return new Marks(this);
    }

    Optional<SupportedRatios> readings() {
        return Optional.ofNullable(readings);
    }

    public boolean isBeyondFit() {
        return operating.senders().stream()
                .anyMatch(site -> site.point().backOff() < point().amplifiers().leastBackOff());
    }

    /** How many users the allocator designed to be at the floor; NaN if it knows of none. */
    public double carriedUsers() {
        return decision.carried();
    }

    /** Whether the allocator's own choice lies at an end of the back-offs that it searched. */
    public boolean isAtEdge() {
        return named.policy()
                .isAtEdge(drop(), Plan.offset(decision, -point().power().offsetDb()));
    }

    /** The supply power for a Gaussian signal. A network's silent sites stay switched on. */
    public double gaussianConsumptionW() {
        int silent = Math.max(0, point().link().sites() - operating.senders().size());
        return operating.senders().stream()
                        .mapToDouble(
                                site -> point().consumedW(curve(), site.point().backOff()))
                        .sum()
                + (silent == 0 ? 0 : silent * point().consumedAt(curve(), 0));
    }

    /** A network's refined form. */
    private NetworkForm networkForm() {
        if (networkForm == null) {
            networkForm = new NetworkForm(ClosedForm.REFINED, point().link(), operating, curve());
        }
        return networkForm;
    }

    /** The rate that a network's refined form gives if each user hears only the sites that serve it. */
    public double isolatedRate(int user) {
        return point().isNetwork()
                        && operating.precoding().precoder().closedForm().isPresent()
                ? sum(
                        user,
                        k -> networkForm()
                                .of(k, operating.precoding().meanGainKnown(), true)
                                .spectralEfficiency())
                : Double.NaN;
    }

    /** The supply power: from the samples where they are kept, and otherwise for a Gaussian signal. */
    public Reading consumedW() {
        if (measurement == null || !point().link().metrics().contains(ConsumptionProbe.METRIC)) {
            return Reading.of(gaussianConsumptionW(), Double.NaN);
        }
        Statistics.Interval watts = new ConsumptionProbe()
                .watts(
                        measurement,
                        point().goal().consumption(),
                        point().amplifiers().saturationW());
        return Reading.of(
                (watts.low() + watts.high()) / 2,
                measurement.trials() > 1 ? (watts.high() - watts.low()) / 2 : Double.NaN);
    }

    /** Every user's rate: what its decoder delivers, or without a code B·log₂(1 + SNDR). */
    public UserRates userRates() {
        userRates = userRates == null ? UserRates.of(this) : userRates;
        return userRates;
    }

    /** The sum of B·log₂(1 + SNDR), or its lower bound if that is withheld, over the consumed power. */
    public double bitsPerJoule() {
        Reading sum = rate(pool());
        return (readings == null
                        ? predictedRate(point().goal().basis(), pool())
                        : Double.isNaN(sum.value()) ? sum.low() : sum.value())
                / consumedW().value();
    }

    /** For the column {@code closed_form}. */
    public String closedForm() {
        closedForm = closedForm == null ? judgeClosedForm() : closedForm;
        return closedForm;
    }

    private String judgeClosedForm() {
        return ClosedForm.REFINED
                .brokenAssumption(point().link(), operating)
                .or(() -> Optional.of(ClosedForm.REFINED_FAILS + "each user has its own modulation")
                        .filter(unused -> point().coding().adaptive()))
                .or(() -> ClosedForm.refinedFault(
                        point().link(),
                        operating,
                        point().amplifiers().curve(),
                        point().kind().poolsRatios()))
                .orElse(ClosedForm.APPLIES);
    }

    public Powers powers(int user) {
        return measurement == null ? Powers.UNKNOWN : measurement.powers(user);
    }

    public Powers predicted(Prediction form, int user) {
        return forecast(form).powers().get(user);
    }

    public Forecast forecast(Prediction form) {
        return predictions.computeIfAbsent(form, this::work);
    }

    private Forecast work(Prediction form) {
        LinkSetup link = point().link();
        Optional<String> broken = !form.isOptional()
                ? Optional.empty()
                : link.metrics().contains(form.metric()) ? form.brokenAssumption(link, operating) : Optional.of("");
        if (broken.isPresent()) {
            return Forecast.withheld(pool(), broken.get());
        }
        return form.drawsChannels()
                ? Forecast.withheld(pool(), "it is unfinished, or left to another shard")
                : new Forecast(form.predict(link, operating, curve()), 0, 0, Optional.empty());
    }

    /** Takes a prediction that was averaged over channels beforehand. */
    public void remember(Prediction form, Forecast averaged) {
        predictions.put(form, averaged);
    }

    /** The SDR, or with noise the SNDR. */
    public Reading ratioDb(int user, boolean withNoise) {
        return readings == null ? Reading.NONE : readings.ratioDb(user, withNoise);
    }

    /** The part of its half-width that more trials would narrow. */
    double samplingHalfWidthDb(int user, boolean withNoise) {
        return readings == null
                ? Double.NaN
                : readings.sampledDb(user, withNoise).halfWidth();
    }

    public static double db(Powers powers, boolean withNoise) {
        return Units.db(withNoise ? powers.sndr() : powers.sdr());
    }

    /** The measured rate that the study counts: a user's, or the sum for the pool. */
    public Reading rate(int user) {
        return rate(user, point().goal().rate());
    }

    /** Any but the pooled one needs the metric that measures it. */
    public Reading rate(int user, Rate rate) {
        return readings == null ? Reading.NONE : readings.rate(user, rate);
    }

    /** The closed hardening bound, where the refined form applies. */
    public double hardeningBound(int user) {
        return closedForm().equals(ClosedForm.APPLIES)
                ? sum(
                        user,
                        k -> (operating.isDivided()
                                        ? networkForm().of(k, true, false)
                                        : ClosedForm.REFINED.hardened(
                                                predicted(ClosedForm.REFINED, k), point().link(), operating, k))
                                .spectralEfficiency())
                : Double.NaN;
    }

    /** By about how much the pooled sum rate exceeds the ergodic one, as a share of that; NaN where it is not checked, in doubt, or out of a receiver's reach. */
    public double fadingExcess() {
        if (readings != null && point().link().metrics().contains(ErgodicProbe.METRIC)) {
            return readings.hasRoughErgodicRate(pool(), Rate.ERGODIC)
                    ? Double.NaN
                    : readings.rate(pool(), Rate.POOLED).value()
                                    / readings.rate(pool(), Rate.ERGODIC).value()
                            - 1;
        }
        return readings == null
                        || readings.hasRoughErgodicRate(pool(), Rate.POOLED)
                        || operating.isNetwork()
                        || point().link().fitsGain()
                        || operating.precoding().meanGainKnown()
                        || drop().number() >= CHECKED_DROPS
                ? Double.NaN
                : point().calibration()
                        .fading(operating.precoding())
                        .excess(
                                operating.shares(),
                                operating.schedule(),
                                k -> (powers(k).distortion() + powers(k).noise())
                                        / measured(m -> m.emission().lambda()));
    }

    /** The bit/s that all decoders deliver; NaN without a code. */
    public double throughput() {
        return operating.coding().isOn() ? measured(m -> new BlockProbe().throughput(m, pool())) : Double.NaN;
    }

    /** In a link study: the mean over the users with power of something that follows from each one's SNR with ideal amplifiers. */
    public double atIdealSnr(DoubleUnaryOperator ofSnr) {
        IntToDoubleFunction snr = k -> point().placement() instanceof Placement.AtSnr target
                ? Units.ratio(target.snrDb().get(k)) / target.allowance()
                : measured(m -> m.reception(k).idealPower() / m.powers(k).noise());
        Doubles values = Doubles.of(usersWithPower().mapToDouble(snr).map(ofSnr).toArray());
        return values.sum() / values.size();
    }

    /** The least and the most that the sum rate could be, given its mark. */
    public Statistics.Interval sumRateBounds() {
        Reading rate = rate(pool());
        Status status = marks().of(Marks.Metric.RATE, pool()).orElse(null);
        if (readings == null || status == null || !status.spoilsValues()) {
            return new Statistics.Interval(rate.low(), rate.high());
        }
        double doubt = status.equals(Status.FAINT) ? readings.chanceRate(pool()) : Double.POSITIVE_INFINITY;
        return new Statistics.Interval(Math.max(0, rate.low() - doubt), rate.high() + doubt);
    }

    public double predictedRate(Prediction form, int user) {
        return sum(user, k -> predicted(form, k).spectralEfficiency());
    }

    private double sum(int user, IntToDoubleFunction efficiency) {
        return operating.bandwidthHz(point().link().grid())
                * (user < pool()
                        ? efficiency.applyAsDouble(user)
                        : Doubles.generate(pool(), efficiency).sum());
    }

    /** NaN without noise. Where the noise was fitted to an SNR, it is the path loss that this implies. */
    public double pathLossDb(int user) {
        if (surplusGains == null) {
            surplusGains = plan.surplusGains(operating);
        }
        return point().hasNoise() ? drop().pathLossDb(user) + Units.db(surplusGains.get(user)) : Double.NaN;
    }

    /** The factor from {@link Powers} to watts; the pool, and users without path loss, are taken at β = 1. */
    public double wattsPerUnit(int user) {
        return measured(
                m -> decision.powerW() * (user < pool() && point().hasNoise() ? Units.ratio(-pathLossDb(user)) : 1));
    }
}
