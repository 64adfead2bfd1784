package org.headroom.internal.signal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    /** The tones reach both edges of the band, where the filter is worst. */
    @ParameterizedTest
    @CsvSource({"64,-20.3,9", "64,-64,64", "45,-44.5,45", "97,-30.001,2", "2,-1.7,2", "4096,-593.4,306", "600,3.25,1"})
    void givesEveryToneBetweenItsSamples(int size, double start, int count) {
        int[] tones = IntStream.range(0, ComplexRows.LANES)
                .map(lane -> lane * (size - 1) / (ComplexRows.LANES - 1) - size / 2)
                .toArray();
        ComplexRows block = new ComplexRows(size, tones.length);
        for (int i = 0; i < size * tones.length; i++) {
            Complex value = tone(tones[i / size], i % size, size);
            block.set(i % size, i / size, value.getReal(), value.getImaginary());
        }
        Resampler resampler =
                new Resampler(new Grid(size, 1, 15e3, 0, false), 32, start, start + count - 1, KernelChoice.best());
        resampler.take(block, 16);
        ComplexRows out = new ComplexRows(count, 32);
        resampler.read(start, count, 1, out);
        resampler.read(start, count, 0.5, out);
        for (int t = 0; t < count; t++) {
            for (int lane = 0; lane < tones.length; lane++) {
                Complex read = new Complex(out.re(t, 16 + lane), out.im(t, 16 + lane));
                assertThat(read.multiply(2)
                                .subtract(tone(tones[lane], start + t, size))
                                .norm())
                        .isLessThan(1e-6);
            }
        }
    }

    private static Complex tone(int bin, double time, int size) {
        return new Complex(0, 2 * Math.PI * bin * time / size).exp();
    }
}
