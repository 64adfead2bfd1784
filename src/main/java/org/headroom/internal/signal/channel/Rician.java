package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * A direct wave that is the same on all subcarriers, plus scattering that is independent between them.
 *
 * @param directShare the direct wave's share of the power: 0 is Rayleigh fading, 1 is pure line of sight
 */
public record Rician(double directShare, Scene scene) implements ChannelModel {
    private static final Key K_FACTOR =
            new Key("channel.k_factor_db", ValueType.number(-100, 100), "10", "Rician: direct over scattered power.");

    public static final Kind<Context, ChannelModel> RAYLEIGH = Kind.of(
            "iid-rayleigh",
            "i.i.d. Rayleigh",
            List.of(Scene.CORRELATION),
            link -> new Rician(0, Scene.read(link, false, true)));
    public static final Kind<Context, ChannelModel> KIND = Kind.of(
            "rician",
            "Rician",
            List.of(
                    K_FACTOR,
                    Scene.ANGLES,
                    Scene.ELEVATIONS,
                    Scene.RANGES,
                    Scene.POSITIONS,
                    Scene.SPACING,
                    Scene.CORRELATION),
            link -> new Rician(1 / (1 + Units.ratio(-link.choices().number(K_FACTOR))), Scene.read(link, true, true)));

    @Override
    public ChannelModel towards(Doubles azimuthsDeg) {
        return new Rician(directShare, scene.towards(azimuthsDeg));
    }

    @Override
    public Optional<Scene> directed() {
        return Optional.of(scene).filter(unused -> directShare > 0);
    }

    @Override
    public boolean isFixed() {
        return directShare == 1;
    }

    @Override
    public boolean isFlat() {
        return isFixed();
    }

    @Override
    public boolean isWhiteRayleigh() {
        return directShare == 0 && scene.correlation() == 0;
    }

    @Override
    public boolean isIndependentRayleigh() {
        return isWhiteRayleigh();
    }

    @Override
    public boolean isQuickToRedraw() {
        return !scene.mixesAntennas();
    }

    @Override
    public double cost(int users, double entries, int subcarriers) {
        return ChannelModel.super.cost(users, entries, subcarriers) + subcarriers * scene.mixingCost(users, entries);
    }

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        return openEarlier(users, antennas, grid, kernels, Age.NONE);
    }

    @Override
    public Fading openEarlier(int users, int antennas, Grid grid, Kernels kernels, Age age) {
        return new Draws(this, users, antennas, kernels, age);
    }

    private static final class Draws implements Fading {
        private final Rician model;
        private final Kernels kernels;
        private final Age age;
        private final DirectWave wave;
        private final Scattering scattering;
        private final ComplexRows direct;
        private final ComplexRows scattered;
        private RandomStream random = new RandomStream(0);

        Draws(Rician model, int users, int antennas, Kernels kernels, Age age) {
            this.model = model;
            this.age = age;
            this.kernels = kernels;
            wave = new DirectWave(model.scene, antennas, kernels);
            scattering = new Scattering(model.scene, users, antennas, kernels);
            direct = new ComplexRows(users, antennas);
            scattered = new ComplexRows(users, antennas);
        }

        @Override
        public void draw(long trial, RandomStream stream) {
            random = stream;
            if (model.directShare > 0) {
                wave.draw(stream, age, direct);
            }
        }

        @Override
        public void fill(int subcarrier, ComplexRows matrix) {
            if (model.directShare == 0) {
                age.scatter(scattering, kernels, random, matrix);
                return;
            }
            matrix.clear();
            kernels.addScaled(direct, Math.sqrt(model.directShare), 0, matrix);
            if (model.directShare < 1) {
                age.scatter(scattering, kernels, random, scattered);
                kernels.addScaled(scattered, Math.sqrt(1 - model.directShare), 0, matrix);
            }
        }
    }
}
