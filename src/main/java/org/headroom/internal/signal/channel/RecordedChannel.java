package org.headroom.internal.signal.channel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/** Some users of a recording, whose response is worked out only when a trial needs it. Realisations cycle as in {@link StoredChannel}. */
public final class RecordedChannel implements ChannelModel {
    private static final long serialVersionUID = 1;

    private final Recording recording;
    private final int subcarriers;

    /** Each user's number in the file, if drops draw them; otherwise none. */
    private final List<Integer> numbers;

    /** By drop. */
    private final int[][] users;

    private final double[][] meanGains;

    private RecordedChannel(Recording recording, Grid grid, int[][] users, List<Integer> numbers) {
        this.recording = recording;
        this.users = users;
        this.numbers = numbers;
        subcarriers = recording.subcarriers(grid);
        Map<Integer, Double> known = new HashMap<>();
        meanGains = Arrays.stream(users)
                .map(drop -> Arrays.stream(drop)
                        .mapToDouble(user -> known.computeIfAbsent(user, k -> recording.meanGain(k, grid)))
                        .toArray())
                .toArray(double[][]::new);
    }

    public static RecordedChannel ofAll(Recording recording, Grid grid) {
        return new RecordedChannel(
                recording,
                grid,
                new int[][] {IntStream.range(0, recording.users()).toArray()},
                List.of());
    }

    /** These users of the recording. One without a channel keeps none. */
    public static RecordedChannel of(Recording recording, Grid grid, int[] users) {
        return new RecordedChannel(recording, grid, new int[][] {users}, List.of());
    }

    /** The recording has so many users for one drop after another. */
    public static RecordedChannel ofOwnDrops(
            Recording recording, List<Integer> numbers, Grid grid, int count, int drops) {
        return new RecordedChannel(
                recording,
                grid,
                IntStream.range(0, drops)
                        .mapToObj(drop -> IntStream.range(drop * count, (drop + 1) * count)
                                .toArray())
                        .toArray(int[][]::new),
                numbers);
    }

    /** Each drop takes so many different users from those that have a channel, by the seed and its own number alone. */
    public static RecordedChannel ofDrops(
            Recording recording, List<Integer> numbers, Grid grid, int count, int drops, long seed) {
        int[] heard =
                IntStream.range(0, recording.users()).filter(recording::isHeard).toArray();
        return new RecordedChannel(
                recording,
                grid,
                IntStream.range(0, drops)
                        .mapToObj(drop -> draw(heard, count, seed, drop))
                        .toArray(int[][]::new),
                numbers);
    }

    /** So many different ones of some users. */
    public static int[] draw(int[] users, int count, long seed, int drop) {
        RandomStream random = new RandomStream(seed).restart(RandomStream.Purpose.POSITIONS, drop, 0);
        return IntStream.generate(() -> users[random.nextInt(users.length)])
                .distinct()
                .limit(count)
                .toArray();
    }

    /** By drop, each user's mean |h|² in the file. The link sees the channel divided by it. */
    public List<Doubles> meanGains() {
        return Arrays.stream(meanGains).map(Doubles::of).toList();
    }

    @Override
    public List<Integer> usersOf(int drop) {
        return !numbers.isEmpty()
                ? Arrays.stream(users[drop]).mapToObj(numbers::get).toList()
                : List.of();
    }

    @Override
    public Optional<Finite> finite() {
        return Optional.of(new Finite(recording.realizations(), subcarriers));
    }

    @Override
    public long bytes(int count, int antennas, Grid grid) {
        return subcarriers * ComplexRows.bytes(count, antennas);
    }

    @Override
    public double cost(int count, double entries, int visited) {
        return visited * (30 + entries * (recording.realizations() > 1 ? 20 : 0.4));
    }

    @Override
    public Fading open(int count, int antennas, Grid grid, Kernels kernels) {
        ComplexRows[] matrices = new ComplexRows[subcarriers];
        Arrays.setAll(matrices, n -> new ComplexRows(count, antennas));
        return new Fading() {
            private int[] order = {};
            private int drop;
            private int realization = -1;

            @Override
            public void enter(int next) {
                if (!numbers.isEmpty() && next != drop) {
                    drop = next;
                    realization = -1;
                }
            }

            @Override
            public void draw(long trial, RandomStream random) {
                order = order.length == 0 ? StoredChannel.order(recording.realizations(), random) : order;
                int next = order[Math.floorMod(trial, order.length)];
                for (int k = 0; next != realization && k < count; k++) {
                    recording.expand(
                            next,
                            users[drop][k],
                            grid,
                            meanGains[drop][k] > 0 ? 1 / Math.sqrt(meanGains[drop][k]) : 0,
                            matrices,
                            k);
                }
                realization = next;
            }

            @Override
            public int realization() {
                return realization;
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                matrix.copyFrom(matrices[subcarrier % subcarriers]);
            }
        };
    }
}
