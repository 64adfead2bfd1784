package org.headroom.internal.files.fitting;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.transforms.Fourier;

/** The band that holds 99% of a signal's power. */
final class OccupiedBand {
    private static final double EACH_TAIL = 0.005;

    private OccupiedBand() {}

    /** In cycles per sample, from interleaved samples. */
    static Statistics.Interval of(double[] samples) {
        int count = samples.length / 2;
        int length = Integer.highestOneBit(count) * 2;
        double[] spectrum = new double[2 * length];
        for (int i = 0; i < samples.length; i++) {
            spectrum[i] = samples[i] * Math.pow(Math.sin(Math.PI * (i - i % 2 + 1) / samples.length), 2);
        }
        Fourier.doublePlan(length).complexForward(spectrum);
        double[] below = Doubles.generate(
                        length, bin -> Math.pow(Capture.amplitude(spectrum, (bin + length / 2) % length), 2))
                .normalized()
                .toArray();
        for (int bin = 1; bin < length; bin++) {
            below[bin] += below[bin - 1];
        }
        DoubleUnaryOperator frequency = share ->
                (double) Arrays.stream(below).filter(sum -> sum < share).count() / length - 0.5;
        return new Statistics.Interval(frequency.applyAsDouble(EACH_TAIL), frequency.applyAsDouble(1 - EACH_TAIL));
    }
}
