package org.headroom.internal.signal.frontend;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.transforms.Fourier;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/**
 * An oscillator whose phase has a given spectrum.
 *
 * <p>Offsets within a few subcarrier spacings are tones that run on through the slot, each at a random place in its
 * band. The others hardly outlast a symbol, so each symbol draws them anew on its own bins.
 */
record MaskedOscillator(PhaseMask mask) implements Oscillator {
    private static final int FIRST_FAST_BIN = 4;
    private static final int TONES = 64;

    /** The lowest band ends at this many cycles in a slot. */
    private static final double LEAST_CYCLES = 1e-3;

    /** The tones are joined by straight lines between so many places in a symbol. */
    private static final int NODES = 64;

    @Override
    public Phases open(Grid grid, int symbols, Kernels kernels) {
        int samples = grid.fftSize();
        double top = Math.min(FIRST_FAST_BIN - 0.5, samples / 2.0);
        // All frequencies are in bins.
        Doubles edges = Doubles.generate(
                TONES + 1,
                i -> i == 0
                        ? 0
                        : top * StrictMath.pow(LEAST_CYCLES / symbols / top, (double) (TONES - i) / (TONES - 1)));

        Doubles bins = Doubles.generate(
                samples / 2 + 1,
                k -> k < FIRST_FAST_BIN ? 0 : amplitude(grid, k - 0.5, Math.min(k + 0.5, samples / 2.0)));
        ComplexRows toneDraws = new ComplexRows(1, TONES);
        ComplexRows binDraws = new ComplexRows(1, bins.size());
        double[] nodes = new double[NODES + 1];
        double[] spectrum = new double[2 * samples];
        return (slow, fast, symbol, phases) -> {
            kernels.gaussians(slow, toneDraws);
            Arrays.fill(nodes, 0);
            for (int i = 0; i < TONES; i++) {
                double width = edges.get(i + 1) - edges.get(i);
                double frequency = edges.get(i) + slow.nextDouble() * width;
                // The band's whole variance would be wrong here: a steep mask has it at the low end, where the phase
                // hardly moves.
                double size = Math.sqrt(2 * mask.density(frequency * grid.spacingHz()) * width * grid.spacingHz());
                addTone(
                        size * toneDraws.re(0, i),
                        size * toneDraws.im(0, i),
                        2 * Math.PI * frequency,
                        symbol * (1 + (double) grid.cyclicPrefix() / samples),
                        nodes);
            }
            kernels.gaussians(fast, binDraws);
            Arrays.fill(spectrum, 0);
            for (int k = FIRST_FAST_BIN; k < bins.size(); k++) {
                spectrum[2 * k] = bins.get(k) * binDraws.re(0, k);
                spectrum[2 * k + 1] = bins.get(k) * binDraws.im(0, k);
            }
            Fourier.doublePlan(samples).complexInverse(spectrum, false);
            for (int t = 0; t < samples; t++) {
                double at = (double) NODES * t / samples;
                int node = (int) at;
                phases[t] = spectrum[2 * t] + nodes[node] + (at - node) * (nodes[node + 1] - nodes[node]);
            }
        };
    }

    /** Of a complex Gaussian whose real part has the variance of these bins. */
    private double amplitude(Grid grid, double from, double to) {
        return Math.sqrt(2 * mask.variance(from * grid.spacingHz(), to * grid.spacingHz()));
    }

    /** Adds the real part of a tone, less its value at time 0. Time is in symbols without their prefix. */
    private static void addTone(double re, double im, double radians, double start, double[] nodes) {
        Complex tone = new Complex(re, im).multiply(new Complex(0, radians * start).exp());
        Complex turn = new Complex(0, radians / NODES).exp();
        double x = tone.getReal();
        double y = tone.getImaginary();
        for (int node = 0; node <= NODES; node++) {
            nodes[node] += x - re;
            double next = x * turn.getReal() - y * turn.getImaginary();
            y = x * turn.getImaginary() + y * turn.getReal();
            x = next;
        }
    }
}
