package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.chain.Buffers;
import org.headroom.internal.signal.chain.Canceller;
import org.headroom.internal.signal.chain.Demapper;
import org.headroom.internal.signal.chain.Emitter;
import org.headroom.internal.signal.chain.Receiver;
import org.headroom.internal.signal.chain.Replica;
import org.headroom.internal.signal.chain.SoftReceiver;
import org.headroom.internal.signal.chain.Superposition;
import org.headroom.internal.signal.chain.SymbolGuesses;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Step;

/** The receiver chains of all operating points. They hear the same noise, each at its own level. */
final class ReceiverBank {
    private final LinkSetup setup;
    private final Kernels kernels;
    private final ComplexRows noise;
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
        noise = new ComplexRows(setup.equalises() ? setup.grid().subcarriers() : 0, setup.users());
        responses = new BandResponses(setup, training, kernels);
        errors = new Buffers<>(() -> new double[2 * setup.grid().subcarriers() * setup.users()]);
        sharedDecoder = choice -> decoders.computeIfAbsent(choice, key -> key.open(kernels));
    }

    /** Each step is built once for all points that agree up to it, so a sweep of the iterations costs one pass. */
    List<Trial> connect(
            List<OperatingPoint> points, List<Emitter> emitters, Replica replica, List<Superposition> networks) {
        errors.takeAllBack();
        Map<Object, Receiver> byHearing = new LinkedHashMap<>();
        Map<Object, Canceller> byKind = new LinkedHashMap<>();
        demappers = new Demapper[points.size()];
        softReceivers = new SoftReceiver[points.size()];
        List<Trial> views = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            OperatingPoint point = points.get(i);
            Emitter emitter = emitters.get(i);
            Receiver receiver = byHearing.computeIfAbsent(
                    Step.EQUALISATION.inputs(point),
                    key -> new Receiver(
                            setup,
                            point.asEqualised(),
                            emitter,
                            noise,
                            responses.knownTo(point.asEqualised()),
                            errors.take()));
            Cancellation cancellation = point.cancellation();
            SymbolGuesses estimates = cancellation.iterations() == 0
                    ? receiver.equaliser()
                    : byKind.computeIfAbsent(
                                    Step.CANCELLATION.inputs(point),
                                    key -> new Canceller(setup, receiver, replica.open(cancellation.kind(), receiver)))
                            .after(cancellation.iterations());
            demappers[i] = new Demapper(setup, point, estimates, receiver.symbols());
            softReceivers[i] = new SoftReceiver(setup, point, receiver, estimates);
            views.add(new Trial(
                    point,
                    receiver,
                    demappers[i],
                    softReceivers[i],
                    setup.grid().fftSize(),
                    networks.isEmpty() ? null : networks.get(i)));
        }
        all = byHearing.values().toArray(Receiver[]::new);
        cancellers = byKind.values().toArray(Canceller[]::new);
        return views;
    }

    Receiver[] all() {
        return all;
    }

    void drawNoise(RandomStream random) {
        kernels.gaussians(random, noise);
    }

    void fitGain() {
        for (Receiver receiver : all) {
            receiver.compare();
        }
    }

    void equalise() {
        for (int i = 0; setup.equalises() && i < all.length; i++) {
            all[i].equaliser().equalise();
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
