package org.headroom.internal.base.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.transforms.ColumnCholesky;
import org.headroom.internal.base.transforms.FewestNodes;
import org.headroom.internal.base.transforms.PrunedTransform;
import org.headroom.internal.base.transforms.SmoothMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each hand-written kernel, at the sizes of the {@code cell} or the {@code tdl} workload. {@link LibraryBenchmark} has its peer. */
public class KernelBenchmark extends BenchmarkSettings {
    static final int USERS = 60;
    static final int ANTENNAS = 512;
    static final int FFT_SIZE = 4096;
    static final int TAPS = 23;

    /** The subcarriers of one band. */
    static final int BAND = 120;

    private static final int[] BINS =
            IntStream.range(-600, 600).map(n -> Math.floorMod(n, FFT_SIZE)).toArray();

    @Param({"simd", "portable"})
    public String set;

    private final RandomStream random = new RandomStream(1);
    private final ComplexRows channel = new ComplexRows(USERS, ANTENNAS);
    private final ComplexRows spectrum = new ComplexRows(1200, ComplexRows.LANES);
    private final ComplexRows vector = new ComplexRows(1, ANTENNAS);
    private final ComplexRows block = new ComplexRows(FFT_SIZE, ComplexRows.LANES);
    private final ComplexRows error = new ComplexRows(FFT_SIZE, ComplexRows.LANES);
    private final double[] out = new double[2 * USERS * USERS];
    private final float[] drive = new float[ComplexRows.LANES];
    private final ErrorSums sums = new ErrorSums();
    private final ComplexRows taps = new ComplexRows(TAPS * 20, 64);
    private final ComplexRows responses = new ComplexRows(1, TAPS);
    private final ComplexRows band = new ComplexRows(BAND, 64);
    private final float[] turns = new float[Kernels.AROUND * TAPS];
    private final ComplexRows[] pairs =
            Stream.generate(() -> new ComplexRows(20, 64)).limit(Kernels.AROUND).toArray(ComplexRows[]::new);
    private SmoothMatrix smooth;
    private ColumnCholesky cholesky;
    private Kernels kernels;
    private PrunedTransform transform;

    @Setup
    public void prepare() {
        kernels = set.equals("simd") ? KernelChoice.best() : KernelChoice.portable();
        Stream.of(channel, vector, block, taps, responses, band).forEach(matrix -> kernels.gaussians(random, matrix));
        Arrays.fill(drive, 0.5f);
        Arrays.fill(turns, 0.7f);
        cholesky = new ColumnCholesky(20, ComplexRows.LANES, kernels);
        transform = new PrunedTransform(kernels, FFT_SIZE, BINS);
        Doubles places = Doubles.generate(BAND / 2, i -> (2.0 * i + 1) / BAND);
        Interpolation points = new Interpolation(places, kernels);
        int[] rows =
                IntStream.range(0, points.columns()).map(i -> i < BAND ? i : -1).toArray();
        FewestNodes terms = new FewestNodes(
                places, Doubles.generate(TAPS, tap -> 0.15 * tap), Doubles.filled(TAPS, 1.0 / TAPS), Math.ulp(1f));
        smooth = new SmoothMatrix(20, 64, points, terms, new int[][] {rows});
    }

    @Benchmark
    public void gaussians() {
        kernels.gaussians(random, channel);
    }

    @Benchmark
    public void gram() {
        kernels.gram(channel, out);
    }

    @Benchmark
    public void applyChannel() {
        kernels.multiply(channel, vector, 0, out, 0);
    }

    @Benchmark
    public void softLimiter() {
        kernels.saturate(Saturation.SOFT_LIMITER, block, drive, 1, error, sums);
    }

    @Benchmark
    public void rapp() {
        kernels.saturate(Saturation.rapp(2), block, drive, 1, error, sums);
    }

    @Benchmark
    public void sumTaps() {
        kernels.combineAround(taps, responses, 0, turns, pairs);
    }

    @Benchmark
    public void applyTapsToABand() {
        sumTaps();
        sumTaps();
        smooth.set(0, pairs, pairs);
        smooth.multiply(0, band);
    }

    @Benchmark
    public void receiveTransform() {
        transform.transform(block, spectrum, 0);
    }

    @Benchmark
    public void sendTransform() {
        transform.invert(spectrum, 0, error);
    }

    /** Sixteen systems of 20 users. */
    @Benchmark
    public void factoriseSideBySide() {
        for (int j = 0; j < 20; j++) {
            for (int i = 0; i <= j; i++) {
                cholesky.set(i, j, block, 20 * j + i);
            }
            cholesky.addToDiagonal(j, 64);
        }
        cholesky.factorise(0, ComplexRows.LANES);
    }
}
