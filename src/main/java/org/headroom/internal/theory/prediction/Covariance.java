package org.headroom.internal.theory.prediction;

import static org.headroom.internal.theory.prediction.RealizationPowers.CORRECTION;
import static org.headroom.internal.theory.prediction.RealizationPowers.CROSS_IM;
import static org.headroom.internal.theory.prediction.RealizationPowers.CROSS_RE;
import static org.headroom.internal.theory.prediction.RealizationPowers.ERROR;
import static org.headroom.internal.theory.prediction.RealizationPowers.LEAK;
import static org.headroom.internal.theory.prediction.RealizationPowers.OWN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.signal.precoding.BeamRule;

/** Predictions for any channel and precoder, from the covariance of what the antennas send, averaged over the trials' own channels. */
public enum Covariance implements Prediction {
    COVARIANCE,
    /** The literature's usual shortcut: no two antennas' distortions are correlated. */
    UNCORRELATED;

    public static final String METRIC = "covariance";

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

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String label() {
        return this == COVARIANCE ? "covariance prediction" : "uncorrelated form";
    }

    @Override
    public String metric() {
        return METRIC;
    }

    @Override
    public boolean drawsChannels() {
        return true;
    }

    /** It has nothing to say without channels. */
    @Override
    public List<Powers> predict(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        return Collections.nCopies(link.users() + 1, Powers.UNKNOWN);
    }

    @Override
    public Optional<String> brokenAssumption(LinkSetup link, OperatingPoint point) {
        if (!link.lateTaps().isEmpty()) {
            return Optional.of("taps are later than the prefix");
        }
        if (point.receiverGain() == ReceiverGain.PER_SYMBOL || point.precoding().meanGainKnown()) {
            return Optional.of("receiver knows another gain");
        }
        if (point.coding().formats().stream().anyMatch(format -> format.modulation() != link.modulation())) {
            return Optional.of("each user has its own modulation");
        }
        return new FrontEnd(point.frontEnd().stages(), point.amplifier(), 0).brokenAssumption();
    }

    /** Whether one subcarrier stands for a realisation: on a flat channel with flat beams, or without OFDM. */
    static boolean isSingleMatrix(LinkSetup link, OperatingPoint point) {
        BeamRule beams = point.precoding();
        return link.grid().narrowband()
                || (link.channel().isFlat()
                        && beams.knowledge().estimationError().max() == 0
                        && beams.precoder().usesEstimate()
                        && !beams.precoder().takesWholeTrials());
    }

    @Override
    public double cost(LinkSetup link, OperatingPoint point) {
        boolean single = isSingleMatrix(link, point);
        double values = (single ? 1.0 : link.grid().subcarriers()) * link.users();
        double antennas = ComplexRows.padded(link.antennas());
        double perAntenna = 1.5 * antennas * (single ? 60 : link.grid().fftSize()) + values * (30 + antennas / 3);
        return 1000.0 * link.antennas()
                + values * antennas * (8 + link.users() / 3.0)
                + (this == COVARIANCE ? link.antennas() : 2) * perAntenna;
    }

    @Override
    public Forecast forecast(LinkSetup link, OperatingPoint point, Characteristic amplifier, Realizations channels) {
        boolean single = isSingleMatrix(link, point);
        // A file's realisations are all there is, unless each comes with new errors of estimation.
        long all = link.channel()
                .finite()
                .filter(unused -> point.precoding().knowledge().isPerfect())
                .map(ChannelModel.Finite::realizations)
                .orElse(Integer.MAX_VALUE);
        int most = (int) Math.min(all, Math.max(single ? MOST_SINGLE : MOST, Math.min(channels.trials(), MOST_SINGLE)));
        long bytes =
                4L * (single ? 1 : link.grid().subcarriers()) * ComplexRows.bytes(link.users() + 2, link.antennas());
        int threads = (int) Math.max(
                1,
                Math.min(
                        Runtime.getRuntime().availableProcessors(),
                        Runtime.getRuntime().maxMemory() / 3 / bytes));
        List<RealizationPowers> workers = Stream.generate(
                        () -> new RealizationPowers(link, point, amplifier, channels.open(), this == COVARIANCE))
                .limit(Math.min(most, threads))
                .toList();
        List<double[][]> drawn = new ArrayList<>();
        int count = (link.channel().isIndependentRayleigh() && !single)
                        || link.channel().isFixed()
                ? FEWEST_ALIKE
                : FEWEST;
        while (true) {
            draw(workers, Math.min(count, most), drawn);
            Forecast forecast = average(link, point, drawn, 1 - (double) drawn.size() / all);
            if (drawn.size() == most || !(forecast.halfWidthDb() > channels.precisionDb())) {
                return forecast;
            }
            count *= 2;
        }
    }

    /** Each has its own place, so the threads change nothing. */
    private static void draw(List<RealizationPowers> workers, int count, List<double[][]> drawn) {
        int first = drawn.size();
        drawn.addAll(Collections.nCopies(count - first, new double[0][]));
        IntStream.range(0, workers.size()).parallel().forEach(thread -> {
            for (int number = first + thread; number < count; number += workers.size()) {
                drawn.set(number, workers.get(thread).of(number));
            }
        });
    }

    /** One gain is fitted over all realisations. {@code unseen} is the share of a finite set that was not drawn. */
    private static Forecast average(LinkSetup link, OperatingPoint point, List<double[][]> drawn, double unseen) {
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
                    term -> Doubles.generate(count, i -> drawn.get(i)[user][term])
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
                    double[] terms = drawn.get(i)[k];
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
        return new Forecast(powers, halfWidth, count, doubt(link, point, correction));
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

    private static Optional<String> doubt(LinkSetup link, OperatingPoint point, double correction) {
        if (point.distortsOnlyPeaks() && Units.db(point.backOff()) > HIGHEST_BACK_OFF_DB) {
            return Optional.of("clipping is too rare for its series");
        }
        boolean unsummed = link.grid().narrowband() && link.modulation() != Modulation.GAUSSIAN;
        return Optional.of("the amplifiers' inputs are too far from Gaussian")
                .filter(unused -> unsummed || correction > LARGEST_CORRECTION);
    }
}
