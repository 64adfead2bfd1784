package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * A tapped delay line. Taps fade independently and keep their exact delays, also between samples.
 *
 * @param delaysS each tap's delay in seconds
 * @param powers each tap's share of the power; they sum to 1
 * @param firstIsDirect whether the first tap is a plane wave in place of scattering
 * @param clusters each tap's directions; none if the taps scatter from all around
 */
public record TappedChannel(
        Doubles delaysS, Doubles powers, boolean firstIsDirect, Scene scene, List<RayCluster> clusters)
        implements ChannelModel {
    private static final Key TAPS = new Key(
            "channel.taps",
            ValueType.count(1, Limits.TAPS),
            "",
            "A number of taps, 1/bandwidth apart, in place of channel.delays_ns.");
    private static final Key DELAYS = new Key("channel.delays_ns", ValueType.numbers(0, 1e12), "", "Each tap's delay.");
    private static final Key POWERS =
            new Key("channel.powers_db", ValueType.numbers(-200, 200), "0", "Each tap's relative power.");

    public static final Kind<Context, ChannelModel> KIND =
            Kind.of("taps", "taps", List.of(TAPS, DELAYS, POWERS, Scene.CORRELATION), TappedChannel::read);

    public TappedChannel(Doubles delaysS, Doubles powers, boolean firstIsDirect, Scene scene) {
        this(delaysS, powers, firstIsDirect, scene, List.of());
    }

    private static TappedChannel read(Context link) {
        Choices choices = link.choices();
        if (choices.has(TAPS) == choices.has(DELAYS)) {
            throw choices.error(DELAYS, "the model taps needs either this key or channel.taps. Give one of them.");
        }
        Doubles delays = choices.has(TAPS)
                ? Doubles.generate(choices.count(TAPS), tap -> tap / link.grid().bandwidthHz())
                : ((Doubles) choices.value(DELAYS)).map(ns -> ns * 1e-9);
        Doubles powers = (Doubles) choices.value(POWERS);
        if (delays.size() > Limits.TAPS) {
            throw choices.error(DELAYS, "more than the limit of " + Limits.TAPS + " taps. Give fewer.");
        }
        if (powers.size() != 1 && powers.size() != delays.size()) {
            throw choices.error(
                    POWERS, "has " + powers.size() + " values for " + delays.size() + " taps. Give one per tap.");
        }
        return new TappedChannel(
                delays,
                Doubles.generate(delays.size(), tap -> Units.ratio(powers.get(tap % powers.size())))
                        .normalized(),
                false,
                Scene.read(link, false, true));
    }

    @Override
    public Optional<TappedChannel> taps() {
        return Optional.of(this);
    }

    @Override
    public double cost(int users, double entries, int subcarriers) {
        return powers.size()
                * ((clusters.isEmpty()
                                ? 2 * entries + scene.mixingCost(users, entries)
                                : (scene.array().isGrid() ? 20 : 900) * entries + 1500.0 * users)
                        + 0.055 * entries * subcarriers);
    }

    @Override
    public ChannelModel towards(Doubles azimuthsDeg) {
        return new TappedChannel(delaysS, powers, firstIsDirect, scene.towards(azimuthsDeg), clusters);
    }

    @Override
    public Optional<Scene> directed() {
        return Optional.of(scene).filter(unused -> firstIsDirect || !clusters.isEmpty());
    }

    @Override
    public boolean isWhiteRayleigh() {
        return !firstIsDirect && scene.correlation() == 0 && clusters.isEmpty();
    }

    @Override
    public long bytes(int users, int antennas, Grid grid) {
        return powers.size() * (2 * ComplexRows.bytes(users, antennas) + 8L * grid.subcarriers());
    }

    /** A delay that is whole but for rounding is made whole. */
    @Override
    public Doubles delaySamples(Grid grid) {
        return delaysS.map(seconds -> seconds * grid.sampleRateHz())
                .map(samples -> Math.abs(samples - Math.rint(samples)) < 1e-9 ? Math.rint(samples) : samples);
    }

    @Override
    public Taps open(int users, int antennas, Grid grid, Kernels kernels) {
        return openEarlier(users, antennas, grid, kernels, Age.NONE);
    }

    @Override
    public Taps openEarlier(int users, int antennas, Grid grid, Kernels kernels, Age age) {
        return new Taps(this, users, antennas, grid, kernels, age);
    }
}
