package org.headroom.internal.signal.probes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.measure.Block;

/**
 * One user's ergodic rate, the mean of log₂(1 + S/(I + c)), where the floor c = (D + σ²)/|g|² is known only after the last trial.
 *
 * <p>Each trial's mean is summed at Chebyshev nodes in ln c, so the sums merge like any other. The rate is analytic within π of
 * the real axis of ln c, and the polynomial through the nodes is within 0.001 bit of it even over the widest range, that of a link
 * without noise. Its last terms estimate that error, and join the interval.
 */
final class ErgodicSums {
    static final int NODES = 40;

    /** The range's two ends, and at each node the sum and the sum of squares. */
    static final int SIZE = 2 + 2 * NODES;

    /** Single precision leaves nothing to measure under this floor. */
    private static final double LEAST_FLOOR = 1e-11;

    /** |g|² lies within this factor of the pivot's, and no distortion arrives with more than it times the array's gain. */
    private static final double MARGIN = 8;

    /** So many factors fit a double. */
    private static final int RUN = 12;

    /** From the values at the nodes to the polynomial's terms. */
    private static final double[][] COSINES = IntStream.range(0, NODES)
            .mapToObj(order -> Doubles.generate(
                            NODES, i -> (order == 0 ? 1.0 : 2.0) / NODES * Math.cos(order * angle(i)))
                    .toArray())
            .toArray(double[][]::new);

    private final double[] inverseFloors = new double[NODES];
    private final double[] withSignal = new double[NODES];
    private final double[] without = new double[NODES];
    private final double[] nats = new double[NODES];
    private double low;
    private double high;
    private int values;

    /** The rate at one floor, in bits. */
    record Estimate(double value, double halfWidth) {}

    /** Starts a trial. {@code noise} is over the pivot's gain in power. */
    void start(double noise, int antennas) {
        double least = Math.log(Math.max(LEAST_FLOOR, noise / MARGIN));
        double most = Math.log(MARGIN * (noise + antennas));
        for (int i = 0; (least != low || most != high) && i < NODES; i++) {
            inverseFloors[i] = Math.exp(-(least + most) / 2 - (most - least) / 2 * Math.cos(angle(i)));
        }
        low = least;
        high = most;
        values = 0;
        Arrays.fill(nats, 0);
        Arrays.fill(withSignal, 1);
        Arrays.fill(without, 1);
    }

    private static double angle(int node) {
        return Math.PI * (node + 0.5) / NODES;
    }

    /** One subcarrier's S and I. */
    void add(double signal, double interference) {
        for (int i = 0; i < NODES; i++) {
            withSignal[i] *= 1 + (signal + interference) * inverseFloors[i];
            without[i] *= 1 + interference * inverseFloors[i];
        }
        if (++values % RUN == 0) {
            takeLogarithms();
        }
    }

    private void takeLogarithms() {
        for (int i = 0; i < NODES; i++) {
            nats[i] += Math.log(withSignal[i] / without[i]);
            withSignal[i] = 1;
            without[i] = 1;
        }
    }

    void finish(Block sums, int start) {
        takeLogarithms();
        sums.add(start, low);
        sums.add(start + 1, high);
        for (int i = 0; i < NODES; i++) {
            double bits = nats[i] / values / Math.log(2);
            sums.add(start + 2 + i, bits);
            sums.addSquared(start + 2 + NODES + i, bits);
        }
    }

    /** NaN outside the range, but for a floor so far under the interference that the rate no longer depends on it. */
    static Estimate read(Block sums, int start, long trials, double floor) {
        double least = sums.get(start) / trials;
        double most = sums.get(start + 1) / trials;
        Doubles means = Doubles.generate(NODES, i -> sums.get(start + 2 + i) / trials);
        double position = (2 * Math.log(floor) - least - most) / (most - least);
        boolean levelled = means.get(NODES - 1) - means.get(NODES - 8) < 1e-4;
        if (!(position <= 1 && (position >= -1 || levelled))) {
            return new Estimate(Double.NaN, Double.NaN);
        }
        double at = Math.acos(Math.max(-1, position));
        double value = 0;
        double error = 0;
        for (int order = 0; order < NODES; order++) {
            double term = 0;
            for (int i = 0; i < NODES; i++) {
                term += COSINES[order][i] * means.get(i);
            }
            value += term * Math.cos(order * at);
            error += order >= NODES - 4 ? 2 * Math.abs(term) : 0;
        }
        int below = (int) Math.max(0, Math.min(NODES - 2, at / Math.PI * NODES - 0.5));
        double part = Math.max(0, Math.min(1, at / Math.PI * NODES - 0.5 - below));
        IntToDoubleFunction spread = i -> Statistics.halfWidth(
                Math.max(0, sums.get(start + 2 + NODES + i) / trials - means.get(i) * means.get(i))
                        * trials
                        / (trials - 1),
                trials);
        return new Estimate(
                Math.max(0, value),
                error + (1 - part) * spread.applyAsDouble(below) + part * spread.applyAsDouble(below + 1));
    }
}
