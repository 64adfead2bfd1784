package org.headroom.internal.config.points;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.Recording;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.GaussianDrive;
import org.headroom.internal.signal.measure.Layout;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.medium.BeamCalibration;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.probes.BlockProbe;
import org.headroom.internal.signal.probes.CancellationProbe;
import org.headroom.internal.signal.probes.ConsumptionProbe;
import org.headroom.internal.signal.probes.ErgodicProbe;
import org.headroom.internal.signal.probes.LeakageProbe;
import org.headroom.internal.signal.probes.Probes;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.signal.probes.SitesProbe;
import org.headroom.internal.study.legacy.Release12Faults;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.sweep.Budget;
import org.headroom.internal.study.sweep.CodingChoice;
import org.headroom.internal.study.sweep.ConfiguredBeams;
import org.headroom.internal.study.sweep.Goal;
import org.headroom.internal.study.sweep.PowerChoice;
import org.headroom.internal.study.sweep.Scheduler;
import org.headroom.internal.study.sweep.StudyKind;
import org.headroom.internal.study.sweep.SweepPoint;

/** Builds one point from its settings, and checks the rules that join several keys. */
public final class PointReader {
    // A larger study's batches would take more time and room than its trials.
    private static final int MOST_BATCHED_POINTS = 400;
    private static final int MOST_BATCHED_SUMS = 150_000;

    private final Settings settings;
    private final StudyKind kind;

    public PointReader(Settings settings) {
        this.settings = settings;
        kind = settings.choice(StudyKeys.STUDY, StudyKind.class);
    }

    /** {@code index} is the point's in the sweep, from 0. */
    public SweepPoint read(int index, List<Object> labels) {
        ChannelReader channels = new ChannelReader(settings);
        PlacementReader placements = new PlacementReader(settings, channels);
        int antennas = antennas(channels);
        int users = placements.users();
        Grid grid = new GridReader(settings, kind).read(channels.bins());
        Faults faults = new Faults();
        ChannelModel channel = channels.read(antennas, users, grid, faults);
        PrecoderModel precoder = new PrecoderReader(settings)
                .model(
                        new PrecoderModel.Context(
                                settings,
                                antennas,
                                users,
                                channel,
                                PlacementReader.sources(settings).isEmpty()),
                        channels,
                        faults);
        Draft draft = new Draft(settings, kind, antennas, users, grid, channel, precoder);
        Conflicts.find(Conflicts.ALL, draft, settings, faults);
        faults.throwIfAny();
        SweepPoint point = complete(draft, placements, index, labels);
        Conflicts.find(Conflicts.OF_WHOLE, point, settings, faults);
        faults.throwIfAny();
        RowConditions.requireApplied(settings);
        new NetworkReader(settings).check(point);
        return point;
    }

    private SweepPoint complete(Draft draft, PlacementReader placements, int index, List<Object> labels) {
        Grid grid = draft.grid();
        Scheduler scheduler = new ScheduleReader(settings).read(draft);
        int groups = Math.max(1, scheduler.groups());
        CodingReader codes =
                new CodingReader(settings, grid.subcarriers() / groups, groups, new SlotReader(settings).symbols());
        CodingChoice coding = codes.read();
        Modulation modulation = codes.modulation(coding);
        ReceiverReader receiver = new ReceiverReader(settings);
        SweepPoint.Amplifiers amplifiers = AmplifierReader.read(
                settings,
                draft.antennas(),
                grid,
                receiver.gain(),
                (frontEnd, curve) -> new EmissionReader(settings)
                        .read(
                                frontEnd,
                                curve,
                                draft.antennas(),
                                coding.formats().isEmpty()
                                        ? List.of(modulation)
                                        : coding.formats().stream()
                                                .map(BlockFormat::modulation)
                                                .toList(),
                                kind));
        ConfiguredBeams beams = new PrecoderReader(settings).beams(draft.precoder(), draft.users());
        SweepPoint.Radio radio =
                new SweepPoint.Radio(coding, beams, amplifiers, receiver.gain(), receiver.cancellation());
        Placement placement = placements.read(
                draft, () -> bitsPerSymbol(modulation, coding), () -> lambda(amplifiers, grid, draft.antennas()));
        SweepPoint.Surroundings surroundings = new SweepPoint.Surroundings(placement, noiseW(placement, grid));
        Goal goal = AllocatorReader.goal(settings, kind);
        Layout layout = layout(
                draft, placement, modulation, metrics(draft, sites(placement), goal, receiver, amplifiers.frontEnd()));
        LinkSetup link = layout.setup();
        Budget budget = budget(link);
        double iboDb = settings.number(PowerKeys.IBO);
        double offsetDb = kind.choosesPowers() ? settings.number(PowerKeys.POWER_OFFSET) : 0;
        Doubles shares = settings.resolution()
                .shared((kind.choosesPowers() ? Doubles.filled(link.users(), 1) : weights(link)).normalized());
        // What the allocators ask for is theirs alone, so they come last.
        long identity = Identity.ofPoint(settings, budget, probed(link.metrics()), shares);
        List<PowerChoice.Named> allocators = kind.choosesPowers()
                ? new AllocatorReader(settings, link, goal).read(amplifiers, beams, index, placement.drops())
                : PowerChoice.CONFIGURED;
        SweepPoint point = new SweepPoint(
                labels,
                identity,
                layout,
                settings.once(BeamCalibration.class, List.of(link), () -> new BeamCalibration(link)),
                budget,
                radio,
                new PowerChoice(kind, goal, iboDb, shares, allocators, offsetDb, scheduler),
                surroundings);
        List<String> faults = Release12Faults.of(point);
        faults.forEach(settings.resolution()::corrected);
        return point.withIdentity(Identity.corrected(identity, faults));
    }

