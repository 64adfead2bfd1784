package org.headroom.internal.signal.amplifier;

/**
 * Saleh's travelling-wave tube: amplitude α_a·r/(1 + β_a·r²), phase α_φ·r²/(1 + β_φ·r²). Saturation is the peak of the
 * output, which then falls. Normalised, α_a drops out and u = 4·β_a·r².
 */
public record Saleh(double betaA, double alphaPhi, double betaPhi) implements AmplifierModel {
    @Override
    public double gain(double power) {
        return 1 / (1 + power / 4);
    }

    @Override
    public double phase(double power) {
        double r2 = power / (4 * betaA);
        return alphaPhi * r2 / (1 + betaPhi * r2);
    }
}
