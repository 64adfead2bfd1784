package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * The hot loops. This class holds every sum across lanes; a subclass supplies the innermost loops.
 * Subclasses do the same fused multiply-adds in the same order, so they agree to the last bit.
 *
 * <p>An instance has scratch space and belongs to one thread. Arrays of doubles hold interleaved complex numbers.
 */
public abstract class Kernels extends ColumnKernels {
    /** Terms that a lane adds in single precision before the sum moves to a double. */
    private static final int RUN = 512;

    /** Results whose lanes are added up together: enough to repay the calls, and few enough to stay in cache. */
    private static final int BATCH = 192;

    /** Per-lane partial sums, {@link ComplexRows#LANES} floats for each of up to eight results. */
    final float[] lanes = new float[8 * LANES];

    /** The same for many results at once. */
    private float[] batch = new float[0];

    private final long[] words = new long[64 * LANES];

    Kernels() {}

    /** Which kernels these are, for the run's record. */
    public abstract String name();

    /** The decoder's loops of the same kind. */
    public CheckRows checkRows() {
        return new CheckRows();
    }

    /**
     * Fills a matrix with independent CN(0, 1) values. The Box–Muller transform turns each 64 bits into two independent
     * reals, so the array can be filled from end to end, whatever its rows.
     */
    public final void gaussians(RandomStream random, ComplexRows out) {
        for (int from = out.start(0); from < out.data.length; from += 2 * words.length) {
            int floats = Math.min(2 * words.length, out.data.length - from);
            random.fill(words, floats / 2);
            boxMuller(words, out.data, from, floats);
        }
        for (int at = out.start(0); out.columns() < out.stride && at < out.data.length; at += out.stride) {
            Arrays.fill(out.data, at + out.columns(), at + out.stride, 0);
        }
    }

    /** The upper triangle of the Gram matrix H·Hᴴ, row by row. The rest of {@code out} is left alone. */
    public final void gram(ComplexRows h, double[] out) {
        int size = h.rows();
        reserve(BATCH + gramResults(size));
        for (int first = 0, end = 0; first < size; first = end) {
            int results = 0;
            for (; end < size && results < BATCH; end += 2) {
                gramTiles(h.data, h.start(end), h.start(size - 1), h.stride, batch, FIRST + results * LANES);
                results += gramResults(size - end);
            }
            sumBatch(results);
            for (int i = first, from = FIRST; i < end; from += gramResults(size - i), i += 2) {
                storeRows(from, out, size, i);
            }
        }
    }

    /** Those of two rows with this many columns, in whole tiles. */
    private static int gramResults(int columns) {
        return 8 * ((columns + 1) / 2);
    }

    private void storeRows(int from, double[] out, int size, int row) {
        int upper = 2 * (row * size + row);
        int lower = upper + 2 * size;
        float[] sums = batch;
        out[upper] = sums[from];
        out[upper + 1] = 0;
        if (row + 1 == size) {
            return;
        }
        out[upper + 2] = sums[from + 4];
        out[upper + 3] = sums[from + 5];
        out[lower + 2] = sums[from + 6];
        out[lower + 3] = 0;
        for (int j = 4; j < 2 * (size - row); j += 2) {
            out[upper + j] = sums[from + 2 * j];
            out[upper + j + 1] = sums[from + 2 * j + 1];
            out[lower + j] = sums[from + 2 * j + 2];
            out[lower + j + 1] = sums[from + 2 * j + 3];
        }
    }

    private void reserve(int results) {
        if (batch.length < FIRST + LANES * ComplexRows.padded(results)) {
            batch = new float[FIRST + LANES * ComplexRows.padded(results)];
        }
    }

    /** Leaves the sums of the batch's first results at its start, each rounded as {@link #sumLanes} would. */
    private void sumBatch(int results) {
        int count = ComplexRows.padded(results);
        foldTwice(batch, count / 4, 1);
        foldTwice(batch, count / 16, 4);
    }

    /** H·v, where v is one row of {@code vectors}; written from {@code out[offset]} on. */
    public final void multiply(ComplexView h, ComplexView vectors, int row, double[] out, int offset) {
        int results = 2 * h.rows();
        if (results < LANES / 2) {
            for (int k = 0; k < h.rows(); k++) {
                dot(h, k, vectors, row, out, offset + 2 * k);
            }
            return;
        }
        reserve(results);
        dotLanes(h.data, h.start(0), h.rows(), vectors.data, vectors.start(row), h.stride, batch, FIRST);
        sumBatch(results);
        for (int i = 0; i < results; i++) {
            out[offset + i] = batch[FIRST + i];
        }
    }

