package org.headroom.internal.config.points;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.files.channels.ChannelFile;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.channel.RecordedChannel;
import org.headroom.internal.signal.channel.SiteChannels;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.study.placement.Network;

/** Reads a channel file with an axis {@code site} as a network's channels and path losses. */
record SiteFileReader(Settings settings, ChannelFile.Values file) {
    /** The sites' channels, and the users' numbers in the file, by drop. */
    private record Stored(List<List<RecordedChannel>> channels, List<List<Integer>> numbers)
            implements SiteChannels.ByDrop {
        @Override
        public List<ChannelModel> sites(int drop) {
            return List.copyOf(channels.get(drop));
        }

        @Override
        public List<Integer> usersOf(int drop) {
            return numbers.isEmpty() ? List.of() : numbers.get(drop);
        }
    }

    static boolean isOn(Settings settings) {
        return settings.has(ChannelKeys.CHANNEL_FILE)
                && ((settings.peek(ChannelKeys.AXES) instanceof List<?> axes && axes.contains("site"))
                        || settings.peek(ChannelKeys.FILES_BY).equals("site"));
    }

    /** How many users each site has a channel to in one of the file's drops. */
    int users() {
        return file.users().size() / file.sites() / Math.max(1, file.drops());
    }

    /** {@code draws} is whether each drop takes some of the file's users. */
    SiteChannels read(Grid grid, int users, int drops, boolean draws) {
        long seed = (Long) settings.value(StudyKeys.SEED);
        return settings.once(SiteChannels.class, List.of(file.recording(), grid, users, drops, draws, seed), () -> {
            int[] heard = IntStream.range(0, users()).filter(k -> isHeard(0, k)).toArray();
            if (draws && heard.length < users) {
                throw settings.error(
                        LinkKeys.USERS,
                        "only " + heard.length + " of the file's " + users()
                                + " users have a channel. Draw at most that many.");
            }
            List<int[]> chosen = IntStream.range(0, drops)
                    .mapToObj(drop -> draws ? RecordedChannel.draw(heard, users, seed, drop) : everyone(drop))
                    .toList();
            return SiteChannels.of(new Stored(
                    IntStream.range(0, drops)
                            .mapToObj(drop -> channels(grid, draws ? 0 : drop, chosen.get(drop)))
                            .toList(),
                    draws
                            ? chosen.stream()
                                    .map(some -> Arrays.stream(some)
                                            .mapToObj(file.users()::get)
                                            .toList())
                                    .toList()
                            : List.of()));
        });
    }

    private int row(int drop, int site, int user) {
        return (drop * file.sites() + site) * users() + user;
    }

    private boolean isHeard(int drop, int user) {
        return IntStream.range(0, file.sites())
                .anyMatch(site -> file.recording().isHeard(row(drop, site, user)));
    }

    private int[] everyone(int drop) {
        IntStream.range(0, users()).filter(k -> !isHeard(drop, k)).findFirst().ifPresent(k -> {
            throw settings.error(
                    ChannelKeys.CHANNEL_FILE,
                    "the channel of user " + file.users().get(k) + (file.drops() > 1 ? " in drop " + (drop + 1) : "")
                            + " is all zero at every site. Leave that user out with channel.users.");
        });
        return IntStream.range(0, users()).toArray();
    }

    private List<RecordedChannel> channels(Grid grid, int drop, int[] users) {
        return IntStream.range(0, file.sites())
                .mapToObj(site -> RecordedChannel.of(
                        file.recording(),
                        grid,
                        Arrays.stream(users).map(k -> row(drop, site, k)).toArray()))
                .toList();
    }

    /** By drop and site, the path losses that the file's gains give, less an offset. */
    static List<List<Doubles>> pathLossesDb(SiteChannels channel, double offsetDb) {
        return ((Stored) channel.byDrop())
                .channels.stream()
                        .map(sites -> sites.stream()
                                .map(site -> site.meanGains()
                                        .get(0)
                                        .map(gain -> gain > 0 ? -Units.db(gain) - offsetDb : Network.UNHEARD_DB))
                                .toList())
                        .toList();
    }
}
