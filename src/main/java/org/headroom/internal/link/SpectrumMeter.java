package org.headroom.internal.link;

import java.util.List;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.ofdm.Modem;

/**
 * The power in each FFT bin of the amplified symbol, summed over antennas. Taken symbol by symbol, it shows the
 * amplifiers' regrowth without the side lobes of the rectangular pulse, which a real transmitter filters away.
 */
final class SpectrumMeter implements Meter {
    private final Modem modem;
    private final int start;

    SpectrumMeter(Modem modem, Layout layout) {
        this.modem = modem;
        start = layout.spectrum;
    }

    @Override
    public void add(Branch branch, long trial, double[] sums) {
        for (int antenna = 0; antenna < branch.output.columns(); antenna++) {
            float[] bins = modem.allBins(branch.output, antenna);
            for (int bin = 0; bin < branch.output.rows(); bin++) {
                sums[start + bin] += Units.squared(bins[2 * bin], bins[2 * bin + 1]);
            }
        }
    }

    /** The power in the band over that in the stronger of its two neighbours, each N_U bins wide. */
    static double aclr(Grid grid, double[] sums, int start) {
        int lowest = grid.offset(0);
        double below = band(grid, sums, start, lowest - grid.subcarriers(), grid.subcarriers());
        double above = band(grid, sums, start, grid.offset(grid.subcarriers() - 1) + 1, grid.subcarriers());
        return inBand(grid, sums, start) / Math.max(below, above);
    }

    /** Relative to the mean subcarrier in use. */
    static Curve curve(Grid grid, double[] sums, int start) {
        int lowest = -grid.fftSize() / 2;
        double reference = inBand(grid, sums, start) / grid.subcarriers();
        return new Curve(
                "spectrum",
                List.of("frequency_hz", "power_db"),
                List.of(
                        Doubles.generate(grid.fftSize(), i -> (lowest + i) * grid.spacingHz()),
                        Doubles.generate(grid.fftSize(), i -> band(grid, sums, start, lowest + i, 1) / reference)),
                true);
    }

    private static double inBand(Grid grid, double[] sums, int start) {
        return band(grid, sums, start, grid.offset(0), grid.offset(grid.subcarriers() - 1) - grid.offset(0) + 1);
    }

    private static double band(Grid grid, double[] sums, int start, int from, int width) {
        return Doubles.generate(width, i -> sums[start + Math.floorMod(from + i, grid.fftSize())])
                .sum();
    }
}
