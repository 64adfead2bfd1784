package org.headroom.internal.signal.medium;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Beams;
import org.headroom.internal.signal.precoding.ChannelEstimate;

/**
 * Each user's beam, averaged over channels.
 *
 * @param powers the mean of ‖v‖² before normalisation
 * @param gains the mean of |h·v|² after it
 * @param errors the relative standard error of what each user's beam or SNR is scaled by, and then of all together; 0 within {@link #PRECISION}
 */
public record BeamMeans(Doubles powers, Doubles gains, Doubles errors) implements Serializable {
    public static final int PER_DRAW = 8;
    public static final int FEWEST_DRAWS = 32;
    public static final int MOST_DRAWS = 4096;

    /** The relative standard error at which an estimate stops: 0.004 dB. */
    public static final double PRECISION = 1e-3;

    /** From the closed form where there is one, and otherwise from channels that no trial uses. */
    static BeamMeans of(LinkSetup setup, BeamRule precoding, int mostDraws) {
        int antennas = setup.antennas();
        if (precoding.precoder().closedForm().isPresent() && setup.channel().isWhiteRayleigh()) {
            double power = precoding
                    .statistics()
                    .meanPower(antennas, precoding.served().size());
            return new BeamMeans(
                    Doubles.filled(setup.users(), power),
                    Doubles.generate(setup.users(), k -> precoding.meanGain(antennas, k)),
                    Doubles.filled(setup.users() + 1, 0));
        }
        Sums sums = new Sums(setup.users(), precoding.instantaneous());
        boolean stored = setup.channel().finite().isPresent();
        int last = setup.channel().finite().map(all -> all.realizations() - 1).orElse(mostDraws);
        ForkJoinPool pool = ForkJoinTask.getPool();
        List<Sampler> samplers = Stream.generate(() -> new Sampler(setup, precoding))
                .limit(pool == null ? 1 : Math.min(FEWEST_DRAWS, pool.getParallelism()))
                .toList();
        // Draws are taken in rounds, and added up in their order, so the threads change nothing.
        for (int first = stored ? 0 : 1; first <= last; first += FEWEST_DRAWS) {
            for (List<double[]> draw : round(samplers, first, Math.min(FEWEST_DRAWS, last + 1 - first))) {
                if (sums.add(draw) && !stored) {
                    return sums.means(true);
                }
            }
        }
        return sums.means(stored);
    }

    private static List<List<double[]>> round(List<Sampler> samplers, int first, int count) {
        List<List<double[]>> draws = new ArrayList<>(Collections.nCopies(count, List.of()));
        IntStream threads = IntStream.range(0, samplers.size());
        (samplers.size() > 1 ? threads.parallel() : threads).forEach(thread -> {
            for (int i = thread; i < count; i += samplers.size()) {
                draws.set(i, samplers.get(thread).draw(first + i));
            }
        });
        return draws;
    }

    private static final class Sums {
        private final boolean instantaneous;
        private final double[] powers;
        private final double[] gains;
        /** Of each draw's part in what scales a user, and then all together: the sum, and the sum of squares. */
        private final double[][] scatter;

        private int samples;
        private int draws;
        private double sum;
        private double squares;

        Sums(int users, boolean instantaneous) {
            this.instantaneous = instantaneous;
            powers = new double[users];
            gains = new double[users];
            scatter = new double[users + 1][2];
        }

        /** Returns whether the power of all beams together is known well enough. */
        boolean add(List<double[]> draw) {
            double[] scaling = instantaneous ? gains : powers;
            double[] before = scaling.clone();
            double power = 0;
            for (double[] sample : draw) {
                double total = 0;
                for (int k = 0; k < powers.length; k++) {
                    double gain = sample[powers.length + k];
                    powers[k] += sample[k];
                    gains[k] += instantaneous && gain > 0 ? gain / sample[k] : gain;
                    total += sample[k];
                }
                power += total;
            }
            double together = 0;
            for (int k = 0; k < scatter.length; k++) {
                double part = k < before.length ? scaling[k] - before[k] : together;
                together += part;
                scatter[k][0] += part;
                scatter[k][1] += part * part;
            }
            samples += draw.size();
            draws++;
            sum += power;
            squares += power * power;
            return draws >= FEWEST_DRAWS && squares - sum * sum / draws <= PRECISION * PRECISION * sum * sum;
        }

        BeamMeans means(boolean precise) {
            return new BeamMeans(
                    Doubles.of(powers).map(total -> total / samples),
                    Doubles.generate(powers.length, k -> gains[k] / (instantaneous ? samples : powers[k])),
                    Doubles.generate(
                            scatter.length,
                            k -> precise || scatter[k][0] == 0
                                    ? 0
                                    : Math.sqrt(
                                            Math.max(0, scatter[k][1] / scatter[k][0] / scatter[k][0] - 1.0 / draws))));
        }
    }

    private static final class Sampler {
        private final LinkSetup setup;
        private final BeamRule precoding;
        private final Fading fading;
        private final ChannelEstimate estimate;
        private final Beams beams;
        private final ComplexRows channel;
        private final RandomStream random;
        private final double[] ownGains;

        Sampler(LinkSetup setup, BeamRule precoding) {
            this.setup = setup;
            this.precoding = precoding;
            // All kernels agree to the bit, and on small matrices the SIMD ones would not repay their compilation.
            boolean small = (long) setup.users() * setup.users() * setup.antennas() < 1 << 12;
            Kernels kernels = small && !KernelChoice.isSimdInUse() ? KernelChoice.portable() : KernelChoice.best();
            fading = setup.channel().open(setup.users(), setup.antennas(), setup.grid(), kernels);
            estimate = new ChannelEstimate(
                    precoding.csiError(), setup.antennas(), setup.channel().isWhiteRayleigh(), kernels);
            beams = precoding.open(estimate, kernels);
            channel = new ComplexRows(setup.users(), setup.antennas());
            random = new RandomStream(setup.seed());
            ownGains = new double[2 * setup.users()];
        }

        /** For some subcarriers of one channel, or all of a file's: each user's ‖v‖², and then each one's |h·v|². */
        List<double[]> draw(int number) {
            fading.draw(number, random.restart(RandomStream.Purpose.CALIBRATION, 0, number));
            List<double[]> samples = new ArrayList<>();
            ChannelModel.Finite stored = setup.channel().finite().orElse(null);
            if (stored != null) {
                int visits = Math.max(
                        stored.subcarriers(),
                        precoding.csiError().max() > 0 ? PER_DRAW * MOST_DRAWS / stored.realizations() : 1);
                IntStream.range(0, visits).forEach(n -> add(n % stored.subcarriers(), samples));
            } else {
                IntStream.range(0, PER_DRAW)
                        .forEach(i -> add(random.nextInt(setup.grid().subcarriers()), samples));
            }
            return samples;
        }

        private void add(int subcarrier, List<double[]> samples) {
            fading.fill(subcarrier, channel);
            estimate.observe(channel, fading.realization(), subcarrier, random);
            if (beams.update()) {
                double[] sample = new double[ownGains.length];
                beams.powers(sample);
                beams.ownGains(ownGains);
                for (int k = 0; k < setup.users(); k++) {
                    sample[setup.users() + k] = Units.squared(ownGains[2 * k], ownGains[2 * k + 1]);
                }
                samples.add(sample);
            }
        }
    }
}
