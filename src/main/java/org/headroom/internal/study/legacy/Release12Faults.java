package org.headroom.internal.study.legacy;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.signal.precoding.OutsideFunction;
import org.headroom.internal.signal.probes.ErgodicProbe;
import org.headroom.internal.study.placement.Network;
import org.headroom.internal.study.sweep.ConfiguredBeams;
import org.headroom.internal.study.sweep.SweepPoint;

/** What releases up to 1.2 got wrong in a point's sums. Such a point has another identity now. Each completes "an earlier release, which ...". */
public final class Release12Faults {
    private Release12Faults() {}

    public static List<String> of(SweepPoint point) {
        List<String> found = new ArrayList<>();
        if (point.link().sites() == 1 && point.isScheduled() && point.followsGoal()) {
            found.add("designed for an even spectrum on the sub-bands of a network's only site");
        }
        if (point.budget().trials() == 0) {
            return found;
        }
        if (tookRoughMeanGain(point)) {
            found.add("took the mean gain of beams with a CSI error from too few channels");
        }
        if (point.link().metrics().contains(ErgodicProbe.METRIC)) {
            found.add("took one gain and one distortion for the ergodic rate of all channels");
        }
        if (tookWholeBand(point)) {
            found.add("took a sub-band's mean gain over a channel file's whole band");
        }

        if (point.trains()) {
            found.add("measured the gain of a site or a subcarrier on Gaussian symbols, which this link does not send");
        }
        if (point.precoder().model() instanceof OutsideFunction function
                && function.followsPower()
                && (point.isScheduled() || point.link().sites() > 0)) {
            found.add("told a function no CSI error in networks and on sub-bands");
        }
        return found;
    }

    private static boolean tookWholeBand(SweepPoint point) {
        return point.isScheduled()
                && point.samplesItsBeams()
                && point.link().channel().finite().isPresent()
                && point.link().channel().isDispersive();
    }

    private static boolean tookRoughMeanGain(SweepPoint point) {
        ConfiguredBeams beams = point.precoder();
        boolean agedFile =
                beams.ageRadians() > 0 && point.link().channel().finite().isPresent();
        boolean imperfect = beams.hasCsiError()
                || (point.placement() instanceof Network network
                        && !network.pilots().isEmpty());
        return point.samplesItsBeams() && imperfect && (beams.meanGainKnown() || point.fitsNoiseToGain() || agedFile);
    }
}
