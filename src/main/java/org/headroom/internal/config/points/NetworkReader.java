package org.headroom.internal.config.points;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.placement.SiteLayout;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.StudyKind;
import org.headroom.internal.study.sweep.SweepPoint;
import org.hipparchus.complex.Complex;

/** Reads the section {@code network}. */
record NetworkReader(Settings settings) {
    /** About a second's worth of sites times users. */
    private static final long CHECKED_LINKS = 1_000_000;

    static boolean isOn(Settings settings) {
        return settings.hasSection("network") || SiteFileReader.isOn(settings);
    }

    private static List<Doubles> rows(Object value) {
        return Choices.oneOrSeveral(value, Doubles.class);
    }

    private List<Doubles> pathLosses() {
        return settings.has(NetworkKeys.PATH_LOSS)
                ? new PathLosses(settings, NetworkKeys.PATH_LOSS).rowsInDb()
                : List.of();
    }

    private List<Doubles> powers() {
        return settings.optional(NetworkKeys.POWER).map(NetworkReader::rows).orElse(List.of());
    }

    /** How many users its tables have; 0 without any. */
    int users() {
        return settings.has(NetworkKeys.PATH_LOSS)
                ? new PathLosses(settings, NetworkKeys.PATH_LOSS).width()
                : powers().stream().mapToInt(Doubles::size).findFirst().orElse(0);
    }

    /** {@code ofFile} has the path losses of each drop of a channel file with sites, and is empty without one. */
    Network read(Draft draft, List<List<Doubles>> ofFile) {
        int users = draft.users();
        List<Doubles> losses = pathLosses();
        settings.identify("network's path losses", losses);
        int sites = sites(ofFile.isEmpty() ? losses.size() : ofFile.get(0).size(), !ofFile.isEmpty());
        requireShape(NetworkKeys.PATH_LOSS, losses, sites, users);
        List<Doubles> azimuths =
                losses.isEmpty() || draft.channel().directed().isEmpty() ? List.of() : azimuths(sites, users);
        List<Network.Places> tables = (losses.isEmpty()
                        ? ofFile
                        : Collections.nCopies(Math.max(1, ofFile.size()), losses))
                .stream().map(table -> Network.Places.of(table, azimuths)).toList();
        List<Doubles> powers = powers();
        requireShape(NetworkKeys.POWER, powers, sites, users);
        IntStream.range(0, powers.isEmpty() ? 0 : users)
                .filter(k -> powers.stream().allMatch(site -> site.get(k) == 0))
                .findFirst()
                .ifPresent(k -> {
                    throw settings.error(
                            NetworkKeys.POWER,
                            "no site serves user " + (k + 1) + ". Give it some power, or leave that user out.");
                });
        int serving = !powers.isEmpty()
                ? 1
                : settings.value(NetworkKeys.SERVING) instanceof Long count ? count.intValue() : sites;
        if (serving > sites) {
            throw settings.error(
                    NetworkKeys.SERVING, "more than the " + sites + " sites. Use at most that many, or all.");
        }
        int pilotCount = PrecoderReader.hasPilots(settings) ? settings.count(ReceiverKeys.PILOTS) : 0;
        return new Network(
                sites,
                tables.isEmpty() ? geometry(draft.kind()) : null,
                tables,
                serving,
                powers,
                pilots(users, pilotCount),
                pilotCount);
    }

    /** {@code rows} is how many a table or a channel file has; 0 without either. */
    private int sites(int rows, boolean ofFile) {
        if (rows == 0 && !settings.has(NetworkKeys.SITES)) {
            throw settings.error(
                    NetworkKeys.SITES,
                    "is required in a network, unless network.path_loss_db has a row for each site. Add it, such as sites: 7.");
        }
        int sites = settings.has(NetworkKeys.SITES) ? count(settings.value(NetworkKeys.SITES)) : rows;
        if (ofFile && sites != rows) {
            throw settings.error(
                    NetworkKeys.SITES, "channel.file has " + rows + " along its axis site. Leave this key out.");
        }
        return sites;
    }

    private List<Doubles> azimuths(int sites, int users) {
        if (!settings.has(NetworkKeys.AZIMUTH)) {
            throw settings.error(
                    NetworkKeys.AZIMUTH,
                    "is required, since the channel has directions and network.path_loss_db has no geometry. Give a row for each site, with an angle for each user.");
        }
        List<Doubles> azimuths = rows(settings.value(NetworkKeys.AZIMUTH));
        requireShape(NetworkKeys.AZIMUTH, azimuths, sites, users);
        return azimuths;
    }

