package org.headroom.internal.signal.estimation;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;

/** Makes a site's estimate of one subcarrier's channel, scaled to unit variance. Both have a row per receive antenna. */
@FunctionalInterface
public interface Estimator {
    /** {@code channel} is as it was when the estimate was made. */
    void estimate(ComplexRows channel, RandomStream random, ComplexRows estimate);

    /** The one that a site with this knowledge uses, on one thread. */
    static Estimator of(Csi csi, int antennas, Kernels kernels) {
        if (!csi.pilots().isEmpty()) {
            return new SharedPilots(csi, antennas, kernels);
        }
        return csi.estimationError().max() == 0
                ? (channel, random, estimate) -> estimate.copyFrom(channel)
                : new OwnPilots(csi.estimationError(), antennas, kernels);
    }
}
