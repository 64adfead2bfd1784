package org.headroom.internal.signal.channel;

import java.io.Serializable;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;

/** The antennas' geometry: a horizontal line, {@code spacing} wavelengths apart. */
public record LinearArray(double spacing) implements Serializable {
    public static final LinearArray USUAL = new LinearArray(0.5);
    static final Key SPACING = new Key(
            "channel.spacing_wavelengths", ValueType.number(1e-3, 1e3), "0.5", "The distance between antennas.");

    public static LinearArray read(Choices choices) {
        return new LinearArray(choices.number(SPACING));
    }

    /** As a wave sees it whose frequency is this many times the carrier's. */
    LinearArray at(double frequency) {
        return new LinearArray(spacing * frequency);
    }

    /** The phase between neighbouring antennas, for a direction with this sine from broadside. */
    double phaseStep(double sine) {
        return 2 * Math.PI * spacing * sine;
    }

    /** The plane waves towards some directions, one per row. */
    public ComplexRows steering(Doubles anglesDeg, int antennas) {
        ComplexRows waves = new ComplexRows(anglesDeg.size(), antennas);
        for (int row = 0; row < anglesDeg.size(); row++) {
            double step = phaseStep(Math.sin(Math.toRadians(anglesDeg.get(row))));
            for (int m = 0; m < antennas; m++) {
                waves.set(row, m, Math.cos(step * m), Math.sin(step * m));
            }
        }
        return waves;
    }
}
