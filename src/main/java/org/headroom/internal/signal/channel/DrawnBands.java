package org.headroom.internal.signal.channel;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.function.IntFunction;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.GramTable;

/** Any channel, 16 subcarriers at a time, with their Gram matrices side by side. */
public final class DrawnBands implements BandChannel {
    private final IntFunction<ComplexRows> next;
    private final int subcarriers;
    private final Kernels kernels;
    private final ComplexRows[] matrices = new ComplexRows[LANES];
    private final GramTable grams;
    private final double[] values;

    /** {@code next} is asked for each subcarrier in turn, and must leave a band's earlier matrices alone. */
    public DrawnBands(IntFunction<ComplexRows> next, int users, int subcarriers, Kernels kernels) {
        this.next = next;
        this.subcarriers = subcarriers;
        this.kernels = kernels;
        grams = new GramTable(users, kernels);
        values = new double[2 * users];
    }

    @Override
    public int start(int band) {
        return Math.min(subcarriers, band * LANES);
    }

    @Override
    public int columns() {
        return LANES;
    }

    @Override
    public int column(int subcarrier) {
        return subcarrier % LANES;
    }

    @Override
    public void update(int band) {
        for (int n = start(band); n < start(band + 1); n++) {
            matrices[column(n)] = next.apply(n);
            grams.set(column(n), matrix(n));
        }
        grams.finish();
    }

    /** Of a subcarrier in the band that was updated last. */
    public ComplexRows matrix(int subcarrier) {
        return matrices[column(subcarrier)];
    }

    /** A short band leaves the last columns as they were. */
    public GramTable grams() {
        return grams;
    }

    @Override
    public void multiplyAdjoint(int band, ComplexView coefficients, ComplexRows spectrum) {
        // The latest are the likeliest to be in cache still.
        for (int n = start(band + 1) - 1; n >= start(band); n--) {
            for (int k = 0; k < coefficients.rows(); k++) {
                values[2 * k] = coefficients.re(k, column(n));
                values[2 * k + 1] = coefficients.im(k, column(n));
            }
            kernels.multiplyAdjoint(matrix(n), values, spectrum, n);
        }
    }

    @Override
    public void multiply(int band, ComplexView spectrum, int[] users, double[] received) {
        for (int n = start(band); n < start(band + 1); n++) {
            kernels.multiply(matrix(n), spectrum, n, values, 0);
            for (int user : users) {
                received[n * values.length + 2 * user] = values[2 * user];
                received[n * values.length + 2 * user + 1] = values[2 * user + 1];
            }
        }
    }
}
