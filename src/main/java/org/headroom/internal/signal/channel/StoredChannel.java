package org.headroom.internal.signal.channel;

import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Channels given as numbers; a single subcarrier stands for a flat channel. Trials cycle through the realisations in an
 * order that the seed shuffles, since neighbours in a file are often alike.
 */
public final class StoredChannel implements ChannelModel {
    private static final long serialVersionUID = 1;

    private final float[] values;
    private final int realizations;
    private final int subcarriers;
    private final int antennas;
    private final Doubles meanGains;

    /**
     * Takes over an array.
     *
     * @param values interleaved complex numbers, ordered by realisation, subcarrier, user and antenna
     */
    public StoredChannel(float[] values, int realizations, int subcarriers, int users, int antennas) {
        this.values = values;
        this.realizations = realizations;
        this.subcarriers = subcarriers;
        this.antennas = antennas;
        double[] energies = new double[users];
        for (int i = 0; i < values.length; i++) {
            energies[i / (2 * antennas) % users] += (double) values[i] * values[i];
        }
        meanGains = Doubles.of(energies).map(energy -> energy / ((double) realizations * subcarriers * antennas));
    }

    /** Each user's mean |h|² as stored. The link sees the channel divided by it. */
    public Doubles meanGains() {
        return meanGains;
    }

    public int realizations() {
        return realizations;
    }

    public int subcarriers() {
        return subcarriers;
    }

    public int antennas() {
        return antennas;
    }

    @Override
    public Optional<Finite> finite() {
        return Optional.of(new Finite(realizations, subcarriers));
    }

    private int[] order(RandomStream ofSeed) {
        RandomStream random = ofSeed.sibling(RandomStream.Purpose.FILE_ORDER);
        int[] order = new int[realizations];
        for (int i = 0; i < realizations; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    @Override
    public Fading open(int users, int columns, Grid grid, Kernels kernels) {
        return new Fading() {
            private int[] order = {};
            private int realization;

            @Override
            public void draw(long trial, RandomStream random) {
                order = order.length == 0 ? order(random) : order;
                realization = order[Math.floorMod(trial, realizations)];
            }

            @Override
            public int realization() {
                return realization;
            }

            @Override
            public void fill(int subcarrier, ComplexRows matrix) {
                StoredChannel.this.fill(realization, subcarrier, matrix);
            }
        };
    }

    /** One matrix, with each user at unit mean gain. */
    public void fill(int realization, int subcarrier, ComplexRows matrix) {
        int at = 2 * meanGains.size() * antennas * (realization * subcarriers + subcarrier % subcarriers);
        for (int k = 0; k < meanGains.size(); k++) {
            double scale = 1 / Math.sqrt(meanGains.get(k));
            for (int m = 0; m < antennas; m++, at += 2) {
                matrix.set(k, m, scale * values[at], scale * values[at + 1]);
            }
        }
    }

    /** In words, for messages. */
    public String shape() {
        return Listing.count(realizations, "realization") + ", " + Listing.count(subcarriers, "subcarrier") + ", "
                + Listing.count(meanGains.size(), "user") + " and " + Listing.count(antennas, "antenna");
    }
}
