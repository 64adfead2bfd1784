package org.headroom.internal.signal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.RandomStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModemTest {
    @ParameterizedTest
    @CsvSource({
        "512,100,false",
        "64,64,false",
        "600,150,true",
        "640,125,false",
        "1536,1200,true",
        "97,31,false",
        "480,300,true",
        "480,200,true",
        "256,3,false",
        "1009,300,false",
        "2,1,true",
        "4096,1200,false"
    })
    void modulatesByTheDefinitionAndBackAtAnySize(int size, int subcarriers, boolean nullDc) {
        Grid grid = new Grid(size, subcarriers, 15e3, 0, nullDc);
        assertModulates(grid, new Modem(grid, KernelChoice.best(), false));
        assertModulates(grid, new Modem(grid, KernelChoice.best(), true));
        assertModulates(grid, new Modem(grid, KernelChoice.portable(), true));
        assertThat(Arrays.stream(grid.bins()).anyMatch(bin -> bin == 0)).isNotEqualTo(nullDc);
    }

    private static void assertModulates(Grid grid, Modem modem) {
        int size = grid.fftSize();
        int subcarriers = grid.subcarriers();
        ComplexRows spectrum = new ComplexRows(subcarriers, 19);
        KernelChoice.best().gaussians(new RandomStream(1), spectrum);
        ComplexRows block = new ComplexRows(size, ComplexRows.LANES);
        ComplexRows back = new ComplexRows(subcarriers, 19);

        modem.modulate(spectrum, 16, block);
        // The stride shares no factor with the number of parts, so that each part is seen.
        for (int t = 0; t < size; t += size > 1024 ? 7 : 1) {
            double turn = 2 * Math.PI * t / size;
            Complex expected = IntStream.range(0, subcarriers)
                    .mapToObj(n -> new Complex(spectrum.re(n, 18), spectrum.im(n, 18))
                            .multiply(new Complex(0, turn * grid.offset(n)).exp()))
                    .reduce(Complex.ZERO, Complex::add);
            assertThat(expected.subtract(new Complex(block.re(t, 2), block.im(t, 2)))
                            .norm())
                    .isLessThan(1e-4);
            assertThat(Math.hypot(block.re(t, 3), block.im(t, 15))).isZero();
        }
        modem.demodulate(block, back, 16);
        assertThat(IntStream.range(0, 3 * subcarriers))
                .allMatch(i -> Math.hypot(
                                back.re(i / 3, 16 + i % 3) - spectrum.re(i / 3, 16 + i % 3),
                                back.im(i / 3, 16 + i % 3) - spectrum.im(i / 3, 16 + i % 3))
                        < 1e-5);
    }
}
