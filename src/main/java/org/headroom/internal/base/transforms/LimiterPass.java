package org.headroom.internal.base.transforms;

import static org.headroom.internal.base.kernels.ComplexView.FIRST;

import java.util.Arrays;
import org.headroom.internal.base.kernels.Butterflies;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.numeric.Doubles;

/**
 * Takes samples through soft limiters at several levels, and their errors back to the bins. A limiter has no
 * memory, so this is done phase by phase of a {@link PrunedTransform}, and no sample leaves the cache. The levels share 1/|y|.
 */
public final class LimiterPass {
    /** Terms that a lane adds in single precision before the sum moves to a double. */
    private static final int RUN = 256;

    private final PrunedTransform transform;
    private final Butterflies butterflies;
    private final float[] samples;
    private final float[] errors;
    private final float[] inverses;
    private final float[] lanes;

    /** One level, and where its results go. */
    public static final class Limiter {
        private final float[] levels;
        private final float pivot;
        private final ComplexRows errorSpectrum;
        private final ErrorSums sums;

        /** By kind of sum and then antenna, so that their order does not depend on the strips' width. */
        private final double[][] byAntenna;

        /** {@code levels} has each antenna's clipping amplitude. */
        public Limiter(Doubles levels, float pivot, ComplexRows errorSpectrum, ErrorSums sums) {
            this.levels = new float[errorSpectrum.stride];
            for (int m = 0; m < this.levels.length; m++) {
                this.levels[m] = m < levels.size() ? (float) levels.get(m) : 1;
            }
            this.pivot = pivot;
            this.errorSpectrum = errorSpectrum;
            this.sums = sums;
            byAntenna = new double[3][errorSpectrum.stride];
        }

        /** Before a symbol. */
        public void start() {
            errorSpectrum.clear();
            for (double[] kind : byAntenna) {
                Arrays.fill(kind, 0);
            }
        }

        /** After its last antenna. */
        public void finish() {
            sums.clear();
            for (int m = 0; m < levels.length; m++) {
                sums.power += byAntenna[0][m];
                sums.crossRe += byAntenna[1][m];
                sums.clipped += byAntenna[2][m];
            }
        }
    }

    public LimiterPass(PrunedTransform transform) {
        this.transform = transform;
        butterflies = transform.butterflies();
        samples = transform.newStrip();
        errors = transform.newStrip();
        inverses = new float[FIRST + samples.length / 2];
        lanes = new float[3 * butterflies.width()];
    }

    /** With the inverse transform too. */
    public void run(ComplexView spectrum, Limiter[] limiters) {
        for (int antenna = 0; antenna < spectrum.columns(); antenna += butterflies.width()) {
            for (int phase = 0; phase < transform.phases(); phase++) {
                transform.samples(spectrum, antenna, phase, samples);
                limitAll(limiters, antenna, phase);
            }
        }
    }

    /** From a block of samples that is there already. */
    public void run(ComplexView block, int firstAntenna, int antennas, Limiter[] limiters) {
        for (int lane = 0; lane < antennas; lane += butterflies.width()) {
            for (int phase = 0; phase < transform.phases(); phase++) {
                transform.take(block, lane, phase, samples);
                limitAll(limiters, firstAntenna + lane, phase);
            }
        }
    }

    private void limitAll(Limiter[] limiters, int antenna, int phase) {
        butterflies.inverseAmplitudes(samples, transform.places().length, inverses);
        for (Limiter limiter : limiters) {
            if (limit(limiter, antenna)) {
                transform.addBins(errors, phase, limiter.errorSpectrum, antenna);
            }
        }
    }

    /** Returns whether there is any error. */
    private boolean limit(Limiter limiter, int antenna) {
        int[] places = transform.places();
        int width = butterflies.width();
        float clipped = 0;
        for (int first = 0; first < places.length; first += RUN) {
            butterflies.limit(
                    samples,
                    inverses,
                    first,
                    Math.min(first + RUN, places.length),
                    limiter.levels,
                    antenna,
                    limiter.pivot,
                    errors,
                    places,
                    lanes);
            for (int lane = 0; lane < width; lane++) {
                limiter.byAntenna[0][antenna + lane] += lanes[lane];
                limiter.byAntenna[1][antenna + lane] += lanes[width + lane];
                limiter.byAntenna[2][antenna + lane] += lanes[2 * width + lane];
                clipped += lanes[2 * width + lane];
            }
        }
        return clipped > 0 || limiter.pivot != 1;
    }
}
