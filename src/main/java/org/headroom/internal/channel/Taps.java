package org.headroom.internal.channel;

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

    /** All taps' matrices, one under another. */
    private final ComplexRows stack;

    /** For {@link #fill}. */
    private final ComplexRows[] summed = new ComplexRows[COMBINED];

    /** The first of the subcarriers that were last summed together, and where to. */
    private int firstSummed = -1;

    private ComplexRows[] lastRing = summed;

    Taps(TappedChannel model, int users, int antennas, Grid grid, Kernels kernels) {
        this.model = model;
        this.kernels = kernels;
        wave = new DirectWave(model.array(), antennas, kernels);
        rays = model.clusters().stream()
                .map(cluster -> new Rays(cluster, model.array()))
                .toList();
        taps = new ComplexRows[model.powers().size()];
        Arrays.setAll(taps, tap -> new ComplexRows(users, antennas));
        stack = new ComplexRows(taps.length * users, antennas);
        Arrays.setAll(summed, i -> new ComplexRows(users, antennas));
        responses = new ComplexRows(grid.subcarriers() + COMBINED, taps.length);
        for (int n = 0; n < grid.subcarriers(); n++) {
            for (int tap = 0; tap < taps.length; tap++) {
                Complex response = response(tap, grid.frequencyHz(n));
                responses.set(n, tap, response.getReal(), response.getImaginary());
            }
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
        return COMBINED;
    }

    @Override
    public ComplexRows next(int subcarrier, ComplexRows[] ring) {
        int first = subcarrier - subcarrier % COMBINED;
        if (first != firstSummed || ring != lastRing) {
            kernels.combine(stack, responses, first, ring, first % ring.length);
            firstSummed = first;
            lastRing = ring;
        }
        return ring[subcarrier % ring.length];
    }
}
