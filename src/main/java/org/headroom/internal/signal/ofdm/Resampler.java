package org.headroom.internal.signal.ofdm;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.Fourier;

/**
 * A stretch of a periodic, band-limited signal at any times between its samples. Transforms give the values halfway between them.
 * At that doubled rate a short windowed sinc is exact to single precision, however many delays are read.
 */
public final class Resampler {
    /** The filter's samples on each side. Its error falls as exp(−π·REACH). */
    private static final int REACH = 6;

    private final Kernels kernels;
    private final int size;

    /** The time of the first row that is kept. */
    private final int first;

    /** The signal on the samples, and half a sample later. */
    private final ComplexRows[] phases;

    /** Transforms to all N bins, the lowest first. */
    private final Modem toBins;

    /** A second forward transform gives samples backwards, and over N. */
    private final Modem toSamples;

    private final int[] binOfRow;
    private final double[] ramp;
    private final ComplexRows bins;
    private final ComplexRows backwards;

    /** For the times from {@code earliest} to {@code latest}, in samples. */
    public Resampler(Grid grid, int columns, double earliest, double latest, Kernels kernels) {
        this.kernels = kernels;
        size = grid.fftSize();
        first = (int) Math.floor(earliest) - REACH;
        int rows = (int) Math.ceil(latest) + REACH + 1 - first;
        int distinct = Math.min(size, rows);
        phases = new ComplexRows[] {new ComplexRows(rows, columns), new ComplexRows(rows, columns)};
        Grid all = new Grid(size, size, grid.spacingHz(), 0, false);
        toBins = new Modem(all, kernels);
        binOfRow = all.bins();
        toSamples = new Modem(new Grid(size, distinct, grid.spacingHz(), 0, false), kernels);
        int middle = first + (distinct - 1) / 2;
        ramp = Fourier.delayRamp(size, -middle - 0.5);
        bins = new ComplexRows(size, LANES);
        backwards = new ComplexRows(distinct, LANES);
    }

    /** Takes one period of 16 columns, and destroys the block. */
    public void take(ComplexRows block, int firstColumn) {
        for (int row = 0; row < phases[0].rows(); row++) {
            phases[0].copyBlock(row, firstColumn, block, Math.floorMod(first + row, size), 0);
        }
        toBins.demodulate(block, bins, 0);
        block.clear();
        for (int row = 0; row < size; row++) {
            int bin = binOfRow[row];
            kernels.addScaled(bins, row, size * ramp[2 * bin], size * ramp[2 * bin + 1], block, bin);
        }
        toSamples.demodulate(block, backwards, 0);
        for (int row = 0; row < phases[1].rows(); row++) {
            phases[1].copyBlock(row, firstColumn, backwards, backwards.rows() - 1 - row % size, 0);
        }
    }

    /** Writes the signal times {@code gain} to the first rows of {@code out}, a sample apart from the time {@code start} on. */
    public void read(double start, int count, double gain, ComplexRows out) {
        out.clearRows(0, count);
        double place = 2 * (start - first);
        for (int i = (int) place - 2 * REACH + 1; i <= (int) place + 2 * REACH; i++) {
            kernels.addScaled(phases[i % 2], i / 2, count, gain * filter(place - i), 0, out, 0);
        }
    }

    /** At a distance in half samples. */
    private static double filter(double distance) {
        double inside = Math.sqrt(Math.max(0, 1 - distance * distance / (4 * REACH * REACH)));
        double window = Math.sinh(Math.PI * REACH * inside) / Math.sinh(Math.PI * REACH);
        return distance == 0 ? 1 : window * Math.sin(Math.PI * distance) / (Math.PI * distance);
    }
}
