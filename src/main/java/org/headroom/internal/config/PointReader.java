package org.headroom.internal.config;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.internal.allocation.Objective;
import org.headroom.internal.channel.ChannelModel;
import org.headroom.internal.channel.CustomChannel;
import org.headroom.internal.channel.StoredChannel;
import org.headroom.internal.data.ChannelBins;
import org.headroom.internal.frontend.FrontEnd;
import org.headroom.internal.frontend.GaussianDrive;
import org.headroom.internal.io.Limits;
import org.headroom.internal.link.BeamCalibration;
import org.headroom.internal.link.Conditioning;
import org.headroom.internal.measure.BlockProbe;
import org.headroom.internal.measure.CancellationProbe;
import org.headroom.internal.measure.ConsumptionProbe;
import org.headroom.internal.measure.Layout;
import org.headroom.internal.measure.Probe;
import org.headroom.internal.measure.Probes;
import org.headroom.internal.model.Cancellation;
import org.headroom.internal.model.Consumption;
import org.headroom.internal.model.LinkSetup;
import org.headroom.internal.model.Method;
import org.headroom.internal.model.Need;
import org.headroom.internal.model.ReceiverGain;
import org.headroom.internal.model.Sampling;
import org.headroom.internal.modulation.Modulation;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.KernelChoice;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.precoding.BeamRule;
import org.headroom.internal.store.Format1;
import org.headroom.internal.study.Budget;
import org.headroom.internal.study.CodingChoice;
import org.headroom.internal.study.ConfiguredBeams;
import org.headroom.internal.study.Goal;
import org.headroom.internal.study.Placement;
import org.headroom.internal.study.PowerChoice;
import org.headroom.internal.study.SweepPoint;

/** Builds one point from its settings, and checks the rules that join several keys. */
final class PointReader {
    private final Settings settings;
    private final boolean allocation;

    PointReader(Settings settings) {
        this.settings = settings;
        allocation = settings.text(StudyKeys.STUDY).equals("allocation");
    }

    /** {@code index} is the point's in the sweep, from 0. */
    SweepPoint read(int index, List<Object> labels) {
        ChannelReader channels = new ChannelReader(settings);
        PlacementReader placements = new PlacementReader(settings, channels.stored());
        int antennas = antennas(channels);
        int users = placements.users();
        Grid grid = grid(channels.bins());
        ChannelModel channel = channels.read(antennas, users, grid);
        CodingReader codes = new CodingReader(settings, grid);
        CodingChoice coding = codes.read(allocation);
        Modulation modulation = codes.modulation(coding);
        ReceiverReader receiver = new ReceiverReader(settings);
        ReceiverGain receiverGain = receiver.gain(grid);
        Cancellation cancellation = receiver.cancellation(users, modulation);
        SweepPoint.Amplifiers amplifiers = AmplifierReader.read(settings, antennas, grid, receiverGain);
        Placement placement = placements.read(
                users, allocation, () -> bitsPerSymbol(modulation, coding), () -> lambda(amplifiers, grid, antennas));
        Goal goal = AllocatorReader.goal(settings, allocation);
        Set<String> metrics = metrics(goal, receiver);
        Layout layout = layout(antennas, users, grid, modulation, channel, channels.isTimeDomain(channel), metrics);
        LinkSetup link = layout.setup();

        Budget budget = budget(link);
        ConfiguredBeams precoder = new PrecoderReader(settings, allocation).read(link, placement, channels);
        PowerChoice power = allocation
                ? new PowerChoice(
                        settings.number(PowerKeys.IBO),
                        settings.resolution().shared(Doubles.filled(users, 1).normalized()),
                        new AllocatorReader(settings, link, goal).read(amplifiers, precoder, index, placement.drops()),
                        settings.number(PowerKeys.POWER_OFFSET))
                : shares(link);
        RowConditions.requireApplied(settings);
        if (amplifiers.frontEnd().spreadDb() > 0
                && metrics.contains(ConsumptionProbe.METRIC)
                && (goal.objective() == Objective.ENERGY_EFFICIENCY
                        || (budget.trials() > 0
                                && goal.consumption().amplifier() == Consumption.AmplifierClass.CLASS_B))) {
            settings.resolution().corrected("took the nominal saturation for the supply of amplifiers that differ");
        }
        if (budget.trials() > 0) {
            noteCorrections(link, precoder, placement);
        }

        SweepPoint point = new SweepPoint(
                labels,
                layout,
                settings.resolution().once(BeamCalibration.class, List.of(link), () -> new BeamCalibration(link)),
                budget,
                precoder,
                amplifiers,
                receiverGain,
                cancellation,
                coding,
                power,
                goal,
                placement,
                noiseW(placement, grid));
        codes.requirePrediction(point);
        requireMethod(point);
        return point;
    }

