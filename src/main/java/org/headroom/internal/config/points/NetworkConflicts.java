package org.headroom.internal.config.points;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.channel.SiteChannels;
import org.headroom.internal.study.allocators.Allocators;

/** What a network rules out, and what needs one. */
final class NetworkConflicts {
    private static final List<String> OF_ONE_ARRAY = List.of(
            "aclr", "papr", "beam-pattern", "adjacent-pattern", "beam-map", "field-map", "consumption", "covariance");

    static final List<Conflict<Draft>> ALL = List.of(
            network(
                    "metrics",
                    "the metrics of one array: " + String.join(", ", OF_ONE_ARRAY),
                    "Leave those out.",
                    point -> OF_ONE_ARRAY.stream().anyMatch(point::lists)),
            network(
                    "export_samples",
                    "export_samples",
                    "Leave it out.",
                    point -> point.is(OutputKeys.EXPORT_SAMPLES, true)),
            network(
                    "channel.file",
                    "a channel file that has no axis site",
                    "Give each site's channel along that axis.",
                    point -> point.channel().finite().isPresent() && !(point.channel() instanceof SiteChannels)),
            network(
                    "channel.model",
                    "channel.angles_deg, ranges_m or positions_m",
                    "Leave them out: each site sees a user at its own angle, from the geometry or network.azimuth_deg.",
                    point -> Stream.of(Scene.ANGLES, Scene.RANGES, Scene.POSITIONS)
                            .anyMatch(point::has)),
            network(
                    "channel.domain",
                    "the time domain of a channel with directions",
                    "Use the frequency domain.",
                    point -> point.isTimeDomain() && point.channel().directed().isPresent()),
            Conflict.of(
                    "method network.sites",
                    "a network with the reduced method",
                    "has no channel matrix, and so none to the users of other sites.",
                    "Use method: fast.",
                    point -> point.isNetwork() && point.isReduced()),
            network("sampling", "importance sampling", "Use sampling: plain.", Draft::provokesPeaks),
            network(
                    "receiver.cancellation",
                    "cancellation",
                    "Leave it out.",
                    point -> new ReceiverReader(point.settings()).measuresCancellation()),
            network(
                    "receiver.gain",
                    "a gain per subcarrier",
                    "Use the gain fixed or per-symbol.",
                    point -> point.is(ReceiverKeys.RECEIVER_GAIN, "per-subcarrier")),
            network(
                    "design_model",
                    "a measured design",
                    "Use a closed form's design_model.",
                    point -> point.is(PowerKeys.DESIGN_MODEL, "measured")),
            network(
                    "csi_error",
                    "csi_error as a number beside network.pilots",
                    "Use csi_error.pilots.",
                    point -> point.has(NetworkKeys.PILOTS) && point.has(ReceiverKeys.CSI_ERROR)),
            network(
                    "network.power_w",
                    "network.power_w in an allocation study",
                    "Give the powers as an allocator's file.",
                    point -> point.has(NetworkKeys.POWER) && point.kind().choosesPowers()),
            network(
                    "allocators",
                    "the allocator network under a floor or for energy efficiency",
                    "Use another objective, and no min_rate_bps.",
                    point -> designsNetwork(point)
                            && (point.number(PowerKeys.MIN_RATE) > 0
                                    || point.is(PowerKeys.OBJECTIVE, "energy-efficiency"))),
            Conflict.of(
                    "allocators network.sites",
                    "the allocator network without a network",
                    "network chooses the powers of several sites.",
                    "Add network: {sites: 7}, or use global.",
                    point -> designsNetwork(point) && !point.isNetwork()));

    private NetworkConflicts() {}

    static boolean designsNetwork(Draft point) {
        return ((List<?>) point.settings().peek(PowerKeys.ALLOCATORS)).contains(Allocators.NETWORK.name());
    }

    private static Conflict<Draft> network(String key, String what, String remedy, Predicate<Draft> holds) {
        return Conflict.of(
                key + " network.sites",
                "a network with " + what,
                "a network does not go with " + what + ".",
                remedy,
                point -> point.isNetwork() && holds.test(point));
    }
}