    /** The metrics that need sums of their own. */
    private Set<String> probed(Set<String> metrics) {
        return metrics.stream()
                .filter(metric -> !settings.catalog().readout().optionalNames().contains(metric))
                .collect(Collectors.toSet());
    }

    private int antennas(ChannelReader channels) {
        int known = channels.recording().map(Recording::antennas).orElseGet(new ArrayReader(settings)::antennas);
        if (known == 0 && !settings.has(LinkKeys.ANTENNAS)) {
            throw settings.error(LinkKeys.ANTENNAS, "is required. Add it, such as antennas: 64.");
        }
        return settings.count(LinkKeys.ANTENNAS, known);
    }

    /** The information bits in each constellation point. */
    private double bitsPerSymbol(Modulation modulation, CodingChoice coding) {

        return coding.formats().isEmpty()
                ? modulation.constellation().orElseThrow().bits()
                : coding.formats().get(0).efficiency();
    }

    /** An SNR is that through ideal amplifiers, and Eb is what the real front end leaves of it. */
    private double lambda(SweepPoint.Amplifiers amplifiers, Grid grid, int antennas) {
        double backOff = Units.ratio(settings.number(PowerKeys.IBO));
        FrontEnd frontEnd = amplifiers.frontEnd();
        long seed = (Long) settings.value(StudyKeys.SEED);
        return frontEnd.brokenAssumption().isEmpty()
                ? amplifiers.curve().bussgang(backOff).lambda()
                : settings.resolution()
                        .once(
                                Double.class,
                                List.of(frontEnd, backOff, grid, antennas, seed),
                                () -> new GaussianDrive(
                                                frontEnd, backOff, grid, antennas, seed, KernelChoice.portable())
                                        .wantedShare());
    }

    /** The metrics that are listed, and those that other keys need. */
    private Set<String> metrics(Draft draft, int sites, Goal goal, ReceiverReader receiver, FrontEnd frontEnd) {
        Set<String> metrics = new HashSet<>(settings.texts(OutputKeys.METRICS));
        addRates(metrics, draft, goal, frontEnd);
        // The spectrum is that of all sites together, and a standard judges each alone.
        if (draft.measuresEmissions() || (sites > 1 && metrics.contains("aclr"))) {
            metrics.add(LeakageProbe.METRIC);
        }
        if (CodingReader.isOn(settings)) {
            metrics.add(BlockProbe.METRIC);
        }
        if (receiver.measuresCancellation()) {
            metrics.add(CancellationProbe.METRIC);
        }
        if (NetworkReader.isOn(settings)) {
            metrics.add(SitesProbe.METRIC);
        }
        // Keeping the samples of several sites takes much memory, so a network measures its consumption only on
        // request.
        if (draft.fitsGain() || (sites <= 1 && AllocatorReader.measuresConsumption(settings, goal.objective()))) {
            metrics.add(ConsumptionProbe.METRIC);
        }
        return Set.copyOf(metrics);
    }

