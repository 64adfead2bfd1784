package org.headroom.internal.signal.model;

import org.headroom.internal.base.numeric.Units;

/** The four received powers, over the whole band and divided by β·P. */
public record Powers(double wanted, double interference, double distortion, double noise) {
    public static final Powers NONE = new Powers(0, 0, 0, 0);
    public static final Powers UNKNOWN = new Powers(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public Powers plus(Powers other) {
        return new Powers(
                wanted + other.wanted,
                interference + other.interference,
                distortion + other.distortion,
                noise + other.noise);
    }

    public Powers withDistortion(double other) {
        return new Powers(wanted, interference, other, noise);
    }

    public double sdr() {
        return wanted / (interference + distortion);
    }

    public double sndr() {
        return wanted / (interference + distortion + noise);
    }

    /** log₂(1 + SNDR); 0 for a user without power. */
    public double spectralEfficiency() {
        return wanted == 0 ? 0 : Units.spectralEfficiency(sndr());
    }
}
