package org.headroom.internal.signal.channel;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;

/** A channel that is taken a band of subcarriers at a time. In a table of the band, each subcarrier has a column. */
public interface BandChannel {
    /** A band's first subcarrier; for the one after the last, their number. */
    int start(int band);

    /** How many a table has. */
    int columns();

    int column(int subcarrier);

    /** Takes up a band of the latest draw. Bands are taken in turn. */
    void update(int band);

    /** Hᴴ·coefficients into the band's rows. They have a row per user. */
    void multiplyAdjoint(int band, ComplexView coefficients, ComplexRows spectrum);

    /** Writes what some users receive in a band to its place in {@code received}, which goes by subcarrier and then user. */
    void multiply(int band, ComplexView spectrum, int[] users, double[] received);
}
