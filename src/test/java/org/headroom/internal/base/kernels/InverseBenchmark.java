package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.transforms.BandInverse;
import org.headroom.internal.base.transforms.Fourier;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The transmitter's IFFT of 16 antennas by JTransforms, in parts and whole. */
public class InverseBenchmark extends BenchmarkSettings {
    @Param({"512", "4096"})
    public int size;

    @Param({"simd", "portable"})
    public String set;

    private int[] bins;
    private float[] signal;
    private ComplexRows spectrum;
    private ComplexRows block;
    private FloatFFT_1D plan;
    private BandInverse inverse;

    @Setup
    public void prepare() {
        Kernels kernels = set.equals("simd") ? KernelChoice.best() : KernelChoice.portable();
        int half = size == 512 ? 50 : 600;
        bins = IntStream.range(-half, half).map(n -> Math.floorMod(n, size)).toArray();
        signal = new float[2 * size];
        spectrum = new ComplexRows(bins.length, LANES);
        block = new ComplexRows(size, LANES);
        plan = Fourier.singlePlan(size);
        inverse = new BandInverse(kernels, size, bins);
        kernels.gaussians(new RandomStream(1), spectrum);
    }

    @Benchmark
    public void inParts() {
        inverse.transform(spectrum, 0, block);
    }

    @Benchmark
    public void whole() {
        for (int antenna = 0; antenna < LANES; antenna++) {
            Arrays.fill(signal, 0);
            for (int n = 0; n < bins.length; n++) {
                signal[2 * bins[n]] = spectrum.re(n, antenna);
                signal[2 * bins[n] + 1] = spectrum.im(n, antenna);
            }
            plan.complexInverse(signal, false);
            for (int t = 0; t < size; t++) {
                block.set(t, antenna, signal[2 * t], signal[2 * t + 1]);
            }
        }
    }
}
