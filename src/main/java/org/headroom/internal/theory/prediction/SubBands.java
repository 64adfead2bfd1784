package org.headroom.internal.theory.prediction;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Where the distortion of an input falls whose power is even within each sub-band, but differs between them. The product of order 2n+1
 * has the autocorrelation ρ·|ρ|^2n, where ρ is the input's, and each sub-band takes its own part of that spectrum.
 */
final class SubBands implements Serializable {
    private static final long serialVersionUID = 1;

    /** Beyond this many lobes of a sub-band's autocorrelation, the products have died out. */
    private static final int LOBES = 32;

    private static final double NEGLIGIBLE = 1e-9;

    /** By sub-band, and then for the two neighbouring channels, interleaved over the lags from 0. */
    private final double[][] correlations;

    private final int size;
    private final int[] widths;

    SubBands(Grid grid, int groups) {
        size = grid.fftSize();
        int width = grid.subcarriers() / groups;
        widths = IntStream.range(0, groups + 2)
                .map(band -> band < groups ? width : grid.subcarriers())
                .toArray();
        int lags = (int) Math.min(size / 2, (long) LOBES * size / width) + 1;
        int[] bins = IntStream.concat(
                        Arrays.stream(grid.bins()).limit((long) groups * width), Arrays.stream(grid.adjacentBins()))
                .toArray();
        correlations = new double[widths.length][];
        Arrays.setAll(correlations, group -> {
            double[] band = new double[2 * size];
            int first = Arrays.stream(widths, 0, group).sum();
            Arrays.stream(bins, first, first + widths[group]).forEach(bin -> band[2 * bin] = 1.0 / widths[group]);
            Fourier.doublePlan(size).complexInverse(band, false);
            return Arrays.copyOf(band, 2 * lags);
        });
    }

    /** Each sub-band's part of the distortion, and then each neighbouring channel's. {@code orders} has each order's part of it, and {@code shares} each sub-band's of the input. */
    Doubles split(double[] orders, Doubles shares) {
        double[] parts = new double[correlations.length];
        for (int at = 0; at < correlations[0].length; at += 2) {
            double re = 0;
            double im = 0;
            for (int group = 0; group < shares.size(); group++) {
                re += shares.get(group) * correlations[group][at];
                im += shares.get(group) * correlations[group][at + 1];
            }
            double squared = Math.min(1, Units.squared(re, im));
            double weight = 0;
            double term = squared;
            for (int n = 0; n < orders.length && term > NEGLIGIBLE * squared; n++, term *= squared) {
                weight += orders[n] * term;
            }
            // A lag stands for its negative too.
            double lags = at == 0 || at == size ? 1 : 2;
            for (int group = 0; group < parts.length; group++) {
                parts[group] += weight
                        * (lags * widths[group] / size)
                        * (re * correlations[group][at] + im * correlations[group][at + 1]);
            }
        }
        return Doubles.of(parts).map(part -> Math.max(0, part));
    }
}
