package org.headroom.internal.channel;

import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;
import org.headroom.internal.ofdm.Grid;

/**
 * A direct wave that is the same on all subcarriers, plus scattering that is independent between them.
 *
 * @param directShare the direct wave's share of the power: 0 is Rayleigh fading, 1 is pure line of sight
 */
public record Rician(double directShare, LinearArray array) implements ChannelModel {
    @Override
    public boolean isWhiteRayleigh() {
        return directShare == 0 && array.correlation() == 0;
    }

    @Override
    public boolean isIndependentRayleigh() {
        return isWhiteRayleigh();
    }

    @Override
    public boolean isQuickToRedraw() {
        return true;
    }

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        return new Draws(this, users, antennas, kernels);
    }

    private static final class Draws implements Fading {
        private final Rician model;
        private final Kernels kernels;
        private final DirectWave wave;
        private final ComplexRows direct;
        private final ComplexRows scattered;
        private RandomStream random = new RandomStream(0);

        Draws(Rician model, int users, int antennas, Kernels kernels) {
            this.model = model;
            this.kernels = kernels;
            wave = new DirectWave(model.array, antennas, kernels);
            direct = new ComplexRows(users, antennas);
            scattered = new ComplexRows(users, antennas);
        }

        @Override
        public void draw(long trial, RandomStream stream) {
            random = stream;
            if (model.directShare > 0) {
                wave.draw(stream, direct);
            }
        }

        @Override
        public void fill(int subcarrier, ComplexRows matrix) {
            if (model.directShare == 0) {
                model.array.scatter(kernels, random, matrix);
                return;
            }
            matrix.clear();
            kernels.addScaled(direct, Math.sqrt(model.directShare), 0, matrix);
            if (model.directShare < 1) {
                model.array.scatter(kernels, random, scattered);
                kernels.addScaled(scattered, Math.sqrt(1 - model.directShare), 0, matrix);
            }
        }
    }
}
