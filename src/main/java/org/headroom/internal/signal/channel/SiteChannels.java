package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * A network's channels where each site has its own in each drop, by the users' directions or from a file.
 *
 * @param sample any one of them, which has what they all have in common
 */
public record SiteChannels(int sites, ByDrop byDrop, ChannelModel sample) implements ChannelModel {
    /** A vantage has its drop in so many low bits, and its site above them. */
    private static final int DROP_BITS = 21;

    /** The channels of a drop's sites. */
    public interface ByDrop extends Serializable {
        List<ChannelModel> sites(int drop);

        /** The users' numbers in a file, if every drop has its own; otherwise none. */
        default List<Integer> usersOf(int drop) {
            return List.of();
        }
    }

    public static SiteChannels of(ByDrop byDrop) {
        List<ChannelModel> first = byDrop.sites(0);
        return new SiteChannels(first.size(), byDrop, first.get(0));
    }

    @Override
    public int vantage(int drop, int site) {
        return drop + (site << DROP_BITS);
    }

    @Override
    public boolean hasVantages() {
        return true;
    }

    @Override
    public Fading open(int users, int antennas, Grid grid, Kernels kernels) {
        return new Switching(model -> model.open(users, antennas, grid, kernels));
    }

    @Override
    public Fading openEarlier(int users, int antennas, Grid grid, Kernels kernels, Age age) {
        return new Switching(model -> model.openEarlier(users, antennas, grid, kernels, age));
    }

    @Override
    public Doubles delaySamples(Grid grid) {
        return sample.delaySamples(grid);
    }

    @Override
    public Optional<Scene> geometry() {
        return sample.geometry();
    }

    @Override
    public boolean isFixed() {
        return sample.isFixed();
    }

    @Override
    public boolean isFlat() {
        return sample.isFlat();
    }

    @Override
    public boolean isDispersive() {
        return sample.isDispersive();
    }

    @Override
    public Optional<Finite> finite() {
        return sample.finite();
    }

    @Override
    public List<Integer> usersOf(int drop) {
        return byDrop.usersOf(drop);
    }

    @Override
    public double cost(int users, double entries, int subcarriers) {
        return sample.cost(users, entries, subcarriers);
    }

    @Override
    public long bytes(int users, int antennas, Grid grid) {
        return sites * sample.bytes(users, antennas, grid);
    }

    /** Keeps a generator for each site of the drop that it is in. */
    private final class Switching implements Fading {
        private final Function<ChannelModel, Fading> open;
        private final Map<Integer, Fading> bySite = new HashMap<>();
        private List<ChannelModel> models = List.of();
        private int drop = -1;
        private Fading present;

        Switching(Function<ChannelModel, Fading> open) {
            this.open = open;
            present = open.apply(sample);
        }

        @Override
        public void enter(int vantage) {
            int next = vantage & ((1 << DROP_BITS) - 1);
            if (next != drop) {
                drop = next;
                models = byDrop.sites(drop);
                bySite.clear();
            }
            present = bySite.computeIfAbsent(vantage >> DROP_BITS, site -> open.apply(models.get(site)));
        }

        /** All sites meet the same realisation of a file. */
        @Override
        public void draw(long trial, RandomStream random) {
            present.draw(Math.floorMod(trial, SITE_STRIDE), random);
        }

        @Override
        public void fill(int subcarrier, ComplexRows matrix) {
            present.fill(subcarrier, matrix);
        }

        @Override
        public Optional<Taps> taps() {
            return present.taps();
        }

        @Override
        public int realization() {
            return present.realization();
        }

        @Override
        public int filledAtOnce() {
            return present.filledAtOnce();
        }

        @Override
        public ComplexRows next(int subcarrier, ComplexRows[] ring) {
            return present.next(subcarrier, ring);
        }
    }
}
