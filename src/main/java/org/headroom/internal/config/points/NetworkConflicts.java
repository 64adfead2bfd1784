package org.headroom.internal.config.points;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.headroom.internal.base.keys.Conflict;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.channel.SiteChannels;
import org.headroom.internal.study.allocators.Allocators;

/** What a network rules out, and what needs one. */
final class NetworkConflicts {
    private static final List<String> OF_ONE_ARRAY =
            List.of("beam-pattern", "adjacent-pattern", "beam-map", "field-map");

    static final List<Conflict<Draft>> ALL = List.of(
            network(
                    "metrics",
                    "a pattern or a map: " + String.join(", ", OF_ONE_ARRAY),
                    "angles and distances are measured from one array, and a network has several.",
                    "Leave those out.",
                    point -> OF_ONE_ARRAY.stream().anyMatch(point::lists)),
            network(
                    "metrics",
                    "the covariance prediction",
                    "its series is for the antennas of one array, whose signals all come from one precoder.",
                    "Leave that metric out.",
                    point -> point.lists("covariance")),
            network(
                    "channel.file",
                    "a channel file that has no axis site",
                    "two sites cannot have the same channel to a user.",
                    "Give each site's channel along that axis.",
                    point -> point.channel().finite().isPresent() && !(point.channel() instanceof SiteChannels)),
            network(
                    "channel.model",
                    "channel.angles_deg, ranges_m or positions_m",
                    "each site sees a user at its own angle and distance.",
                    "Leave them out. The angles come from the geometry or from network.azimuth_deg.",
                    point -> Stream.of(Scene.ANGLES, Scene.RANGES, Scene.POSITIONS)
                            .anyMatch(point::has)),
            network(
                    "method",
                    "the reduced method",
                    "the reduced method has no channel matrix, and so none to the users of other sites.",
                    "Use method: fast.",
                    Draft::isReduced),
            network(
                    "sampling",
                    "importance sampling",
                    "the sites' weights would multiply, so that a few trials would carry the whole mean.",
                    "Use sampling: plain.",
                    Draft::provokesPeaks),
            network(
                    "receiver.cancellation",
                    "cancellation",
                    "a receiver cannot rebuild the distortion of sites whose signals it does not know.",
                    "Leave it out.",
                    point -> new ReceiverReader(point.settings()).measuresCancellation()),
            network(
                    "receiver.gain",
                    "a gain per subcarrier",
                    "each site's amplifiers have a response of their own, so a user has no single one to learn.",
                    "Use the gain fixed or per-symbol.",
                    point -> point.is(ReceiverKeys.RECEIVER_GAIN, "per-subcarrier")),
            network(
                    "design_model",
                    "a measured design",
                    "that design fits each SNDR to one total power, and here it depends on the power of every site.",
                    "Use a closed form's design_model.",
                    point -> point.is(PowerKeys.DESIGN_MODEL, "measured")),
            network(
                    "csi_error",
                    "csi_error as a number beside network.pilots",
                    "the shared pilots already set the error.",
                    "Use csi_error.pilots.",
                    point -> point.has(NetworkKeys.PILOTS) && point.has(ReceiverKeys.CSI_ERROR)),
            network(
                    "network.power_w",
                    "network.power_w in an allocation study",
                    "the allocators choose the powers.",
                    "Give the powers as an allocator's file.",
                    point -> point.has(NetworkKeys.POWER) && point.kind().choosesPowers()),
            Conflict.of(
                    "allocators network.sites",
                    "the allocator network without a network",
                    "network chooses the powers of several sites.",
                    "Add network: {sites: 7}, or use global.",
                    point -> designsNetwork(point) && !point.isNetwork()));

    private NetworkConflicts() {}

    private static boolean designsNetwork(Draft point) {
        return ((List<?>) point.settings().peek(PowerKeys.ALLOCATORS)).contains(Allocators.NETWORK.name());
    }

    private static Conflict<Draft> network(String key, String what, String why, String remedy, Predicate<Draft> holds) {
        return Conflict.of(
                key + " network.sites",
                "a network with " + what,
                why,
                remedy,
                point -> point.isNetwork() && holds.test(point));
    }
}
