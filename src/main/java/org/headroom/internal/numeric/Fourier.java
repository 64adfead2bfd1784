package org.headroom.internal.numeric;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms plans with the library's own thread pool off: the trials already use every core. */
public final class Fourier {
    static { ConcurrencyUtils.setNumberOfThreads(1); }

    private Fourier() {}

    public static FloatFFT_1D singlePlan(int size) { return new FloatFFT_1D(size); }

    public static DoubleFFT_1D doublePlan(int size) { return new DoubleFFT_1D(size); }

    /** Multiplies an interleaved spectrum by the phase ramp of a cyclic delay, in samples. */
    public static void delay(double[] spectrum, double samples) {
        int size = spectrum.length / 2;
        for (int bin = 0; bin < size; bin++) {
            double angle = -2 * Math.PI * samples * (bin < (size + 1) / 2 ? bin : bin - size) / size;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double re = spectrum[2 * bin];
            spectrum[2 * bin] = re * cos - spectrum[2 * bin + 1] * sin;
            spectrum[2 * bin + 1] = re * sin + spectrum[2 * bin + 1] * cos;
        }
    }
}