    private void addRates(Set<String> metrics, Draft draft, Goal goal, FrontEnd frontEnd) {
        boolean ergodic =
                metrics.contains(RatesProbe.METRIC) || goal.rate() == Rate.ERGODIC || settings.isSwept(PowerKeys.RATE);
        if (ergodic && draft.needsRatePerChannel(frontEnd)) {
            metrics.add(ErgodicProbe.METRIC);
        }
        if (ergodic || goal.rate() != Rate.POOLED || metrics.contains(ErgodicProbe.METRIC)) {
            metrics.add(RatesProbe.METRIC);
        }
    }

    /** 0 without a network. */
    private static int sites(Placement placement) {
        return placement instanceof Network network ? network.sites() : 0;
    }

    private double noiseW(Placement placement, Grid grid) {
        return placement instanceof Placement.Noiseless
                ? 1
                : Units.watts(settings.number(PowerKeys.NOISE) + settings.number(PowerKeys.NOISE_FIGURE))
                        * grid.bandwidthHz();
    }

    private Layout layout(Draft draft, Placement placement, Modulation modulation, Set<String> metrics) {
        List<Probe> probes = Probes.chosen(settings.catalog().probes(), metrics);
        long seed = (Long) settings.value(StudyKeys.SEED);
        LinkSetup link = new LinkSetup(
                seed,
                sites(placement),
                draft.antennas(),
                draft.users(),
                draft.grid(),
                new SlotReader(settings).read(draft.grid(), metrics),
                modulation,
                placement instanceof Network network
                        ? network.atSites(draft.channel(), seed, draft.users())
                        : draft.channel(),
                draft.isTimeDomain(),
                draft.fitsGain(),
                settings.choice(StudyKeys.METHOD, Method.class),
                new ArrayReader(settings).outlook(draft, probes),
                metrics,
                probes.stream()
                        .flatMap(probe -> probe.needs(metrics).stream())
                        .collect(Collectors.toUnmodifiableSet()));
        Layout layout = settings.once(Layout.class, List.of(link), () -> layout(link, probes));
        // Several drops are paired drop by drop, and need no batches.
        int points = settings.resolution().points();
        return placement.drops() == 1
                        && points <= MOST_BATCHED_POINTS
                        && (long) points * layout.batched().length <= MOST_BATCHED_SUMS
                ? layout.inBatches()
                : layout;
    }

    private Layout layout(LinkSetup link, List<Probe> probes) {
        probes.stream().flatMap(probe -> probe.objection(link).stream()).forEach(objection -> {
            throw settings.error(OutputKeys.METRICS, objection);
        });
        return Format1.layout(link, probes);
    }

    private Budget budget(LinkSetup link) {
        long errors = (Long) settings.optional(StudyKeys.TARGET_ERRORS).orElse(0L);

        long trials = (Long) settings.value(StudyKeys.TRIALS);
        if (trials == 0
                && !Set.of(ConsumptionProbe.METRIC, LeakageProbe.METRIC, RatesProbe.METRIC, SitesProbe.METRIC)
                        .containsAll(probed(link.metrics()))) {
            settings.warn("With trials = 0 nothing is simulated, so the metrics stay empty.");
        }
        link.channel()
                .finite()
                .filter(stored -> trials > stored.realizations())
                .ifPresent(
                        stored -> settings.warn("The trials cycle through the channel file's " + stored.realizations()
                                + " realization(s) with new symbols; the intervals hold for these channels only."));
        return new Budget(
                trials,
                (Double) settings.optional(StudyKeys.TARGET_CI).orElse(0.0),
                errors,
                settings.choice(StudyKeys.SAMPLING, Sampling.class));
    }

    private Doubles weights(LinkSetup link) {
        Doubles given =
                settings.value(PowerKeys.SHARES) instanceof Doubles weights ? weights : Doubles.filled(link.users(), 1);
        if (given.size() != link.users()) {
            throw settings.error(
                    PowerKeys.SHARES,
                    "has " + given.size() + " weights for " + link.users()
                            + " users. Give one per user, or write equal.");
        }
        Doubles weights = settings.perUser(PowerKeys.SHARES, given, link.users());
        if (weights.sum() == 0) {
            throw settings.error(PowerKeys.SHARES, "gives no user any power. Make at least one weight positive.");
        }
        return weights;
    }
}
