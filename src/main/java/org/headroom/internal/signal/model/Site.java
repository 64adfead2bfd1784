package org.headroom.internal.signal.model;

import org.headroom.internal.base.numeric.Doubles;

/**
 * One sending site of a network's {@link OperatingPoint}.
 *
 * @param number from 0
 * @param point as if it were alone, with all users at unit path gain
 * @param share of the network's power P
 * @param reach P_j·β_jk/(P·β_k) of each user, where β_k is that of its strongest site
 */
public record Site(int number, OperatingPoint point, double share, Doubles reach) {
    public boolean serves(int user) {
        return point.shares().get(user) > 0;
    }

    /** This site's part in a user's signal, up to a factor that all sites have in common. */
    public double amplitudeAt(int user) {
        return Math.sqrt(reach.get(user)
                * point.shares().get(user)
                * (1 - point.precoding().csiError().get(user)));
    }
}