    private void requireMethod(SweepPoint point) {
        point.needsChannelMatrix()
                .filter(unused -> point.link().method() == Method.REDUCED)
                .ifPresent(reason -> {
                    throw settings.error(
                            StudyKeys.METHOD,
                            "has no channel matrix, which " + reason + " needs. Use method: explicit.");
                });
    }

    private int antennas(ChannelReader channels) {
        if (channels.stored().isEmpty() && !settings.has(LinkKeys.ANTENNAS)) {
            throw settings.error(LinkKeys.ANTENNAS, "is required. Add it, such as antennas: 64.");
        }
        return settings.count(
                LinkKeys.ANTENNAS,
                channels.stored().map(StoredChannel::antennas).orElse(0));
    }

    /** The information bits in each constellation point. */
    private double bitsPerSymbol(Modulation modulation, CodingChoice coding) {
        if (coding.adaptive() || modulation == Modulation.GAUSSIAN) {
            throw settings.error(
                    PowerKeys.EBN0, "Gaussian symbols and mcs: auto have no set number of bits. Use snr_db.");
        }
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

    private Set<String> metrics(Goal goal, ReceiverReader receiver) {
        Set<String> metrics = new HashSet<>(settings.texts(OutputKeys.METRICS));
        if (CodingReader.isOn(settings)) {
            metrics.add(BlockProbe.METRIC);
        } else if (metrics.contains(BlockProbe.METRIC)) {
            throw settings.error(OutputKeys.METRICS, "bler needs a code. Add one, such as coding: {mcs: 10}.");
        }
        if (receiver.measuresCancellation()) {
            metrics.add(CancellationProbe.METRIC);
        }
        if (AllocatorReader.measuresConsumption(settings, goal.objective())) {
            metrics.add(ConsumptionProbe.METRIC);
        }
        return Set.copyOf(metrics);
    }

    private double noiseW(Placement placement, Grid grid) {
        return placement instanceof Placement.Noiseless
                ? 1
                : Units.watts(settings.number(PowerKeys.NOISE) + settings.number(PowerKeys.NOISE_FIGURE))
                        * grid.bandwidthHz();
    }

    private Layout layout(
            int antennas,
            int users,
            Grid grid,
            Modulation modulation,
            ChannelModel channel,
            boolean timeDomain,
            Set<String> metrics) {
        List<Probe> probes = Probes.chosen(settings.resolution().plugins().probes(), metrics);
        LinkSetup link = new LinkSetup(
                (Long) settings.value(StudyKeys.SEED),
                antennas,
                users,
                grid,
                modulation,
                channel,
                timeDomain,
                settings.choice(StudyKeys.METHOD, Method.class),
                probes.stream().anyMatch(Probe::seesArray) ? settings.number(ChannelKeys.ARRAY_SPACING) : 0.5,
                metrics,
                probes.stream()
                        .flatMap(probe -> probe.needs(metrics).stream())
                        .collect(Collectors.toUnmodifiableSet()));
        return settings.resolution().once(Layout.class, List.of(link), () -> layout(link, probes));
    }

    private Layout layout(LinkSetup link, List<Probe> probes) {
        probes.stream().flatMap(probe -> probe.objection(link).stream()).forEach(objection -> {
            throw settings.error(OutputKeys.METRICS, objection);
        });
        return Format1.layout(link, probes);
    }

    private void noteCorrections(LinkSetup link, ConfiguredBeams precoder, Placement placement) {
        Resolution resolution = settings.resolution();
        boolean inverts = precoder.kind() == BeamRule.Kind.ZF || precoder.kind() == BeamRule.Kind.RZF;
        if (inverts
                && !(link.channel() instanceof CustomChannel)
                && resolution.once(
                        Boolean.class,
                        List.of(link.channel(), link.antennas(), link.users(), link.grid()),
                        () -> Conditioning.isPoor(link))) {
            resolution.corrected("inverted ill-conditioned channels in single precision");
        }
        if (allocation
                && placement instanceof Placement.AtSnr
                && (precoder.kind() == BeamRule.Kind.RZF || !link.channel().isWhiteRayleigh())) {
            resolution.corrected("missed snr_db in allocation studies on other channels or with RZF");
        }
    }

    private Sampling sampling(LinkSetup link) {
        Sampling sampling = settings.choice(StudyKeys.SAMPLING, Sampling.class);
        if (sampling == Sampling.IMPORTANCE && link.modulation() == Modulation.BPSK) {
            throw settings.error(
                    StudyKeys.SAMPLING,
                    "turns symbols by quarters, which modulation = bpsk does not allow. Use another modulation, or sampling: plain.");
        }
        if (sampling == Sampling.IMPORTANCE && link.timeDomain()) {
            throw settings.error(
                    StudyKeys.SAMPLING,
                    "cannot weight the previous symbol's peaks, which channel.domain = time brings in. Use the frequency domain, or sampling: plain.");
        }
        return sampling;
    }

    /** A config may count the empty bins of its channel file among the subcarriers, or leave them out. */
    private Grid grid(Optional<ChannelBins> bins) {
        int given = settings.count(
                LinkKeys.SUBCARRIERS, bins.map(own -> own.used().size()).orElse(allocation ? 1200 : 100));
        int subcarriers = bins.filter(own -> own.all() == given)
                .map(own -> own.used().size())
                .orElse(given);
        int size = settings.count(LinkKeys.FFT_SIZE, Integer.highestOneBit(3 * subcarriers - 1) * 2);
        Grid grid = new Grid(
                size,
                subcarriers,
                settings.number(LinkKeys.SPACING),
                settings.count(LinkKeys.CYCLIC_PREFIX, size * 9 / 128),
                (Boolean) settings.value(
                        LinkKeys.NULL_DC, bins.filter(ChannelBins::nullDc).isPresent() && subcarriers < size));
        if (size > Limits.FFT_SIZE) {
            throw settings.error(
                    LinkKeys.SUBCARRIERS,
                    "needs an FFT beyond the limit of " + Limits.FFT_SIZE + " points. Use fewer subcarriers.");
        }
        if (grid.span() > size) {
            throw settings.error(
                    settings.has(LinkKeys.SUBCARRIERS) ? LinkKeys.SUBCARRIERS : LinkKeys.FFT_SIZE,
                    subcarriers + " subcarriers" + (grid.nullDc() ? " and the null at DC" : "")
                            + " do not fit the bins of fft_size = " + size + ". Raise fft_size to about "
                            + 4 * subcarriers + ", or use fewer subcarriers.");
        }
        if (grid.cyclicPrefix() > size) {
            throw settings.error(
                    LinkKeys.CYCLIC_PREFIX, "longer than the symbol. Use at most fft_size = " + size + " samples.");
        }
        if (grid.oversampling() < 3) {
            settings.warn("The oversampling fft_size/subcarriers = " + size + "/" + subcarriers
                    + " is below 3, so out-of-band distortion aliases back into the band.");
        }
        return grid;
    }

    private Budget budget(LinkSetup link) {
        long errors = (Long) settings.optional(StudyKeys.TARGET_ERRORS).orElse(0L);
        if (errors > 0 && !link.needs().contains(Need.DECISIONS) && !CodingReader.isOn(settings)) {
            throw settings.error(StudyKeys.TARGET_ERRORS, "no errors are counted. Add metrics: [ber].");
        }
        long trials = (Long) settings.value(StudyKeys.TRIALS);
        if (trials == 0 && !Set.of(ConsumptionProbe.METRIC).containsAll(link.metrics())) {
            settings.warn("With trials = 0 nothing is simulated, so the metrics stay empty.");
        }
        if (link.channel() instanceof StoredChannel stored && trials > stored.realizations()) {
            settings.warn("The trials cycle through the channel file's " + stored.realizations()
                    + " realization(s) with new symbols; the intervals hold for these channels only.");
        }
        return new Budget(
                trials, (Double) settings.optional(StudyKeys.TARGET_CI).orElse(0.0), errors, sampling(link));
    }

    private PowerChoice shares(LinkSetup link) {
        if (settings.has(PowerKeys.ALLOCATORS)) {
            throw settings.error(PowerKeys.ALLOCATORS, "a link study has no allocators. Add study: allocation.");
        }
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
        return new PowerChoice(
                settings.number(PowerKeys.IBO), settings.resolution().shared(weights.normalized()), List.of(), 0);
    }
}
