package org.headroom.internal.study.sweep;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.PrecoderModel;

/**
 * The precoder as configured, before the drop and the power are known.
 *
 * @param csiError δ of each user, unless there are pilots
 * @param pilotPowerW the number of pilots times the uplink power; 0 if δ is given
 * @param ageRadians 2π·f_D·τ
 * @param meanGainKnown whether the receivers know only the mean of their effective channel
 */
public record ConfiguredBeams(
        PrecoderModel model,
        Normalization normalization,
        Doubles csiError,
        double pilotPowerW,
        double ageRadians,
        boolean meanGainKnown)
        implements Serializable {
    /** How the beams come to their power. */
    public enum Normalization {
        AVERAGE,
        INSTANTANEOUS,
        NONE
    }

    public boolean instantaneous() {
        return normalization == Normalization.INSTANTANEOUS;
    }

    public boolean hasCsiError() {
        return pilotPowerW > 0 || ageRadians > 0 || csiError.max() > 0;
    }

    /** Whether the beams change with the path losses. */
    public boolean followsDrop() {
        return model.followsPower() || normalization == Normalization.NONE || pilotPowerW > 0;
    }
}
