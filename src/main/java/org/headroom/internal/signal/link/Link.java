package org.headroom.internal.signal.link;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.RandomStream.Purpose;
import org.headroom.internal.signal.chain.Medium;
import org.headroom.internal.signal.chain.Replica;
import org.headroom.internal.signal.chain.Superposition;
import org.headroom.internal.signal.chain.Transmitter;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.medium.ExplicitMedium;
import org.headroom.internal.signal.medium.ReducedMedium;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials of the downlink for one thread. It holds the large buffers, so a trial allocates nothing.
 *
 * <p>The link works at unit power and unit path gain: the back-off stands in for P, and each user's noise for β. Every
 * stage is built once for all operating points that have it in common, and is called per subcarrier, per band or per
 * block of 16 antennas, never per sample.
 */
public final class Link {
    private final LinkSetup setup;
    private final Kernels kernels;
    private final RandomStream random;

    private final Transmitter transmitter;
    private final Medium channel;
    private final ReceiverBank receivers;
    private final @Nullable Sites network;

    private List<OperatingPoint> points = List.of();
    private List<Trial> views = List.of();

    public Link(LinkSetup setup, BeamCalibration calibration, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
        random = new RandomStream(setup.seed());

        transmitter = new Transmitter(setup, kernels);
        channel = setup.method() == Method.REDUCED
                ? new ReducedMedium(setup, kernels)
                : new ExplicitMedium(setup, calibration, kernels);
        Training training = new Training(setup, calibration, kernels);
        receivers = new ReceiverBank(setup, training, kernels);
        network = setup.sites() > 0 && channel instanceof ExplicitMedium explicit
                ? new Sites(setup, transmitter, explicit, training, kernels)
                : null;
    }

    /** Sets the link up for some operating points, and returns for each a view that always shows the latest trial. */
    public List<Trial> connect(List<OperatingPoint> wanted) {
        if (!wanted.equals(points)) {
            List<Superposition> sums = network == null ? List.of() : network.connect(wanted);
            if (network == null) {
                transmitter.connect(
                        wanted,
                        channel,
                        setup.needs().contains(Need.WAVEFORM)
                                || !setup.lateTaps().isEmpty());
            }
            views = receivers.connect(
                    wanted,
                    network == null
                            ? transmitter.emitters()
                            : sums.stream().map(Superposition::emitter).toList(),
                    new Replica(setup, transmitter, channel, kernels),
                    sums);
            points = wanted;
        }
        return views;
    }

    /** One OFDM symbol, from the data to the decisions, at all connected operating points. */
    public void trial(int drop, long trial) {
        if (network == null) {
            transmit(drop, trial);
            channel.deliver(receivers.all());
        } else {
            network.send(drop, trial, receivers.all());
        }
        receivers.drawNoise(random.restart(Purpose.NOISE, drop, trial));
        receivers.fitGain();
        receivers.equalise();
        receivers.cancel();
        receivers.demap();
        receivers.decode();
    }

    private void transmit(int drop, long trial) {
        transmitter.drawSymbols(drop, trial);
        channel.draw(drop, trial);
        transmitter.precode(channel);
        transmitter.modulateAndAmplify(drop, trial);
    }

    /** One trial's amplified samples at a total input power of 1: a row per sample, prefix first, a column per antenna. */
    public ComplexRows transmitSamples(OperatingPoint point, int drop, long trial) {
        points = List.of();
        transmitter.connect(List.of(point.withSampling(Sampling.PLAIN)), channel, true);
        transmit(drop, trial);
        ComplexView body = transmitter.emitters().get(0).output();
        int prefix = setup.grid().cyclicPrefix();
        ComplexRows symbol = new ComplexRows(prefix + body.rows(), setup.antennas());
        for (int t = 0; t < symbol.rows(); t++) {
            kernels.addScaled(body, Math.floorMod(t - prefix, body.rows()), 1, 0, symbol, t);
        }
        return symbol;
    }
}
