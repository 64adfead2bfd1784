package org.headroom.internal.signal.precoding;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;

/** Solves one precoder's systems on all subcarriers of a band at once, with a column for each. */
interface BandSolver {
    /** Takes up the band that the channel has just updated. Returns false if single precision will not do. */
    boolean factorise(int band);

    /** Returns whether the solution stands. */
    boolean solve(ComplexView targets, ComplexRows solution);

    /** Writes minus the diagonal of each system's inverse, and returns whether that stands. */
    boolean negatedInverseDiagonal(ComplexRows out);
}
