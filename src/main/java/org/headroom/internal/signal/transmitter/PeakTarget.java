package org.headroom.internal.signal.transmitter;

import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.model.OperatingPoint;

/**
 * The peaks that importance sampling aims for: those that carry most of an amplifier's distortion. This only steers the
 * draws, and no mean depends on it. Powers are over saturation.
 *
 * @param level the mean power of a Gaussian sample, when each counts by its error's power
 * @param cutoff smaller samples are left to the plain trials
 * @param plainShare the share of plain trials, which bounds the weights
 * @param candidates how many peaks are drawn to pick one from
 */
record PeakTarget(OperatingPoint point, double level, double cutoff, double plainShare, int candidates) {
    /** The mean sample lies this many times the mean power above the soft limiter's knee, plus a margin. */
    private static final double REACH = 3.5;

    private static final double STEP = 0.125;
    private static final double TAIL = 40;

    /** {@code countsErrors} is whether something is measured that also happens without any peak. */
    static PeakTarget of(OperatingPoint point, boolean countsErrors) {
        double backOff = point.backOff();
        double start = point.distortsOnlyPeaks() ? firstDistorted(point) * backOff : 0;
        Doubles powers = Doubles.generate((int) (TAIL / STEP), i -> start + (i + 0.5) * STEP);
        Doubles weights = powers.map(power -> errorPower(point, power / backOff) * Math.exp(start - power));
        double level = Doubles.generate(powers.size(), i -> powers.get(i) * weights.get(i))
                        .sum()
                / weights.sum()
                / backOff;
        boolean peaksAlone = point.distortsOnlyPeaks() && !countsErrors;
        return new PeakTarget(point, level, level - REACH / backOff, peaksAlone ? 0.1 : 0.4, peaksAlone ? 12 : 1);
    }

    private static double firstDistorted(OperatingPoint point) {
        return DoubleStream.iterate(1 / point.backOff(), power -> power < 1e6, power -> 1.01 * power)
                .filter(power -> errorPower(point, 1.01 * power) > 1e-12 * power)
                .findFirst()
                .orElse(0);
    }

    /** |output − pivot·input|² of a sample. */
    static double errorPower(OperatingPoint point, double power) {
        AmplifierModel curve = point.frontEnd().envelope();
        double limited = Math.min(power, point.frontEnd().clipLevel() / point.backOff());
        double gain = curve.gain(limited) * (limited < power ? Math.sqrt(limited / power) : 1);
        double phase = curve.phase(limited);
        return power
                * Units.squared(
                        gain * Math.cos(phase) - point.pivot().re(),
                        gain * Math.sin(phase) - point.pivot().im());
    }
}
