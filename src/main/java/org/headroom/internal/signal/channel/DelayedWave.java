package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Line of sight with true delays. The wave reaches each antenna at its own time, so the beam squints over the band, and in
 * each trial every user has a new phase and a new delay within one sample.
 */
public record DelayedWave(Scene scene, double carrierHz) implements ChannelModel {

    /** Without a carrier, the wave is the same on all subcarriers. */
    public static final Kind<Context, ChannelModel> LINE_OF_SIGHT = Kind.of(
            "line-of-sight",
            "line of sight",
            List.of(Scene.ANGLES, Scene.CARRIER),
            link -> link.choices().has(Scene.CARRIER)
                    ? new DelayedWave(
                            Scene.read(link, true, false), 1e9 * link.choices().number(Scene.CARRIER))
                    : new Rician(1, Scene.read(link, true, false)));

    @Override
    public ChannelModel towards(Doubles azimuthsDeg) {
        return new DelayedWave(scene.towards(azimuthsDeg), carrierHz);
    }

    @Override
    public Optional<Scene> directed() {
        return Optional.of(scene);
    }

    @Override
    public boolean isFixed() {
        return true;
    }

    @Override
    public long bytes(int users, int antennas, Grid grid) {
        return grid.subcarriers() * ComplexRows.bytes(users, antennas);
    }

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        return openEarlier(users, antennas, grid, kernels, Age.NONE);
    }

    @Override
    public Fading openEarlier(int users, int antennas, Grid grid, Kernels kernels, Age age) {
        List<ComplexRows> steering = IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> scene.steering(1 + grid.frequencyHz(n) / carrierHz, antennas))
                .toList();
        double[] phases = new double[users];
        double[] delays = new double[users];
        return new Fading() {
            @Override
            public void draw(long trial, RandomStream random) {
                for (int k = 0; k < users; k++) {
                    phases[k] = random.nextDouble() + age.turn() / (2 * Math.PI);
                    delays[k] = random.nextDouble();
                }
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                matrix.clear();
                for (int k = 0; k < users; k++) {
                    double angle = 2 * Math.PI * (phases[k] - delays[k] * grid.offset(subcarrier) / grid.fftSize());
                    kernels.addScaled(steering.get(subcarrier), k, Math.cos(angle), Math.sin(angle), matrix, k);
                }
            }
        };
    }
}
