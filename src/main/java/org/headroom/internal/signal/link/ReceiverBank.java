package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.model.Step;
import org.headroom.internal.signal.receiver.Canceller;
import org.headroom.internal.signal.receiver.Demapper;
import org.headroom.internal.signal.receiver.Receiver;
import org.headroom.internal.signal.receiver.Replica;
import org.headroom.internal.signal.receiver.SoftReceiver;
import org.headroom.internal.signal.receiver.SymbolGuesses;
import org.headroom.internal.signal.transmitter.Broadcast;
import org.headroom.internal.signal.waveform.Buffers;

/** The receiver chains of all operating points. They hear the same noise, each at its own level. */
final class ReceiverBank {
    private final LinkSetup setup;
    private final Kernels kernels;
    private final RandomStream random;

    /** By symbol. Nothing is decided of the extra ones, so theirs have no rows. */
    private final List<ComplexRows> noise;

    private final BandResponses responses;
    private final Buffers<double[]> errors;

    private Receiver[] all = {};
    private Canceller[] cancellers = {};
    private Demapper[] demappers = {};
    private SoftReceiver[] softReceivers = {};
    private final Map<Decoder.Choice, Decoder> decoders = new HashMap<>();
    private final Function<Decoder.Choice, Decoder> sharedDecoder;

    ReceiverBank(LinkSetup setup, Training training, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
        random = new RandomStream(setup.seed());
        noise = IntStream.range(0, setup.slot().sent())
                .mapToObj(symbol -> new ComplexRows(
                        setup.equalises() && symbol < setup.slot().symbols()
                                ? setup.grid().subcarriers()
                                : 0,
                        setup.receiveAntennas()))
                .toList();
        responses = new BandResponses(setup, training, kernels);
        errors = new Buffers<>(() -> new double[2 * setup.grid().subcarriers() * setup.receiveAntennas()]);
        sharedDecoder = choice -> decoders.computeIfAbsent(choice, key -> key.open(kernels));
    }

    /** Each step is built once for all points that agree up to it, so a sweep of the iterations costs one pass. */
    List<List<Trial>> connect(List<OperatingPoint> points, List<? extends Broadcast> broadcasts, Replica replica) {
        errors.takeAllBack();
        Map<Object, Receiver> byHearing = new LinkedHashMap<>();
        Map<Object, Canceller> byKind = new LinkedHashMap<>();
        demappers = new Demapper[points.size() * setup.slot().symbols()];
        softReceivers = new SoftReceiver[demappers.length];
        List<List<Trial>> views = Stream.<List<Trial>>generate(ArrayList::new)
                .limit(points.size())
                .toList();
        List<List<Receiver>> extras = Stream.<List<Receiver>>generate(ArrayList::new)
                .limit(points.size())
                .toList();
        for (int i = 0; i < broadcasts.size(); i++) {
            int symbol = i / points.size();
            OperatingPoint point = points.get(i % points.size());
            Broadcast broadcast = broadcasts.get(i);
            Receiver receiver = byHearing.computeIfAbsent(
                    List.of(symbol, Step.EQUALISATION.inputs(point)),
                    key -> new Receiver(
                            setup,
                            point.asEqualised(),
                            broadcast,
                            noise.get(symbol),
                            responses.knownTo(point.asEqualised()),
                            errors.take()));
            if (i >= demappers.length) {
                extras.get(i % points.size()).add(receiver);
                continue;
            }
            Cancellation cancellation = point.cancellation();
            SymbolGuesses estimates = cancellation.iterations() == 0
                    ? receiver.combiner()
                    : byKind.computeIfAbsent(
                                    List.of(symbol, Step.CANCELLATION.inputs(point)),
                                    key -> new Canceller(setup, receiver, replica.open(cancellation.kind(), receiver)))
                            .after(cancellation.iterations());
            demappers[i] = new Demapper(setup, point, estimates, receiver.symbols());
            softReceivers[i] = new SoftReceiver(
                    setup,
                    point,
                    receiver,
                    estimates,
                    symbol == 0 ? Optional.empty() : Optional.of(softReceivers[i - points.size()]));
            views.get(i % points.size())
                    .add(new Trial(
                            point,
                            receiver,
                            demappers[i],
                            softReceivers[i],
                            setup.grid().fftSize(),
                            extras.get(i % points.size())));
        }
        all = byHearing.values().toArray(Receiver[]::new);
        cancellers = byKind.values().toArray(Canceller[]::new);
        return views;
    }

    Receiver[] all() {
        return all;
    }

    void drawNoise(int drop, long trial) {
        for (int symbol = 0; symbol < setup.slot().symbols(); symbol++) {
            kernels.gaussians(
                    random.restart(RandomStream.Purpose.NOISE, drop, Slot.draw(trial, symbol)), noise.get(symbol));
        }
    }

    void fitGain() {
        for (Receiver receiver : all) {
            receiver.compare();
        }
    }

    void combine() {
        for (int i = 0; setup.equalises() && i < all.length; i++) {
            if (all[i].broadcast().ideal().symbol() < setup.slot().symbols()) {
                all[i].combiner().combine();
            }
        }
    }

    void cancel() {
        for (Canceller canceller : cancellers) {
            canceller.cancel();
        }
    }

    void demap() {
        for (int i = 0; setup.needs().contains(Need.DECISIONS) && i < demappers.length; i++) {
            demappers[i].decide();
        }
        for (SoftReceiver receiver : softReceivers) {
            receiver.demap();
        }
    }

    void decode() {
        for (SoftReceiver receiver : softReceivers) {
            receiver.decode(sharedDecoder);
        }
    }
}
