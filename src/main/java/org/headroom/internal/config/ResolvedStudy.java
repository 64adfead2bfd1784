package org.headroom.internal.config;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.headroom.api.InputException;
import org.headroom.internal.io.Limits;
import org.headroom.internal.link.LinkSetup;
import org.headroom.internal.run.Demand;
import org.headroom.internal.study.Point;
import org.headroom.internal.study.Study;

/**
 * A config that has been read and checked in full.
 *
 * @param settings every key in use with its value, nested as in a config; it runs again as it is
 * @param fingerprint equal for two studies only if their saved work is interchangeable
 */
public record ResolvedStudy(
        String name,
        String origin,
        Study study,
        Map<String, Object> settings,
        long fingerprint,
        List<String> warnings) {
    public static ResolvedStudy of(Config config) {
        return of(config, Plugins.none());
    }

    /** Throws {@link InputException} if any point of the sweep is bad. */
    public static ResolvedStudy of(Config config, Plugins plugins) {
        return new StudyReader(config, plugins).read();
    }

    public boolean writesUsers() {
        return !Objects.equals(settings.get(Key.USERS_TABLE.path), false);
    }

    public boolean exportsSamples() {
        return Objects.equals(settings.get(Key.EXPORT_SAMPLES.path), true);
    }

    /** How many of the wanted threads fit in the heap. Refuses a study for which not even one does. */
    public int threadsThatFit(int wanted) {
        Demand demand = Demand.of(study);
        int threads = demand.threadsThatFit(wanted);
        if (threads < 1) {
            LinkSetup link = study.points().stream()
                    .map(Point::link)
                    .max(Comparator.comparingLong(setup -> setup.bytes(1)))
                    .orElseThrow();
            throw new InputException(origin + ": antennas = " + link.antennas() + ", users = " + link.users()
                    + ", subcarriers = " + link.grid().subcarriers() + ": one trial needs "
                    + Limits.size((double) demand.bytesPerThread()) + " of memory, which does not fit a heap of "
                    + Limits.size((double) Runtime.getRuntime().maxMemory()) + ". Lower one of these, or "
                    + Limits.MORE_MEMORY + ".");
        }
        return threads;
    }
}
