package org.headroom.internal.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.coding.Coding;
import org.headroom.internal.signal.estimation.Csi;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Cluster;
import org.headroom.internal.signal.precoding.PrecoderState;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;

/**
 * The step from one site's powers to its operating point: its clusters, and what the precoder of each is told.
 *
 * @param own that site's power and clip level, and its shares among the users
 * @param wholeBandNoise σ²/(β_k·P) of each user
 */
record SitePlan(SweepPoint point, Decision own, Doubles wholeBandNoise, Schedule schedule) {
    /**
     * What a site knows of the users.
     *
     * @param served those that it precodes for
     * @param vantage as in {@link BeamRule}
     * @param hasAllRows whether the users' estimates are all its own, so that one cluster can take them in place
     */
    record Knowledge(List<Integer> served, Csi csi, int vantage, boolean hasAllRows) {}

    /** One cell at the configured powers, with all its users on the whole band. */
    static OperatingPoint ofOneCell(SweepPoint point, Doubles csiError, Doubles noise, int drop) {
        return new SitePlan(point, point.configuredPowers(), noise, Schedule.NONE)
                .operatingPoint(new Knowledge(
                        IntStream.range(0, noise.size()).boxed().toList(),
                        Csi.of(csiError, point.precoder().ageRadians()),
                        point.vantage(drop, 0),
                        true));
    }

    OperatingPoint operatingPoint(Knowledge known) {
        double part = schedule.part(point.link().grid().subcarriers());
        Doubles noise = wholeBandNoise.map(level -> level * part);
        double backOff = point.fullPowerW() / own.powerW();
        FrontEnd frontEnd =
                point.amplifiers().emissions().clipping(point.amplifiers().frontEnd(), own.clipDb(0));
        PrecoderState state = new PrecoderState(
                own.shares(),
                noise,
                known.csi.equivalentError(),
                own.powerW(),
                noise.max() > 0 ? point.noisePowerW() * part : 0,
                backOff,
                point.amplifiers().saturationW(),
                frontEnd.envelope());
        return new OperatingPoint(
                beams(known, state),
                own.shares(),
                frontEnd,
                backOff,
                Format1.pivot(frontEnd.envelope(), backOff),
                noise,
                point.receiverGain(),
                point.radio().cancellation(),
                Coding.NONE,
                point.budget().sampling(),
                List.of());
    }

    /** A cluster for each sub-band with power, which sees that power as all there is. */
    private BeamRule beams(Knowledge known, PrecoderState site) {
        ConfiguredBeams configured = point.precoder();
        Doubles sums = schedule.isOn() ? schedule.sums(site.shares()) : Doubles.of(1);
        List<Cluster> clusters = new ArrayList<>();
        double[] given = new double
                [configured.normalization() == ConfiguredBeams.Normalization.NONE
                        ? site.shares().size()
                        : 0];
        for (int band : IntStream.range(0, sums.size())
                .filter(group -> sums.get(group) > 0)
                .toArray()) {
            List<Integer> streams = known.served.stream()
                    .filter(user -> schedule.group(user) == band)
                    .toList();
            List<Integer> pilots = known.hasAllRows && !schedule.isOn()
                    ? List.of()
                    : streams.stream().map(known.csi::pilotOf).distinct().toList();
            // Streams that share a pilot share a beam, but not their data.
            PrecoderState told = site.ofShare(sums.get(band))
                    .onPilots(streams, configured.model().symbolLevel().isPresent() ? List.of() : pilots, known.csi);
            int beams = pilots.isEmpty() ? streams.size() : pilots.size();
            clusters.add(new Cluster(
                    band,
                    streams,
                    pilots,
                    configured.model().at(told),
                    told.noise().map(level -> configured.model().regularization(beams, level))));
            for (int i = 0; given.length > 0 && i < streams.size(); i++) {
                int stream = streams.get(i);
                given[stream] =
                        told.shares().get(pilots.isEmpty() ? stream : pilots.indexOf(known.csi.pilotOf(stream)));
            }
        }
        return new BeamRule(
                schedule,
                schedule.width(point.link().grid().subcarriers()),
                clusters,
                configured.instantaneous(),
                known.served,
                known.csi,
                Doubles.of(given),
                configured.meanGainKnown(),
                known.vantage);
    }
}