    private static int count(Object sites) {
        return sites instanceof Map<?, ?> random
                ? count(Objects.requireNonNull(random.get("random")))
                : sites instanceof Long count ? count.intValue() : rows(sites).size();
    }

    private void requireShape(Key key, List<Doubles> table, int sites, int users) {
        if (sites > NetworkKeys.MOST_SITES) {
            throw settings.error(
                    key, "has " + sites + " sites, more than the limit of " + NetworkKeys.MOST_SITES + ". Use fewer.");
        }
        if (!table.isEmpty() && (table.size() != sites || table.get(0).size() != users)) {
            throw settings.error(
                    key,
                    "has " + table.size() + " row(s) of " + table.get(0).size() + ", for "
                            + (settings.has(NetworkKeys.SITES) || key != NetworkKeys.PATH_LOSS
                                    ? sites + " site(s) and "
                                    : "")
                            + users + " user(s)."
                            + (table.size() == users || table.get(0).size() == sites
                                    ? " It may be turned on its side."
                                    : "")
                            + " Give a row for each site, with a value for each user.");
        }
    }

    private List<Integer> pilots(int users, int count) {
        Doubles pilots = (Doubles) settings.optional(NetworkKeys.PILOTS).orElse(Doubles.EMPTY);
        if (pilots.size() > 0
                && (pilots.size() != users
                        || pilots.stream().anyMatch(pilot -> pilot % 1 != 0 || (count > 0 && pilot > count)))) {
            throw settings.error(
                    NetworkKeys.PILOTS,
                    "takes a whole number for each of the " + users + " users"
                            + (count > 0 ? ", up to csi_error.pilots = " + count : "") + ". Correct the list.");
        }
        return pilots.stream().mapToObj(pilot -> (int) pilot).toList();
    }

    private Network.Geometry geometry(StudyKind kind) {
        double radius = settings.number(PowerKeys.RADIUS);
        return new Network.Geometry(
                layout(settings.value(NetworkKeys.SITES), radius),
                new Placement.RandomCell(
                        radius,
                        settings.number(PowerKeys.MIN_DISTANCE),
                        settings.number(PowerKeys.CARRIER),
                        kind.choosesPowers() ? settings.count(PowerKeys.DROPS) : 1),
                settings.number(NetworkKeys.SHADOWING));
    }

    private SiteLayout layout(Object sites, double radius) {
        if (sites instanceof Map) {
            return new SiteLayout.Scattered(count(sites), radius);
        }
        if (sites instanceof Long) {
            return SiteLayout.Hexagons.of(count(sites), radius)
                    .orElseThrow(() -> settings.error(
                            NetworkKeys.SITES,
                            "so many hexagons do not wrap around. Use 1, 3, 4, 7, 9, 12, 13, 16, 19 or another i*i + i*j + j*j, a list of [x, y], or {random: "
                                    + sites + "}."));
        }
        if (rows(sites).get(0).size() != 2) {
            throw settings.error(
                    NetworkKeys.SITES,
                    "has " + rows(sites).get(0).size() + " values in a row. Give each site's [x, y] in metres.");
        }
        return new SiteLayout.Given(
                rows(sites).stream()
                        .map(row -> new Complex(row.get(0), row.get(1)))
                        .toList(),
                radius);
    }

    /** Refuses a network in which some drop crowds a site, before any is simulated. Drops beyond a second's work are left to the run. */
    void check(SweepPoint point) {
        LinkSetup link = point.link();
        if (link.sites() == 0 || link.users() < link.antennas()) {
            return;
        }
        long checked = Math.min(
                point.drops(), Math.max(1, CHECKED_LINKS / settings.resolution().points() / link.powerCount()));
        int most = 0;
        for (int number = 0; number < checked; number++) {
            Drop drop = new Drop(point, number);
            Coverage network = drop.coverage();
            int served = network.sites()
                    .map(site -> network.served(site).size())
                    .max()
                    .orElseThrow();
            most = Math.max(most, served);
            if (served >= link.antennas()) {
                drop.configured();
                point.power().allocators().forEach(allocator -> network.requireSpareAntenna(allocator.policy()));
            }
        }
        if (checked < point.drops() && most < link.antennas() && most > 0.75 * link.antennas()) {
            settings.warn("In the first " + checked + " drops, a site with " + link.antennas()
                    + " antennas serves up to " + most
                    + " users. If a later one leaves zero forcing no antenna to spare, the run stops there.");
        }
    }
}
