package org.headroom.internal.signal.transmitter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.transforms.LimiterPass;
import org.headroom.internal.signal.amplifier.Amplification;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.coding.Payload;
import org.headroom.internal.signal.frontend.Chain;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Step;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.waveform.Buffers;
import org.headroom.internal.signal.waveform.DesignedSignals;
import org.headroom.internal.signal.waveform.IdealReception;
import org.headroom.internal.signal.waveform.LinearBeams;
import org.headroom.internal.signal.waveform.Source;
import org.headroom.internal.signal.waveform.Steering;
import org.headroom.internal.signal.waveform.Transmission;
import org.headroom.internal.signal.waveform.WaveformSource;
import org.jspecify.annotations.Nullable;

/** The transmitter chain of several operating points, with every stage that two of them have in common built once. */
public final class Transmitter {
    private static final int CACHED_AMPLIFIERS = 128;

    private final LinkSetup setup;
    private final int site;
    private final Kernels kernels;
    private final Modem modem;

    private final RandomStream data;
    private final ComplexRows samples;
    private final ComplexRows error;
    private final ErrorSums ignored = new ErrorSums();
    private final Map<AmplifierModel, Amplification> amplifiers = new HashMap<>();
    private final Buffers<ComplexRows> spectra;
    private final Buffers<double[]> receptions;

    private final LeakageMeter.@Nullable Tools meterTools;
    private Payload.@Nullable Scratch scratch;
    private Source[] sources = {};
    private List<DesignedSignals> designed = List.of();
    private Transmission[] transmissions = {};
    private Transmission[] unsteered = {};

    /** The transmissions that are measured, which leaves out the previous symbols of late taps. */
    private Transmission[] measured = {};

    /** For each transmission, the front ends that it drives as it is. */
    private Emitter[][] driven = {};

    /** For each transmission, the bare soft limiters, where one pass takes them all. */
    private LimiterPass.Limiter[][] limiters = {};

    private Emitter[] sampled = {};
    private Emitter[] metered = {};
    private Emitter[] staged = {};
    private List<Emitter> emitters = List.of();

    public Transmitter(LinkSetup setup, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
        site = 0;
        int subcarriers = setup.grid().subcarriers();
        spectra = new Buffers<>(() -> new ComplexRows(subcarriers, setup.antennas()));
        receptions = new Buffers<>(() -> new double[2 * subcarriers * setup.streams()]);
        data = new RandomStream(setup.seed());
        meterTools = setup.needs().contains(Need.LEAKAGE) ? new LeakageMeter.Tools(setup, kernels) : null;
        modem = new Modem(setup.grid(), kernels, setup.method() != Method.EXPLICIT);

        samples = new ComplexRows(setup.grid().fftSize(), ComplexRows.LANES);
        error = new ComplexRows(setup.grid().fftSize(), ComplexRows.LANES);
    }

    /** For another site, which sends after this one is done with its buffers. */
    public Transmitter(Transmitter first, int site) {
        this.site = site;
        setup = first.setup;
        kernels = first.kernels;
        spectra = first.spectra;
        receptions = first.receptions;
        data = first.data;
        meterTools = first.meterTools;
        modem = first.modem;
        samples = first.samples;
        error = first.error;
    }

    public void connect(List<OperatingPoint> points, Medium medium, boolean keepsWaveform) {
        if (amplifiers.size() > CACHED_AMPLIFIERS) {
            amplifiers.clear();
        }
        spectra.takeAllBack();
        receptions.takeAllBack();
        Wiring wiring = new Wiring(
                medium,
                medium.connect(points.stream()
                        .map(OperatingPoint::precoding)
                        .collect(Collectors.toCollection(LinkedHashSet::new))),
                keepsWaveform);
        emitters = IntStream.range(0, setup.slot().sent())
                .boxed()
                .flatMap(symbol -> points.stream()
                        .map(point -> wiring.emitter(
                                setup.slot().sending(symbol, point).asSent(), symbol)))
                .toList();
        metered = emitters.stream()
                .filter(emitter -> meterTools != null
                        && emitter.ideal().symbol() < setup.slot().symbols())
                .distinct()
                .toArray(Emitter[]::new);
        for (Emitter emitter : metered) {
            emitter.attach(Objects.requireNonNull(meterTools));
        }
        designed = List.copyOf(wiring.designs.values());
        sources = wiring.sources.values().toArray(Source[]::new);
        transmissions = wiring.transmissions.values().toArray(Transmission[]::new);
        measured = emitters.stream().map(Emitter::transmission).distinct().toArray(Transmission[]::new);
        unsteered = new Transmission[transmissions.length];
        driven = Arrays.stream(transmissions)
                .map(sent -> wiring.drivenBy(sent, false).toArray(Emitter[]::new))
                .toArray(Emitter[][]::new);
        limiters = Arrays.stream(transmissions)
                .map(sent -> wiring.drivenBy(sent, true).map(Emitter::asLimiter).toArray(LimiterPass.Limiter[]::new))
                .toArray(LimiterPass.Limiter[][]::new);
        staged = wiring.emitters.values().stream()
                .filter(emitter -> !emitter.point().frontEnd().stages().isEmpty())
                .toArray(Emitter[]::new);
        sampled = wiring.emitters.values().stream()
                .filter(emitter -> !emitter.isPlain())
                .toArray(Emitter[]::new);
    }

