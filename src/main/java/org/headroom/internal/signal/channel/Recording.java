package org.headroom.internal.signal.channel;

import java.io.Serializable;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.text.Listing;
import org.headroom.internal.signal.ofdm.Grid;

/** The channels of a file, from which a link takes some users. */
public interface Recording extends Serializable {
    int realizations();

    int users();

    int antennas();

    /** How many different subcarriers it gives on a grid: all, or 1. */
    int subcarriers(Grid grid);

    /** In words, for messages. */
    default String shape(int subcarriers) {
        return Listing.count(realizations(), "realization") + ", " + Listing.count(subcarriers, "subcarrier") + ", "
                + Listing.count(users(), "user") + " and " + Listing.count(antennas(), "antenna");
    }

    /** Whether a user has any channel. */
    boolean isHeard(int user);

    /** A user's mean |h|² on a grid. */
    double meanGain(int user, Grid grid);

    /** Writes one user's response, times {@code scale}, into a row of each subcarrier's matrix. */
    void expand(int realization, int user, Grid grid, double scale, ComplexRows[] matrices, int row);
}
