package org.headroom.internal.signal.channel;

import java.util.Optional;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * A grid cut into equal bands, each so narrow that a tapped channel and its Gram matrix are polynomials across it, to single
 * precision. A band's bins go in pairs around its centre.
 *
 * <p>A band has 32 to 128 bins and 16 Chebyshev nodes. Products with the channel use only the nodes that its delays
 * need.
 *
 * @param pairs of bins in each band
 */
public record Bands(Grid grid, int count, int pairs) {
    /** With fewer, the nodes cost as much as the subcarriers would. */
    private static final int FEWEST_PAIRS = 16;

    /** With more, a band's work leaves the cache. */
    private static final int MOST_PAIRS = 64;

    /** The rms error of an entry, over its rms value. */
    static final double TOLERANCE = Math.ulp(1f);

    /** The widest bands for a channel, if it has taps and changes slowly enough. */
    public static Optional<Bands> of(ChannelModel channel, Grid grid) {
        return channel.taps().flatMap(taps -> widest(taps, grid));
    }

    private static Optional<Bands> widest(TappedChannel tapped, Grid grid) {
        int widest = MOST_PAIRS;
        while (widest >= FEWEST_PAIRS && error(tapped, widest * grid.spacingHz()) > TOLERANCE) {
            widest--;
        }
        int count = (grid.span() + 2 * widest - 1) / (2 * widest);
        int pairs = (grid.span() + 2 * count - 1) / (2 * count);
        return pairs < FEWEST_PAIRS ? Optional.empty() : Optional.of(new Bands(grid, count, pairs));
    }

    /** The Gram matrix has the taps' delays less one another's, of which none is longer; it has each with both signs. */
    private static double error(TappedChannel channel, double halfWidthHz) {
        double power = 0;
        for (int tap = 0; tap < channel.powers().size(); tap++) {
            double bound = Interpolation.errorBound(
                    2 * Math.PI * halfWidthHz * channel.delaysS().get(tap));
            power += 2 * channel.powers().get(tap) * bound * bound;
        }
        return Math.sqrt(power);
    }

    /** Where the pairs lie, with the band's edges at ±1. */
    Doubles points() {
        return Doubles.generate(pairs, pair -> (pair + 0.5) / pairs);
    }

    double centreHz(int band) {
        return (grid.offset(0) + (2 * band + 1) * pairs - 0.5) * grid.spacingHz();
    }

    double halfWidthHz() {
        return pairs * grid.spacingHz();
    }

    private int bin(int subcarrier) {
        return grid.offset(subcarrier) - grid.offset(0);
    }

    int band(int subcarrier) {
        return bin(subcarrier) / (2 * pairs);
    }

    /** Whether a subcarrier lies below its band's centre. */
    boolean isNegative(int subcarrier) {
        return bin(subcarrier) % (2 * pairs) < pairs;
    }

    int pair(int subcarrier) {
        int fromCentre = bin(subcarrier) % (2 * pairs) - pairs;
        return fromCentre < 0 ? -1 - fromCentre : fromCentre;
    }

    /** A band's first subcarrier; for the one after the last, their number. */
    public int start(int band) {
        int bin = 2 * band * pairs;
        return Math.min(grid.subcarriers(), grid.nullDc() && bin > -grid.offset(0) ? bin - 1 : bin);
    }
}
