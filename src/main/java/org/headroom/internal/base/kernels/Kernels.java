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

    /** Complex results whose lanes are added up together: enough to repay the calls, and few enough to stay in cache. */
    private static final int BATCH = 96;

    /** Half the lanes. So many complex sums fill the lanes with their real parts, and then their imaginary parts. */
    static final int HALF = LANES / 2;

    /** Per-lane partial sums, {@link ComplexRows#LANES} floats for each of up to eight results. */
    final float[] lanes = new float[8 * LANES];

    /** Per-lane partial sums for many results at once. */
    private float[] batch = new float[0];

    /** A matrix in the order in which {@link #gramTiles} reads it. */
    private float[] packed = new float[0];

    private GramLayout layout = new GramLayout(0);
    private float[] entries = new float[0];
    private final long[] words = new long[64 * LANES];

    Kernels() {}

    /** Which kernels these are, for the run's record. */
    public abstract String name();

    /** The decoder's loops of the same kind. */
    public CheckRows checkRows() {
        return new CheckRows();
    }

    /** The transforms' loops of the same kind. */
    public Butterflies butterflies() {
        return new Butterflies();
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
        layout = layout.size() == size ? layout : new GramLayout(size);
        entries = entries.length < layout.floats() ? new float[layout.floats()] : entries;
        gram(h, entries, 0);
        layout.unpack(entries, out);
    }

    /** The Gram matrix in the order of a {@link GramLayout}, from {@code out[to]} on. */
    public final void gram(ComplexRows h, float[] out, int to) {
        int pairs = (h.rows() + 1) / 2;
        int floats = FIRST + 4 * h.stride * pairs;
        packed = packed.length < floats ? new float[floats] : packed;
        reserve(BATCH + 12 * pairs);
        packPairs(h.data, h.rows(), h.stride, packed);
        for (int pair = 0, done = 0; pair < pairs; ) {
            int results = 0;
            // Only the last batch may end within a group of eight.
            for (; pair < pairs && (results < BATCH || results % HALF > 0); pair++) {
                gramTiles(packed, pair, pairs, h.stride, batch, FIRST + results * sumFloats());
                results += 4 * (pairs - pair);
            }
            sumBatch(results);
            System.arraycopy(batch, FIRST, out, to + 2 * done, ComplexRows.padded(2 * results));
            done += results;
        }
    }

    private void reserve(int results) {
        if (batch.length < FIRST + SAMPLE * (results + HALF)) {
            batch = new float[FIRST + SAMPLE * (results + HALF)];
        }
    }

    /** Adds up the lanes of the batch's first complex results in one fixed order: those 8 apart, then 1, 2 and 4. */
    private void sumBatch(int results) {
        int groups = (results + HALF - 1) / HALF;
        if (sumFloats() == SAMPLE) {
            fold(batch, HALF * groups, HALF);
        }
        foldTwice(batch, 2 * groups, 1);
        fold(batch, groups, 4);
    }

    /** Where a result's real part then lies. The imaginary part is {@link #HALF} further. */
    static int place(int result) {
        return result + (result & -HALF);
    }

    /** H·v, where v is one row of {@code vectors}; written from {@code out[offset]} on. */
    public final void multiply(ComplexView h, ComplexView vectors, int row, double[] out, int offset) {
        reserve(h.rows());
        dotLanes(h.data, h.start(0), h.rows(), vectors.data, vectors.start(row), h.stride, batch, FIRST);
        sumBatch(h.rows());
        copySums(0, h.rows(), out, offset);
    }

    /** Multiplies a matrix by several vectors, each with its own output. */
    public final void multiplyEach(ComplexView h, ComplexView[] vectors, int row, double[][] out, int offset) {
        int each = h.rows();
        int together = Math.max(1, BATCH / each);
        reserve(each * together);
        for (int first = 0; first < vectors.length; first += together) {
            int count = Math.min(together, vectors.length - first);
            for (int v = 0; v < count; v++) {
                ComplexView vector = vectors[first + v];
                dotLanes(
                        h.data,
                        h.start(0),
                        each,
                        vector.data,
                        vector.start(row),
                        h.stride,
                        batch,
                        FIRST + v * each * sumFloats());
            }
            sumBatch(count * each);
            for (int v = 0; v < count; v++) {
                copySums(v * each, each, out[first + v], offset);
            }
        }
    }

    private void copySums(int first, int count, double[] out, int offset) {
        for (int i = 0; i < count; i++) {
            out[offset + 2 * i] = batch[FIRST + place(first + i)];
            out[offset + 2 * i + 1] = batch[FIRST + place(first + i) + HALF];
        }
    }

    /** The product of two rows, neither conjugated. */
    public final void dot(ComplexView a, int rowA, ComplexView b, int rowB, double[] out, int offset) {
        dotLanes(a.data, a.start(rowA), 1, b.data, b.start(rowB), a.stride, lanes, 0);

        for (int part = 0; part < 2; part++) {
            out[offset + part] = sumFloats() == SAMPLE ? sumHalf(part * LANES, HALF) : sumHalf(part * HALF, 0);
        }
    }

    /** As {@link #sumBatch} would; lanes this far apart are still to be added, unless that is 0. */
    private float sumHalf(int at, int distance) {
        float[] x = lanes;
        for (int i = at; distance > 0 && i < at + HALF; i++) {
            x[i] += x[i + distance];
        }
        return ((x[at] + x[at + 1]) + (x[at + 2] + x[at + 3])) + ((x[at + 4] + x[at + 5]) + (x[at + 6] + x[at + 7]));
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

    /** The floats that a complex sum's lanes take: 32, or 16 where the kernels add the lanes 8 apart as they go. */
    int sumFloats() {
        return SAMPLE;
    }

    /** Copies the rows in pairs, a last single one twice. Each pair takes four strides, in an order of the kernels' own. */
    abstract void packPairs(float[] h, int rows, int stride, float[] out);

    /** With a and b the rows of the pair {@code first}, leaves the lanes of a·c* and b·c* for each row c from a on. */
    abstract void gramTiles(float[] h, int first, int pairs, int stride, float[] out, int to);

    /** Leaves the lanes of the real and the imaginary part of each row's product with b. */
    abstract void dotLanes(float[] a, int startA, int rows, float[] b, int startB, int stride, float[] out, int to);

    /**
     * One level of a sum for two sets of lanes at once. Each pair of lanes this far apart is added, and the sums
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
