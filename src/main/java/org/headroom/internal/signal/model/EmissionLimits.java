package org.headroom.internal.signal.model;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.Emissions;

/** What every site must keep. A limit that is not set is infinite. */
public record EmissionLimits(double minAclrDb, double maxEvmPercent) implements Serializable {
    public static final EmissionLimits NONE = new EmissionLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A margin counts as at most this, so that it stays finite where nothing is distorted. */
    private static final double AMPLE_DB = 50;

    public boolean isOn() {
        return !equals(NONE);
    }

    /** By how many dB the tighter limit is kept; negative if one is broken. */
    public double marginDb(Emissions sent) {
        return Math.min(
                AMPLE_DB,
                Math.min(
                        Double.isFinite(minAclrDb) ? sent.aclrDb() - minAclrDb : AMPLE_DB,
                        Double.isFinite(maxEvmPercent) ? 2 * Units.db(maxEvmPercent / sent.evmPercent()) : AMPLE_DB));
    }
}
