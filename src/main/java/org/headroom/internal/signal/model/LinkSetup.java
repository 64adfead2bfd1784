package org.headroom.internal.signal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.Outlook;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.signal.ofdm.Grid;

/**
 * What the operating points of one simulation share: the dimensions, and so the symbols and channels of each trial.
 *
 * @param sites those of a network, each with so many antennas; 0 without one
 * @param timeDomain whether a tapped channel is applied sample by sample, across consecutive symbols
 * @param fitsGain whether receivers know no channel, and fit one gain to each symbol's data
 * @param outlook for probes that look at it from outside
 * @param metrics the names of the further measurements
 * @param needs what their probes ask of a trial
 */
public record LinkSetup(
        long seed,
        int sites,
        int antennas,
        int users,
        Grid grid,
        Slot slot,
        Modulation modulation,
        ChannelModel channel,
        boolean timeDomain,
        boolean fitsGain,
        Method method,
        Outlook outlook,
        Set<String> metrics,
        Set<Need> needs)
        implements Serializable {
    /** This link with other symbols in a trial, and other measurements of them. */
    public LinkSetup with(Slot other, Set<String> otherMetrics, Set<Need> otherNeeds) {
        return new LinkSetup(
                seed,
                sites,
                antennas,
                users,
                grid,
                other,
                modulation,
                channel,
                timeDomain,
                fitsGain,
                method,
                outlook,
                otherMetrics,
                otherNeeds);
    }

    /** Whether every amplified sample is kept until the end of the trial. */
    public boolean keepsWaveform() {
        return timeDomain || needs.contains(Need.WAVEFORM);
    }

    /** Whether a probe or a late tap needs the samples after the front ends. */
    public boolean needsSamples() {
        return needs.contains(Need.WAVEFORM) || !lateTaps().isEmpty();
    }

    /** The sequences of symbols that are sent: one to each user. */
    public int streams() {
        return users;
    }

    /** The rows of a channel matrix: one for each user's terminal. */
    public int receiveAntennas() {
        return users;
    }

    /** The taps that come later than the prefix, and so bring in the previous symbol; none in the frequency domain. */
    public List<Integer> lateTaps() {
        Doubles delays = delayLine();
        return IntStream.range(0, delays.size())
                .filter(tap -> delays.get(tap) > grid.cyclicPrefix())
                .boxed()
                .toList();
    }

    /** The taps' delays in samples; none unless reception is in the time domain. */
    public Doubles delayLine() {
        return timeDomain ? channel.delaySamples(grid) : Doubles.EMPTY;
    }

    public boolean equalises() {
        return needs.contains(Need.EQUALISED_SYMBOLS)
                || needs.contains(Need.DECISIONS)
                || needs.contains(Need.SOFT_BITS);
    }

    /** How many arrays send: a network's sites, or the only one. */
    public int arrays() {
        return Math.max(1, sites);
    }

    /** How many powers an allocator decides: one for each array and user. */
    public int powerCount() {
        return arrays() * users;
    }
}
