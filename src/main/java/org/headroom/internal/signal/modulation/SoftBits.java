package org.headroom.internal.signal.modulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Units;

/** The exact log-likelihood ratios of a constellation's bits in Gaussian noise, for one thread. */
public final class SoftBits {
    /** Points that are less likely than the nearest by e to this power are left out, and no ratio is larger. */
    private static final double REACH = 40;

    private final Constellation points;

    /** For a square grid, which splits into its two axes: the level of each axis's label. Otherwise empty. */
    private final double[] levels;

    private final double[] distances;

    /** For each place in a label, the likelihoods of a 0 and of a 1. */
    private final double[] sums;

    public SoftBits(Constellation points) {
        this.points = points;
        levels = IntStream.range(0, points.side()).mapToDouble(points::im).toArray();
        distances = new double[levels.length > 0 ? levels.length : points.size()];
        sums = new double[2 * Integer.numberOfTrailingZeros(distances.length)];
    }

    /** Writes ln P(0)/P(1) of each bit of the symbol with this index, in the order of {@link Constellation#place}. */
    public void demap(double x, double y, double noisePower, float[] out, int symbol) {
        int at = symbol * points.bits();
        if (levels.length == 0) {
            for (int label = 0; label < distances.length; label++) {
                distances[label] = Units.squared(x - points.re(label), y - points.im(label)) / noisePower;
            }
            write(out, at, 1);
            return;
        }
        for (int axis = 0; axis < 2; axis++) {
            for (int label = 0; label < levels.length; label++) {
                distances[label] = Units.squared((axis == 0 ? x : y) - levels[label], 0) / noisePower;
            }
            write(out, at + axis, 2);
        }
    }

    /** From the label's highest place down. */
    private void write(float[] out, int first, int step) {
        if (distances.length == 2) {
            out[first] = limited(distances[1] - distances[0]);
            return;
        }
        double least = distances[0];
        for (double distance : distances) {
            least = distance < least ? distance : least;
        }
        Arrays.fill(sums, 0);
        for (int label = 0; label < distances.length; label++) {
            if (distances[label] - least < REACH) {
                double likelihood = Math.exp(least - distances[label]);
                for (int place = 0; 2 * place < sums.length; place++) {
                    sums[2 * place + ((label >> place) & 1)] += likelihood;
                }
            }
        }
        for (int at = first, pair = sums.length - 2; pair >= 0; pair -= 2, at += step) {
            out[at] = limited(Math.log(sums[pair] / sums[pair + 1]));
        }
    }

    private static float limited(double ratio) {
        return (float) (ratio > REACH ? REACH : ratio < -REACH ? -REACH : ratio);
    }
}
