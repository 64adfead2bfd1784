package org.headroom.internal.legacy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.headroom.internal.allocation.Objective;
import org.headroom.internal.channel.CustomChannel;
import org.headroom.internal.link.Conditioning;
import org.headroom.internal.measure.ConsumptionProbe;
import org.headroom.internal.model.Consumption;
import org.headroom.internal.model.LinkSetup;
import org.headroom.internal.precoding.PrecoderModel;
import org.headroom.internal.precoding.RegularizedZf;
import org.headroom.internal.study.Placement;
import org.headroom.internal.study.Study;
import org.headroom.internal.study.SweepPoint;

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
            if (point.amplifiers().frontEnd().spreadDb() > 0
                    && link.metrics().contains(ConsumptionProbe.METRIC)
                    && (point.goal().objective() == Objective.ENERGY_EFFICIENCY
                            || (simulated
                                    && point.goal().consumption().amplifier() == Consumption.AmplifierClass.CLASS_B))) {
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
}
