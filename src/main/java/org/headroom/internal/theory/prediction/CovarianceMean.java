package org.headroom.internal.theory.prediction;

import static org.headroom.internal.theory.prediction.RealizationPowers.CORRECTION;
import static org.headroom.internal.theory.prediction.RealizationPowers.CROSS_IM;
import static org.headroom.internal.theory.prediction.RealizationPowers.CROSS_RE;
import static org.headroom.internal.theory.prediction.RealizationPowers.ERROR;
import static org.headroom.internal.theory.prediction.RealizationPowers.LEAK;
import static org.headroom.internal.theory.prediction.RealizationPowers.OWN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.modulation.Modulation;

/** The mean of a {@link Covariance} prediction over an operating point's channels. {@code trials} are the study's. */
record CovarianceMean(LinkSetup link, OperatingPoint point, Characteristic amplifier, long trials, boolean correlated)
        implements Averaging {
    /** A channel with few paths has a long tail, which fewer would miss. */
    private static final int FEWEST = 32;

    private static final int FEWEST_ALIKE = 8;

    /** Beyond the trials' own number, at most so many are drawn; far more where each is a single matrix. */
    private static final int MOST = 512;

    private static final int MOST_SINGLE = 16_384;

    /** Beyond this share of a user's impairment, the first-order correction for real symbols is no longer good to 0.1 dB. */
    private static final double LARGEST_CORRECTION = 0.25;

    /** Higher orders than the series has carry the distortion from this back-off on. */
    private static final double HIGHEST_BACK_OFF_DB = 10;

    private boolean isSingle() {
        return Covariance.isSingleMatrix(link, point);
    }

    private boolean areAlike() {
        return (link.channel().isIndependentRayleigh() && !isSingle())
                || link.channel().isFixed();
    }

    /** A file's realisations are all there is, unless each comes with new errors of estimation. */
    private long all() {
        return link.channel()
                .finite()
                .filter(unused -> point.precoding().csi().isPerfect())
                .map(ChannelModel.Finite::realizations)
                .orElse(Integer.MAX_VALUE);
    }

    @Override
    public int fewest() {
        return Math.min(most(), areAlike() ? FEWEST_ALIKE : FEWEST);
    }

    @Override
    public int most() {
        return (int) Math.min(all(), Math.max(isSingle() ? MOST_SINGLE : MOST, Math.min(trials, MOST_SINGLE)));
    }

    /** The scatter falls with the independent entries of a channel, of which a band with few taps has few. */
    @Override
    public int likely() {
        double entries = (double) link.users()
                * link.antennas()
                * (isSingle() ? 1 : areAlike() ? link.grid().subcarriers() : 2);
        return (int) Math.max(fewest(), Math.min(most(), link.channel().isFixed() ? 0 : 1e6 / entries));
    }

    @Override
    public double cost() {
        double values = (isSingle() ? 1.0 : link.grid().subcarriers()) * link.users();
        double antennas = ComplexRows.padded(link.antennas());
        double perAntenna = 1.5 * antennas * (isSingle() ? 60 : link.grid().fftSize()) + values * (30 + antennas / 3);
        return 1000.0 * link.antennas()
                + values * antennas * (8 + link.users() / 3.0)
                + (correlated ? link.antennas() : 2) * perAntenna;
    }

    @Override
    public long bytes() {
        int subcarriers = isSingle() ? 1 : link.grid().subcarriers();
        long pairs = link.modulation() == Modulation.GAUSSIAN ? 0 : 16L * link.antennas() * link.antennas();
        return pairs
                + subcarriers * 3L * ComplexRows.bytes(link.users(), link.antennas())
                + 5 * ComplexRows.bytes(subcarriers, link.antennas())
                + link.channel().bytes(link.users(), link.antennas(), link.grid());
    }

    @Override
    public IntFunction<Doubles> open(Realizations.Drawer channels) {
        RealizationPowers powers = new RealizationPowers(link, point, amplifier, channels, correlated);
        return number -> Doubles.join(powers.of(number));
    }

    /** One gain is fitted over all realisations.  */
    @Override
    public Forecast mean(List<Doubles> drawn) {
        double unseen = 1 - (double) drawn.size() / all();
        int count = drawn.size();
        double[] wanted = new double[count];
        double[] impairment = new double[count];
        List<Powers> powers = new ArrayList<>();
        Powers pool = Powers.NONE;
        double correction = 0;
        for (int k = 0; k < link.users(); k++) {
            int user = k;
            Doubles mean = Doubles.generate(
                    RealizationPowers.TERMS,
                    term -> Doubles.generate(count, i -> drawn.get(i).get(user * RealizationPowers.TERMS + term))
                                    .sum()
                            / count);
            double clean = Math.max(1e-24, mean.get(OWN) + mean.get(LEAK));
            double re = mean.get(CROSS_RE) / clean;
            double im = mean.get(CROSS_IM) / clean;
            double gain = Units.squared(point.pivot().re() + re, point.pivot().im() + im);
            Powers own = new Powers(
                    gain * mean.get(OWN),
                    point.precoding().nullsExactly() && point.shares().get(k) > 0 ? 0 : gain * mean.get(LEAK),
                    point.isLinear() ? 0 : Math.max(0, mean.get(ERROR) - Units.squared(re, im) * clean),
                    point.noise().get(k));
            powers.add(own);
            if (point.shares().get(k) > 0) {
                pool = pool.plus(own);
                correction = Math.max(correction, mean.get(CORRECTION) / (own.interference() + own.distortion()));
                for (int i = 0; i < count; i++) {
                    Doubles all = drawn.get(i);
                    double[] terms = Doubles.generate(
                                    RealizationPowers.TERMS, term -> all.get(user * RealizationPowers.TERMS + term))
                            .toArray();
                    wanted[i] += gain * terms[OWN];
                    impairment[i] += gain * terms[LEAK]
                            + terms[ERROR]
                            - 2 * (re * terms[CROSS_RE] + im * terms[CROSS_IM])
                            + Units.squared(re, im) * (terms[OWN] + terms[LEAK]);
                }
            }
        }
        powers.add(pool);
        double halfWidth = unseen == 0 || !Double.isFinite(pool.sdr())
                ? 0
                : Math.sqrt(unseen)
                        * halfWidthDb(
                                Doubles.of(wanted).normalized(),
                                Doubles.of(impairment).normalized());
        return new Forecast(powers, halfWidth, count, doubt(correction));
    }

    /** From each realisation's share of the two sums, with an allowance for the skew of the second. */
    private static double halfWidthDb(Doubles wanted, Doubles impairment) {
        int count = wanted.size();
        double variance = Doubles.generate(count, i -> Math.pow(count * (wanted.get(i) - impairment.get(i)), 2))
                        .sum()
                / (count - 1);
        double relative = Statistics.halfWidth(variance, count);
        return Units.db(Math.E) * relative * (1 + 1.5 * relative);
    }

    private Optional<String> doubt(double correction) {
        if (point.distortsOnlyPeaks() && Units.db(point.backOff()) > HIGHEST_BACK_OFF_DB) {
            return Optional.of("clipping is too rare for its series");
        }
        boolean unsummed = link.grid().narrowband() && link.modulation() != Modulation.GAUSSIAN;
        return Optional.of("the amplifiers' inputs are too far from Gaussian")
                .filter(unused -> unsummed || correction > LARGEST_CORRECTION);
    }
}
