package org.headroom.internal.link;

import java.util.Arrays;
import org.headroom.internal.channel.Taps;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Fourier;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.ofdm.Grid;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Reception in the time domain. Each tap delays the stream of symbols, prefixes included, so a tap later than the
 * prefix brings the end of the previous symbol into the receiver's window. A delay between samples interpolates within
 * each symbol, as an ideal converter would.
 */
final class Multipath {
    private final Grid grid;
    private final Taps taps;
    private final Doubles delays;
    private final Kernels kernels;
    private final DoubleFFT_1D plan;
    private final int[] bins;
    private final double[] path;

    /** The phase ramp of the part of each tap's delay that lies between samples. */
    private final double[][] ramps;

    /** For each branch and user, the N samples that remain once the prefix is dropped. */
    private double[][][] windows = new double[0][][];

    private final int users;

    Multipath(LinkSetup setup, Taps taps, Kernels kernels) {
        this.taps = taps;
        this.kernels = kernels;
        grid = setup.grid();
        users = setup.users();
        delays = taps.model().delaySamples(grid);
        plan = Fourier.doublePlan(grid.fftSize());
        bins = grid.bins();
        path = new double[2 * grid.fftSize()];
        ramps = new double[delays.size()][];
        Arrays.setAll(ramps, tap -> Fourier.delayRamp(grid.fftSize(), delays.get(tap) % 1));
    }

    /** Starts the windows with what the branches' present output spills into the next symbol. */
    void spill(Branch[] branches) {
        if (windows.length < branches.length) {
            windows = new double[branches.length][users][path.length];
        }
        for (int i = 0; i < branches.length; i++) {
            for (int k = 0; k < users; k++) {
                Arrays.fill(windows[i][k], 0);
                addPaths(branches[i].output, k, true, windows[i][k]);
            }
        }
    }

    /** Adds the branches' present output, and takes the DFT. */
    void receive(Branch[] branches) {
        for (int i = 0; i < branches.length; i++) {
            Branch branch = branches[i];
            double[] clean = branch.transmission.clean;
            for (int k = 0; k < users; k++) {
                double[] window = windows[i][k];
                addPaths(branch.output, k, false, window);
                plan.complexForward(window);
                for (int n = 0; n < bins.length; n++) {
                    int at = 2 * (n * users + k);
                    branch.received[at] = window[2 * bins[n]] / grid.fftSize()
                            - (branch.pivot.re() * clean[at] - branch.pivot.im() * clean[at + 1]);
                    branch.received[at + 1] = window[2 * bins[n] + 1] / grid.fftSize()
                            - (branch.pivot.re() * clean[at + 1] + branch.pivot.im() * clean[at]);
                }
            }
        }
    }

    private void addPaths(ComplexRows output, int user, boolean previous, double[] window) {
        int size = grid.fftSize();
        for (int tap = 0; tap < delays.size(); tap++) {
            // Before this sample, the tap still carries the previous symbol.
            int arrival = Math.max(0, Math.min(size, (int) Math.ceil(delays.get(tap)) - grid.cyclicPrefix()));
            if (previous && arrival == 0) {
                continue;
            }
            sumAntennas(output, user, tap);
            int shift = (previous ? grid.cyclicPrefix() : 0) - (int) delays.get(tap);
            double amplitude = taps.amplitude(tap);
            for (int t = previous ? 0 : arrival; t < (previous ? arrival : size); t++) {
                int source = 2 * Math.floorMod(t + shift, size);
                window[2 * t] += amplitude * path[source];
                window[2 * t + 1] += amplitude * path[source + 1];
            }
        }
    }

    private void sumAntennas(ComplexRows output, int user, int tap) {
        for (int t = 0; t < output.rows(); t++) {
            kernels.dot(taps.matrix(tap), user, output, t, path, 2 * t);
        }
        if (delays.get(tap) % 1 != 0) {
            Fourier.filter(plan, path, ramps[tap]);
        }
    }
}
