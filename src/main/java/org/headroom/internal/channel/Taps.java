package org.headroom.internal.channel;

import static org.headroom.internal.numeric.Kernels.AROUND;
import static org.headroom.internal.numeric.Kernels.COMBINED;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.ComplexView;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;
import org.headroom.internal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/** The drawn taps of a {@link TappedChannel}. */
public final class Taps implements Fading {
    private final TappedChannel model;
    private final Kernels kernels;
    private final DirectWave wave;
    private final List<Rays> rays;
    private final ComplexRows[] taps;

    /** By subcarrier and tap, the amplitude and phase with which it arrives. */
    private final ComplexRows responses;

    /** The same at the centre of each group of subcarriers, and the taps' turns from there to its upper half. */
    private final ComplexRows centres;

    private final float[] turns;
    private final Grid grid;

    /** All taps' matrices, one under another. */
    private final ComplexRows stack;

    /** For {@link #fill}. */
    private final ComplexRows[] summed = new ComplexRows[AROUND];

    /** The first of the subcarriers that were last summed together, and where to. */
    private int firstSummed = -1;

    private ComplexRows[] lastRing = summed;

    Taps(TappedChannel model, int users, int antennas, Grid grid, Kernels kernels) {
        this.model = model;
        this.kernels = kernels;
        this.grid = grid;
        wave = new DirectWave(model.array(), antennas, kernels);
        rays = model.clusters().stream()
                .map(cluster -> new Rays(cluster, model.array()))
                .toList();
        taps = new ComplexRows[model.powers().size()];
        Arrays.setAll(taps, tap -> new ComplexRows(users, antennas));
        stack = new ComplexRows(taps.length * users, antennas);
        Arrays.setAll(summed, i -> new ComplexRows(users, antennas));
        responses = new ComplexRows(grid.subcarriers() + AROUND, taps.length);
        centres = new ComplexRows(responses.rows() / AROUND, taps.length);
        turns = new float[AROUND * taps.length];
        for (int tap = 0; tap < taps.length; tap++) {
            tabulate(tap);
        }
    }

    private void tabulate(int tap) {
        for (int n = 0; n < grid.subcarriers(); n++) {
            Complex response = response(tap, grid.frequencyHz(n));
            responses.set(n, tap, response.getReal(), response.getImaginary());
            if (n % AROUND == 0) {
                Complex centre = response(tap, grid.frequencyHz(n) + (COMBINED - 0.5) * grid.spacingHz());
                centres.set(n / AROUND, tap, centre.getReal(), centre.getImaginary());
            }
        }
        for (int pair = 0; pair < COMBINED; pair++) {
            double phase = -2
                    * Math.PI
                    * (pair + 0.5)
                    * grid.spacingHz()
                    * model.delaysS().get(tap);
            turns[AROUND * tap + 2 * pair] = (float) Math.cos(phase);
            turns[AROUND * tap + 2 * pair + 1] = (float) Math.sin(phase);
        }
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

    /** The amplitude and phase with which a tap arrives. */
    Complex response(int tap, double frequencyHz) {
        double phase = -2 * Math.PI * frequencyHz * model.delaysS().get(tap);
        return new Complex(amplitude(tap) * Math.cos(phase), amplitude(tap) * Math.sin(phase));
    }

    ComplexView stack() {
        return stack;
    }

    @Override
    public void draw(long trial, RandomStream random) {
        firstSummed = -1;
        for (int tap = 0; tap < taps.length; tap++) {
            if (!rays.isEmpty()) {
                rays.get(tap).draw(random, taps[tap]);
            } else if (tap == 0 && model.firstIsDirect()) {
                wave.draw(random, taps[tap]);
            } else {
                model.array().scatter(kernels, random, taps[tap]);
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
        int first = subcarrier - subcarrier % AROUND;
        if (first != firstSummed || ring != lastRing) {
            sum(first, ring, first % ring.length);
            firstSummed = first;
            lastRing = ring;
        }
        return ring[subcarrier % ring.length];
    }

    /** A group that straddles an empty DC bin has no symmetry to use. */
    private void sum(int first, ComplexRows[] ring, int place) {
        if (grid.offset(first + AROUND - 1) - grid.offset(first) == AROUND - 1) {
            kernels.combineAround(stack, centres, first / AROUND, turns, ring, place);
        } else {
            kernels.combine(stack, responses, first, ring, place);
            kernels.combine(stack, responses, first + COMBINED, ring, place + COMBINED);
        }
    }
}
