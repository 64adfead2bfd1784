package org.headroom.internal.signal.medium;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.channel.Age;
import org.headroom.internal.signal.channel.Fading;
import org.headroom.internal.signal.estimation.ChannelEstimate;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.model.LinkSetup;
import org.jspecify.annotations.Nullable;

/** One kind of {@link Csi} at work: it follows a trial's channel, and keeps the transmitter's estimate of it. */
final class Sounding {
    private final ChannelEstimate estimate;
    private final RandomStream noise;
    private final RandomStream replayed;
    private final Age age;
    private final @Nullable Fading earlier;
    private final ComplexRows[] ring;

    Sounding(LinkSetup setup, Csi csi, Kernels kernels) {
        estimate = new ChannelEstimate(csi, setup.antennas(), setup.channel().isWhiteRayleigh(), kernels);
        noise = new RandomStream(setup.seed());
        replayed = new RandomStream(setup.seed());
        age = new Age(csi.ageRadians(), setup.seed());
        earlier = csi.isAged()
                ? setup.channel().openEarlier(setup.receiveAntennas(), setup.antennas(), setup.grid(), kernels, age)
                : null;
        ring = new ComplexRows[earlier == null ? 0 : earlier.filledAtOnce()];
        Arrays.setAll(ring, i -> new ComplexRows(setup.receiveAntennas(), setup.antennas()));
    }

    ChannelEstimate estimate() {
        return estimate;
    }

    /** Starts a trial. Every estimate sees the same noise, so sweeps of the CSI error are smooth. */
    void draw(int drop, int vantage, long trial) {
        noise.restart(RandomStream.Purpose.CSI_ERROR, drop, trial);
        if (earlier != null) {
            age.restart(drop, trial);
            earlier.enter(vantage);
            earlier.draw(
                    ChannelMatrices.place(drop, trial), replayed.restart(RandomStream.Purpose.CHANNEL, drop, trial));
        }
    }

    /** Starts a draw that no trial uses, and returns the stream for its choices. Without ageing that is the channel's own. */
    RandomStream drawForCalibration(int drop, int number, RandomStream channel) {
        age.restart(-1, number);
        if (earlier == null) {
            return channel;
        }
        earlier.enter(drop);
        earlier.draw(number, replayed.restart(RandomStream.Purpose.CALIBRATION, 0, number));
        return noise.restart(RandomStream.Purpose.CALIBRATION_VISITS, 0, number);
    }

    /** Subcarriers come in the order in which the present channel gave them. */
    void observe(ComplexRows present, int realization, int subcarrier) {
        observe(present, realization, subcarrier, noise);
    }

    void observe(ComplexRows present, int realization, int subcarrier, RandomStream random) {
        estimate.observe(
                present, earlier == null ? present : earlier.next(subcarrier, ring), realization, subcarrier, random);
    }
}
