package org.headroom.internal.signal.estimation;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/** Users on one pilot add up at the site, each with the share 1 − δ of what it hears. So they all get one estimate. */
final class SharedPilots implements Estimator {
    private final Csi csi;
    private final ComplexRows noise;
    private final double[] noiseShares;
    private final Kernels kernels;

    SharedPilots(Csi csi, int antennas, Kernels kernels) {
        this.csi = csi;
        this.kernels = kernels;
        noise = new ComplexRows(csi.pilots().size(), antennas);
        noiseShares = Doubles.filled(noise.rows(), 1).toArray();
        for (int k = 0; k < noise.rows(); k++) {
            noiseShares[csi.pilotOf(k)] -= 1 - csi.estimationError().get(k);
        }
    }

    @Override
    public void estimate(ComplexRows channel, RandomStream random, ComplexRows estimate) {
        kernels.gaussians(random, noise);
        estimate.clear();
        for (int k = 0; k < noise.rows(); k++) {
            kernels.addScaled(channel, k, Math.sqrt(1 - csi.estimationError().get(k)), 0, estimate, csi.pilotOf(k));
        }
        for (int k = 0; k < noise.rows(); k++) {
            if (csi.pilotOf(k) == k) {
                kernels.addScaled(noise, k, Math.sqrt(Math.max(0, noiseShares[k])), 0, estimate, k);
            } else {
                estimate.copyRow(k, estimate, csi.pilotOf(k));
            }
        }
    }
}
