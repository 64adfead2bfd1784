package org.headroom.internal.study.sweep;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Knowledge;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.Situation;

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

    BeamRule resolve(List<Integer> served, Doubles errors, Situation situation, int drop) {
        return new BeamRule(
                model.at(situation),
                instantaneous(),
                served,
                Knowledge.of(errors, ageRadians),
                situation.noise().map(level -> model.regularization(served.size(), level)),
                normalization == Normalization.NONE ? situation.shares() : Doubles.EMPTY,
                meanGainKnown,
                drop);
    }
}
