package org.headroom.internal.app.fitting;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.base.transforms.Fourier;
import org.hipparchus.complex.Complex;

/** The band that holds 99% of a signal's power. */
final class OccupiedBand {
    private static final double EACH_TAIL = 0.005;

    private OccupiedBand() {}

    /** Says so, with the remedy, if a side's power is not centred on 0 Hz. */
    static Optional<String> offCentre(String side, double[] withGaps) {
        double[] samples = Gaps.zeroed(withGaps);
        // The turn from one sample to the next is the mean frequency, also of a band that wraps around.
        Complex turn = Capture.correlation(samples, Arrays.copyOfRange(samples, 2, samples.length));
        double centre = turn.getArgument() / (2 * Math.PI);
        double likeness = turn.norm() / Capture.correlation(samples, samples).getReal();
        double width = Math.sqrt(Math.max(0, 6 * (1 - likeness))) / Math.PI;
        return Optional.of("the " + side + " lies off centre, around " + Numbers.rounded(centre, 2)
                        + " cycles per sample. Shift it to 0 Hz first.")
                .filter(unused -> likeness > 0.3 && Math.abs(centre) > Math.max(0.01, width / 4));
    }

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
