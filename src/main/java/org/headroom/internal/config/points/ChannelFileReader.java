package org.headroom.internal.config.points;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.files.channels.ChannelBins;
import org.headroom.internal.files.channels.ChannelFile;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.channel.StoredChannel;

/** Reads the keys of a channel file, and of the weights that go with it. */
record ChannelFileReader(Settings settings) {
    private List<String> axes() {
        return settings.has(ChannelKeys.AXES) ? settings.texts(ChannelKeys.AXES) : List.of();
    }

    private static List<Path> paths(Object value) {
        return Choices.oneOrSeveral(value, Path.class);
    }

    ChannelFile.Values channel() {
        List<Path> files = paths(settings.value(ChannelKeys.CHANNEL_FILE));
        Map<String, Integer> lengths = new HashMap<>();
        Map.of("user", LinkKeys.USERS, "antenna", LinkKeys.ANTENNAS, "subcarrier", LinkKeys.SUBCARRIERS)
                .forEach((axis, key) -> {
                    if (settings.peek(key) instanceof Long length && !settings.isSwept(key) && settings.has(key)) {
                        lengths.put(axis, length.intValue());
                    }
                });
        return load(new ChannelFile(
                new ChannelFile.Sources(files, files.size() > 1 ? filesBy() : "", lengths),
                settings.textOrEmpty(ChannelKeys.VARIABLE),
                axes(),
                cut(),
                delaying(),
                "channel",
                Optional.empty()));
    }

    StoredChannel weights(ChannelBins bins) {
        List<String> axes = settings.has(LinkKeys.PRECODER_AXES)
                ? settings.texts(LinkKeys.PRECODER_AXES)
                : axes().stream()
                        .filter(axis -> !axis.equals("part"))
                        .map(axis -> ChannelFile.isDelayed(axis) ? "subcarrier" : axis)
                        .toList();
        if (axes.stream().anyMatch(ChannelFile::isDelayed)) {
            throw settings.error(
                    LinkKeys.PRECODER_AXES, "weights go by subcarrier, and not by path or tap. Give them so.");
        }
        ChannelFile.Values values = load(new ChannelFile(
                new ChannelFile.Sources(paths(settings.value(LinkKeys.PRECODER_FILE)), "", Map.of()),
                settings.textOrEmpty(LinkKeys.PRECODER_VARIABLE),
                axes,
                cut(),
                ChannelFile.Delaying.NONE,
                "precoder",
                Optional.of(bins)));
        requireHeard(values, LinkKeys.PRECODER_FILE, "precoder", "");
        return values.channel();
    }

    void requireHeard(ChannelFile.Values values, Key key, String what, String otherwise) {
        IntStream.range(0, values.users().size())
                .filter(k -> !values.recording().isHeard(k))
                .findFirst()
                .ifPresent(k -> {
                    throw new InputException(paths(settings.value(key)).get(0) + ": the " + what + " of user "
                            + values.users().get(k)
                            + (values.drops() > 1 && key == ChannelKeys.CHANNEL_FILE
                                    ? " in drop "
                                            + (k
                                                            * values.drops()
                                                            / values.users().size()
                                                    + 1)
                                    : "")
                            + " is all zero. Leave that user out with channel.users" + otherwise
                            + ".");
                });
    }

    private ChannelFile.Values load(ChannelFile file) {
        return settings.once(ChannelFile.Values.class, List.of(file), () -> file.read(settings.resolution()));
    }

    private String filesBy() {
        return (String)
                settings.optional(ChannelKeys.FILES_BY)
                        .or(() -> Stream.of("user", "realization")
                                .filter(axis -> !axes().contains(axis))
                                .findFirst())
                        .orElseThrow(
                                () -> settings.error(
                                        ChannelKeys.FILES_BY,
                                        "is required, since each file has users and realizations of its own. Set it to user, realization, drop or site."));
    }

    private ChannelFile.Cut cut() {
        ChannelFile.Cut cut = new ChannelFile.Cut(
                steps(ChannelKeys.CHANNEL_USERS),
                steps(ChannelKeys.CHANNEL_ANTENNAS),
                steps(ChannelKeys.CHANNEL_SUBCARRIERS));
        if (!cut.subcarriers().isEmpty() && !axes().isEmpty() && !axes().contains("subcarrier")) {
            throw settings.error(
                    ChannelKeys.CHANNEL_SUBCARRIERS,
                    "the file has no axis subcarrier to choose from. Set their number with the key subcarriers.");
        }
        return cut;
    }

    private List<Integer> steps(Key key) {
        Doubles steps = (Doubles) settings.optional(key).orElse(Doubles.EMPTY);
        if (steps.stream().anyMatch(step -> step % 1 != 0)
                || steps.stream().distinct().count() < steps.size()) {
            throw settings.error(
                    key,
                    "not a list of different " + key.path.replace("channel.", "")
                            + ". Use whole numbers from 1, each once.");
        }
        return steps.stream().mapToObj(step -> (int) step).toList();
    }

    private ChannelFile.Delaying delaying() {
        long delayed = axes().stream()
                .filter(axis -> ChannelFile.isDelayed(axis) || axis.equals("subcarrier"))
                .distinct()
                .count();
        if (delayed > 1) {
            throw settings.error(ChannelKeys.AXES, "an array goes by subcarrier, by path or by tap. Keep one of them.");
        }
        if (!settings.has(ChannelKeys.DELAYS)) {
            if (axes().contains("path")) {
                throw settings.error(
                        ChannelKeys.DELAYS,
                        "is required with an axis path. Name the array of the delays, such as delays: tau, or their file.");
            }
            return axes().contains("tap")
                    ? new ChannelFile.Delaying(
                            List.of(), "", List.of(), "", settings.number(ChannelKeys.SAMPLE_RATE), carrierHz())
                    : ChannelFile.Delaying.NONE;
        }
        if (!axes().isEmpty() && axes().stream().noneMatch(ChannelFile::isDelayed)) {
            throw settings.error(
                    ChannelKeys.AXES, "has no axis for the paths that channel.delays belongs to. Call it path.");
        }
        Object where = settings.value(ChannelKeys.DELAYS);
        return new ChannelFile.Delaying(
                where instanceof String ? List.of() : paths(where),
                where instanceof String name ? name : "",
                settings.has(ChannelKeys.DELAY_AXES) ? settings.texts(ChannelKeys.DELAY_AXES) : List.of(),
                settings.textOrEmpty(ChannelKeys.DELAY_UNIT),
                0,
                carrierHz());
    }

    /** 0 for gains at baseband. */
    private double carrierHz() {
        if (!settings.has(ChannelKeys.PASSBAND) || !settings.flag(ChannelKeys.PASSBAND)) {
            return 0;
        }
        if (!settings.has(Scene.CARRIER)) {
            throw settings.error(
                    ChannelKeys.PASSBAND,
                    "the phase of a delay depends on the carrier. Add it, such as channel.carrier_ghz: 3.5.");
        }
        return 1e9 * settings.number(Scene.CARRIER);
    }
}
