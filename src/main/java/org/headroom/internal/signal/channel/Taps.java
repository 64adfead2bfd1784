package org.headroom.internal.signal.channel;

import static org.headroom.internal.base.kernels.Kernels.AROUND;
import static org.headroom.internal.base.kernels.Kernels.PAIRS_AROUND;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.ofdm.Grid;

/** The drawn taps of a {@link TappedChannel}. */
public final class Taps implements Fading {
    private final TappedChannel model;
    private final Kernels kernels;
    private final Age age;
    private final DirectWave wave;
    private final Scattering scattering;
    private final List<Rays> rays;
    private final ComplexRows[] taps;

    /** At the centre of each group of subcarriers that are summed together. */
    private final ComplexRows centres;

    private final float[] turns;

    /** The first group starts this far below the grid, so that none straddles an empty DC bin. */
    private final int lead;

    private final ComplexRows[] group = new ComplexRows[AROUND];

    /** All taps' matrices, one under another. */
    private final ComplexRows stack;

    /** For {@link #fill}. */
    private final ComplexRows[] summed = new ComplexRows[AROUND];

    /** The group that was summed last, and where to. */
    private int lastGroup = -1;

    private ComplexRows[] lastRing = summed;

    Taps(TappedChannel model, int users, int antennas, Grid grid, Kernels kernels, Age age) {
        this.model = model;
        this.age = age;
        this.kernels = kernels;
        wave = new DirectWave(model.scene(), antennas, kernels);
        scattering = new Scattering(model.scene(), users, antennas, kernels);
        rays = Rays.of(model, antennas);
        taps = new ComplexRows[model.powers().size()];
        Arrays.setAll(taps, tap -> new ComplexRows(users, antennas));
        stack = new ComplexRows(taps.length * users, antennas);
        Arrays.setAll(summed, i -> new ComplexRows(users, antennas));
        lead = grid.nullDc() ? Math.floorMod(-(grid.subcarriers() / 2), AROUND) : 0;
        centres = responses(Doubles.generate(
                (lead + grid.subcarriers() + AROUND - 1) / AROUND,
                i -> grid.frequencyHz(AROUND * i - lead) + (PAIRS_AROUND - 0.5) * grid.spacingHz()));
        turns = turns(Doubles.generate(PAIRS_AROUND, pair -> (pair + 0.5) * grid.spacingHz()));
    }

    /** By frequency and tap, the amplitude and phase with which it arrives. */
    ComplexRows responses(Doubles frequenciesHz) {
        ComplexRows responses = new ComplexRows(frequenciesHz.size(), taps.length);
        for (int row = 0; row < responses.rows(); row++) {
            for (int tap = 0; tap < taps.length; tap++) {
                double phase = phase(tap, frequenciesHz.get(row));
                responses.set(row, tap, amplitude(tap) * Math.cos(phase), amplitude(tap) * Math.sin(phase));
            }
        }
        return responses;
    }

    /** How the taps turn from a centre to four frequencies above it, for {@link Kernels#combineAround}. */
    float[] turns(Doubles distancesHz) {
        float[] phasors = new float[AROUND * taps.length];
        for (int at = 0; at < phasors.length; at += 2) {
            double phase = phase(at / AROUND, distancesHz.get(at % AROUND / 2));
            phasors[at] = (float) Math.cos(phase);
            phasors[at + 1] = (float) Math.sin(phase);
        }
        return phasors;
    }

    private double phase(int tap, double frequencyHz) {
        return -2 * Math.PI * frequencyHz * model.delaysS().get(tap);
    }

    public TappedChannel model() {
        return model;
    }

    /** One tap's matrix, at unit mean power. */
    public ComplexRows matrix(int tap) {
        return taps[tap];
    }

    public double amplitude(int tap) {
        return Math.sqrt(model.powers().get(tap));
    }

    ComplexView stack() {
        return stack;
    }

    @Override
    public void draw(long trial, RandomStream random) {
        lastGroup = -1;
        for (int tap = 0; tap < taps.length; tap++) {
            if (!rays.isEmpty()) {
                rays.get(tap).draw(random, age, taps[tap]);
            } else if (tap == 0 && model.firstIsDirect()) {
                wave.draw(random, age, taps[tap]);
            } else {
                age.scatter(scattering, kernels, random, taps[tap]);
            }
            stack.copyRows(tap * taps[tap].rows(), taps[tap]);
        }
    }

    @Override
    public void fill(int subcarrier, ComplexRows matrix) {
        matrix.copyFrom(next(subcarrier, summed));
    }

    @Override
    public int filledAtOnce() {
        return AROUND;
    }

    @Override
    public ComplexRows next(int subcarrier, ComplexRows[] ring) {
        int number = (lead + subcarrier) / AROUND;
        if (number != lastGroup || ring != lastRing) {
            for (int i = 0; i < AROUND; i++) {
                group[i] = ring[Math.floorMod(AROUND * number - lead + i, ring.length)];
            }
            kernels.combineAround(stack, centres, number, turns, group);
            lastGroup = number;
            lastRing = ring;
        }
        return ring[subcarrier % ring.length];
    }

    @Override
    public Optional<Taps> taps() {
        return Optional.of(this);
    }
}
