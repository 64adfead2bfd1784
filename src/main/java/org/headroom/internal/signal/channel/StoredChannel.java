package org.headroom.internal.signal.channel;

import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * Channels given as numbers; a single subcarrier stands for a flat channel. Trials cycle through the realisations in an
 * order that the seed shuffles, since neighbours in a file are often alike.
 */
public final class StoredChannel implements ChannelModel, Recording {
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

    @Override
    public int realizations() {
        return realizations;
    }

    public int subcarriers() {
        return subcarriers;
    }

    @Override
    public int antennas() {
        return antennas;
    }

    @Override
    public int users() {
        return meanGains.size();
    }

    @Override
    public int subcarriers(Grid grid) {
        return subcarriers;
    }

    @Override
    public boolean isHeard(int user) {
        return meanGains.get(user) > 0;
    }

    @Override
    public double meanGain(int user, Grid grid) {
        return meanGains.get(user);
    }

    @Override
    public void expand(int realization, int user, Grid grid, double scale, ComplexRows[] matrices, int row) {
        for (int n = 0; n < subcarriers; n++) {
            copy(realization, n, user, scale, matrices[n], row);
        }
    }

    private void copy(int realization, int subcarrier, int user, double scale, ComplexRows matrix, int row) {
        int at = 2 * antennas * (users() * (realization * subcarriers + subcarrier) + user);
        for (int m = 0; m < antennas; m++, at += 2) {
            matrix.set(row, m, scale * values[at], scale * values[at + 1]);
        }
    }

    @Override
    public Optional<Finite> finite() {
        return Optional.of(new Finite(realizations, subcarriers));
    }

    static int[] order(int realizations, RandomStream ofSeed) {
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
                order = order.length == 0 ? order(realizations, random) : order;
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
        for (int k = 0; k < users(); k++) {
            copy(realization, subcarrier % subcarriers, k, 1 / Math.sqrt(meanGains.get(k)), matrix, k);
        }
    }

    /** In words, for messages. */
    public String shape() {
        return shape(subcarriers);
    }
}
