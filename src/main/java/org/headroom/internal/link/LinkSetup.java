package org.headroom.internal.link;

import java.io.Serializable;
import java.util.Set;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.channel.ChannelModel;
import org.headroom.internal.channel.TappedChannel;
import org.headroom.internal.modulation.Modulation;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.ofdm.Grid;

/**
 * What the operating points of one simulation share: the dimensions, and so the symbols and channels of each trial.
 *
 * @param timeDomain whether a tapped channel is applied sample by sample, across consecutive symbols
 * @param arraySpacing in wavelengths, for the beam pattern
 */
public record LinkSetup(
        long seed,
        int antennas,
        int users,
        Grid grid,
        Modulation modulation,
        ChannelModel channel,
        boolean timeDomain,
        double arraySpacing,
        Set<Metric> metrics)
        implements Serializable {
    /** A channel larger than this no longer stays in cache from the precoder to the receiver. */
    private static final long CACHE_BYTES = 8L << 20;

    /** Whether the receiver draws noise and equalises. */
    public boolean detects() {
        return countsErrors() || metrics.contains(Metric.EVM);
    }

    public boolean countsErrors() {
        return metrics.contains(Metric.BER) || metrics.contains(Metric.SER);
    }

    /** Whether every amplified sample is kept until the end of the trial. */
    boolean keepsWaveform() {
        return timeDomain || metrics.contains(Metric.ACLR) || metrics.contains(Metric.PAPR);
    }

    /** How many subcarriers' matrices are kept: all, or one if drawing them a second time is quicker. */
    int keptMatrices() {
        return channel.isQuickToRedraw() && grid.subcarriers() * ComplexRows.bytes(users, antennas) > CACHE_BYTES
                ? 1
                : grid.subcarriers();
    }

    /** About how many nanoseconds one trial takes on one core. It sizes work units, so it must never change. */
    public double cost(int operatingPoints) {
        double entries = (double) grid.subcarriers() * users * ComplexRows.padded(antennas);
        double samples = (double) grid.fftSize() * ComplexRows.padded(antennas);
        double solves = (double) grid.subcarriers() * users * users;
        return 5000
                + entries * (2 + users / 25.0)
                + solves * (4 + users / 8.0)
                + samples * 6
                + operatingPoints * (samples + entries / 4 + solves);
    }

    /** What the amplifier, the metrics and the time domain add to {@link #cost}, for one operating point. */
    public double extraCost(AmplifierModel amplifier) {
        double samples = (double) grid.fftSize() * ComplexRows.padded(antennas);
        double dotProduct = 12 + ComplexRows.padded(antennas) / 8.0;
        double cost = samples * amplifier.extraCost();
        if (detects()) {
            cost += 60.0 * grid.subcarriers() * users;
        }
        if (keepsWaveform()) {
            cost += 10 * samples;
        }
        if (metrics.contains(Metric.BEAM_PATTERN)) {
            cost += 2 * dotProduct * grid.subcarriers() * BeamMeter.ANGLES_DEG.size();
        }
        if (timeDomain && channel instanceof TappedChannel tapped) {
            cost += 2
                    * dotProduct
                    * grid.fftSize()
                    * users
                    * tapped.delaySamples(grid).size();
        }
        return cost;
    }

    /** The memory that one thread needs. */
    public long bytes(int operatingPoints) {
        long channels =
                (keptMatrices() + 8L) * ComplexRows.bytes(users, antennas) + channel.bytes(users, antennas, grid);
        return channels + 6 * ComplexRows.bytes(grid.fftSize(), 1) + operatingPoints * bytesPerOperatingPoint();
    }

    /** The memory that each operating point adds, at most. */
    public long bytesPerOperatingPoint() {
        long waveforms =
                keepsWaveform() ? 2 * ComplexRows.bytes(grid.fftSize(), antennas) + 32L * grid.fftSize() * users : 0;
        return 2 * ComplexRows.bytes(grid.subcarriers(), antennas)
                + 64L * grid.subcarriers() * users
                + 64L * users * users
                + 4 * ComplexRows.bytes(users, antennas)
                + waveforms;
    }
}
