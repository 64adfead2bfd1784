package org.headroom.internal.signal.medium;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.ScheduledPrecoder;

/**
 * Each user's beam, averaged over channels.
 *
 * @param powers the mean of ‖v‖² before normalisation
 * @param gains the mean of |h·v|² after it
 * @param meanChannels the mean of h·v after it, interleaved
 * @param errors the relative standard error of what each user's beam or SNR is scaled by, and then of all together; 0 within {@link #PRECISION}
 */
public record BeamMeans(Doubles powers, Doubles gains, Doubles meanChannels, Doubles errors) implements Serializable {
    public static final int PER_DRAW = 8;
    public static final int FEWEST_DRAWS = 32;
    public static final int MOST_DRAWS = 4096;

    /** The relative standard error at which an estimate stops: 0.004 dB. */
    public static final double PRECISION = 1e-3;

    /** From the closed form where there is one, and otherwise from channels that no trial uses. */
    static BeamMeans of(LinkSetup setup, BeamRule precoding, int mostDraws) {
        if (precoding.precoder() instanceof ScheduledPrecoder scheduled) {
            return ofGroups(setup, scheduled, mostDraws);
        }
        int antennas = setup.antennas();
        if (precoding.precoder().closedForm().isPresent() && setup.channel().isWhiteRayleigh()) {
            double power = precoding.statistics().meanPower(antennas, precoding.beamCount());
            return new BeamMeans(
                    Doubles.filled(setup.users(), power),
                    Doubles.generate(setup.users(), k -> precoding.meanGain(antennas, k)),
                    // An old estimate can point the other way.
                    Doubles.generate(
                            2 * setup.users(),
                            i -> i % 2 == 1
                                    ? 0
                                    : Math.copySign(
                                            Math.sqrt(precoding.coherentGain(antennas, i / 2)),
                                            Bessel.j0(precoding.knowledge().ageRadians()))),
                    Doubles.filled(setup.users() + 1, 0));
        }
        Sums sums = new Sums(setup.users(), precoding.instantaneous(), precoding.givenPowers());
        boolean stored = setup.channel().finite().isPresent();
        int last = setup.channel()
                .finite()
                .map(all -> all.realizations() - 1)
                .orElse(
                        precoding.precoder().takesWholeTrials()
                                ? Math.max(
                                        FEWEST_DRAWS,
                                        mostDraws
                                                * PER_DRAW
                                                / Math.max(
                                                        PER_DRAW, setup.grid().subcarriers()))
                                : mostDraws);
        ForkJoinPool pool = ForkJoinTask.getPool();
        List<BeamSampler> samplers = Stream.generate(() -> new BeamSampler(setup, precoding))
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

    /** Each user's are those of its group's precoder. */
    private static BeamMeans ofGroups(LinkSetup setup, ScheduledPrecoder precoder, int mostDraws) {
        Map<Integer, BeamMeans> groups = new HashMap<>();
        precoder.rules().forEach((group, rule) -> groups.put(group, of(setup, rule, mostDraws)));
        int users = setup.users();
        BiFunction<Integer, Function<BeamMeans, Doubles>, Doubles> joined = (each, part) -> Doubles.generate(
                each * users,
                i -> Optional.ofNullable(groups.get(precoder.schedule().group(i / each)))
                        .map(own -> part.apply(own).get(i))
                        .orElse(0.0));
        Doubles errors = joined.apply(1, BeamMeans::errors);
        double together = groups.values().stream()
                .mapToDouble(own -> own.errors.get(users))
                .max()
                .orElse(0);
        return new BeamMeans(
                joined.apply(1, BeamMeans::powers),
                joined.apply(1, BeamMeans::gains),
                joined.apply(2, BeamMeans::meanChannels),
                Doubles.generate(users + 1, k -> k < users ? errors.get(k) : together));
    }

    private static List<List<double[]>> round(List<BeamSampler> samplers, int first, int count) {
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
        private final Doubles given;
        private final double[] powers;
        private final double[] gains;
        private final double[] channels;
        /** Of each draw's part in what scales a user, and then all together: the sum, and the sum of squares. */
        private final double[][] scatter;

        private int samples;
        private int draws;
        private double sum;
        private double squares;

        Sums(int users, boolean instantaneous, Doubles given) {
            this.given = given;
            this.instantaneous = instantaneous;
            powers = new double[users];
            gains = new double[users];
            channels = new double[2 * users];
            scatter = new double[users + 1][2];
        }

        /** Returns whether the power of all beams together is known well enough. */
        boolean add(List<double[]> draw) {
            double[] scaling = instantaneous || given.size() > 0 ? gains : powers;
            double[] before = scaling.clone();
            double power = 0;
            for (double[] sample : draw) {
                double total = 0;
                for (int k = 0; k < powers.length; k++) {
                    double gain = sample[powers.length + k];
                    powers[k] += given.size() > 0 ? given.get(k) : sample[k];
                    gains[k] += instantaneous && gain > 0 ? gain / sample[k] : gain;
                    total += sample[k];
                    double scale = instantaneous && gain > 0 ? 1 / Math.sqrt(sample[k]) : 1;
                    channels[2 * k] += scale * sample[2 * (powers.length + k)];
                    channels[2 * k + 1] += scale * sample[2 * (powers.length + k) + 1];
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
                            channels.length,
                            i -> channels[i] == 0
                                    ? 0
                                    : channels[i] / (instantaneous ? samples : Math.sqrt(samples * powers[i / 2]))),
                    Doubles.generate(
                            scatter.length,
                            k -> precise || scatter[k][0] == 0
                                    ? 0
                                    : Math.sqrt(
                                            Math.max(0, scatter[k][1] / scatter[k][0] / scatter[k][0] - 1.0 / draws))));
        }
    }
}
