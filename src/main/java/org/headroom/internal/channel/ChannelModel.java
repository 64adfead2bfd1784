package org.headroom.internal.channel;

import java.io.Serializable;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.ofdm.Grid;

/** An immutable description of small-scale fading with unit mean gain. */
public interface ChannelModel extends Serializable {
    /** Prepares one thread's generator. */
    Fading open(int users, int antennas, Grid grid, Kernels kernels);

    /** Whether the entries of one subcarrier's matrix are independent CN(0, 1), so array gains have closed forms. */
    default boolean isWhiteRayleigh() {
        return false;
    }

    /** Whether that holds and subcarriers are independent too, as the closed forms for the SDR assume. */
    default boolean isIndependentRayleigh() {
        return false;
    }

    /** Whether replaying the random stream gives the same matrices again, about as fast as memory could. */
    default boolean isQuickToRedraw() {
        return false;
    }

    /** The memory that one thread's generator needs, beyond a few matrices. */
    default long bytes(int users, int antennas, Grid grid) {
        return 0;
    }
}
