package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What the transmitter knows of the channel: an estimate of it as it was some time τ ago.
 *
 * @param estimationError δ of every user, at the time of the estimate
 * @param ageRadians 2π·f_D·τ
 * @param equivalentError 1 − r²·(1 − δ) with r = J₀ of that: under Rayleigh fading, the share of the present channel that is unknown
 */
public record Knowledge(Doubles estimationError, double ageRadians, Doubles equivalentError) implements Serializable {
    public static Knowledge of(Doubles estimationError, double ageRadians) {
        double kept = ageRadians == 0 ? 1 : Math.pow(Bessel.j0(ageRadians), 2);
        return new Knowledge(
                estimationError,
                ageRadians,
                ageRadians == 0 ? estimationError : estimationError.map(error -> 1 - kept * (1 - error)));
    }

    public boolean isAged() {
        return ageRadians != 0;
    }

    public boolean isPerfect() {
        return !isAged() && estimationError.max() == 0;
    }
}
