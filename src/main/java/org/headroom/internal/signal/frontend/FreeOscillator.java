package org.headroom.internal.signal.frontend;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.ofdm.Grid;

/** A free-running oscillator, whose phase is a random walk with steps of variance 2π·linewidth over the sample rate. */
record FreeOscillator(double linewidthHz) implements Oscillator {
    /** The slot's numbers fix the phase at both ends of each symbol, and a Brownian bridge joins them, so no symbol needs another's samples. */
    @Override
    public Phases open(Grid grid, int symbols, Kernels kernels) {
        int samples = grid.fftSize();
        // Each part of a complex Gaussian has half the variance.
        double step = Math.sqrt(4 * Math.PI * linewidthHz / grid.sampleRateHz());
        ComplexRows ends = new ComplexRows(1, symbols);
        ComplexRows steps = new ComplexRows(1, (samples + 1) / 2);
        return (slow, fast, symbol, phases) -> {
            kernels.gaussians(slow, ends);
            kernels.gaussians(fast, steps);
            double start = 0;
            for (int earlier = 0; earlier < symbol; earlier++) {
                start +=
                        Math.sqrt(samples) * ends.re(0, earlier) + Math.sqrt(grid.cyclicPrefix()) * ends.im(0, earlier);
            }
            double walk = 0;
            for (int t = 0; t < samples; t++) {
                walk += t % 2 == 0 ? steps.re(0, t / 2) : steps.im(0, t / 2);
                phases[t] = walk;
            }
            double drift = (Math.sqrt(samples) * ends.re(0, symbol) - walk) / samples;
            for (int t = 0; t < samples; t++) {
                phases[t] = step * (start + phases[t] + drift * (t + 1));
            }
        };
    }
}
