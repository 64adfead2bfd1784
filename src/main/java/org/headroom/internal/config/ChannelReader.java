package org.headroom.internal.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.api.Channel;
import org.headroom.internal.channel.ChannelModel;
import org.headroom.internal.channel.CustomChannel;
import org.headroom.internal.channel.DelayedWave;
import org.headroom.internal.channel.LinearArray;
import org.headroom.internal.channel.Rician;
import org.headroom.internal.channel.StoredChannel;
import org.headroom.internal.channel.TappedChannel;
import org.headroom.internal.data.ChannelBins;
import org.headroom.internal.data.ChannelFile;
import org.headroom.internal.data.DelayProfiles;
import org.headroom.internal.io.Limits;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the {@code channel} section. */
final class ChannelReader {
    private final Settings settings;
    private final String name;
    private final @Nullable Channel custom;
    private final @Nullable StoredChannel stored;
    private final Optional<ChannelBins> bins;

    ChannelReader(Settings settings) {
        this.settings = settings;
        name = (String)
                settings.value(ChannelKeys.CHANNEL, settings.has(ChannelKeys.CHANNEL_FILE) ? "file" : "iid-rayleigh");
        custom = settings.resolution().plugins().channels().get(name);
        Optional<ChannelFile.Values> file =
                custom == null && name.equals("file") ? Optional.of(load(settings)) : Optional.empty();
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

    ChannelModel read(int antennas, int users, Grid grid) {
        if (custom != null) {
            return new CustomChannel(custom);
        }
        if (stored != null) {
            requireLength(LinkKeys.ANTENNAS, antennas, stored.antennas());
            requireLength(LinkKeys.USERS, users, stored.meanGains().size());
            requireLength(
                    LinkKeys.SUBCARRIERS,
                    grid.subcarriers(),
                    stored.subcarriers() == 1 ? grid.subcarriers() : stored.subcarriers());
            if (stored.realizations() > 1 && (Long) settings.value(StudyKeys.TRIALS) > 0) {
                settings.resolution().corrected("took a channel file's realizations in their stored order");
            }
            return stored;
        }
        return switch (name) {
            case "rician" ->
                new Rician(1 / (1 + Units.ratio(-settings.number(ChannelKeys.K_FACTOR))), array(users, true, true));
            case "line-of-sight" ->
                settings.has(ChannelKeys.WAVE_CARRIER)
                        ? new DelayedWave(array(users, true, false), 1e9 * settings.number(ChannelKeys.WAVE_CARRIER))
                        : new Rician(1, array(users, true, false));
            case "taps" -> checked(taps(users, grid), grid);
            case "tdl", "cdl" -> checked(profile(users), grid);
            default -> new Rician(0, array(users, false, true));
        };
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

    private LinearArray array(int users, boolean direct, boolean scattered) {
        Doubles angles = direct && settings.has(ChannelKeys.ANGLES)
                ? settings.perUser(ChannelKeys.ANGLES, users)
                : settings.resolution().once(Doubles.class, List.of("sector", users), () -> LinearArray.sector(users));
        return new LinearArray(
                direct ? settings.number(ChannelKeys.ARRAY_SPACING) : 0.5,
                angles,
                scattered ? settings.number(ChannelKeys.CORRELATION) : 0);
    }

    private TappedChannel profile(int users) {
        boolean clustered = name.equals("cdl");
        String profile = settings.text(ChannelKeys.PROFILE);
        double spread = settings.number(ChannelKeys.DELAY_SPREAD) * 1e-9;
        LinearArray array = array(users, clustered || profile.equals("D") || profile.equals("E"), !clustered);
        return settings.resolution()
                .once(
                        TappedChannel.class,
                        List.of(name, profile, spread, array),
                        () -> clustered
                                ? DelayProfiles.cdl(profile, spread, array)
                                : DelayProfiles.tdl(profile, spread, array));
    }

    private TappedChannel taps(int users, Grid grid) {
        if (settings.has(ChannelKeys.TAPS) == settings.has(ChannelKeys.DELAYS)) {
            throw settings.error(
                    ChannelKeys.DELAYS, "the model taps needs either this key or channel.taps. Give one of them.");
        }
        Doubles delays = settings.has(ChannelKeys.TAPS)
                ? Doubles.generate(settings.count(ChannelKeys.TAPS), tap -> tap / grid.bandwidthHz())
                : ((Doubles) settings.value(ChannelKeys.DELAYS)).map(ns -> ns * 1e-9);
        Doubles powers = (Doubles) settings.value(ChannelKeys.TAP_POWERS);
        if (delays.size() > Limits.TAPS) {
            throw settings.error(ChannelKeys.DELAYS, "more than the limit of " + Limits.TAPS + " taps. Give fewer.");
        }
        if (powers.size() != 1 && powers.size() != delays.size()) {
            throw settings.error(
                    ChannelKeys.TAP_POWERS,
                    "has " + powers.size() + " values for " + delays.size() + " taps. Give one per tap.");
        }
        return new TappedChannel(
                delays,
                Doubles.generate(delays.size(), tap -> Units.ratio(powers.get(tap % powers.size())))
                        .normalized(),
                false,
                array(users, false, true));
    }

    private TappedChannel checked(TappedChannel channel, Grid grid) {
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
        return channel;
    }

    boolean isTimeDomain(ChannelModel model) {
        if (model instanceof TappedChannel) {
            return settings.text(ChannelKeys.DOMAIN).equals("time");
        }
        if (settings.node(ChannelKeys.DOMAIN).text().equalsIgnoreCase("time")
                && !settings.isSwept(ChannelKeys.CHANNEL)) {
            throw settings.error(
                    ChannelKeys.DOMAIN,
                    "only a tapped channel has a time domain. Use the model taps, tdl or cdl, or leave this key out.");
        }
        return false;
    }
}
