package org.headroom.internal.app.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Missing samples, which are NaN among interleaved complex ones. */
final class Gaps {
    private Gaps() {}

    static double[] zeroed(double[] samples) {
        return Arrays.stream(samples)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    /** With zeros in the gaps, and fading into them, so that a filter does not ring. */
    static double[] fadedOut(double[] samples, int length) {
        int[] after = distances(samples, 1);
        int[] before = distances(samples, -1);
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> {
                    int distance = Math.min(after[i / 2], before[i / 2]);
                    return distance == 0
                            ? 0
                            : distance > length
                                    ? samples[i]
                                    : samples[i] * Math.pow(Math.sin(Math.PI * distance / (2.0 * length + 2)), 2);
                })
                .toArray();
    }

    /** Makes a gap in {@code target} wherever {@code samples} has one, and so many samples before and after it. */
    static void mark(double[] samples, int ahead, int behind, double[] target) {
        int[] after = distances(samples, 1);
        int[] before = distances(samples, -1);
        for (int i = 0; i < samples.length; i++) {
            target[i] = after[i / 2] <= behind || before[i / 2] <= ahead ? Double.NaN : target[i];
        }
    }

    /** How far each sample lies past the last gap, going in one direction. */
    private static int[] distances(double[] samples, int direction) {
        int[] distances = new int[samples.length / 2];
        int distance = Integer.MAX_VALUE / 2;
        for (int t = direction > 0 ? 0 : distances.length - 1; t >= 0 && t < distances.length; t += direction) {
            distance = Double.isNaN(samples[2 * t]) ? 0 : distance + 1;
            distances[t] = distance;
        }
        return distances;
    }
}
