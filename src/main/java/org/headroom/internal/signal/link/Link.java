package org.headroom.internal.signal.link;

import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.medium.ExplicitMedium;
import org.headroom.internal.signal.medium.ReducedMedium;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.MaximumRatio;
import org.headroom.internal.signal.receiver.Replica;
import org.headroom.internal.signal.transmitter.Medium;
import org.headroom.internal.signal.transmitter.Transmitter;
import org.headroom.internal.signal.waveform.ChannelView;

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

    private final Transmitter transmitter;
    private final Medium channel;
    private final ReceiverBank receivers;
    private final Deployment deployment;

    private List<OperatingPoint> points = List.of();
    private List<List<Trial>> views = List.of();
    private long endTrial;

    public Link(LinkSetup setup, BeamCalibration calibration, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;

        transmitter = new Transmitter(setup, kernels);
        channel = setup.method() == Method.REDUCED
                ? new ReducedMedium(setup, kernels)
                : new ExplicitMedium(setup, calibration, kernels);
        Training training = new Training(setup, calibration, kernels);
        receivers = new ReceiverBank(setup, training, kernels);
        deployment = setup.sites() > 1 && channel instanceof ExplicitMedium explicit
                ? new Sites(setup, transmitter, explicit, training, kernels)
                : new LoneSite(new Deployment.Sender(0, transmitter, channel), setup.needsSamples());
    }

    /** Sets the link up for some operating points. Returns for each a view of each of the slot's symbols, which always shows the latest trial. */
    public List<List<Trial>> connect(List<OperatingPoint> wanted) {
        if (!wanted.equals(points)) {
            views = receivers.connect(
                    wanted, deployment.connect(wanted), new Replica(setup, transmitter, channel, kernels));
            deployment.reach(receivers.all());
            points = wanted;
        }
        return views;
    }

    /** Says that the trials will go on up to this one, so that a precoder may be shown several at once. */
    public void expect(long end) {
        endTrial = end;
    }

    /** One slot, from the data to the decisions, at all connected operating points. */
    public void trial(int drop, long trial) {
        deployment.start();
        for (Deployment.Sender site : deployment.senders()) {
            transmit(site, drop, trial);
            deployment.propagate(site);
        }
        deployment.finish();
        receivers.drawNoise(drop, trial);
        receivers.fitGain();
        receivers.combine();
        receivers.cancel();
        receivers.demap();
        receivers.decode();
    }

    private void transmit(Deployment.Sender site, int drop, long trial) {
        site.transmitter().lookAhead(site.medium(), drop, trial, endTrial);
        site.medium().draw(drop, trial);
        site.transmitter().drawSymbols(drop, trial);
        site.transmitter().precode(site.medium());
        site.transmitter().modulateAndAmplify(drop, trial);
    }

    /** Shows the subcarriers of one site's channel in a trial, with what that site knows of it. */
    public void visitChannel(Site site, int drop, long trial, ObjIntConsumer<ChannelView> visitor) {
        points = List.of();
        Medium medium = channel instanceof ExplicitMedium first ? new ExplicitMedium(first, site.number()) : channel;
        BeamRule rule = BeamRule.plain(
                new MaximumRatio(), true, List.of(0), site.point().precoding().csi());
        medium.connect(Set.of(rule));
        medium.draw(drop, trial);
        ChannelView view = medium.view(rule);
        medium.visit(setup.grid().subcarriers(), n -> visitor.accept(view, n));
    }

    /**
     * One trial's amplified samples at a total input power of 1. There is a row per sample, each symbol after its prefix, and a column per
     * antenna, one site after another.
     */
    public ComplexRows transmitSamples(OperatingPoint point, int drop, long trial) {
        points = List.of();
        endTrial = 0;
        int prefix = setup.grid().cyclicPrefix();
        int length = prefix + setup.grid().fftSize();
        ComplexRows slot = new ComplexRows(length * setup.slot().symbols(), setup.arrays() * setup.antennas());
        for (Site site : point.senders()) {
            Medium medium =
                    channel instanceof ExplicitMedium first ? new ExplicitMedium(first, site.number()) : channel;
            transmitter.connect(
                    List.of(site.point().withCoding(point.coding()).withSampling(Sampling.PLAIN)), medium, true);
            transmit(new Deployment.Sender(site.number(), transmitter, medium), drop, trial);
            double scale = Math.sqrt(site.share());
            for (int t = 0; t < slot.rows(); t++) {
                ComplexView body = transmitter.emitters().get(t / length).output();
                int row = Math.floorMod(t % length - prefix, body.rows());
                for (int m = 0; m < setup.antennas(); m++) {
                    slot.set(t, site.number() * setup.antennas() + m, scale * body.re(row, m), scale * body.im(row, m));
                }
            }
        }
        return slot;
    }
}
