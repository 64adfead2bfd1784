package org.headroom.internal.signal.channel;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.ofdm.Grid;

/** A file's drops as the realisations of one link. Each user of each drop is scaled to a mean gain of 1 on its own. */
public final class PooledDrops implements Recording {
    private static final long serialVersionUID = 1;

    private final Recording all;
    private final int drops;
    private final int users;
    private final ConcurrentHashMap<List<?>, Double> gains = new ConcurrentHashMap<>();

    /** {@code all} has so many users for one drop after another, of which the first are taken. */
    public PooledDrops(Recording all, int users, int drops) {
        this.all = all;
        this.users = users;
        this.drops = drops;
    }

    @Override
    public int realizations() {
        return drops * all.realizations();
    }

    @Override
    public int users() {
        return users;
    }

    @Override
    public int antennas() {
        return all.antennas();
    }

    @Override
    public int subcarriers(Grid grid) {
        return all.subcarriers(grid);
    }

    @Override
    public boolean isHeard(int user) {
        return IntStream.range(0, drops).allMatch(drop -> all.isHeard(drop * users + user));
    }

    private double ownGain(int user, Grid grid) {
        return gains.computeIfAbsent(List.of(user, grid), key -> all.meanGain(user, grid));
    }

    /** 1, unless that user has no gain in some drop. */
    @Override
    public double meanGain(int user, Grid grid) {
        return IntStream.range(0, drops).allMatch(drop -> ownGain(drop * users + user, grid) > 0) ? 1 : 0;
    }

    @Override
    public void expand(int realization, int user, Grid grid, double scale, ComplexRows[] matrices, int row) {
        int own = realization / all.realizations() * users + user;
        all.expand(realization % all.realizations(), own, grid, scale / Math.sqrt(ownGain(own, grid)), matrices, row);
    }
}
