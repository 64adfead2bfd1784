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
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;

/**
 * Each user's beam, averaged over channels.
 *
 * @param powers the mean of ‖v‖² before normalisation
 * @param gains the mean of |h·v|² after it
 * @param meanChannels the mean of h·v after it, interleaved
 */
public record BeamMeans(Doubles powers, Doubles gains, Doubles meanChannels, CalibrationErrors errors)
        implements Serializable {
    public static final int PER_DRAW = 8;
    public static final int FEWEST_DRAWS = 32;
    public static final int MOST_DRAWS = 4096;

    /** The relative standard error at which an estimate stops: 0.004 dB. */
    public static final double PRECISION = 1e-3;

    /** From the closed form where there is one, and otherwise from channels that no trial uses. */
    static BeamMeans of(LinkSetup setup, BeamRule precoding, int mostDraws) {
        if (precoding.schedule().isOn()) {
            return ofGroups(setup, precoding, mostDraws);
        }
        int antennas = setup.antennas();
        if (precoding.precoder().closedForm().isPresent() && setup.channel().isWhiteRayleigh()) {
            double power = precoding.statistics().meanPower(antennas, precoding.beamCount());
            return new BeamMeans(
                    Doubles.filled(setup.streams(), power),
                    Doubles.generate(setup.streams(), k -> precoding.meanGain(antennas, k)),
                    // An old estimate can point the other way.
                    Doubles.generate(
                            2 * setup.streams(),
                            i -> i % 2 == 1
                                    ? 0
                                    : Math.copySign(
                                            Math.sqrt(precoding.coherentGain(antennas, i / 2)),
                                            Bessel.j0(precoding.csi().ageRadians()))),
                    CalibrationErrors.none(setup.streams()));
        }
        return sampled(setup, precoding, mostDraws);
    }

    private static BeamMeans sampled(LinkSetup setup, BeamRule precoding, int mostDraws) {
        BeamSums sums = new BeamSums(setup.streams(), precoding);
        boolean thorough = isThorough(setup, precoding);
        boolean stored = setup.channel().finite().isPresent();
        int cycle =
                setup.channel().finite().map(ChannelModel.Finite::realizations).orElse(FEWEST_DRAWS);
        int wanted = mostDraws(setup, precoding, mostDraws);
        int last = !stored ? wanted : cycle * (thorough ? (wanted + cycle - 1) / cycle : 1) - 1;
        ForkJoinPool pool = ForkJoinTask.getPool();
        List<BeamSampler> samplers = Stream.generate(() -> new BeamSampler(setup, precoding))
                .limit(pool == null ? 1 : Math.min(FEWEST_DRAWS, pool.getParallelism()))
                .toList();
        // Draws are taken in rounds, and added up in their order, so the threads change nothing.
        for (int first = stored ? 0 : 1; first <= last; first += FEWEST_DRAWS) {
            int number = first;
            for (List<double[]> draw : round(samplers, first, Math.min(FEWEST_DRAWS, last + 1 - first))) {
                sums.add(draw);
                number++;
                // A file's realizations must all count equally.
                if (thorough ? number % cycle == 0 && sums.knowsAll() : !stored && sums.knowsPower()) {
                    return sums.means(false);
                }
            }
        }
        return sums.means(stored && !thorough);
    }

    /** A beam's power hardly shows how an imperfect estimate scatters its gain, so then the draws go on until that is known too. */
    public static boolean isThorough(LinkSetup setup, BeamRule rule) {
        return !rule.csi().isPerfect()
                && (rule.meanGainKnown()
                        || (rule.csi().isAged() && setup.channel().finite().isPresent()));
    }

    private static int mostDraws(LinkSetup setup, BeamRule rule, int usual) {
        if (rule.precoder().takesWholeTrials()) {
            return Math.max(
                    FEWEST_DRAWS,
                    usual * PER_DRAW / Math.max(PER_DRAW, setup.grid().subcarriers()));
        }
        // Small links scatter most, and their draws cost least.
        boolean more = isThorough(setup, rule) && setup.channel().finite().isEmpty();
        return usual * (more ? Math.max(1, Math.min(8, 512 / setup.streams() / setup.antennas())) : 1);
    }

    /** Each user's are those of its group's precoder. */
    private static BeamMeans ofGroups(LinkSetup setup, BeamRule precoder, int mostDraws) {
        Map<Integer, BeamMeans> groups = new HashMap<>();
        precoder.clusters()
                .forEach(cluster -> groups.put(cluster.subBand(), of(setup, precoder.of(cluster), mostDraws)));
        int users = setup.streams();
        BiFunction<Integer, Function<BeamMeans, Doubles>, Doubles> joined = (each, part) -> Doubles.generate(
                each * users,
                i -> Optional.ofNullable(groups.get(precoder.schedule().group(i / each)))
                        .map(own -> part.apply(own).get(i))
                        .orElse(0.0));
        List<Integer> order = List.copyOf(groups.keySet());
        return new BeamMeans(
                joined.apply(1, BeamMeans::powers),
                joined.apply(1, BeamMeans::gains),
                joined.apply(2, BeamMeans::meanChannels),
                CalibrationErrors.joined(
                        groups.values().stream().map(BeamMeans::errors).toList(),
                        kinds -> Doubles.generate(
                                users + 1,
                                k -> IntStream.range(0, order.size())
                                        .filter(i -> k == users
                                                || order.get(i)
                                                        == precoder.schedule().group(k))
                                        .mapToDouble(i -> kinds.get(i).get(k))
                                        .max()
                                        .orElse(0))));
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
}
