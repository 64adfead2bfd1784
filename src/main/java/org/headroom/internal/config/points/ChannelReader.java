package org.headroom.internal.config.points;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.files.channels.ChannelBins;
import org.headroom.internal.files.channels.ChannelFile;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.GainSpread;
import org.headroom.internal.signal.channel.PooledDrops;
import org.headroom.internal.signal.channel.RecordedChannel;
import org.headroom.internal.signal.channel.Recording;
import org.headroom.internal.signal.channel.Scene;
import org.headroom.internal.signal.channel.StoredChannel;
import org.headroom.internal.signal.channel.TappedChannel;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.placement.Placement;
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
        file.filter(values -> values.sites() == 0 && !drawsUsers() && !hasOwnDrops())
                .ifPresent(values -> new ChannelFileReader(settings)
                        .requireHeard(
                                values,
                                ChannelKeys.CHANNEL_FILE,
                                "channel",
                                ", or let an allocation study draw its users with channel.drops"));
        file.filter(values -> values.sites() == 0 && hasOwnDrops())
                .ifPresent(values ->
                        new ChannelFileReader(settings).requireHeard(values, ChannelKeys.CHANNEL_FILE, "channel", ""));
    }

    private boolean hasOwnDrops() {
        return file.filter(values -> values.drops() > 0).isPresent();
    }

    private boolean isAllocation() {
        return settings.peek(StudyKeys.STUDY).equals("allocation");
    }

    /** How many of the file's own drops are taken. */
    private int ownDrops(ChannelFile.Values values) {
        int drops = settings.count(ChannelKeys.DROPS, values.drops());
        if (drops > values.drops()) {
            throw settings.error(
                    ChannelKeys.DROPS,
                    "the file has only " + values.drops() + ". Take at most that many, or leave this key out.");
        }
        // A pool changes with the drops in it, where an allocation study only grows.
        settings.identify("pooled drops", isAllocation() ? 0 : drops);
        return drops;
    }

    /** A link study has one drop, and so pools those of the file. */
    private Recording ofOneDrop(ChannelFile.Values values) {
        if (values.drops() == 0 || values.sites() > 0) {
            return values.recording();
        }
        int drops = ownDrops(values);
        return settings.once(
                PooledDrops.class,
                List.of(values.recording(), drops),
                () -> new PooledDrops(values.recording(), values.users().size() / values.drops(), drops));
    }

    /** The bins of the file's channel, unless there is none or it has no subcarriers. */
    Optional<ChannelBins> bins() {
        return file.map(ChannelFile.Values::bins).filter(own -> own.all() > 1);
    }

    /** The file's channel, whose shape stands in for dimensions that the config leaves out. */
    Optional<Recording> recording() {
        return file.map(this::ofOneDrop);
    }

    /** Whether each drop takes some of the file's users. */
    boolean drawsUsers() {
        if (hasOwnDrops()) {
            return isAllocation();
        }
        return file.isPresent()
                && (settings.has(ChannelKeys.DROPS)
                        || (isAllocation()
                                && settings.has(LinkKeys.USERS)
                                && settings.count(LinkKeys.USERS) < usersInFile()));
    }

    private int usersInFile() {
        ChannelFile.Values values = file.orElseThrow();
        return values.sites() > 0
                ? new SiteFileReader(settings, values).users()
                : ofOneDrop(values).users();
    }

    /** How many users the channel's keys fix; 0 if they leave that open. */
    int users() {
        return file.map(unused -> drawsUsers() && !hasOwnDrops() ? 0 : usersInFile())
                .orElse(settings.has(Scene.POSITIONS) ? Scene.rows(settings).size() : 0);
    }

    /** The weights of {@code precoder.file}, which must lie as the channel file's values do. */
    StoredChannel weights() {
        if (file.filter(values -> values.sites() > 0).isPresent()) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "stored weights are those of one array. Give a network its precoder by name, or as a function.");
        }
        if (file.isEmpty() || drawsUsers()) {
            throw settings.error(
                    LinkKeys.PRECODER_FILE,
                    "weights belong to the channels that they were made for. "
                            + (file.isEmpty()
                                    ? "Add channel.file."
                                    : "Choose their users with channel.users, and draw no drops."));
        }
        Recording stored = ofOneDrop(file.get());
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
        Recording all = ofOneDrop(values);
        requireLength(LinkKeys.ANTENNAS, antennas, all.antennas());
        requireLength(LinkKeys.USERS, users, drawsUsers() && !hasOwnDrops() ? users : usersInFile());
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
        warnOfSpread(values.recording(), grid);
        return values.sites() > 0 ? ofSites(values, users, grid) : ofOneArray(values, users, grid);
    }

    private ChannelModel ofSites(ChannelFile.Values values, int users, Grid grid) {
        boolean draws = drawsUsers() && !hasOwnDrops();
        int drops = hasOwnDrops() ? ownDrops(values) : draws ? settings.count(ChannelKeys.DROPS, USUAL_DROPS) : 1;
        if (drops > 1 && !isAllocation()) {
            throw settings.error(
                    ChannelKeys.DROPS,
                    "who serves whom changes between the " + drops
                            + " drops, and a link study has one. Set study: allocation, or take 1.");
        }
        return new SiteFileReader(settings, values).read(grid, users, drops, draws);
    }

    private ChannelModel ofOneArray(ChannelFile.Values values, int users, Grid grid) {
        Recording all = ofOneDrop(values);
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

    private void warnOfSpread(Recording recording, Grid grid) {
        GainSpread spread =
                settings.once(GainSpread.class, List.of(recording, grid), () -> GainSpread.of(recording, grid));
        if (spread.isBeyondFading()) {
            settings.warn("In channel.file, a user's mean gain scatters by " + Numbers.fixed(spread.seenDb(), 0)
                    + " dB between realizations, where fading explains about "
                    + Numbers.fixed(spread.fadingDb(), 0)
                    + " dB. They may hold other users with other path losses, and then the weakest decide the result."
                    + " If so, call that axis drop in channel.axes.");
        }
    }

    private RecordedChannel drawn(ChannelFile.Values values, int users, Grid grid) {
        Recording all = values.recording();
        if (hasOwnDrops()) {
            int own = ownDrops(values);
            return settings.once(
                    RecordedChannel.class,
                    List.of(all, grid, own),
                    () -> RecordedChannel.ofOwnDrops(all, values.users(), grid, users, own));
        }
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
        if (hasOwnDrops() && !isAllocation()) {
            throw settings.error(
                    ChannelKeys.KEEP_PATH_LOSS,
                    "a link study pools the file's drops, and has one path loss for each user. Set study: allocation to keep each drop's own.");
        }
        double offset = gainOffsetDb();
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

    /** What a file's gains lack of the true ones. */
    double gainOffsetDb() {
        return settings.number(ChannelKeys.GAIN)
                + (settings.has(ChannelKeys.FFT_SCALE) ? Units.db(settings.count(ChannelKeys.FFT_SCALE)) : 0);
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
