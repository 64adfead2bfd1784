package org.headroom.internal.base.kernels;

import static org.headroom.internal.base.kernels.KernelBenchmark.ANTENNAS;
import static org.headroom.internal.base.kernels.KernelBenchmark.BAND;
import static org.headroom.internal.base.kernels.KernelBenchmark.FFT_SIZE;
import static org.headroom.internal.base.kernels.KernelBenchmark.TAPS;
import static org.headroom.internal.base.kernels.KernelBenchmark.USERS;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.ejml.dense.row.decompose.chol.CholeskyDecompositionInner_ZDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_ZDRM;
import org.headroom.internal.base.numeric.CholeskyInverse;
import org.headroom.internal.base.numeric.CholeskySolver;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.Fourier;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The work of {@link KernelBenchmark} done by the libraries, which is what a kernel has to beat to be kept. */
public class LibraryBenchmark extends BenchmarkSettings {
    private final ZigguratSampler.NormalizedGaussian normal =
            ZigguratSampler.NormalizedGaussian.of(new RandomStream(1));
    private final ZMatrixRMaj channel = new ZMatrixRMaj(USERS, ANTENNAS);
    private final ZMatrixRMaj vector = new ZMatrixRMaj(ANTENNAS, 1);
    private final ZMatrixRMaj gram = new ZMatrixRMaj(USERS, USERS);
    private final ZMatrixRMaj received = new ZMatrixRMaj(USERS, 1);
    private final ZMatrixRMaj taps = RandomMatrices_ZDRM.rectangle(TAPS, 20 * 64, new Random(1));
    private final ZMatrixRMaj responses = RandomMatrices_ZDRM.rectangle(1, TAPS, new Random(2));
    private final ZMatrixRMaj signal = RandomMatrices_ZDRM.rectangle(64, 1, new Random(3));
    private final ZMatrixRMaj summed = new ZMatrixRMaj(1, 20 * 64);
    private final ZMatrixRMaj heard = new ZMatrixRMaj(20, 1);
    private final FloatFFT_1D plan = Fourier.singlePlan(FFT_SIZE);
    private final float[] samples = new float[2 * FFT_SIZE * ComplexRows.LANES];
    private final float[] scratch = new float[samples.length];

    @Setup
    public void prepare() {
        gaussians();
        Arrays.setAll(vector.data, i -> normal.sample());
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (normal.sample() / Math.sqrt(2));
        }
    }

    @Benchmark
    public void gaussians() {
        for (int i = 0; i < channel.data.length; i++) {
            channel.data[i] = normal.sample();
        }
    }

    @Benchmark
    public void gram() {
        CommonOps_ZDRM.multTransB(channel, channel, gram);
    }

    @Benchmark
    public void applyChannel() {
        CommonOps_ZDRM.mult(channel, vector, received);
    }

    @Benchmark
    public void softLimiter() {
        amplify(u -> 1 / Math.sqrt(Math.max(u, 1)));
    }

    @Benchmark
    public void rapp() {
        amplify(u -> Math.pow(1 + u * u, -0.25));
    }

    private void amplify(DoubleUnaryOperator gain) {
        for (int i = 0; i < samples.length; i += 2) {
            float factor = (float) gain.applyAsDouble(0.5 * Units.squared(samples[i], samples[i + 1]));
            scratch[i] = factor * samples[i];
            scratch[i + 1] = factor * samples[i + 1];
        }
    }

    @Benchmark
    public void receiveTransform() {
        System.arraycopy(samples, 0, scratch, 0, samples.length);
        for (int antenna = 0; antenna < ComplexRows.LANES; antenna++) {
            plan.complexForward(scratch, 2 * FFT_SIZE * antenna);
        }
    }

    @Benchmark
    public void sumTaps() {
        for (int n = 0; n < Kernels.AROUND; n++) {
            CommonOps_ZDRM.mult(responses, taps, summed);
        }
    }

    @Benchmark
    public void applyTapsToABand() {
        for (int n = 0; n < BAND; n++) {
            summed.reshape(1, 20 * 64);
            CommonOps_ZDRM.mult(responses, taps, summed);
            summed.reshape(20, 64);
            CommonOps_ZDRM.mult(summed, signal, heard);
        }
    }

    /** The factor of a well-conditioned system of 20 users. */
    @org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Thread)
    public static class Factored {
        private final CholeskyDecompositionInner_ZDRM cholesky = new CholeskyDecompositionInner_ZDRM(true);
        private final LinearSolverChol_ZDRM solver = new LinearSolverChol_ZDRM(cholesky);
        private final CholeskyInverse inverter = new CholeskyInverse(20);
        private final ZMatrixRMaj inverse = new ZMatrixRMaj(20, 20);
        private final ZMatrixRMaj targets = RandomMatrices_ZDRM.rectangle(20, 1, new Random(2));
        private final ZMatrixRMaj solution = new ZMatrixRMaj(20, 1);

        private final ZMatrixRMaj matrix = RandomMatrices_ZDRM.hermitianPosDef(20, new Random(1));

        @Setup
        public void factor() {
            solver.setA(matrix.copy());
        }
    }

    @Benchmark
    public void factoriseSixteenByEjml(Factored system) {
        for (int i = 0; i < ComplexRows.LANES; i++) {
            system.inverse.setTo(system.matrix);
            system.cholesky.decompose(system.inverse);
        }
    }

    @Benchmark
    public void solveByEjml(Factored system) {
        system.solver.solve(system.targets, system.solution);
    }

    @Benchmark
    public void solveByRows(Factored system) {
        CholeskySolver.solve(system.cholesky._getT().data, system.targets.data, system.solution.data);
    }

    @Benchmark
    public void inverseByEjml(Factored system) {
        system.solver.invert(system.inverse);
    }

    @Benchmark
    public void inverseByTriangles(Factored system) {
        system.inverter.invert(system.cholesky._getT().data, system.inverse.data);
    }
}
