package org.headroom.internal.signal.probes;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Moments;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.measure.UserStatistics;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.receiver.Arrival;
import org.hipparchus.analysis.differentiation.Gradient;

/** The ergodic and the hardening {@link Rate} of every user. */
public record RatesProbe() implements Probe {
    public static final String METRIC = "rates";

    // A trial's terms, with s the symbols and r what arrives: Σ r·s*, Σ|r|² and Σ|s|².
    private static final int CROSS_RE = 0;
    private static final int CROSS_IM = 1;
    private static final int RECEIVED = 2;
    private static final int SENT = 3;
    private static final int TERMS = 4;
    private static final int PER_USER = Moments.size(TERMS) + ErgodicSums.SIZE;

    /** So many independent subcarriers even out an antenna's drive. */
    private static final int STEADY_SUBCARRIERS = 24;

    /**
     * A rate in bit/s/Hz.
     *
     * @param halfWidth of the 95% interval that the trials give
     * @param doubt by how much the method may be off besides
     */
    public record Efficiency(double value, double halfWidth, double doubt) {
        Efficiency(double value, double halfWidth) {
            this(value, halfWidth, 0);
        }
    }

    static boolean evensOutDrive(ChannelModel channel, Grid grid) {
        return channel.isIndependentRayleigh() && !grid.narrowband() && grid.subcarriers() >= STEADY_SUBCARRIERS;
    }

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.CROSS_GAINS);
    }

    @Override
    public int size(LinkSetup setup) {
        return setup.streams() * PER_USER;
    }

    @Override
    public double cost(LinkSetup setup) {
        return (40.0 + setup.streams()) * setup.grid().subcarriers() * setup.streams();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {

        ErgodicSums ergodic = new ErgodicSums();
        Arrival arrival = new Arrival();
        double[] terms = new double[TERMS];
        return (trial, number, sums) -> {
            OperatingPoint point = trial.point();
            int subcarriers = trial.width();
            for (int k = 0; k < setup.streams(); k++) {
                if (point.shares().get(k) > 0) {
                    ergodic.start(
                            point.noise().get(k)
                                    / Math.max(
                                            1e-30,
                                            Units.squared(
                                                    point.pivot().re(),
                                                    point.pivot().im())),
                            setup.antennas());
                    Arrays.fill(terms, 0);
                    for (int n = 0; n < subcarriers; n++) {
                        trial.describe(trial.first(k) + n, k, arrival);
                        ergodic.add(subcarriers * arrival.own, subcarriers * arrival.leak);
                        addTerms(arrival, trial.weight(), terms);
                    }
                    sums.addMoments(k * PER_USER, terms);
                    ergodic.finish(sums, k * PER_USER + Moments.size(TERMS));
                }
            }
        };
    }

    /** Only what the front ends add takes the weight. */
    private static void addTerms(Arrival at, double weight, double[] terms) {
        double re = at.idealRe + weight * at.errorRe;
        double im = at.idealIm + weight * at.errorIm;
        terms[CROSS_RE] += re * at.symbolRe + im * at.symbolIm;
        terms[CROSS_IM] += im * at.symbolRe - re * at.symbolIm;
        terms[RECEIVED] += Units.squared(re, im) + weight * (1 - weight) * Units.squared(at.errorRe, at.errorIm);
        terms[SENT] += Units.squared(at.symbolRe, at.symbolIm);
    }

    /** A rate of a user with power, as it would be at this distortion in place of the measured one. The pooled one needs no probe. */
    public Efficiency efficiency(Measurement measured, Rate rate, int user, double distortion) {
        Powers powers = measured.powers(user).withDistortion(distortion);
        return switch (rate) {
            case POOLED ->
                new Efficiency(
                        powers.spectralEfficiency(),
                        measured.reception(user).halfWidthDb(true) / Units.db(2) / (1 + 1 / powers.sndr()));
            case ERGODIC ->
                measured.setup().metrics().contains(ErgodicProbe.METRIC)
                        ? perChannel(measured, user, distortion)
                        : withOneGain(measured, user, distortion);
            case HARDENING ->
                hardening(measured, user, distortion - measured.powers(user).distortion() + powers.noise());
        };
    }

    /** What another distortion would change is taken from a rate that has it as a parameter. */
    private Efficiency perChannel(Measurement measured, int user, double distortion) {
        DoubleUnaryOperator simpler = at -> measured.point().isCellFree()
                ? efficiency(measured, Rate.HARDENING, user, at).value()
                : shortcut(measured, user, measured.powers(user).withDistortion(at))
                        .value();
        double own = measured.powers(user).distortion();
        double lowerBound = simpler.applyAsDouble(own);
        Efficiency fitted = new ErgodicProbe().read(measured, user, lowerBound);
        return distortion == own
                ? fitted
                : new Efficiency(
                        fitted.value() + simpler.applyAsDouble(distortion) - lowerBound,
                        fitted.halfWidth(),
                        fitted.doubt());
    }

    private Efficiency withOneGain(Measurement measured, int user, double distortion) {
        // Beams from several sites add in amplitude, and these sums hold only their powers.
        if (measured.point().isCellFree()) {
            return new Efficiency(Double.NaN, Double.NaN);
        }
        Efficiency found = shortcut(measured, user, measured.powers(user).withDistortion(distortion));
        return new Efficiency(found.value(), found.halfWidth(), oneGainDoubt(measured, user, Rate.ERGODIC));
    }

    /**
     * The bit/s/Hz by which one gain and one distortion for all channels may mislead. Where the drive changes with the channel, that is all
     * that the distortion takes from the given rate. Under i.i.d. fading the drive is steady, and only a subcarrier's ‖h‖² varies, by 1/M.
     */
    public double oneGainDoubt(Measurement measured, int user, Rate judgedBy) {
        LinkSetup link = measured.setup();
        OperatingPoint point = measured.point();
        if (point.isLinear()
                || (link.channel().isFixed() && point.precoding().csi().isPerfect())) {
            return 0;
        }
        Powers powers = measured.powers(user);
        ToDoubleFunction<Powers> rate =
                at -> judgedBy == Rate.ERGODIC ? shortcut(measured, user, at).value() : at.spectralEfficiency();
        double taken = rate.applyAsDouble(powers.withDistortion(0)) - rate.applyAsDouble(powers);
        boolean steady = evensOutDrive(link.channel(), link.grid())
                && point.senders().stream()
                        .allMatch(site -> site.point().precoding().spare(link.antennas()) >= 2);
        double share = powers.distortion() / (powers.distortion() + powers.interference() + powers.noise());
        return Math.min(
                Double.isNaN(taken) ? Double.POSITIVE_INFINITY : taken,
                steady ? share / (1 + 1 / powers.sndr()) / link.antennas() : Double.POSITIVE_INFINITY);
    }

    /** With one gain and one distortion for all channels. The floor's own error moves the rate too, and the same trials decide both, so the half-widths add. */
    private Efficiency shortcut(Measurement measured, int user, Powers powers) {
        UserStatistics reception = measured.reception(user);
        double impairment = powers.distortion() + powers.noise();
        DoubleFunction<ErgodicSums.Estimate> at = factor -> ErgodicSums.read(
                measured.block(this),
                user * PER_USER + Moments.size(TERMS),
                measured.trials(),
                factor * impairment / reception.lambda());
        ErgodicSums.Estimate estimate = at.apply(1);
        double slope = (estimate.value() - at.apply(Math.exp(0.01)).value()) / 0.01;
        double doubt = (impairment > 0 ? reception.halfWidths().distortion() / impairment : 0)
                + reception.lambdaHalfWidth() / reception.lambda();
        return new Efficiency(estimate.value(), estimate.halfWidth() + Math.abs(slope) * doubt);
    }

    /** As in the pooled fit, the gain takes one n-th of the rest for signal, which is put back. */
    private Efficiency hardening(Measurement measured, int user, double added) {
        Moments moments = new Moments(measured.block(this), user * PER_USER, TERMS, measured.trials());
        Gradient coherent = moments.mean(CROSS_RE)
                .square()
                .add(moments.mean(CROSS_IM).square())
                .divide(moments.mean(SENT));
        Gradient rest = moments.mean(RECEIVED).subtract(coherent);
        Gradient mistaken = rest.divide(Math.max(1, (double) measured.symbols() * measured.width() - 1));
        Gradient below = rest.add(mistaken).add(added);
        if (!(below.getValue() > 1e-12 * coherent.getValue())) {
            return new Efficiency(Double.POSITIVE_INFINITY, Double.NaN);
        }
        Gradient bits = coherent.subtract(mistaken).divide(below).log1p().divide(Math.log(2));
        double skew = moments.evidence(rest).skewAllowance()
                * rest.getValue()
                / below.getValue()
                * (1 - Math.pow(2, -bits.getValue()))
                / Math.log(2);
        return new Efficiency(Math.max(0, bits.getValue()), moments.halfWidth(bits) + (skew > 0 ? skew : 0));
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(
                FigureRequest.of(
                                "ergodic-rate",
                                "The sum of the users' ergodic rates.",
                                FigureRequest.Quantity.of("Ergodic rate", "bit/s/Hz"),
                                FigureRequest.Style.LINEAR,
                                "spectral_efficiency_ergodic")
                        .against("pooled rate", "spectral_efficiency_pooled"),
                FigureRequest.of(
                                "hardening-rate",
                                "The sum of the users' hardening bounds.",
                                FigureRequest.Quantity.of("Hardening rate", "bit/s/Hz"),
                                FigureRequest.Style.LINEAR,
                                "spectral_efficiency_hardening")
                        .against("closed bound", "spectral_efficiency_hardening_bound"));
    }
}
