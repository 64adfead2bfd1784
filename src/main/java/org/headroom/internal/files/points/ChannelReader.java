package org.headroom.internal.files.points;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.data.ChannelBins;
import org.headroom.internal.files.data.ChannelFile;
import org.headroom.internal.files.vocabulary.ChannelKeys;
import org.headroom.internal.files.vocabulary.LinkKeys;
import org.headroom.internal.files.vocabulary.StudyKeys;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.RecordedChannel;
import org.headroom.internal.signal.channel.Recording;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.channel.TappedChannel;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.sweep.Placement;
import org.headroom.internal.study.sweep.StudyKind;

/** Reads the {@code channel} section. */
final class ChannelReader {
    private static final int USUAL_DROPS = 1000;

    private final Settings settings;
    private final String name;
    private final Optional<ChannelFile.Values> file;

    ChannelReader(Settings settings) {
        this.settings = settings;
        name = (String)
                settings.value(ChannelKeys.CHANNEL, settings.has(ChannelKeys.CHANNEL_FILE) ? "file" : "iid-rayleigh");
        file = Kind.names(settings.catalog().channels()).contains(name)
                ? Optional.empty()
                : Optional.of(new ChannelFileReader(settings).channel());
        file.filter(unused -> !drawsUsers())
                .ifPresent(values -> new ChannelFileReader(settings)
                        .requireHeard(
                                values,
                                ChannelKeys.CHANNEL_FILE,
                                "channel",
                                ", or let an allocation study draw its users with channel.drops"));
    }

    /** The bins of the file's channel, unless there is none or it has no subcarriers. */
    Optional<ChannelBins> bins() {
        return file.map(ChannelFile.Values::bins).filter(own -> own.all() > 1);
    }

    /** The file's channel, whose shape stands in for dimensions that the config leaves out. */
    Optional<Recording> recording() {
        return file.map(ChannelFile.Values::recording);
    }

    /** Whether each drop takes some of the file's users. */
    boolean drawsUsers() {
        return file.isPresent()
                && (settings.has(ChannelKeys.DROPS)
                        || (settings.peek(StudyKeys.STUDY).equals("allocation")
                                && settings.has(LinkKeys.USERS)
                                && settings.count(LinkKeys.USERS)
                                        < file.get().recording().users()));
    }

    /** How many users the channel's keys fix; 0 if they leave that open. */
    int users() {
        return recording()
                .map(all -> drawsUsers() ? 0 : all.users())
                .orElse(settings.has(Scene.POSITIONS) ? Scene.rows(settings).size() : 0);
    }

