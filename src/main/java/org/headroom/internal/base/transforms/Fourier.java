package org.headroom.internal.base.transforms;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms plans with the library's own thread pool off: the trials already use every core. */
public final class Fourier {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    public static FloatFFT_1D singlePlan(int size) {
        return new FloatFFT_1D(size);
    }

    public static DoubleFFT_1D doublePlan(int size) {
        return new DoubleFFT_1D(size);
    }

    /** The interleaved frequency response of a cyclic delay, in samples. */
    public static double[] delayRamp(int size, double samples) {
        double[] ramp = new double[2 * size];
        for (int bin = 0; bin < size; bin++) {
            double angle = -2 * Math.PI * samples * (bin < (size + 1) / 2 ? bin : bin - size) / size;
            ramp[2 * bin] = Math.cos(angle);
            ramp[2 * bin + 1] = Math.sin(angle);
        }
        return ramp;
    }

    /** Applies a frequency response to a periodic signal, in place. */
    public static void filter(DoubleFFT_1D plan, double[] signal, double[] response) {
        plan.complexForward(signal);
        for (int i = 0; i < signal.length; i += 2) {
            double re = signal[i];
            signal[i] = re * response[i] - signal[i + 1] * response[i + 1];
            signal[i + 1] = re * response[i + 1] + signal[i + 1] * response[i];
        }
        plan.complexInverse(signal, true);
    }
}
