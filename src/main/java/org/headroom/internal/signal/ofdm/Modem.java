package org.headroom.internal.signal.ofdm;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.BandInverse;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.base.transforms.PrunedTransform;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Moves a block of 16 antennas between subcarriers and samples: y[t] = Σ_n x[n]·exp(j2πnt/N), and back.
 *
 * <p>A spectrum has a row per subcarrier and a column per antenna; a block has a row per sample. The cyclic prefix
 * repeats samples of the block, so it is added only where it can matter: in time-domain reception and in exports.
 */
public final class Modem {
    private final int size;
    private final int[] bins;
    private final FloatFFT_1D plan;
    private final Kernels kernels;
    private final float[] signal;
    private final @Nullable PrunedTransform pruned;
    private final @Nullable PrunedTransform ownInverse;
    private final ComplexRows spread;

    /** Planned on first use, since its tables are large and many modems only demodulate. */
    private @Nullable BandInverse inverse;

    /** Modulates with JTransforms. */
    public Modem(Grid grid, Kernels kernels) {
        this(grid, kernels, false);
    }

    /** With {@code simd}, the inverse transform too takes 16 antennas at once, at the sizes that allow it. */
    public Modem(Grid grid, Kernels kernels, boolean simd) {
        size = grid.fftSize();
        bins = grid.bins();
        plan = Fourier.singlePlan(size);
        signal = new float[2 * size];
        this.kernels = kernels;
        pruned = PrunedTransform.suits(size, bins.length) ? new PrunedTransform(kernels, size, bins) : null;
        ownInverse = simd && PrunedTransform.suits(size, size) ? PrunedTransform.inverse(kernels, size) : null;
        spread = new ComplexRows(ownInverse == null ? 0 : size, LANES);
    }

    public void modulate(ComplexRows spectrum, int firstAntenna, ComplexRows block) {
        if (ownInverse == null) {
            inverse = inverse == null ? new BandInverse(kernels, size, bins) : inverse;
            inverse.transform(spectrum, firstAntenna, block);
            return;
        }
        spread.clear();
        for (int n = 0; n < bins.length; n++) {
            spread.copyBlock(bins[n], 0, spectrum, n, firstAntenna);
        }
        ownInverse.transform(spread, block, 0);
    }

    /** Keeps the subcarriers in use. May destroy the block. */
    public void demodulate(ComplexRows block, ComplexRows spectrum, int firstAntenna) {
        if (pruned != null) {
            pruned.transform(block, spectrum, firstAntenna);
            return;
        }
        for (int lane = 0; lane < Math.min(LANES, spectrum.columns() - firstAntenna); lane++) {
            float[] all = allBins(block, lane);
            for (int n = 0; n < bins.length; n++) {
                spectrum.set(n, firstAntenna + lane, all[2 * bins[n]] / size, all[2 * bins[n] + 1] / size);
            }
        }
    }

    /** The unscaled DFT of one column, interleaved; valid until the modem's next call. */
    public float[] allBins(ComplexView samples, int column) {
        for (int t = 0; t < size; t++) {
            signal[2 * t] = samples.re(t, column);
            signal[2 * t + 1] = samples.im(t, column);
        }
        plan.complexForward(signal);
        return signal;
    }
}
