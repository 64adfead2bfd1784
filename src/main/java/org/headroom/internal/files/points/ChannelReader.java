package org.headroom.internal.files.points;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.data.ChannelBins;
import org.headroom.internal.files.data.ChannelFile;
import org.headroom.internal.files.vocabulary.ChannelKeys;
import org.headroom.internal.files.vocabulary.LinkKeys;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.LinearArray;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.channel.TappedChannel;
import org.headroom.internal.signal.ofdm.Grid;
import org.jspecify.annotations.Nullable;

/** Reads the {@code channel} section. */
final class ChannelReader {
    private final Settings settings;
    private final String name;

    private final @Nullable StoredChannel stored;
    private final Optional<ChannelBins> bins;

    ChannelReader(Settings settings) {
        this.settings = settings;
        name = (String)
                settings.value(ChannelKeys.CHANNEL, settings.has(ChannelKeys.CHANNEL_FILE) ? "file" : "iid-rayleigh");

        Optional<ChannelFile.Values> file =
                !Kind.names(settings.catalog().channels()).contains(name)
                        ? Optional.of(load(settings))
                        : Optional.empty();
        stored = file.map(ChannelFile.Values::channel).orElse(null);
        bins = file.map(ChannelFile.Values::bins).filter(own -> own.all() > 1);
    }

    /** The bins of the file's channel, unless there is none or it is flat. */
    Optional<ChannelBins> bins() {
        return bins;
    }

    /** The file's channel, whose shape stands in for dimensions that the config leaves out. */
    Optional<StoredChannel> stored() {
        return Optional.ofNullable(stored);
    }

    /** The weights of {@code precoder.file}, which must lie as the channel file's values do. */
    StoredChannel weights() {
        if (stored == null) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "weights belong to the channels that they were made for. Add channel.file.");
        }
        List<String> axes = settings.has(LinkKeys.PRECODER_AXES)
                ? settings.texts(LinkKeys.PRECODER_AXES)
                : settings.texts(ChannelKeys.AXES).stream()
                        .filter(axis -> !axis.equals("part"))
                        .toList();
        StoredChannel weights = load(
                        settings,
                        (Path) settings.value(LinkKeys.PRECODER_FILE),
                        settings.textOrEmpty(LinkKeys.PRECODER_VARIABLE),
                        axes,
                        Optional.of(bins.orElse(new ChannelBins(List.of(0), 1, false))))
                .channel();
        if (weights.antennas() != stored.antennas()
                || weights.meanGains().size() != stored.meanGains().size()
                || (weights.realizations() != 1 && weights.realizations() != stored.realizations())
                || (weights.subcarriers() != 1 && weights.subcarriers() != stored.subcarriers())) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "has " + weights.shape() + ", but the channel has " + stored.shape()
                            + ". Check precoder.axes; only realizations and subcarriers may be left out.");
        }
        return weights;
    }

    private static ChannelFile.Values load(Settings settings) {
        if (!settings.has(ChannelKeys.AXES)) {
            throw settings.error(
                    ChannelKeys.AXES,
                    "is required with a channel file. Name the array's axes in order, from " + ChannelFile.AXES + ".");
        }
        return load(
                settings,
                (Path) settings.value(ChannelKeys.CHANNEL_FILE),
                settings.textOrEmpty(ChannelKeys.VARIABLE),
                settings.texts(ChannelKeys.AXES),
                Optional.empty());
    }

    /** With {@code channelBins}, the weights of a precoder. */
    private static ChannelFile.Values load(
            Settings settings, Path path, String variable, List<String> axes, Optional<ChannelBins> channelBins) {
        Doubles users = (Doubles) settings.optional(ChannelKeys.CHANNEL_USERS).orElse(Doubles.EMPTY);
        if (users.stream().anyMatch(user -> user % 1 != 0)
                || users.stream().distinct().count() < users.size()) {
            throw settings.error(
                    ChannelKeys.CHANNEL_USERS, "not a list of different users. Use whole numbers from 1, each once.");
        }
        ChannelFile file = new ChannelFile(
                path,
                variable,
                axes,
                users.stream().mapToObj(user -> (int) user).toList(),
                channelBins.isEmpty() ? "channel" : "precoder",
                channelBins);
        return settings.resolution()
                .once(ChannelFile.Values.class, List.of(file), () -> file.read(settings.resolution()));
    }

    ChannelModel read(int antennas, int users, Grid grid, Faults faults) {
        if (stored != null) {
            requireLength(LinkKeys.ANTENNAS, antennas, stored.antennas());
            requireLength(LinkKeys.USERS, users, stored.meanGains().size());
            requireLength(
                    LinkKeys.SUBCARRIERS,
                    grid.subcarriers(),
                    stored.subcarriers() == 1 || grid.narrowband() ? grid.subcarriers() : stored.subcarriers());

            return stored;
        }
        ChannelModel model = settings.build(
                settings.catalog().channels(),
                name,
                new ChannelModel.Context(settings, antennas, users, grid, () -> LinearArray.read(settings)),
                faults);
        model.taps().filter(unused -> !grid.narrowband()).ifPresent(taps -> check(taps, grid));
        return model;
    }

    private void requireLength(Key key, int configured, int inFile) {
        if (configured != inFile) {
            throw settings.error(
                    key,
                    "the study has " + configured + " " + key.path + ", but " + settings.value(ChannelKeys.CHANNEL_FILE)
                            + " has " + inFile + " with channel.axes = " + settings.texts(ChannelKeys.AXES)
                            + ". Check the axes' order, or leave " + key.path + " out.");
        }
    }

    private void check(TappedChannel channel, Grid grid) {
        double longest = channel.delaySamples(grid).max();
        boolean timeDomain = isTimeDomain(channel);
        if (timeDomain && longest > grid.fftSize() + grid.cyclicPrefix()) {
            throw settings.error(
                    ChannelKeys.DOMAIN,
                    "the last tap is " + Numbers.rounded(longest, 4)
                            + " samples late, more than a whole symbol. Shorten the delays, or lower subcarrier_spacing_hz.");
        }
        if (longest > grid.cyclicPrefix()) {
            settings.warn("cyclic_prefix = " + grid.cyclicPrefix() + " is shorter than the channel's "
                    + Numbers.rounded(longest, 4) + " samples. "
                    + (timeDomain
                            ? "Symbols interfere with each other, which counts as distortion."
                            : "The frequency domain ignores that; set channel.domain: time to simulate it."));
        }
    }

    boolean isTimeDomain(ChannelModel model) {
        return model.taps().isPresent() && settings.text(ChannelKeys.DOMAIN).equals("time");
    }
}
