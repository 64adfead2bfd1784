package org.headroom.internal.base.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.ejml.dense.row.decompose.chol.CholeskyDecompositionInner_ZDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_ZDRM;
import org.headroom.internal.base.numeric.CholeskySolver;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kernel against plain arithmetic in doubles, and the two sets against each other. */
class KernelsTest {
    private static final List<Kernels> BOTH = List.of(KernelChoice.best(), KernelChoice.portable());

    private static ComplexRows random(Kernels kernels, int rows, int columns, int trial) {
        ComplexRows matrix = new ComplexRows(rows, columns);
        kernels.gaussians(new RandomStream(7).restart(RandomStream.Purpose.CHANNEL, 0, trial), matrix);
        return matrix;
    }

    private static Complex at(ComplexRows matrix, int row, int column) {
        return new Complex(matrix.re(row, column), matrix.im(row, column));
    }

    private static Complex sum(int count, IntFunction<Complex> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(Complex.ZERO, Complex::add);
    }

    @Test
    void wordsDrawnInBulkAreTheGeneratorsOwn() {
        RandomStream bulk = new RandomStream(5).restart(RandomStream.Purpose.CHANNEL, 1, 2);
        RandomStream single = new RandomStream(5).restart(RandomStream.Purpose.CHANNEL, 1, 2);
        long[] words = new long[100];
        bulk.fill(words, words.length);
        assertThat(words)
                .isEqualTo(java.util.stream.LongStream.generate(single::nextLong)
                        .limit(words.length)
                        .toArray());
        assertThat(bulk.nextLong()).isEqualTo(single.nextLong());
    }

