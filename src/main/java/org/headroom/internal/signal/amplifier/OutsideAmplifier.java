package org.headroom.internal.signal.amplifier;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathUtils;

/**
 * An amplifier that is a {@link SampleFunction}. Allocators and predistorters take its curve for a constant envelope, which is measured once.
 *
 * @param logGains the logarithm of the gain at each level, in the mean over the antennas
 * @param phases likewise, unwrapped
 */
public record OutsideAmplifier(SampleFunction samples, Doubles logGains, Doubles phases) implements AmplifierModel {
    private static final double LOWEST_DB = -50;
    private static final double STEP_DB = 0.1;
    private static final int LEVELS = 701;

    /** Each level is held until the function's memory has passed. */
    public static OutsideAmplifier measure(SampleFunction samples, int antennas, double iboDb) {
        int size = samples.grid().fftSize();
        int held = Math.min(size, 2 * samples.function().memory() + 1);
        UnaryOperator<float[]> amplify = samples.open(Doubles.filled(antennas, Units.ratio(-iboDb)), iboDb);
        double[] logGains = new double[LEVELS];
        double[] phases = new double[LEVELS];
        for (int first = 0; first < LEVELS; first += size / held) {
            float[] input = new float[2 * antennas * size];
            for (int at = 0; at < antennas * size; at++) {
                input[2 * at] = (float) amplitude(Math.min(LEVELS - 1, first + at % size / held));
            }
            float[] output = amplify.apply(input);
            for (int level = first; level < Math.min(LEVELS, first + size / held); level++) {
                Complex gain = Complex.ZERO;
                for (int at = (level - first) * held + held / 2; at < antennas * size; at += size) {
                    gain = gain.add(new Complex(output[2 * at], output[2 * at + 1]));
                }
                logGains[level] = Math.log(Math.max(1e-12, gain.norm() / antennas / (float) amplitude(level)));
                phases[level] = MathUtils.normalizeAngle(gain.getArgument(), level == 0 ? 0 : phases[level - 1]);
            }
        }
        return new OutsideAmplifier(samples, Doubles.of(logGains), Doubles.of(phases));
    }

    private static double amplitude(int level) {
        return Units.ratio((LOWEST_DB + level * STEP_DB) / 2);
    }

    private static double at(Doubles values, double power) {
        double place = Math.max(0, Math.min(LEVELS - 1, (Units.db(power) - LOWEST_DB) / STEP_DB));
        int below = Math.min(LEVELS - 2, (int) place);
        return values.get(below) + (place - below) * (values.get(below + 1) - values.get(below));
    }

    /** Beyond the last level, the output is held. */
    @Override
    public double gain(double power) {
        return Math.exp(at(logGains, power)) * Math.min(1, amplitude(LEVELS - 1) / Math.sqrt(power));
    }

    @Override
    public double phase(double power) {
        return at(phases, power);
    }

    @Override
    public int memory() {
        return samples.function().memory();
    }

    @Override
    public double extraCost() {
        return 20;
    }

    @Override
    public Optional<SampleFunction> onSamples() {
        return Optional.of(samples);
    }
}
