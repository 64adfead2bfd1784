package org.headroom.internal.study.sweep;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Bench;
import org.headroom.internal.signal.measure.Layout;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.UserStatistics;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.ErgodicProbe;
import org.headroom.internal.signal.probes.Probes;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.theory.allocation.Design;
import org.headroom.internal.theory.allocation.Search;
import org.headroom.internal.theory.allocation.SndrModel;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.SignalShape;

/** Measures one drop's link for a {@link MeasuredDesign}, on trials that no score is taken from. Users come strongest first. */
public final class DesignBench {
    /** Far beyond the trials that a study can have. */
    private static final long FIRST_TRIAL = 1L << 50;

    /** A user needs some power for its gain to be measured: this much of an equal share. */
    private static final double LEAST_SHARE = 0.02;

    /** The second set of shares has each moved up or down by this factor. */
    private static final double NUDGE = 1.5;

    private final Drop drop;
    private final boolean selects;
    private final DriveLimit limit;
    private final List<Integer> ranking;
    private final boolean hardens;
    private final Rate rate;
    private final Layout layout;
    private final Bench bench;

    /** A user's ω/γ = (interference + distortion + noise)/gain, in its parts. */
    private record Sample(double share, double gain, double interference, double distortion, double noise) {
        /** Between two back-offs. The powers change by factors, and a distortion of 0 stays out of the logarithm. */
        Sample towards(Sample next, double part) {
            DoubleBinaryOperator blend = (a, b) -> a > 0 && b > 0 ? a * Math.pow(b / a, part) : a + part * (b - a);
            return new Sample(
                    share,
                    blend.applyAsDouble(gain, next.gain),
                    blend.applyAsDouble(interference, next.interference),
                    blend.applyAsDouble(distortion, next.distortion),
                    blend.applyAsDouble(noise, next.noise));
        }

        double cost() {
            return (interference + distortion + noise) / gain;
        }
    }

    public DesignBench(Drop drop, boolean selects, DriveLimit limit, Kernels kernels) {
        this.limit = limit;
        this.drop = drop;
        this.selects = selects;
        ranking = Design.ranking(drop.cell());
        LinkSetup link = drop.point().link();
        // The hardening rate is the pooled one of a receiver that knows only its mean gain, and that is less noisy for
        // weak users.
        hardens = drop.point().goal().rate() == Rate.HARDENING;
        rate = hardens ? Rate.POOLED : drop.point().goal().rate();
        Set<String> metrics = Stream.of(RatesProbe.METRIC, ErgodicProbe.METRIC)
                .filter(metric -> rate == Rate.ERGODIC && link.metrics().contains(metric))
                .collect(Collectors.toUnmodifiableSet());
        layout = Format1.layout(
                link.with(
                        metrics.isEmpty() ? link.slot().withExtra(0) : link.slot(),
                        metrics,
                        metrics.isEmpty() ? Set.of() : new RatesProbe().needs(metrics)),
                Probes.chosen(Probes.ALL, metrics));
        // Such a precoder needs a calibration of its own for each candidate.
        bench = new Bench(
                layout,
                drop.point().precoder().model().followsPower()
                        ? drop.point().calibration().rough()
                        : drop.point().calibration(),
                kernels);
    }

    List<Measurement> measure(List<Decision> decisions, int trials) {
        List<OperatingPoint> points = decisions.stream()
                .map(drop::operatingPoint)
                .map(point -> hardens ? point.withBeams(point.precoding().knownByMean()) : point)
                .map(point -> point.withReceiver(point.receiverGain(), Cancellation.NONE))
                .toList();
        double[][] sums = bench.run(points, drop.number(), FIRST_TRIAL, trials);
        return IntStream.range(0, sums.length)
                .mapToObj(i -> new Measurement(layout, points.get(i), sums[i]))
                .toList();
    }