    /** The same for several vectors, each with its own output. */
    public final void multiplyEach(ComplexView h, ComplexView[] vectors, int row, double[][] out, int offset) {
        int each = 2 * h.rows();
        int together = Math.max(1, 8 * LANES / each);
        reserve(each * together);
        for (int first = 0; first < vectors.length; first += together) {
            int count = Math.min(together, vectors.length - first);
            for (int v = 0; v < count; v++) {
                ComplexView vector = vectors[first + v];
                dotLanes(
                        h.data,
                        h.start(0),
                        h.rows(),
                        vector.data,
                        vector.start(row),
                        h.stride,
                        batch,
                        FIRST + v * each * LANES);
            }
            sumBatch(count * each);
            for (int v = 0; v < count; v++) {
                for (int i = 0; i < each; i++) {
                    out[first + v][offset + i] = batch[FIRST + v * each + i];
                }
            }
        }
    }

    /** The product of two rows, neither conjugated. */
    public final void dot(ComplexView a, int rowA, ComplexView b, int rowB, double[] out, int offset) {
        dotLanes(a.data, a.start(rowA), 1, b.data, b.start(rowB), a.stride, lanes, 0);

        out[offset] = sumLanes(0);
        out[offset + 1] = sumLanes(1);
    }

    /** Σ|x|² over a range of rows. */
    public final double energy(ComplexView x, int fromRow, int toRow) {
        int end = x.start(toRow);
        double sum = 0;
        for (int from = x.start(fromRow); from < end; from += RUN * LANES) {
            energyLanes(x.data, from, Math.min(from + RUN * LANES, end));
            sum += sumLanes(0);
        }
        return sum;
    }

    /**
     * Amplifies a block of samples and keeps the error, output − pivot·input.
     *
     * @param drive for each lane, the factor that turns |y|² into u
     */
    public final void saturate(
            Saturation curve, ComplexRows block, float[] drive, float pivot, ComplexRows error, ErrorSums sums) {
        for (int from = 0; from < block.rows(); from += RUN) {
            int to = Math.min(from + RUN, block.rows());
            if (curve.smoothness == 0) {
                limitLanes(block.data, block.start(from), block.start(to), drive, pivot, error.data);
            } else {
                rappLanes(curve, block.data, block.start(from), block.start(to), drive, pivot, error.data);
            }
            sums.power += sumLanes(0);
            sums.crossRe += sumLanes(1);
            sums.clipped += sumLanes(2);
        }
    }

    /** Adds to the sums an error that was computed elsewhere. */
    public final void tally(ComplexRows block, float[] drive, ComplexRows error, ErrorSums sums) {
        for (int from = 0; from < block.rows(); from += RUN) {
            tallyLanes(
                    block.data, block.start(from), block.start(Math.min(from + RUN, block.rows())), drive, error.data);
            sums.power += sumLanes(0);
            sums.crossRe += sumLanes(1);
            sums.clipped += sumLanes(2);
            sums.crossIm += sumLanes(3);
        }
    }

    /** A fixed tree: the Vector API's own reduction may round differently once compiled. */
    private float sumLanes(int result) {
        float[] x = lanes;
        int at = result * LANES;
        float first = (x[at] + x[at + 1]) + (x[at + 2] + x[at + 3]);
        float second = (x[at + 4] + x[at + 5]) + (x[at + 6] + x[at + 7]);
        float third = (x[at + 8] + x[at + 9]) + (x[at + 10] + x[at + 11]);
        float fourth = (x[at + 12] + x[at + 13]) + (x[at + 14] + x[at + 15]);
        return (first + second) + (third + fourth);
    }

    /** Of each 32 half-words, low half first, 16 give radii and 16 give angles; out come 16 cosines and 16 sines. */
    abstract void boxMuller(long[] words, float[] out, int start, int floats);

    /**
     * With a the row that starts at {@code first} and b the next, leaves the lanes of a·c* and b·c* for each row c from a on. Rows go
     * in pairs, and the one at {@code last} stands in for a missing one.
     */
    abstract void gramTiles(float[] h, int first, int last, int stride, float[] out, int to);

    /** Leaves the lanes of the real and the imaginary part of each row's product with b. */
    abstract void dotLanes(float[] a, int startA, int rows, float[] b, int startB, int stride, float[] out, int to);

    /**
     * One level of {@link #sumLanes}'s tree for two sets of lanes at once. Each pair of lanes this far apart is added, and the sums
     * of the first set take the lower lane's place, those of the second the upper one's.
     */
    abstract void fold(float[] x, int pairs, int distance);

    /** Two levels, for four sets at once. */
    void foldTwice(float[] x, int fours, int distance) {
        fold(x, 2 * fours, distance);
        fold(x, fours, 2 * distance);
    }

    abstract void energyLanes(float[] x, int from, int to);

    /** Leaves Σ|e|², Σ e·y* and the clipped count in the lanes. */
    abstract void limitLanes(float[] y, int from, int to, float[] drive, float pivot, float[] error);

    /** As {@link #limitLanes}. */
    abstract void rappLanes(Saturation curve, float[] y, int from, int to, float[] drive, float pivot, float[] error);

    /** As {@link #limitLanes}, followed by the imaginary part of Σ e·y*. */
    abstract void tallyLanes(float[] y, int from, int to, float[] drive, float[] error);
}
