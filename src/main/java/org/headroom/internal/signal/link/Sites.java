package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.chain.Buffers;
import org.headroom.internal.signal.chain.Emitter;
import org.headroom.internal.signal.chain.Receiver;
import org.headroom.internal.signal.chain.Superposition;
import org.headroom.internal.signal.chain.Transmitter;
import org.headroom.internal.signal.medium.ExplicitMedium;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.hipparchus.complex.Complex;

/** The transmitters of a network. Each is the same chain as a lone one; they send in turn, on one set of buffers. */
final class Sites {
    /** Each site draws its channels and estimates as a trial this much further on would. */
    private static final long TRIAL_STRIDE = 1L << 48;

    private final LinkSetup setup;
    private final List<Transmitter> transmitters;
    private final List<ExplicitMedium> media;
    private final SiteGains gains;
    private final Buffers<double[]> buffers;
    private final double[] arrived;

    /** One for each receiver, in their order. */
    private List<Superposition> sums = List.of();

    /** By site: its part in each operating point in which it sends. */
    private final List<List<Part>> parts = new ArrayList<>();

    private record Part(int receiver, Site site, Complex gain) {}

    Sites(LinkSetup setup, Transmitter first, ExplicitMedium medium, Training training, Kernels kernels) {
        this.setup = setup;
        transmitters = Stream.generate(() -> new Transmitter(first))
                .limit(setup.sites())
                .toList();
        media = Stream.generate(() -> new ExplicitMedium(medium))
                .limit(setup.sites())
                .toList();
        gains = new SiteGains(setup, training, kernels);
        arrived = new double[2 * setup.grid().subcarriers() * setup.users()];
        buffers = new Buffers<>(() -> new double[arrived.length]);
    }

    /** Returns the sum that each operating point's users hear. */
    List<Superposition> connect(List<OperatingPoint> points) {
        List<OperatingPoint> heard =
                points.stream().map(OperatingPoint::asEqualised).distinct().toList();
        parts.clear();
        Stream.generate(ArrayList<Part>::new).limit(setup.sites()).forEach(parts::add);
        for (int i = 0; i < heard.size(); i++) {
            for (Site site : heard.get(i).sites()) {
                parts.get(site.number()).add(new Part(i, site, gains.of(site.point())));
            }
        }
        Emitter[] any = new Emitter[heard.size()];
        for (int j = 0; j < setup.sites(); j++) {
            List<Part> own = parts.get(j);
            transmitters
                    .get(j)
                    .connect(
                            own.stream()
                                    .map(part -> part.site
                                            .point()
                                            .withCoding(heard.get(part.receiver).coding()))
                                    .toList(),
                            media.get(j),
                            false);
            for (int i = 0; i < own.size(); i++) {
                any[own.get(i).receiver] = transmitters.get(j).emitters().get(i);
            }
        }
        buffers.takeAllBack();
        sums = IntStream.range(0, heard.size())
                .mapToObj(i -> new Superposition(
                        setup,
                        heard.get(i),
                        any[i],
                        heard.get(i).sites().stream()
                                .map(site -> gains.of(site.point()))
                                .toList(),
                        buffers))
                .toList();
        return points.stream()
                .map(point -> sums.get(heard.indexOf(point.asEqualised())))
                .toList();
    }

    /** Every site sends the same symbols over a channel of its own, and every user hears them all. */
    void send(int drop, long trial, Receiver[] receivers) {
        for (int i = 0; i < receivers.length; i++) {
            sums.get(i).clear(receivers[i].errors());
        }
        for (int j = 0; j < parts.size(); j++) {
            if (!parts.get(j).isEmpty()) {
                send(j, drop, trial, receivers);
            }
        }
        for (int i = 0; i < receivers.length; i++) {
            sums.get(i).finish(receivers[i].errors());
        }
    }

    private void send(int site, int drop, long trial, Receiver[] receivers) {
        Transmitter transmitter = transmitters.get(site);
        ExplicitMedium channel = media.get(site);
        transmitter.drawSymbols(drop, trial);
        channel.draw(drop, trial + site * TRIAL_STRIDE);
        transmitter.precode(channel);
        transmitter.modulateAndAmplify(drop, trial);
        for (int i = 0; i < parts.get(site).size(); i++) {
            Part part = parts.get(site).get(i);
            Emitter sent = transmitter.emitters().get(i);
            channel.pass(sent.errorSpectrum(), arrived);
            part.site.point().schedule().keepOwn(arrived);
            sums.get(part.receiver).add(part.site, sent, part.gain, arrived, receivers[part.receiver].errors());
        }
    }
}
