package org.headroom.internal.signal.model;

import java.io.Serializable;

/**
 * What the base station draws from its supply.
 *
 * @param staticW whatever the number of antennas
 * @param perAntennaW beside each amplifier
 */
public record Consumption(AmplifierClass amplifier, double staticW, double perAntennaW) implements Serializable {
    public static final Consumption DEFAULT = new Consumption(AmplifierClass.CLASS_B, 0, 0);

    /** How an amplifier's supply power follows its output amplitude A. */
    public enum AmplifierClass {
        /** A². */
        IDEAL,
        /** (4/π)·A·A_max. */
        CLASS_B,
        /** 2·P_max. */
        CLASS_A
    }

    /** From the means over all antennas of each one's own P_max, of A·A_max and of A², all over the nominal {@code saturationW}. */
    public double watts(
            int antennas, double saturationW, double meanSaturation, double meanAmplitude, double meanPower) {
        double supply =
                switch (amplifier) {
                    case IDEAL -> meanPower;
                    case CLASS_B -> 4 / Math.PI * meanAmplitude;
                    case CLASS_A -> 2 * meanSaturation;
                };
        return staticW + antennas * (perAntennaW + saturationW * supply);
    }
}
