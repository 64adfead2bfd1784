package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.medium.ExplicitMedium;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.receiver.Receiver;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.transmitter.Superposition;
import org.headroom.internal.signal.transmitter.Transmitter;
import org.headroom.internal.signal.waveform.Buffers;
import org.hipparchus.complex.Complex;

/** The sites of a network. Each is the same chain as a lone one. All send the same symbols, and every user hears them all. */
final class Sites implements Deployment {
    private final LinkSetup setup;
    private final List<Sender> all;
    private final SiteGains gains;
    private final Buffers<double[]> buffers;
    private final double[] arrived;

    // A medium takes several emitters at once, and a site hands it one at a time.
    private final Emitter[] one = new Emitter[1];
    private final double[][] arrivals;
    private List<Sender> sending = List.of();

    private Receiver[] receivers = {};

    /** By site: its part in each operating point in which it sends. */
    private final List<List<Part>> parts = new ArrayList<>();

    /** One for each receiver, in their order. */
    private List<Superposition> distinct = List.of();

    private int pointCount;

    private record Part(int point, Site site, Complex gain) {}

    Sites(LinkSetup setup, Transmitter first, ExplicitMedium medium, Training training, Kernels kernels) {
        this.setup = setup;
        all = IntStream.range(0, setup.sites())
                .mapToObj(j -> new Sender(j, new Transmitter(first, j), new ExplicitMedium(medium, j)))
                .toList();
        gains = new SiteGains(setup, training, kernels);
        arrived = new double[2 * setup.grid().subcarriers() * setup.receiveAntennas()];
        arrivals = new double[][] {arrived};
        buffers = new Buffers<>(() -> new double[arrived.length]);
    }

    @Override
    public List<Superposition> connect(List<OperatingPoint> points) {
        List<OperatingPoint> heard =
                points.stream().map(OperatingPoint::asEqualised).distinct().toList();
        pointCount = heard.size();
        parts.clear();
        Stream.generate(ArrayList<Part>::new).limit(setup.sites()).forEach(parts::add);
        for (int i = 0; i < heard.size(); i++) {
            for (Site site : heard.get(i).sites()) {
                parts.get(site.number()).add(new Part(i, site, gains.of(site.point())));
            }
        }
        List<List<Emitter>> sent = Stream.<List<Emitter>>generate(ArrayList::new)
                .limit((long) setup.slot().sent() * pointCount)
                .toList();
        for (Sender site : all) {
            site.transmitter()
                    .connect(
                            parts.get(site.number()).stream()
                                    .map(part -> part.site
                                            .point()
                                            .withCoding(heard.get(part.point).coding()))
                                    .toList(),
                            site.medium(),
                            setup.needsSamples());
            for (int i = 0; i < site.transmitter().emitters().size(); i++) {
                sent.get(receiverOf(site, i)).add(site.transmitter().emitters().get(i));
            }
        }
        sending =
                all.stream().filter(site -> !parts.get(site.number()).isEmpty()).toList();
        buffers.takeAllBack();
        distinct = IntStream.range(0, sent.size())
                .mapToObj(i -> {
                    OperatingPoint point = heard.get(i % pointCount);
                    return new Superposition(
                            setup,
                            point,
                            sent.get(i),
                            point.sites().stream()
                                    .map(site -> gains.of(site.point()))
                                    .toList(),
                            buffers);
                })
                .toList();
        return IntStream.range(0, setup.slot().sent())
                .boxed()
                .flatMap(symbol -> points.stream()
                        .map(point -> distinct.get(symbol * pointCount + heard.indexOf(point.asEqualised()))))
                .toList();
    }

    /** Emitters and receivers both go by symbol, and then by operating point. */
    private int receiverOf(Sender site, int emitter) {
        List<Part> own = parts.get(site.number());
        return emitter / own.size() * pointCount + own.get(emitter % own.size()).point;
    }

    @Override
    public List<Sender> senders() {
        return sending;
    }

    @Override
    public void reach(Receiver[] listening) {
        receivers = listening;
    }

    @Override
    public void start() {
        for (int i = 0; i < receivers.length; i++) {
            distinct.get(i).clear(receivers[i].errors());
        }
    }

    @Override
    public void propagate(Sender site) {
        List<Emitter> emitters = site.transmitter().emitters();
        List<Part> own = parts.get(site.number());
        for (int i = 0; i < emitters.size(); i++) {
            Part part = own.get(i % own.size());
            Emitter sent = emitters.get(i);
            one[0] = sent;
            site.medium().propagate(one, arrivals);
            part.site.point().schedule().keepOwn(arrived);
            distinct.get(receiverOf(site, i))
                    .add(part.site, sent, part.gain, arrived, receivers[receiverOf(site, i)].errors());
        }
    }

    @Override
    public void finish() {
        for (int i = 0; i < receivers.length; i++) {
            distinct.get(i).finish(receivers[i].errors());
        }
    }
}