    /** A model of the {@code served} strongest users, good near these shares and between these evenly spaced back-offs. */
    public Search.Model fit(Doubles backOffs, Doubles near, int served, int trials) {
        Doubles first = Doubles.generate(served, k -> Math.max(LEAST_SHARE / served, k < near.size() ? near.get(k) : 0))
                .normalized();
        Doubles second = Doubles.generate(served, k -> first.get(k) * (k % 2 == 0 ? 1 / NUDGE : NUDGE))
                .normalized();
        List<Measurement> measured = measure(
                Stream.of(first, second)
                        .limit(served)
                        .flatMap(shares -> backOffs.stream().mapToObj(iboDb -> decision(iboDb, shares)))
                        .toList(),
                trials);
        List<List<Sample>> samples = measured.stream()
                .map(one -> ranking.subList(0, served).stream()
                        .map(user -> sample(one, user))
                        .toList())
                .toList();
        double step = backOffs.get(1) - backOffs.get(0);
        return new Search.Curved(
                iboDb -> curves(samples, backOffs.size(), (iboDb - backOffs.get(0)) / step),
                served,
                new Statistics.Interval(backOffs.min(), backOffs.max()),
                step / 3);
    }

    private Decision decision(double iboDb, Doubles ranked) {
        return Decision.of(Search.allocation(drop.cell(), iboDb, ranked, selects))
                .clippingAt(Doubles.of(limit.clipDb(iboDb, SignalShape.EVEN)));
    }

    private Sample sample(Measurement measured, int user) {
        Powers powers = measured.powers(user);
        double share = measured.point().shares().get(user);
        UserStatistics reception = measured.reception(user);
        // A weak user's own gain is mostly chance, and the amplifiers' mean one is known far better.
        double lambda = reception.lambdaHalfWidth() < 0.03 * reception.lambda()
                ? reception.lambda()
                : measured.emission().lambda();
        double gain = Math.max(1e-30, Double.isNaN(lambda) ? 0 : lambda * reception.idealPower() / share);
        // The ergodic rate is the pooled one of another SNDR. What it loses counts as interference, and what it wins as
        // gain.
        double factor = rate == Rate.POOLED ? 1 : Math.expm1(Math.log(2) * efficiency(measured, user)) / powers.sndr();
        factor = factor > 0 && Double.isFinite(factor) ? factor : 1;
        double lost = Math.max(0, 1 / factor - 1) * (powers.interference() + powers.distortion() + powers.noise());
        return new Sample(
                share, gain * Math.max(1, factor), powers.interference() + lost, powers.distortion(), powers.noise());
    }

    private double efficiency(Measurement measured, int user) {
        Powers powers = measured.powers(user);
        return powers.wanted() > 0
                ? new RatesProbe()
                        .efficiency(measured, rate, user, powers.distortion())
                        .value()
                : 0;
    }

    private static SndrModel curves(List<List<Sample>> samples, int backOffs, double position) {
        int below = Math.max(0, Math.min(backOffs - 2, (int) position));
        int users = samples.get(0).size();
        double[] alphas = new double[users];
        double[] betas = new double[users];
        for (int k = 0; k < users; k++) {
            Sample one =
                    samples.get(below).get(k).towards(samples.get(below + 1).get(k), position - below);
            int other = (below + backOffs) % samples.size();
            Sample two =
                    samples.get(other).get(k).towards(samples.get(other + 1).get(k), position - below);
            double slope =
                    Math.abs(two.share - one.share) < 1e-9 ? 0 : (one.cost() - two.cost()) / (two.share - one.share);
            // At no share may the line promise more than noise alone would allow.
            double room = one.cost() - one.noise / one.gain;
            betas[k] = Math.max(-room / one.share, Math.min(slope, room / Math.max(1e-9, 1 - one.share)));
            alphas[k] = one.cost() + betas[k] * one.share;
        }
        return new SndrModel(Doubles.of(alphas), Doubles.of(betas));
    }

    /** The candidate that really does best; the first of equal ones. */
    public Search.Found best(List<Search.Found> candidates, Search search, int trials) {
        List<Measurement> measured = measure(
                candidates.stream()
                        .map(found -> decision(found.iboDb(), found.shares()))
                        .toList(),
                trials);
        Doubles values = Doubles.generate(
                measured.size(),
                i -> search.objective()
                        .of(
                                Doubles.generate(ranking.size(), user -> efficiency(measured.get(i), user)),
                                search.consumedW()
                                        .applyAsDouble(candidates.get(i).iboDb())));
        return candidates.get(IntStream.range(0, values.size())
                .reduce((a, b) -> values.get(b) > values.get(a) ? b : a)
                .orElseThrow());
    }
}