    @Test
    void theTestsRunWithTheSimdKernels() {
        assertThat(KernelChoice.best().name()).startsWith("simd-" + System.getProperty("headroom.vectorBits", ""));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,5", "3,17", "7,33", "8,64", "5,100", "37,40"})
    void productsMatchDoublesAndAgreeToTheBit(int users, int antennas) {
        List<double[]> outcomes = new ArrayList<>();
        for (Kernels kernels : BOTH) {
            ComplexRows h = random(kernels, users, antennas, 1);
            ComplexRows x = random(kernels, 2, antennas, 2);
            double[] gram = new double[2 * users * users];
            double[] product = new double[2 * users];
            kernels.gram(h, gram);
            kernels.multiply(h, x, 0, product, 0);
            kernels.multiplyAdjoint(h, product, x, 1);
            for (int entry = 0; entry < users * users; entry++) {
                int i = Math.min(entry / users, entry % users);
                int j = Math.max(entry / users, entry % users);
                int upper = 2 * (i * users + j);
                assertThat(sum(antennas, m -> at(h, i, m).multiply(at(h, j, m).conjugate()))
                                .subtract(new Complex(gram[upper], gram[upper + 1]))
                                .norm())
                        .isLessThan(1e-4);
                assertThat(sum(antennas, m -> at(h, i, m).multiply(at(x, 0, m)))
                                .subtract(new Complex(product[2 * i], product[2 * i + 1]))
                                .norm())
                        .isLessThan(1e-4);
            }
            Complex last = sum(
                    users,
                    k -> at(h, k, antennas - 1).conjugate().multiply(new Complex(product[2 * k], product[2 * k + 1])));
            assertThat(last.subtract(at(x, 1, antennas - 1)).norm()).isLessThan(1e-4);
            outcomes.add(Doubles.join(new double[][] {gram, product, {kernels.energy(x, 0, 2)}})
                    .toArray());
        }
        assertThat(outcomes.get(0)).isEqualTo(outcomes.get(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 21})
    void substitutionSolvesAsEjmlDoes(int size) {
        Random random = new Random(size);
        var cholesky = new CholeskyDecompositionInner_ZDRM(true);
        var solver = new LinearSolverChol_ZDRM(cholesky);
        ZMatrixRMaj root = RandomMatrices_ZDRM.rectangle(size, 2 * size, random);
        ZMatrixRMaj system = new ZMatrixRMaj(size, size);
        CommonOps_ZDRM.multTransB(root, root, system);
        ZMatrixRMaj b = RandomMatrices_ZDRM.rectangle(size, 1, random);
        ZMatrixRMaj expected = new ZMatrixRMaj(size, 1);
        assertThat(solver.setA(system)).isTrue();
        solver.solve(b, expected);
        double[] x = new double[2 * size];
        CholeskySolver.solve(cholesky._getT().data, b.data, x);
        assertThat(x).containsExactly(expected.data, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7, 32})
    void saturationMatchesTheFormula(int smoothness) {
        Saturation curve = smoothness == 0 ? Saturation.SOFT_LIMITER : Saturation.rapp(smoothness);
        float[] drive = new float[ComplexRows.LANES];
        for (int lane = 0; lane < drive.length; lane++) {
            drive[lane] = (float) Math.pow(4, lane - 8);
        }
        List<float[]> outcomes = new ArrayList<>();
        for (Kernels kernels : BOTH) {
            ComplexRows y = random(kernels, 600, ComplexRows.LANES, 3);
            ComplexRows error = new ComplexRows(600, ComplexRows.LANES);
            ErrorSums sums = new ErrorSums();
            kernels.saturate(curve, y, drive, 0, error, sums);
            int clipped = 0;
            for (int i = 0; i < 600 * drive.length; i++) {
                Complex input = at(y, i / 16, i % 16);
                double u = input.norm() * input.norm() * drive[i % 16];
                double gain = smoothness == 0
                        ? Math.min(1, 1 / Math.sqrt(u))
                        : Math.pow(1 + Math.pow(u, smoothness), -0.5 / smoothness);
                assertThat(at(error, i / 16, i % 16)
                                .divide(input.multiply(gain))
                                .subtract(1)
                                .norm())
                        .isLessThan(1e-6);
                clipped += u > 1 ? 1 : 0;
            }
            assertThat(sums.clipped).isEqualTo(clipped);
            assertThat(sums.power).isCloseTo(kernels.energy(error, 0, 600), withinPercentage(1e-3));
            outcomes.add(error.data);
        }
        assertThat(outcomes.get(0)).isEqualTo(outcomes.get(1));
    }

    /** Eight million values; each bound is five standard errors, so all together raise a false alarm below 1e-4. */
    @Test
    void gaussiansHaveTheMomentsAndTailsOfTheNormalDistribution() {
        ComplexRows matrix = random(KernelChoice.best(), 8192, 512, 4);
        float[] draws = Arrays.copyOfRange(matrix.data, matrix.start(0), matrix.data.length);
        double count = draws.length;
        double[] moments = new double[7];
        double[] tails = new double[5];
        double[] lags = new double[4];
        int[] distances = {1, 16, 32, 512};
        for (int i = 0; i < count; i++) {
            double z = draws[i] * Math.sqrt(2);
            for (int order = 1; order <= 6; order++) {
                moments[order] += Math.pow(z, order) / count;
            }
            for (int sigmas = 1; sigmas <= 4; sigmas++) {
                tails[sigmas] += Math.abs(z) > sigmas ? 1 : 0;
            }
            for (int lag = 0; lag < 4; lag++) {
                double other = draws[(i + distances[lag]) % draws.length] * Math.sqrt(2);
                lags[lag] += (z * other + (z * z - 1) * (other * other - 1) / 2) / count;
            }
        }
        double[] even = {1, 1, 3, 15, 105, 945, 10_395};
        for (int order = 1; order <= 6; order++) {
            double expected = order % 2 == 0 ? even[order / 2] : 0;
            assertThat(moments[order])
                    .as("moment %d", order)
                    .isCloseTo(expected, within(5 * Math.sqrt((even[order] - expected * expected) / count)));
        }
        for (int sigmas = 1; sigmas <= 4; sigmas++) {
            double expected = count * org.hipparchus.special.Erf.erfc(sigmas / Math.sqrt(2));
            assertThat(tails[sigmas])
                    .as("beyond %d sigma", sigmas)
                    .isCloseTo(expected, within(5 * Math.sqrt(expected)));
        }
        assertThat(Arrays.stream(lags).map(Math::abs).max().orElseThrow()).isLessThan(5 * Math.sqrt(2 / count));
    }

    @Test
    void streamsDependOnEveryKeyAndOnNothingElse() {
        Set<Long> firsts = new HashSet<>();
        for (int key = 0; key < 81; key++) {
            firsts.add(new RandomStream(key % 3)
                    .restart(RandomStream.Purpose.values()[key / 3 % 3], key / 9 % 3, key / 27)
                    .nextLong());
        }
        assertThat(firsts).hasSize(81);
        RandomStream used = new RandomStream(0);
        used.nextInt();
        assertThat(used.restart(RandomStream.Purpose.NOISE, 1, 2).nextInt())
                .isEqualTo(new RandomStream(0)
                        .restart(RandomStream.Purpose.NOISE, 1, 2)
                        .nextInt());
    }
}
