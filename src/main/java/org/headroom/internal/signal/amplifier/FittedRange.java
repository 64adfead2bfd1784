package org.headroom.internal.signal.amplifier;

import java.io.Serializable;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * The band and the drive that a model was fitted on.
 *
 * <p>A study is beyond the band if its subcarriers pass the one that holds 99% of the capture's power by over 5% of
 * its width on a side. With memory that counts in shares of the sample rate; without, in hertz, if the capture's rate
 * is known. It is beyond the drive if over 2% of a Gaussian signal's samples exceed the largest input.
 *
 * @param band in cycles per sample
 * @param sampleRateHz that of the capture; NaN if it is unknown
 * @param largestInput the capture's highest u
 */
public record FittedRange(Statistics.Interval band, double sampleRateHz, double largestInput) implements Serializable {

    /** By how much of its width the band may be passed on each side. */
    private static final double MARGIN = 0.05;
    /** The share of a Gaussian signal's samples that may lie above the largest input: about 3 dB more drive than a short capture's. */
    private static final double PEAKS = 0.02;

    /** Taps are spaced by the study's samples, so with memory the band counts in those. Without, it counts in hertz if it can. */
    public boolean coversBand(Grid grid, boolean hasMemory) {
        double bins = hasMemory ? grid.fftSize() : sampleRateHz / grid.spacingHz();
        double slack = 1 + MARGIN * (band.high() - band.low()) * bins;
        boolean beyond = hasMemory
                ? grid.offset(0) < band.low() * bins - slack
                        || grid.offset(grid.subcarriers() - 1) > band.high() * bins + slack
                : grid.span() > (band.high() - band.low()) * bins + 2 * slack;
        return !beyond;
    }

    /** Whether the band's centre lies further from 0 Hz than its margin. */
    public boolean isOffCentre() {
        return Math.abs(band.low() + band.high()) / 2 > MARGIN * (band.high() - band.low());
    }

    /** The least Ψ at which the peaks stay within the capture's. */
    public double leastBackOff() {
        return -Math.log(PEAKS) / largestInput;
    }
}
