package org.headroom.internal.signal.amplifier;

import org.headroom.api.Amplifier;
import org.headroom.api.InputException;

/** A researcher's own {@link Amplifier}. */
public record CustomAmplifier(Amplifier amplifier) implements AmplifierModel {
    @Override
    public double gain(double power) {
        return finite(amplifier.gain(power), power);
    }

    @Override
    public double phase(double power) {
        return finite(amplifier.phase(power), power);
    }

    private static double finite(double value, double power) {
        if (!Double.isFinite(value)) {
            throw new InputException("The custom amplifier gave " + value + " at the input power " + power
                    + ". Return finite values for every power from 0 up.");
        }
        return value;
    }
}
