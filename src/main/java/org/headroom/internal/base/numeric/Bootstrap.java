package org.headroom.internal.base.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Intervals by resampling. The resamples are the same every time, so tables stay reproducible. */
public final class Bootstrap {
    private static final int FEWEST_PAIRS = 10;

    private Bootstrap() {}

    /** The 95% percentile interval of median(a)/median(b), resampling pairs; NaN with fewer than ten. */
    public static Statistics.Interval ratioOfMedians(double[] a, double[] b) {
        if (a.length < FEWEST_PAIRS) {
            return new Statistics.Interval(Double.NaN, Double.NaN);
        }
        int[] orderA = order(a);
        int[] orderB = order(b);
        int[] counts = new int[a.length];
        RandomStream random = new RandomStream(0).restart(RandomStream.Purpose.BOOTSTRAP, 0, 0);
        double[] ratios = new double[a.length > 10_000 ? 200 : 1000];
        for (int i = 0; i < ratios.length; i++) {
            Arrays.fill(counts, 0);
            for (int draw = 0; draw < counts.length; draw++) {
                counts[random.nextInt(counts.length)]++;
            }
            ratios[i] = median(a, orderA, counts) / median(b, orderB, counts);
        }
        double[] sorted = Statistics.sorted(ratios);
        return new Statistics.Interval(Statistics.quantile(sorted, 0.025), Statistics.quantile(sorted, 0.975));
    }

    private static int[] order(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The median of a resample, from how often it holds each value: no sorting is needed. */
    private static double median(double[] values, int[] order, int[] counts) {
        return (ranked(values, order, counts, (values.length - 1) / 2)
                        + ranked(values, order, counts, values.length / 2))
                / 2;
    }

    private static double ranked(double[] values, int[] order, int[] counts, int rank) {
        int position = 0;
        for (int seen = counts[order[0]]; seen <= rank; seen += counts[order[position]]) {
            position++;
        }
        return values[order[position]];
    }
}
