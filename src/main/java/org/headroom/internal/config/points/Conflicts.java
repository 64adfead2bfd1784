package org.headroom.internal.config.points;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.AmplifierKeys;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.signal.probes.BlockProbe;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.prediction.ClosedForm;

/** The settings that cannot go together. A part's own are in its {@link Kind}. */
final class Conflicts {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([\\w.]+)}");

    private static final List<Conflict<Draft>> OF_LINK = List.of(
            Conflict.of(
                    "users antennas",
                    "allocators without a spare antenna",
                    "the allocators design for zero forcing, which needs more antennas than users, and antennas = {antennas}.",
                    "Use fewer users or more antennas.",
                    point -> point.kind().choosesPowers() && point.isUndivided() && point.users() >= point.antennas()),
            Conflict.of(
                    "users antennas precoder",
                    "zero forcing with more users than antennas",
                    "zero forcing needs at least as many antennas as users, and antennas = {antennas}.",
                    "Use fewer users or more antennas, or set precoder: mrt.",
                    point -> !point.kind().choosesPowers()
                            && point.isUndivided()
                            && point.precoder().needsFullRank()
                            && point.users() > point.antennas()),
            Conflict.of(
                    "users antennas normalization",
                    "zero forcing of average power without a spare antenna",
                    "zero forcing with normalization: average needs more antennas than users, and antennas = {antennas}.",
                    "Use fewer users or more antennas, or set normalization: instantaneous.",
                    point -> !point.kind().choosesPowers()
                            && point.isUndivided()
                            && point.precoder().needsFullRank()
                            && point.users() == point.antennas()
                            && !point.isInstantaneous()),
            Conflict.of(
                    "precoder.file csi_error",
                    "stored weights with a CSI error",
                    "fixed weights cannot follow an estimate.",
                    "Make them from your own estimates, and leave that key out.",
                    point -> !point.precoder().usesEstimate() && point.hasCsiError()),
            Conflict.of(
                    "csi_error.pilots path_loss_db",
                    "pilots without path losses",
                    "the error from pilots depends on the path loss.",
                    "Add path_loss_db, or give csi_error as a number.",
                    point -> point.hasPilots() && !PlacementReader.hasPathLosses(point.settings())),
            reduced(
                    "precoder",
                    "a precoder other than zf",
                    "the reduced method draws from the distribution of zero forcing's beams",
                    point -> !point.precoder().forcesZeros()),
            reduced(
                    "channel.model",
                    "a channel other than iid-rayleigh without correlation",
                    "the reduced method rests on a channel that looks the same from every direction and on every subcarrier",
                    point -> !point.channel().isIndependentRayleigh()),
            reduced(
                    "normalization",
                    "normalization: instantaneous",
                    "the norm of each beam needs the channel matrix, which the reduced method never draws",
                    Draft::isInstantaneous),
            reduced(
                    "csi_error",
                    "csi_error",
                    "the reduced method rests on beams that are made for the true channel",
                    Draft::hasCsiError),
            reduced(
                    "symbols",
                    "several symbols",
                    "the reduced method's distribution holds for one symbol over each channel",
                    point -> point.number(StudyKeys.SYMBOLS) > 1),
            reduced(
                    "receiver.cancellation",
                    "receiver.cancellation: mcnc",
                    "that receiver needs the channel matrix, which the reduced method never draws",
                    point -> point.is(ReceiverKeys.CANCELLATION, "mcnc")),
            Conflict.of(
                    "channel.domain channel.model",
                    "the time domain without taps",
                    "only a tapped channel has a time domain.",
                    "Use the model taps, tdl or cdl, or leave this key out.",
                    point -> point.is(ChannelKeys.DOMAIN, "time")
                            && !point.isTimeDomain()
                            && !point.settings().isSwept(ChannelKeys.CHANNEL)),
            Conflict.of(
                    "sampling modulation",
                    "importance sampling with BPSK",
                    "importance sampling turns symbols by quarters, which modulation = bpsk does not allow.",
                    "Use another modulation, or sampling: plain.",
                    point -> point.provokesPeaks() && point.sends(Modulation.BPSK)),
            Conflict.of(
                    "sampling channel.domain",
                    "importance sampling in the time domain",
                    "importance sampling cannot weight the previous symbol's peaks, which channel.domain = time brings in.",
                    "Use the frequency domain, or sampling: plain.",
                    point -> point.provokesPeaks() && point.isTimeDomain()),
            Conflict.of(
                    "sampling coding.mcs",
                    "importance sampling with a code",
                    "importance sampling turns symbols, which would send other bits than the code made.",
                    "Use sampling: plain.",
                    point -> point.provokesPeaks() && point.isCoded()),
            Conflict.of(
                    "receiver.cancellation sampling",
                    "cancellation with importance sampling",
                    "cancellation rebuilds the symbols as they were drawn, and sampling = importance sends turned ones.",
                    "Use sampling: plain.",
                    point -> point.cancels() && point.provokesPeaks()),
            Conflict.of(
                    "receiver.cancellation users",
                    "cancellation with several users",
                    "the distortion depends on all users' symbols while a receiver decides only its own, and there are {users} users.",
                    "Set users: 1, or leave this key out.",
                    point -> new ReceiverReader(point.settings()).measuresCancellation() && point.users() > 1),
            Conflict.of(
                    "receiver.cancellation modulation",
                    "cancellation of Gaussian symbols",
                    "Gaussian symbols cannot be decided.",
                    "Choose another modulation.",
                    point -> point.cancels() && point.sends(Modulation.GAUSSIAN)),
            Conflict.of(
                    "receiver.gain subcarriers",
                    "a gain per symbol on one subcarrier",
                    "a gain fitted to one subcarrier would leave no distortion.",
                    "Use more subcarriers, or the gain fixed.",
                    point -> point.is(ReceiverKeys.RECEIVER_GAIN, "per-symbol")
                            && point.grid().subcarriers() < 2),
            Conflict.of(
                    "modulation coding.info_bits",
                    "a code with Gaussian symbols",
                    "Gaussian symbols carry no bits to code.",
                    "Choose another, such as qpsk.",
                    point -> point.isCoded() && point.sends(Modulation.GAUSSIAN)),
            Conflict.of(
                    "coding.mcs coding.info_bits coding.coded_bits",
                    "an MCS and a block's sizes",
                    "an MCS sets the block's sizes itself.",
                    "Leave out coding.info_bits and coding.coded_bits.",
                    point -> point.has(LinkKeys.MCS)
                            && (point.has(LinkKeys.INFO_BITS) || point.has(LinkKeys.CODED_BITS))),
            Conflict.of(
                    "coding.mcs study",
                    "a choice of MCS in a link study",
                    "the MCS is chosen with the powers, which only an allocation study chooses.",
                    "Set study: allocation, or sweep the MCS.",
                    point -> point.is(LinkKeys.MCS, "auto") && !point.kind().choosesPowers()),
            Conflict.of(
                    "metrics coding.mcs",
                    "the BLER without a code",
                    "bler needs a code.",
                    "Add one, such as coding: {mcs: 10}.",
                    point -> point.lists(BlockProbe.METRIC) && !point.isCoded()),
            Conflict.of(
                    "ebn0_db modulation coding.mcs",
                    "Eb/N0 without a set number of bits",
                    "Gaussian symbols and mcs: auto have no set number of bits.",
                    "Use snr_db.",
                    point -> point.has(PowerKeys.EBN0)
                            && (point.is(LinkKeys.MCS, "auto") || point.sends(Modulation.GAUSSIAN))),
            Conflict.of(
                    "allocators study",
                    "allocators in a link study",
                    "a link study has no allocators.",
                    "Add study: allocation.",
                    point -> point.has(PowerKeys.ALLOCATORS) && !point.kind().choosesPowers()),
            Conflict.of(
                    "study cell.radius_m",
                    "a cell in a link study",
                    "only an allocation study has a cell.",
                    "Set study: allocation, or use path_loss_db.",
                    point -> point.settings().hasSection("cell")
                            && !point.isNetwork()
                            && !point.kind().choosesPowers()),
            Conflict.of(
                    "path_loss_db study",
                    "allocators without noise",
                    "an allocation study needs noise.",
                    "Add path_loss_db, snr_db or cell.",
                    point -> point.kind().choosesPowers()
                            && PlacementReader.sources(point.settings()).isEmpty()),
            Conflict.of(
                    "cell.min_distance_m cell.radius_m",
                    "a cell without room",
                    "the least distance lies beyond the radius, and cell.radius_m = {cell.radius_m}.",
                    "Make it smaller than the radius.",
                    point -> point.number(PowerKeys.MIN_DISTANCE) > point.number(PowerKeys.RADIUS)),
            Conflict.of(
                    "objective coding.mcs trials",
                    "throughput without a code or trials",
                    "throughput is what decoders deliver.",
                    "Add coding: {mcs: auto} and some trials.",
                    point -> point.kind().choosesPowers()
                            && point.is(PowerKeys.OBJECTIVE, PowerKeys.THROUGHPUT)
                            && !(point.isCoded() && point.isSimulated())),
            Conflict.of(
                    "amplifier.gain_column amplifier.output_column",
                    "a gain and an output column",
                    "a gain column stands in for amplifier.output_column.",
                    "Keep one of them.",
                    point -> point.has(AmplifierKeys.GAIN_COLUMN) && point.has(AmplifierKeys.OUTPUT_COLUMN)));

    static final List<Conflict<Draft>> ALL = Stream.of(
                    OF_LINK,
                    ConventionConflicts.ALL,
                    NetworkConflicts.ALL,
                    ScheduleReader.CONFLICTS,
                    EmissionReader.CONFLICTS)
            .flatMap(List::stream)
            .toList();

    /** The conflicts that only show once the whole point is built. */
    static final List<Conflict<SweepPoint>> OF_WHOLE = List.of(
            ConventionConflicts.FILTERS,
            Conflict.of(
                    "target_errors metrics",
                    "a target of errors that nothing counts",
                    "no errors are counted.",
                    "Add metrics: [ber].",
                    point -> point.budget().targetErrors() > 0
                            && !point.link().needs().contains(Need.DECISIONS)
                            && point.coding().formats().isEmpty()),
            Conflict.of(
                    "design_for precoder",
                    "a design for the link without a closed form",
                    "the closed forms cover only zf and mrt.",
                    "Set design_model: measured.",
                    point -> point.followsGoal()
                            && point.goal().forLink()
                            && point.goal().designTrials() == 0
                            && point.precoder().model().closedForm().isEmpty()),
            Conflict.of(
                    "trials design_model",
                    "a measured design without trials",
                    "a design that was measured needs trials to be scored on.",
                    "Add some, or use a closed form's design_model.",
                    point -> point.followsGoal()
                            && point.goal().designTrials() > 0
                            && point.budget().trials() == 0),
            Conflict.of(
                    "coding.mcs design_model",
                    "a choice of MCS outside the closed forms' assumptions",
                    "the choice needs a predicted SNDR, and no closed form gives one for this precoder, channel and front end.",
                    "Set design_model: measured.",
                    point -> point.coding().adaptive()
                            && point.coding().predictionTrials() == 0
                            && ClosedForm.REFINED
                                    .brokenAssumption(point.link(), point.nominal())
                                    .isPresent()));

    private Conflicts() {}

    private static Conflict<Draft> reduced(String key, String what, String why, Predicate<Draft> holds) {
        return Conflict.of(
                "method " + key,
                "the reduced method with " + what,
                why + ".",
                "Use method: explicit.",
                point -> point.isReduced() && holds.test(point));
    }

    /** Adds those that hold. */
    static <C> void find(List<Conflict<C>> conflicts, C subject, Settings settings, Faults faults) {
        for (Conflict<C> conflict : conflicts) {
            if (conflict.holds().test(subject)) {
                String problem = PLACEHOLDER
                        .matcher(conflict.problem())
                        .replaceAll(key -> Matcher.quoteReplacement(shown(settings, key.group(1))));
                Key blamed =
                        settings.resolution().keys().at(conflict.keys().get(0)).orElseThrow();
                Node node = settings.node(blamed);
                faults.add((node.isNull() && settings.peek(blamed) instanceof Long derived
                                ? node.with(derived.toString())
                                : node)
                        .error(blamed.path, problem + " " + conflict.remedy()));
            }
        }
    }

    private static String shown(Settings settings, String path) {
        Object value = settings.peek(settings.resolution().keys().at(path).orElseThrow());
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    /** The manual's table, in Markdown. */
    static String table() {
        return Stream.<List<? extends Conflict<?>>>concat(
                        Stream.of(ALL, OF_WHOLE),
                        Catalog.STANDARD.kinds().stream().map(Kind::conflicts))
                .flatMap(List::stream)
                .map(conflict ->
                        "| " + conflict.condition() + " | " + conflict.reason() + " | " + conflict.remedy() + " |\n")
                .collect(Collectors.joining("", "| Refused | Why | Remedy |\n|---|---|---|\n", ""));
    }
}