    /** The stages of one set of operating points, each under all that it depends on. */
    private final class Wiring {
        private final Map<BeamRule, ? extends Steering> steerings;
        private final boolean keepsWaveform;
        private final Medium medium;
        private final Map<List<?>, DesignedSignals> designs = new LinkedHashMap<>();
        private final Map<List<?>, Source> sources = new LinkedHashMap<>();
        private final Map<List<?>, Transmission> transmissions = new LinkedHashMap<>();
        private final Map<List<?>, Emitter> emitters = new LinkedHashMap<>();

        Wiring(Medium medium, Map<BeamRule, ? extends Steering> steerings, boolean keepsWaveform) {
            this.medium = medium;
            this.steerings = steerings;
            this.keepsWaveform = keepsWaveform;
        }

        Stream<Emitter> drivenBy(Transmission sent, boolean inOnePass) {
            return emitters.values().stream()
                    .filter(emitter -> emitter.isPlain()
                            && emitter.transmission().equals(sent)
                            && inOnePass == (modem.limits() && emitter.isBareLimiter()));
        }

        /** Where taps are late, the previous symbol goes through the same beams, with data of its own. */
        Emitter emitter(OperatingPoint point, int symbol) {
            return emitter(
                    point,
                    symbol,
                    RandomStream.Purpose.SYMBOLS,
                    setup.lateTaps().isEmpty()
                            ? null
                            : emitter(point, symbol, RandomStream.Purpose.PREVIOUS_SYMBOLS, null));
        }

        private WaveformSource waveform(OperatingPoint point, int symbol, RandomStream.Purpose purpose, Source source) {
            BeamRule rule = point.precoding();
            if (rule.precoder().symbolLevel().isEmpty()) {
                return new LinearBeams(
                        Objects.requireNonNull(steerings.get(rule)).at(symbol),
                        point.shares(),
                        point.schedule().width(setup.grid().subcarriers()));
            }
            return designs.computeIfAbsent(
                            List.of(purpose, Step.TRANSMISSION.inputs(point)),
                            key -> new DesignedSignals(setup, point, source, medium.view(rule), modem, kernels))
                    .of(symbol);
        }

        private Emitter emitter(
                OperatingPoint point, int symbol, RandomStream.Purpose purpose, @Nullable Emitter previous) {
            List<BlockFormat> formats = point.coding().formats();
            Source source = sources.computeIfAbsent(
                    List.of(purpose, Step.SYMBOLS.inputs(point)),
                    key -> new Source(setup, purpose, formats, point.schedule(), Transmitter.this::scratch, kernels));
            Transmission transmission = transmissions.computeIfAbsent(
                    List.of(purpose, symbol, Step.TRANSMISSION.inputs(point)),
                    key -> new Transmission(
                            waveform(point, symbol, purpose, source),
                            point.schedule(),
                            spectra.take(),
                            new IdealReception(setup, source, symbol, setup.sites() <= 1, receptions)));
            return emitters.computeIfAbsent(
                    List.of(purpose, symbol, Step.EMISSION.inputs(point)),
                    key -> new Emitter(
                            setup,
                            point,
                            transmission,
                            chain(point, point.frontEnd(), setup.antennas()),
                            keepsWaveform,
                            previous,
                            purpose == RandomStream.Purpose.SYMBOLS
                                    ? spectra.take()
                                    : new ComplexRows(0, setup.antennas())));
        }
    }