    /** The weights of {@code precoder.file}, which must lie as the channel file's values do. */
    StoredChannel weights() {
        if (file.isEmpty() || drawsUsers()) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "weights belong to the channels that they were made for. "
                            + (file.isEmpty()
                                    ? "Add channel.file."
                                    : "Choose their users with channel.users, and draw no drops."));
        }
        Recording stored = file.get().recording();
        StoredChannel weights =
                new ChannelFileReader(settings).weights(file.get().bins());
        int subcarriers = stored.subcarriers(
                new GridReader(settings, settings.choice(StudyKeys.STUDY, StudyKind.class)).read(bins()));
        if (weights.antennas() != stored.antennas()
                || weights.users() != stored.users()
                || (weights.realizations() != 1 && weights.realizations() != stored.realizations())
                || (weights.subcarriers() != 1 && weights.subcarriers() != subcarriers)) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "has " + weights.shape() + ", but the channel has " + stored.shape(subcarriers)
                            + ". Check precoder.axes; only realizations and subcarriers may be left out.");
        }
        return weights;
    }

    ChannelModel read(int antennas, int users, Grid grid, Faults faults) {
        if (file.isPresent()) {
            return recorded(file.get(), antennas, users, grid);
        }
        ArrayReader array = new ArrayReader(settings);
        ChannelModel model = settings.build(
                settings.catalog().channels(),
                name,
                new ChannelModel.Context(settings, antennas, users, grid, array.isGiven(), () -> array.read(antennas)),
                faults);
        model.taps().filter(unused -> !grid.narrowband()).ifPresent(taps -> check(taps, grid));
        return model;
    }

    private ChannelModel recorded(ChannelFile.Values values, int antennas, int users, Grid grid) {
        Recording all = values.recording();
        requireLength(LinkKeys.ANTENNAS, antennas, all.antennas());
        requireLength(LinkKeys.USERS, users, drawsUsers() ? users : all.users());
        requireLength(
                LinkKeys.SUBCARRIERS,
                grid.subcarriers(),
                all.subcarriers(grid) == 1 || grid.narrowband() ? grid.subcarriers() : all.subcarriers(grid));
        if (!grid.narrowband() && values.spanS() * grid.sampleRateHz() > grid.cyclicPrefix() + 1e-3) {
            settings.warn(
                    "A user's paths last up to " + Numbers.rounded(1e9 * values.spanS(), 4)
                            + " ns, and the cyclic prefix "
                            + Numbers.rounded(1e9 * grid.cyclicPrefix() / grid.sampleRateHz(), 4)
                            + " ns. The link takes the prefix to be long enough. Check the delays' unit, or raise cyclic_prefix.");
        }
        if (!drawsUsers() && all instanceof StoredChannel stored) {
            return stored;
        }
        RecordedChannel channel = drawsUsers()
                ? drawn(values, users, grid)
                : settings.once(RecordedChannel.class, List.of(all, grid), () -> RecordedChannel.ofAll(all, grid));
        if (channel.meanGains().stream().anyMatch(gains -> !(gains.min() > 0))) {
            throw settings.error(
                    ChannelKeys.CHANNEL_FILE,
                    "a user's paths cancel each other on this band. Check channel.axes, or leave that user out with channel.users.");
        }
        return channel;
    }

    private RecordedChannel drawn(ChannelFile.Values values, int users, Grid grid) {
        Recording all = values.recording();
        int drops = settings.count(ChannelKeys.DROPS, USUAL_DROPS);
        long seed = (Long) settings.value(StudyKeys.SEED);
        long heard = settings.once(
                Long.class,
                List.of("heard", all),
                () -> IntStream.range(0, all.users()).filter(all::isHeard).count());
        if (heard < users) {
            throw settings.error(
                    LinkKeys.USERS,
                    "only " + heard + " of the file's " + all.users()
                            + " users have a channel. Draw at most that many.");
        }
        if (drops > 1 && !settings.choice(StudyKeys.STUDY, StudyKind.class).choosesPowers()) {
            throw settings.error(
                    ChannelKeys.DROPS,
                    "only an allocation study has more than one drop. Set study: allocation, or draw 1.");
        }
        settings.resolution()
                .read("Drops draw their users from " + heard + " of the file's " + all.users() + "; "
                        + (all.users() - heard) + " without any channel are left out.");
        return settings.once(
                RecordedChannel.class,
                List.of(all, grid, users, drops, seed),
                () -> RecordedChannel.ofDrops(all, values.users(), grid, users, drops, seed));
    }

    /** By drop, the path losses that a file's gains give. */
    List<Doubles> pathLossesDb(ChannelModel channel) {
        double offset = settings.number(ChannelKeys.GAIN);
        return settings.once(
                        Placement.Listed.class,
                        List.of(channel, offset),
                        () -> new Placement.Listed((channel instanceof RecordedChannel recorded
                                        ? recorded.meanGains()
                                        : List.of(((StoredChannel) channel).meanGains()))
                                .stream()
                                        .map(gains -> gains.map(gain -> -Units.db(gain) - offset))
                                        .toList()))
                .pathLossDb();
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
        boolean timeDomain = settings.text(ChannelKeys.DOMAIN).equals("time");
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
}
