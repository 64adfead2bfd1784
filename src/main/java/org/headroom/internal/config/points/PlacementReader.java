package org.headroom.internal.config.points;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.signal.channel.SiteChannels;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.sweep.StudyKind;

/** Reads how many users there are and where their path losses come from. */
final class PlacementReader {
    private final Settings settings;
    private final ChannelReader channels;
    private final boolean fromChannel;
    private final PathLosses pathLosses;

    PlacementReader(Settings settings, ChannelReader channels) {
        this.settings = settings;
        this.channels = channels;
        fromChannel = channels.recording().isPresent() && settings.flag(ChannelKeys.KEEP_PATH_LOSS);
        pathLosses = new PathLosses(settings, PowerKeys.PATH_LOSS);
    }

    int users() {
        int known = NetworkReader.isOn(settings) && !SiteFileReader.isOn(settings)
                ? new NetworkReader(settings).users()
                : channels.users() == 0 ? pathLosses.users() : channels.users();
        if (known == 0 && !settings.has(LinkKeys.USERS)) {
            throw settings.error(
                    LinkKeys.USERS, "is required, unless path_loss_db lists the users. Add it, such as users: 4.");
        }
        int users = settings.count(LinkKeys.USERS, known);
        if (users > Limits.USERS) {
            throw settings.error(
                    channels.recording().isEmpty() ? PowerKeys.PATH_LOSS : ChannelKeys.CHANNEL_FILE,
                    "has " + users + " users, more than the limit of " + Limits.USERS + ". Use fewer"
                            + (channels.recording().isEmpty()
                                    ? "."
                                    : ": choose them with channel.users, or set users and study: allocation to draw drops."));
        }
        return users;
    }

    /** The keys that set the path losses; at most one may. */
    static List<String> sources(Settings settings) {
        return Stream.concat(
                        Stream.of(PowerKeys.PATH_LOSS, PowerKeys.SNR, PowerKeys.TRANSMIT_SNR, PowerKeys.EBN0)
                                .filter(settings::has)
                                .map(key -> key.path),
                        Stream.of(
                                NetworkReader.isOn(settings) ? "network" : settings.hasSection("cell") ? "cell" : "",
                                settings.has(ChannelKeys.CHANNEL_FILE)
                                                && !SiteFileReader.isOn(settings)
                                                && settings.peek(ChannelKeys.KEEP_PATH_LOSS)
                                                        .equals(true)
                                                && Set.of("", "file")
                                                        .contains(settings.peek(ChannelKeys.CHANNEL)
                                                                .toString())
                                        ? ChannelKeys.KEEP_PATH_LOSS.path
                                        : ""))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Whether they are known without the array's gain, which an SNR at the receiver has in it. */
    static boolean hasPathLosses(Settings settings) {
        return !sources(settings).isEmpty() && !settings.has(PowerKeys.SNR) && !settings.has(PowerKeys.EBN0);
    }

    Placement read(Draft draft, DoubleSupplier bitsPerSymbol, DoubleSupplier lambda) {
        List<String> sources = sources(settings);
        if (sources.size() > 1) {
            throw settings.error(
                    Stream.of(PowerKeys.EBN0, PowerKeys.TRANSMIT_SNR, PowerKeys.SNR, PowerKeys.PATH_LOSS)
                            .filter(settings::has)
                            .findFirst()
                            .orElse(ChannelKeys.KEEP_PATH_LOSS),
                    String.join(" and ", sources) + " each set the path losses. Keep one; --set " + sources.get(1)
                            + "=null removes a key.");
        }
        if (sources.contains("network")) {
            return new NetworkReader(settings)
                    .read(draft, draft.channel() instanceof SiteChannels stored ? ofSiteFile(stored) : List.of());
        }
        return ofOneSite(draft, bitsPerSymbol, lambda);
    }

    private List<List<Doubles>> ofSiteFile(SiteChannels stored) {
        if (fromChannel == settings.has(NetworkKeys.PATH_LOSS)) {
            throw settings.error(
                    ChannelKeys.KEEP_PATH_LOSS,
                    "the path losses to a file's sites come either from its gains or from network.path_loss_db. Set this to true, or give that table, but not both.");
        }
        return SiteFileReader.pathLossesDb(stored, fromChannel ? channels.gainOffsetDb() : 0);
    }

    private Placement ofOneSite(Draft draft, DoubleSupplier bitsPerSymbol, DoubleSupplier lambda) {
        int users = draft.users();
        StudyKind kind = draft.kind();
        if (channels.drawsUsers() && !fromChannel) {
            throw settings.error(
                    ChannelKeys.KEEP_PATH_LOSS,
                    "drops with " + users
                            + " of the file's users each take their path losses from it. Set this to true, or choose the users of one drop with channel.users.");
        }
        if (settings.hasSection("cell")) {
            return new Placement.RandomCell(
                    settings.number(PowerKeys.RADIUS),
                    settings.number(PowerKeys.MIN_DISTANCE),
                    settings.number(PowerKeys.CARRIER),
                    settings.count(PowerKeys.DROPS));
        }
        if (settings.has(PowerKeys.SNR)) {
            return new Placement.AtSnr(settings.perUser(PowerKeys.SNR, users), 1);
        }
        if (settings.has(PowerKeys.TRANSMIT_SNR)) {
            return new Placement.AtTransmitSnr(settings.perUser(PowerKeys.TRANSMIT_SNR, users));
        }
        if (settings.has(PowerKeys.EBN0)) {
            double offsetDb = Units.db(bitsPerSymbol.getAsDouble() / lambda.getAsDouble());
            return new Placement.AtSnr(
                    settings.perUser(PowerKeys.EBN0, users).map(db -> db + offsetDb), 1 / lambda.getAsDouble());
        }
        if (settings.has(PowerKeys.PATH_LOSS)) {
            return listed(pathLosses.inDb(users), kind);
        }
        if (fromChannel) {
            return listed(channels.pathLossesDb(draft.channel()), kind);
        }

        return new Placement.Noiseless();
    }

    private Placement listed(List<Doubles> drops, StudyKind kind) {
        if (drops.size() > 1 && !kind.choosesPowers()) {
            throw settings.error(
                    PowerKeys.PATH_LOSS,
                    "has " + drops.size()
                            + " drops, and only an allocation study has more than one. Set study: allocation, or give one row.");
        }
        return drops.size() == 1 ? new Placement.Fixed(drops.get(0)) : new Placement.Listed(drops);
    }
}
