package org.headroom.internal.study.sweep;

import java.util.List;
import java.util.Set;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.measure.Bench;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.probes.LeakageProbe;
import org.headroom.internal.signal.probes.Probes;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.theory.emission.Crossing;

/** Finds on one drop's link how hard it may be driven, from trials that no score is taken from. */
public final class LimitBench {
    private static final long FIRST_TRIAL = 1L << 50;

    /** Back-offs are measured this far apart, on the same draws, and the margin is interpolated between them. */
    private static final double STEP_DB = 0.25;

    /** A design keeps half of the 95% interval, about one standard error, clear of the limit. */
    private static final double HALF_WIDTHS = 0.5;

    private final Drop drop;
    private final Bench bench;

    public LimitBench(Drop drop, Kernels kernels) {
        this.drop = drop;
        LinkSetup link = drop.point().link();
        Set<String> metrics = Set.of(LeakageProbe.METRIC);
        bench = new Bench(
                Format1.layout(
                        link.with(link.slot().withExtra(0), metrics, Set.of(Need.LEAKAGE)),
                        Probes.chosen(Probes.ALL, metrics)),
                drop.point().precoder().model().followsPower()
                        ? drop.point().calibration().rough()
                        : drop.point().calibration(),
                kernels);
    }

    /** The least back-off in dB at which a decision's shares and clip level keep the limits, searched from a guess. */
    public double leastIboDb(Decision decision, double guessDb, int trials) {
        Memo<Integer, Double> margins = new Memo<>(1000, step -> margin(decision, guessDb + step * STEP_DB, trials));
        double found = Crossing.of(
                iboDb -> {
                    double place = (iboDb - guessDb) / STEP_DB;
                    int below = (int) Math.floor(place + 1e-9);
                    double part = place - below;
                    return margins.get(below)
                            + (part < 1e-9 ? 0 : part * (margins.get(below + 1) - margins.get(below)));
                },
                guessDb,
                1e-3);
        if (Double.isNaN(found)) {
            throw new InputException("emissions: in drop " + (drop.number() + 1) + ", no back-off up to "
                    + Numbers.plain(Crossing.HIGHEST_DB)
                    + " dB keeps the limits on this link. Loosen them, or improve the front end.");
        }
        return found;
    }

    private double margin(Decision decision, double iboDb, int trials) {
        OperatingPoint point = drop.operatingPoint(
                        decision.withPower(drop.point().fullPowerW() / Units.ratio(iboDb)))
                .withReceiver(ReceiverGain.FIXED, Cancellation.NONE);
        Measurement measured = new Measurement(
                bench.layout(), point, bench.run(List.of(point), drop.number(), FIRST_TRIAL, trials)[0]);
        return drop.point()
                .amplifiers()
                .emissions()
                .limits()
                .marginDb(
                        new LeakageProbe().at(measured, point.senders().get(0)).shifted(HALF_WIDTHS, 3));
    }
}
