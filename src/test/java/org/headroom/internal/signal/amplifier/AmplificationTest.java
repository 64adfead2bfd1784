package org.headroom.internal.signal.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables and the polynomial's loops give what the models' definitions give, sample for sample. */
class AmplificationTest {
    private static final Pivot PIVOT = new Pivot(0.9f, -0.1f);

    static Stream<AmplifierModel> models() {
        Doubles tap = Doubles.of(1, 0.1, -0.1, 0.02, 0.01, 0);
        return Stream.of(
                new Rapp(2.3),
                new Rapp(0.4, 0.5, 0.7, 3),
                new Rapp(200),
                new Saleh(1.1517, 4.0033, 9.104),
                TableAmplifier.of(Doubles.of(-20, -3.1, 0.7, 4), Doubles.of(0, 16, 19, 18), Doubles.of(0, 5, 40, 30)),
                new CustomAmplifier(u -> Math.min(1, 0.83 / Math.sqrt(u))),
                PolynomialAmplifier.of(new Polynomial(List.of(tap), 1.5)),
                PolynomialAmplifier.of(new Polynomial(List.of(tap, Doubles.of(0, 0.2), tap.map(c -> -c / 3)), 1.5)),
                new PolynomialAmplifier(new Polynomial(List.of(cancelling(), Doubles.of(0.1, 0)), 1)),
                PolynomialAmplifier.of(new Polynomial(Collections.nCopies(40, tap), 1.5)));
    }

    /** 1 + (1 − u)²⁴/100, multiplied out: its coefficients reach 27,000 and cancel, which single precision would spoil. */
    private static Doubles cancelling() {
        double[] interleaved = new double[50];
        interleaved[0] = 0.01;
        for (int i = 1; i <= 24; i++) {
            interleaved[2 * i] = -interleaved[2 * i - 2] * (25 - i) / i;
        }
        interleaved[0] += 1;
        return Doubles.of(interleaved);
    }

    /** Lanes run from far below the table's range to far above it. */
    private static float[] drives() {
        float[] drive = new float[ComplexRows.LANES];
        for (int lane = 0; lane < drive.length; lane++) {
            drive[lane] = (float) Math.pow(lane % 2 == 0 ? 6 : 1.2, lane - 8);
        }
        return drive;
    }

    private static ComplexRows gaussians(int samples) {
        ComplexRows block = new ComplexRows(samples, ComplexRows.LANES);
        KernelChoice.portable().gaussians(new RandomStream(5), block);
        return block;
    }

    @ParameterizedTest
    @MethodSource("models")
    void matchesTheNaiveAmplifier(AmplifierModel model) {
        float[] drive = drives();
        Amplification amplification = model.open(KernelChoice.best());
        for (int samples : new int[] {1500, 24}) {
            ComplexRows block = gaussians(samples);
            ComplexRows error = new ComplexRows(samples, ComplexRows.LANES);
            ErrorSums sums = new ErrorSums();
            amplification.distort(block, drive, PIVOT, error, sums);
            double power = 0;
            int clipped = 0;
            Complex cross = Complex.ZERO;
            for (int lane = 0; lane < drive.length; lane++) {
                double[] output = NaiveAmplifier.amplify(model, block, lane, drive[lane]);
                for (int t = 0; t < samples; t++) {
                    Complex input = new Complex(block.re(t, lane), block.im(t, lane));
                    Complex expected = new Complex(output[2 * t], output[2 * t + 1])
                            .subtract(input.multiply(new Complex(PIVOT.re(), PIVOT.im())));
                    assertThat(expected.subtract(new Complex(error.re(t, lane), error.im(t, lane)))
                                    .norm())
                            .isLessThan(4e-7 * (input.norm() + expected.norm()));
                    power += expected.norm() * expected.norm();
                    cross = cross.add(expected.multiply(input.conjugate()));
                    clipped += input.norm() * input.norm() * drive[lane] > 1 ? 1 : 0;
                }
            }
            assertThat(sums.clipped).isEqualTo(clipped);
            assertThat(sums.power).isCloseTo(power, withinPercentage(1e-3));
            assertThat(cross.subtract(new Complex(sums.crossRe, sums.crossIm)).norm())
                    .isLessThan(1e-5 * cross.norm());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 256, 1000, 4096})
    void theStepsOfAQuantiserAreNotSmoothedOver(int levels) {
        AmplifierModel model = new CustomAmplifier(u -> Math.rint(levels * Math.sqrt(u)) / levels / Math.sqrt(u));
        ComplexRows block = gaussians(2000);
        ComplexRows output = new ComplexRows(2000, ComplexRows.LANES);
        float[] drive = new float[ComplexRows.LANES];
        Arrays.fill(drive, 1);
        model.open(KernelChoice.best()).distort(block, drive, new Pivot(0, 0), output, new ErrorSums());
        for (int i = 0; i < 2000 * drive.length; i++) {
            double level = levels * Math.hypot(output.re(i / 16, i % 16), output.im(i / 16, i % 16));
            assertThat(level).isCloseTo(Math.rint(level), within(1e-6 * levels));
        }
    }
}
