package org.headroom.internal.signal.channel;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;

/** The line-of-sight part of a channel: each user's plane wave, with a new common phase in every trial. */
final class DirectWave {
    private final Kernels kernels;
    private final ComplexRows steering;

    DirectWave(Scene scene, int antennas, Kernels kernels) {
        this.kernels = kernels;
        steering = scene.steering(1, antennas);
    }

    void draw(RandomStream random, Age age, ComplexRows matrix) {
        matrix.clear();
        for (int k = 0; k < matrix.rows(); k++) {
            double phase = 2 * Math.PI * random.nextDouble() + age.turn();
            kernels.addScaled(steering, k, Math.cos(phase), Math.sin(phase), matrix, k);
        }
    }
}
