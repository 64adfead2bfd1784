package org.headroom.internal.signal.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Bessel;
import org.headroom.internal.base.numeric.Doubles;

/**
 * What the transmitter knows of the channel: an estimate of it as it was some time τ ago.
 *
 * @param estimationError δ of every user, at the time of the estimate
 * @param ageRadians 2π·f_D·τ
 * @param equivalentError 1 − r²·(1 − δ) with r = J₀ of that: under Rayleigh fading, the share of the present channel that is unknown
 * @param pilots for each user, the first user on its pilot; none if each has its own
 */
public record Csi(Doubles estimationError, double ageRadians, Doubles equivalentError, List<Integer> pilots)
        implements Serializable {
    public static Csi of(Doubles estimationError, double ageRadians) {
        double kept = ageRadians == 0 ? 1 : Math.pow(Bessel.j0(ageRadians), 2);
        return new Csi(
                estimationError,
                ageRadians,
                ageRadians == 0 ? estimationError : estimationError.map(error -> 1 - kept * (1 - error)),
                List.of());
    }

    public Csi onPilots(List<Integer> firstUsers) {
        boolean shared = IntStream.range(0, firstUsers.size()).anyMatch(k -> firstUsers.get(k) != k);
        return new Csi(estimationError, ageRadians, equivalentError, shared ? firstUsers : List.of());
    }

    public int pilotOf(int user) {
        return pilots.isEmpty() ? user : pilots.get(user);
    }

    public boolean isAged() {
        return ageRadians != 0;
    }

    public boolean isPerfect() {
        return !isAged() && pilots.isEmpty() && estimationError.max() == 0;
    }
}
