package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Knowledge;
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
        boolean instantaneous,
        Doubles csiError,
        double pilotPowerW,
        double ageRadians,
        boolean meanGainKnown)
        implements Serializable {
    public boolean hasCsiError() {
        return pilotPowerW > 0 || ageRadians > 0 || csiError.max() > 0;
    }

    /** Whether the beams change with the path losses. */
    public boolean followsDrop() {
        return model.followsPower() || pilotPowerW > 0;
    }

    /** {@code noise} is σ²/(β_k·P). */
    BeamRule resolve(List<Integer> served, Doubles errors, Doubles noise) {
        return new BeamRule(
                model,
                instantaneous,
                served,
                Knowledge.of(errors, ageRadians),
                noise.map(level -> model.regularization(served.size(), level)),
                meanGainKnown);
    }
}
