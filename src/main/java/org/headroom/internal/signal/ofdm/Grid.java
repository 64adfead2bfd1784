package org.headroom.internal.signal.ofdm;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The OFDM numerology: N_U adjacent subcarriers around DC in an N-point symbol.
 *
 * @param cyclicPrefix in samples
 * @param nullDc whether the upper half moves up one bin to leave DC empty
 * @param narrowband whether there is no OFDM: each subcarrier then stands for one channel use, at the carrier
 * @param guard the empty bins between the band and each of the neighbouring channels
 */
public record Grid(
        int fftSize, int subcarriers, double spacingHz, int cyclicPrefix, boolean nullDc, boolean narrowband, int guard)
        implements Serializable {
    public Grid(int fftSize, int subcarriers, double spacingHz, int cyclicPrefix, boolean nullDc) {
        this(fftSize, subcarriers, spacingHz, cyclicPrefix, nullDc, false, 0);
    }

    /** A trial of so many channel uses, one after another. */
    public static Grid narrowband(int uses, double bandwidthHz) {
        return new Grid(uses, uses, bandwidthHz / uses, 0, false, true, 0);
    }

    /** A subcarrier's signed distance from DC, in bins. */
    public int offset(int subcarrier) {
        int offset = subcarrier - subcarriers / 2;
        return nullDc && offset >= 0 ? offset + 1 : offset;
    }

    /** The FFT bin of each subcarrier. */
    public int[] bins() {
        return IntStream.range(0, subcarriers)
                .map(n -> Math.floorMod(offset(n), fftSize))
                .toArray();
    }

    public double frequencyHz(int subcarrier) {
        return narrowband ? 0 : offset(subcarrier) * spacingHz;
    }

    public double bandwidthHz() {
        return subcarriers * spacingHz;
    }

    public double sampleRateHz() {
        return fftSize * spacingHz;
    }

    public double oversampling() {
        return (double) fftSize / subcarriers;
    }

    /** The bins from the lowest subcarrier to the highest. */
    public int span() {
        return nullDc ? subcarriers + 1 : subcarriers;
    }

    /** This grid with its neighbouring channels so far from the carrier, to the nearest bin. */
    public Grid withNeighboursAt(double channelSpacingHz) {
        return new Grid(fftSize, subcarriers, spacingHz, cyclicPrefix, nullDc, narrowband, (int)
                Math.max(0, Math.round(channelSpacingHz / spacingHz) - span()));
    }

    /** The bins from the far edge of one neighbouring channel to that of the other. */
    public int spanWithNeighbours() {
        return span() + 2 * (guard + subcarriers);
    }

    public boolean holdsNeighbours() {
        return !narrowband && fftSize >= spanWithNeighbours();
    }

    /** The FFT bins of the lower neighbouring channel, and then those of the upper one. Each has as many as the band. */
    public int[] adjacentBins() {
        return IntStream.range(0, 2 * subcarriers)
                .map(n -> n < subcarriers
                        ? offset(0) - guard - subcarriers + n
                        : offset(subcarriers - 1) + 1 + guard + n - subcarriers)
                .map(offset -> Math.floorMod(offset, fftSize))
                .toArray();
    }
}