    private Payload.Scratch scratch() {
        scratch = scratch == null ? new Payload.Scratch() : scratch;
        return scratch;
    }

    /** The front ends of an array of this size, at a point's back-off. */
    public Chain chain(OperatingPoint point, FrontEnd frontEnd, int antennas) {
        return new Chain(
                frontEnd,
                amplifiers.computeIfAbsent(frontEnd.amplifier(), model -> model.open(kernels)),
                point.backOff(),
                point.pivot(),
                setup.grid(),
                antennas,
                setup.seed(),
                kernels);
    }

    /** The front ends of each operating point, for one symbol of the slot after another. Points that differ only at the receiver have the same one. */
    public List<Emitter> emitters() {
        return emitters;
    }

    /** Shows precoders that work on the data this trial and those after it, up to {@code endTrial}, unless they have seen it. */
    public void lookAhead(Medium medium, int drop, long trial, long endTrial) {
        boolean known = true;
        for (int i = 0; i < designed.size(); i++) {
            known &= designed.get(i).turnTo(drop, trial);
        }
        if (known) {
            return;
        }
        int count = (int) Math.max(1, Math.min(DesignedSignals.mostTrials(setup), endTrial - trial));
        designed.forEach(signals -> signals.start(drop, trial, count));
        for (int i = 0; i < count; i++) {
            int place = i;
            medium.draw(drop, trial + place);
            drawSymbols(drop, trial + place);
            medium.visit(setup.grid().subcarriers(), n -> designed.forEach(signals -> signals.collect(place, n)));
        }
        designed.forEach(DesignedSignals::design);
    }

    /** Draws the users' data, encodes it and maps it to symbols. */
    public void drawSymbols(int drop, long trial) {
        for (Source source : sources) {
            source.draw(data, drop, trial);
        }
    }

    /** Forms the beams and steers the symbols: a band at once where that can be done, and otherwise each subcarrier. */
    public void precode(Medium medium) {
        for (Transmission transmission : transmissions) {
            transmission.start();
        }
        for (int band = 0, first = 0, end; first < setup.grid().subcarriers(); band++, first = end) {
            end = medium.startBand(band);
            int count = 0;
            for (Transmission transmission : transmissions) {
                if (!transmission.formBand(first, end)) {
                    unsteered[count++] = transmission;
                }
            }
            for (int n = first; count > 0 && n < end; n++) {
                precode(medium, n, count);
            }
        }
        for (Transmission transmission : measured) {
            transmission.finish(kernels);
        }
    }

    private void precode(Medium medium, int subcarrier, int count) {
        medium.moveTo(subcarrier);
        for (int i = 0; i < count; i++) {
            unsteered[i].form(subcarrier);
        }
    }

    /** The two go together, 16 antennas at a time, so that the samples stay in cache. */
    public void modulateAndAmplify(int drop, long trial) {
        for (Emitter emitter : staged) {
            emitter.turnTo(site, drop, trial);
        }
        for (int i = 0; i < transmissions.length; i++) {
            if (limiters[i].length > 0) {
                transmissions[i].limit(modem, limiters[i], samples);
            }
            for (Emitter emitter : driven[i]) {
                emitter.start(modem);
            }
            for (int antenna = 0; driven[i].length > 0 && antenna < setup.antennas(); antenna += ComplexRows.LANES) {
                transmissions[i].modulate(modem, antenna, samples);
                for (Emitter emitter : driven[i]) {
                    emitter.amplify(samples, antenna, error, modem);
                }
            }
        }
        for (Emitter emitter : sampled) {
            emitter.sendWithPeak(drop, trial, samples, error, modem);
        }
        for (Emitter emitter : metered) {
            emitter.finish();
        }
    }

    /** Sends another spectrum through some front ends, and leaves their error on its subcarriers in its place. */
    public void replaceByError(ComplexRows spectrum, Chain chain) {
        chain.start((antenna, block) -> modem.modulate(spectrum, antenna, block));
        for (int antenna = 0; antenna < spectrum.columns(); antenna += ComplexRows.LANES) {
            modem.modulate(spectrum, antenna, samples);
            chain.distort(samples, antenna, error, ignored);
            modem.demodulate(error, spectrum, antenna);
        }
    }
}
