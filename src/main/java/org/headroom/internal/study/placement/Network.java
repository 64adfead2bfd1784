package org.headroom.internal.study.placement;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.SiteChannels;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Several sites, as configured. Tables go by site and then user.
 *
 * @param geometry where the path losses come from, unless there are tables of them
 * @param tables each drop's path losses, and the users' azimuths if they are given
 * @param serving how many of its strongest sites serve a user, unless the powers say which
 * @param powersW those of a link study, if they are given
 * @param pilots each user's, if they are given
 * @param pilotCount how many are dealt out otherwise; 0 if each user has its own
 */
public record Network(
        int sites,
        @Nullable Geometry geometry,
        List<Places> tables,
        int serving,
        List<Doubles> powersW,
        List<Integer> pilots,
        int pilotCount)
        implements Placement {
    /** {@code cell} has the path loss law, the least distance and the number of drops. */
    public record Geometry(SiteLayout layout, Placement.RandomCell cell, double shadowingDb) implements Serializable {}

    /** One drop's path losses, with the users' azimuths at each site and the places of both, as far as it has any. A user stands by its strongest site. */
    public record Places(List<Doubles> pathLossDb, List<Doubles> azimuthsDeg, List<Complex> sites, List<Complex> users)
            implements Serializable {
        public static Places of(List<Doubles> pathLossDb, List<Doubles> azimuthsDeg) {
            return new Places(pathLossDb, azimuthsDeg, List.of(), List.of());
        }
    }

    /** Each site's channel, turned towards the users of a drop. */
    private record Directions(Network network, ChannelModel channel, long seed, int users)
            implements SiteChannels.ByDrop {
        @Override
        public List<ChannelModel> sites(int drop) {
            return network.draw(seed, drop, users).azimuthsDeg.stream()
                    .map(channel::towards)
                    .toList();
        }
    }

    /** The path loss of a link that a file has no path for. Such a site does not serve that user. */
    public static final double UNHEARD_DB = 1000;

    /** What a study without a network has. Its path losses are found elsewhere. */
    public static final Network LONE_SITE = new Network(1, null, List.of(), 1, List.of(), List.of(), 0);

    private static final int MOST_TRIES = 1000;

    @Override
    public int drops() {
        return geometry == null ? tables.size() : geometry.cell.drops();
    }

    /** A channel as its sites have it. Every array has its broadside along x. */
    public ChannelModel atSites(ChannelModel channel, long seed, int users) {
        // Who serves whom is left out, so that points that differ only in that share their trials.
        Network bare = new Network(sites, geometry, tables, 1, List.of(), List.of(), 0);
        return channel.directed().isEmpty() ? channel : SiteChannels.of(new Directions(bare, channel, seed, users));
    }

    public Places draw(long seed, int drop, int users) {
        if (geometry == null) {
            return tables.get(drop);
        }
        SiteLayout layout = geometry.layout;
        RandomStream random = new RandomStream(seed).restart(RandomStream.Purpose.POSITIONS, drop, 0);
        List<Complex> masts = layout.sites(new RandomStream(seed).restart(RandomStream.Purpose.POSITIONS, drop, 1));
        var shadows = ZigguratSampler.NormalizedGaussian.of(
                new RandomStream(seed).restart(RandomStream.Purpose.POSITIONS, drop, 2));
        double[][] losses = new double[sites][users];
        double[][] azimuths = new double[sites][users];
        List<Complex> places = new ArrayList<>();
        for (int k = 0; k < users; k++) {
            List<Complex> ways = ways(geometry, masts, random);
            int strongest = 0;
            for (int j = 0; j < sites; j++) {
                losses[j][k] = geometry.cell.pathLossDb(ways.get(j).norm()) + geometry.shadowingDb * shadows.sample();
                azimuths[j][k] = Math.toDegrees(ways.get(j).getArgument());
                strongest = losses[j][k] < losses[strongest][k] ? j : strongest;
            }
            places.add(masts.get(strongest).add(ways.get(strongest)));
        }
        return new Places(
                Arrays.stream(losses).map(Doubles::of).toList(),
                Arrays.stream(azimuths).map(Doubles::of).toList(),
                masts,
                places);
    }

    /** From each site to a new user. */
    private static List<Complex> ways(Geometry geometry, List<Complex> masts, RandomStream random) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            Complex user = geometry.layout.user(masts, random);
            List<Complex> ways = masts.stream()
                    .map(mast -> geometry.layout.wrap(user.subtract(mast)))
                    .toList();
            if (ways.stream().allMatch(way -> way.norm() >= geometry.cell.minDistanceM())) {
                return ways;
            }
        }
        throw new InputException("cell.min_distance_m = " + Numbers.plain(geometry.cell.minDistanceM())
                + " leaves next to no room for users between the sites. Lower it, or raise cell.radius_m.");
    }
}
