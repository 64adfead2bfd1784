package org.headroom.internal.signal.estimation;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * Estimates each user's channel h apart from the others, as √(1−δ)·h + √δ·w with w ~ CN(0, 1).
 *
 * <p>That is the MMSE estimate ĥ scaled to unit variance. Under Rayleigh fading h = ĥ + e, with e independent of ĥ and of variance δ.
 */
final class OwnPilots implements Estimator {
    private final Doubles errors;
    private final ComplexRows noise;
    private final Kernels kernels;

    OwnPilots(Doubles errors, int antennas, Kernels kernels) {
        this.errors = errors;
        this.kernels = kernels;
        noise = new ComplexRows(errors.size(), antennas);
    }

    @Override
    public void estimate(ComplexRows channel, RandomStream random, ComplexRows estimate) {
        kernels.gaussians(random, noise);
        estimate.clear();
        for (int k = 0; k < errors.size(); k++) {
            kernels.addScaled(channel, k, Math.sqrt(1 - errors.get(k)), 0, estimate, k);
            kernels.addScaled(noise, k, Math.sqrt(errors.get(k)), 0, estimate, k);
        }
    }
}
