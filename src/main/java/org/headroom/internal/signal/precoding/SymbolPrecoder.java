package org.headroom.internal.signal.precoding;

import org.headroom.internal.signal.ofdm.Grid;

/** A precoder that forms no beams: what it sends may depend on the data in any way. */
@FunctionalInterface
public interface SymbolPrecoder {
    /**
     * One cluster's work for some trials. Arrays are interleaved.
     *
     * @param firstSubcarrier where its sub-band starts
     * @param subcarriers how many that has
     * @param channels the estimates, by trial, subcarrier, stream and antenna
     * @param data by trial, symbol, subcarrier and stream, at unit mean power
     */
    @SuppressWarnings("ArrayRecordComponent") // Buffers that are never compared.
    record Problem(
            Cluster cluster,
            Grid grid,
            int firstSubcarrier,
            int subcarriers,
            int antennas,
            int trials,
            int symbols,
            float[] channels,
            float[] data) {}

    /**
     * Returns what to send, by trial, symbol, subcarrier and antenna, with the nominal power at Σ|x|² = 1 on a subcarrier. Or else it returns time samples in place of the subcarriers, with the nominal power at Σ|y|² = 1 in a sample, and then one more value to say so.
     *
     * @param reused an earlier answer that is no longer needed
     */
    float[] design(Problem problem, float[] reused);
}
