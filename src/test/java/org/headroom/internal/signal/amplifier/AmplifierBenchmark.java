package org.headroom.internal.signal.amplifier;

import java.util.Arrays;
import java.util.Collections;
import org.headroom.internal.base.kernels.BenchmarkSettings;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The amplifiers without a SIMD kernel, on 16 × 4096 samples, against evaluating the model for each sample. */
public class AmplifierBenchmark extends BenchmarkSettings {
    private static final int SAMPLES = 4096;

    @Param({"rapp", "memory-polynomial"})
    public String name;

    private final ComplexRows block = new ComplexRows(SAMPLES, ComplexRows.LANES);
    private final ComplexRows error = new ComplexRows(SAMPLES, ComplexRows.LANES);
    private final float[] drive = new float[ComplexRows.LANES];
    private final ErrorSums sums = new ErrorSums();
    private AmplifierModel model;
    private Amplification amplification;

    @Setup
    public void prepare() {
        Doubles tap = Doubles.of(1, 0.1, -0.1, 0.02, 0.01, 0, -0.001, 0);
        model = name.equals("rapp")
                ? new Rapp(2.3, 0.2, 1, 2)
                : PolynomialAmplifier.of(new Polynomial(Collections.nCopies(5, tap), 1.5));
        KernelChoice.best().gaussians(new RandomStream(1), block);
        Arrays.fill(drive, 0.5f);
        amplification = model.open(KernelChoice.best());
    }

    @Benchmark
    public void tuned() {
        amplification.distort(block, drive, new Pivot(1, 0), error, sums);
    }

    @Benchmark
    public void sampleBySample() {
        for (int lane = 0; lane < ComplexRows.LANES; lane++) {
            NaiveAmplifier.amplify(model, block, lane, drive[lane]);
        }
    }
}
