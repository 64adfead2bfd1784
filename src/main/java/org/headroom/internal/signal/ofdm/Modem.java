package org.headroom.internal.signal.ofdm;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Objects;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.transforms.BandInverse;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.base.transforms.LimiterPass;
import org.headroom.internal.base.transforms.PrunedTransform;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Moves a block of 16 antennas between subcarriers and samples: y[t] = Σ_n x[n]·exp(j2πnt/N), and back.
 *
 * <p>A spectrum has a row per subcarrier and a column per antenna; a block has a row per sample. The cyclic prefix
 * repeats samples of the block, so it is added only where it can matter: in time-domain reception and in exports.
 *
 * <p>On a narrowband grid, sample t is just x[t]·√N.
 */
public final class Modem {
    private final int size;
    private final boolean narrowband;
    private final int[] bins;
    private final FloatFFT_1D plan;
    private final Kernels kernels;
    private final float[] signal;
    private final @Nullable PrunedTransform pruned;
    private final boolean ownInverse;

    /** Planned on first use, since its tables are large and many modems only demodulate. */
    private @Nullable BandInverse inverse;

    private @Nullable LimiterPass limiterPass;

    /** Modulates with JTransforms. */
    public Modem(Grid grid, Kernels kernels) {
        this(grid, kernels, false);
    }

    /** With {@code simd}, the inverse transform too takes antennas in lanes, at the sizes that allow it. */
    public Modem(Grid grid, Kernels kernels, boolean simd) {
        this(grid, grid.bins(), kernels, simd);
    }

    /** One whose subcarriers are the {@link Grid#adjacentBins}. */
    public static Modem ofNeighbours(Grid grid, Kernels kernels) {
        return new Modem(grid, grid.adjacentBins(), kernels, true);
    }

    private Modem(Grid grid, int[] bins, Kernels kernels, boolean simd) {
        size = grid.fftSize();
        narrowband = grid.narrowband();
        this.bins = bins;
        plan = Fourier.singlePlan(size);
        signal = new float[2 * size];
        this.kernels = kernels;
        pruned = !narrowband && PrunedTransform.suits(size, bins.length)
                ? new PrunedTransform(kernels, size, bins)
                : null;
        ownInverse = simd;
    }

    public void modulate(ComplexRows spectrum, int firstAntenna, ComplexRows block) {
        if (narrowband) {
            for (int t = 0; t < size; t++) {
                block.copyBlock(t, 0, spectrum, t, firstAntenna);
            }
            kernels.addScaled(block, Math.sqrt(size) - 1, 0, block);
            return;
        }
        if (ownInverse && pruned != null) {
            pruned.invert(spectrum, firstAntenna, block);
            return;
        }
        inverse = inverse == null ? new BandInverse(kernels, size, bins) : inverse;
        inverse.transform(spectrum, firstAntenna, block);
    }

    /** Whether {@link #limit} takes this size. */
    public boolean limits() {
        return pruned != null;
    }

    /** Modulates a spectrum and demodulates each soft limiter's error. {@code block} is scratch space. */
    public void limit(ComplexRows spectrum, LimiterPass.Limiter[] limiters, ComplexRows block) {
        LimiterPass pass = limiterPass == null ? new LimiterPass(Objects.requireNonNull(pruned)) : limiterPass;
        limiterPass = pass;
        for (LimiterPass.Limiter limiter : limiters) {
            limiter.start();
        }
        if (ownInverse) {
            pass.run(spectrum, limiters);
        }
        for (int antenna = 0; !ownInverse && antenna < spectrum.columns(); antenna += LANES) {
            modulate(spectrum, antenna, block);
            pass.run(block, antenna, Math.min(LANES, spectrum.columns() - antenna), limiters);
        }
        for (LimiterPass.Limiter limiter : limiters) {
            limiter.finish();
        }
    }

    /** Keeps the subcarriers in use.  */
    public void demodulate(ComplexRows block, ComplexRows spectrum, int firstAntenna) {
        if (narrowband) {
            for (int t = 0; t < size; t++) {
                for (int lane = 0; lane < Math.min(LANES, spectrum.columns() - firstAntenna); lane++) {
                    spectrum.set(
                            t,
                            firstAntenna + lane,
                            block.re(t, lane) / Math.sqrt(size),
                            block.im(t, lane) / Math.sqrt(size));
                }
            }
            return;
        }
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
