package org.headroom.internal.theory.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * One site's part in the {@link NetworkForm}.
 *
 * <p>On sub-bands, the paper's form spreads the distortion evenly. The refined one takes its real spectrum, and of the terms of a
 * {@link FiniteBand} only the beamformed change of gain; the others count against its verdict.
 */
record SiteTerms(Site site, double lambda, boolean nulls, List<SiteTerms.Band> bands) {
    /**
     * One sub-band, or the whole band.
     *
     * @param share of the site's power
     * @param onPilot its share of that on each pilot, by the pilot's first user; NaN if it does not serve it
     * @param distortion what a user gets, given all that it receives through ideal amplifiers
     * @param doubt about what part of that the refined form may be off
     */
    record Band(double share, double arrayGain, Doubles onPilot, DoubleUnaryOperator distortion, double doubt) {}

    static SiteTerms of(ClosedForm form, LinkSetup link, Site site, Characteristic amplifier) {
        OperatingPoint point = site.point();
        Bussgang split = amplifier.bussgang(point.backOff());
        double even = amplifier.roughFraction(point.backOff())
                * split.distortion()
                * point.schedule().part(link.grid().subcarriers());
        List<Band> bands =
                point.schedule().isOn() ? subBands(link, point, amplifier) : List.of(wholeBand(link, point, amplifier));
        return new SiteTerms(
                site,
                split.lambda(),
                point.precoding().statistics().nulls(),
                form == ClosedForm.REFINED
                        ? bands
                        : bands.stream()
                                .map(band -> new Band(band.share, band.arrayGain, band.onPilot, received -> even, 0))
                                .toList());
    }

    private static double arrayGain(LinkSetup link, BeamRule beams) {
        return Math.max(1, beams.statistics().usualGain(link.antennas(), beams.beamCount()));
    }

    private static Doubles onPilot(BeamRule beams, Doubles shares) {
        double[] sums = Doubles.filled(shares.size(), Double.NaN).toArray();
        beams.served().forEach(user -> sums[beams.csi().pilotOf(user)] = 0);
        beams.served().forEach(user -> sums[beams.csi().pilotOf(user)] += shares.get(user));
        return Doubles.of(sums);
    }

    private static Band wholeBand(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        FiniteBand terms = new FiniteBand(link, point, amplifier);
        double gain = arrayGain(link, point.precoding());
        return new Band(
                1,
                gain,
                onPilot(point.precoding(), point.shares()),
                terms::distortion,
                terms.remainder(1 + gain * point.shares().max()));
    }

    private static List<Band> subBands(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        Schedule schedule = point.schedule();
        Map<Integer, BeamRule> rules = new TreeMap<>();
        point.precoding()
                .clusters()
                .forEach(cluster ->
                        rules.put(cluster.subBand(), point.precoding().of(cluster)));
        Doubles shares = schedule.sums(point.shares());
        double swing = 0;
        double doubt = 0;
        for (Map.Entry<Integer, BeamRule> group : rules.entrySet()) {
            double share = shares.get(group.getKey());
            Doubles own = Doubles.generate(
                    link.users(),
                    k -> schedule.group(k) == group.getKey() ? point.shares().get(k) / share : 0);
            FiniteBand terms = new FiniteBand(
                    link,
                    point.withBeams(group.getValue()).withShares(own),
                    amplifier,
                    point.precoding().width());
            double received = 1 + arrayGain(link, group.getValue()) * own.max();
            swing += share * share * terms.gainSwing();
            doubt = Math.max(doubt, share * (terms.remainder(received) + terms.scatteredTerms(received)));
        }
        Doubles spectrum = amplifier.distortionBySubBand(point.backOff(), shares);
        List<Band> bands = new ArrayList<>();
        for (int group = 0; group < schedule.groups(); group++) {
            BeamRule beams = rules.get(group);
            double scattered = spectrum.get(group);
            double beamformed = swing;
            bands.add(new Band(
                    shares.get(group),
                    beams == null ? 0 : arrayGain(link, beams),
                    beams == null ? Doubles.filled(link.users(), Double.NaN) : onPilot(beams, point.shares()),
                    received -> Math.max(scattered / 2, scattered + received * beamformed),
                    doubt));
        }
        return bands;
    }

    Band of(int user) {
        return bands.get(site.point().schedule().group(user));
    }
}
