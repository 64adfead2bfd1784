package org.headroom.internal.study.legacy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.headroom.internal.signal.channel.CustomChannel;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.RegularizedZf;
import org.headroom.internal.signal.probes.ConsumptionProbe;
import org.headroom.internal.study.placement.Placement;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.allocation.Objective;

/** What releases 1.0 and 1.1 got wrong in a study's sums. Each completes "an earlier release ...". */
public final class Corrections {
    private Corrections() {}

    public static Set<String> of(Study study) {
        Set<String> found = new TreeSet<>();
        Map<Object, Boolean> poor = new HashMap<>();
        for (SweepPoint point : study.points()) {
            LinkSetup link = point.link();
            PrecoderModel precoder = point.precoder().model();
            boolean simulated = point.budget().trials() > 0;
            if (consumesBySpread(point)) {
                found.add("took the nominal saturation for the supply of amplifiers that differ");
            }
            if (simulated
                    && link.channel()
                            .finite()
                            .filter(stored -> stored.realizations() > 1)
                            .isPresent()) {
                found.add("took a channel file's realizations in their stored order");
            }
            if (simulated
                    && precoder.inverts()
                    && !(link.channel() instanceof CustomChannel)
                    && poor.computeIfAbsent(
                            List.of(link.channel(), link.antennas(), link.users(), link.grid()),
                            key -> Conditioning.isPoor(link))) {
                found.add("inverted ill-conditioned channels in single precision");
            }
            if (simulated
                    && point.kind().choosesPowers()
                    && point.placement() instanceof Placement.AtSnr
                    && (precoder instanceof RegularizedZf || !link.channel().isWhiteRayleigh())) {
                found.add("missed snr_db in allocation studies on other channels or with RZF");
            }
        }
        return found;
    }

    private static boolean consumesBySpread(SweepPoint point) {
        return point.amplifiers().frontEnd().spreadDb() > 0
                && point.link().metrics().contains(ConsumptionProbe.METRIC)
                && (point.goal().objective() == Objective.ENERGY_EFFICIENCY
                        || (point.budget().trials() > 0
                                && point.goal().consumption().amplifier() == Consumption.AmplifierClass.CLASS_B));
    }
}
