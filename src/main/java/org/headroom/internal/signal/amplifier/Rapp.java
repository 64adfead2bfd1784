package org.headroom.internal.signal.amplifier;

import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.kernels.Saturation;

/**
 * Rapp's solid-state amplifier, G = (1 + u^p)^(−1/2p), with the optional phase shift Φ·z/(1 + z), z = (√u/knee)^q.
 *
 * @param smoothness p
 * @param phaseLimit Φ in radians, the shift far into saturation
 * @param phaseKnee the input amplitude, over saturation, at which the shift is Φ/2
 * @param phaseExponent q
 */
public record Rapp(double smoothness, double phaseLimit, double phaseKnee, double phaseExponent)
        implements AmplifierModel {
    public Rapp(double smoothness) {
        this(smoothness, 0, 1, 2);
    }

    @Override
    public double gain(double power) {
        double larger = Math.max(power, 1);
        double w = Math.pow(Math.min(power, 1) / larger, smoothness);
        return Math.pow(1 + w, -0.5 / smoothness) / Math.sqrt(larger);
    }

    @Override
    public double phase(double power) {
        return phaseLimit == 0 ? 0 : phaseLimit / (1 + Math.pow(power / (phaseKnee * phaseKnee), -phaseExponent / 2));
    }

    @Override
    public Amplification open(Kernels kernels) {
        return hasKernel()
                ? Amplification.of(Saturation.rapp((int) smoothness), kernels)
                : AmplifierModel.super.open(kernels);
    }

    @Override
    public double extraCost() {
        return hasKernel() ? 0 : AmplifierModel.super.extraCost();
    }

    private boolean hasKernel() {
        return phaseLimit == 0 && smoothness == Math.rint(smoothness) && smoothness <= Saturation.SHARPEST;
    }
}
