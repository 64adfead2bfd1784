package org.headroom.internal.signal.amplifier;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/**
 * Measured AM/AM and AM/PM points, joined by straight lines in dB. Below the first point the amplifier is linear;
 * beyond the last its output and phase hold. Saturation is the highest output.
 *
 * @param inputDb rising input levels, as u in dB
 * @param outputDb output levels over saturation
 * @param phases in radians, relative to the first point
 */
public record TableAmplifier(Doubles inputDb, Doubles outputDb, Doubles phases) implements AmplifierModel {
    /** Normalises points with rising input power. */
    public static TableAmplifier of(Doubles inputDbm, Doubles outputDbm, Doubles phaseDeg) {
        double saturation = outputDbm.max();
        double smallSignalGain = outputDbm.get(0) - inputDbm.get(0);
        double[] unwrapped = new double[phaseDeg.size()];
        for (int i = 1; i < unwrapped.length; i++) {
            unwrapped[i] =
                    unwrapped[i - 1] + Math.toRadians(Math.IEEEremainder(phaseDeg.get(i) - phaseDeg.get(i - 1), 360));
        }
        return new TableAmplifier(
                inputDbm.map(dbm -> dbm + smallSignalGain - saturation),
                outputDbm.map(dbm -> dbm - saturation),
                Doubles.of(unwrapped));
    }

    @Override
    public double gain(double power) {
        double level = Units.db(power);
        return level <= inputDb.get(0) ? 1 : Units.ratio((interpolate(outputDb, level) - level) / 2);
    }

    @Override
    public double phase(double power) {
        return interpolate(phases, Math.max(inputDb.get(0), Units.db(power)));
    }

    @Override
    public double knee() {
        return Units.ratio(inputDb.get(inputDb.size() - 1));
    }

    private double interpolate(Doubles values, double level) {
        int below = inputDb.floorIndex(level);
        if (below == values.size() - 1) {
            return values.get(below);
        }
        double part = (level - inputDb.get(below)) / (inputDb.get(below + 1) - inputDb.get(below));
        return values.get(below) + part * (values.get(below + 1) - values.get(below));
    }
}
