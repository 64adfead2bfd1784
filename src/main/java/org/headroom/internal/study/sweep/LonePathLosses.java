package org.headroom.internal.study.sweep;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.study.placement.Placement;

/** The path losses of one drop around a single site, in dB: given, drawn, or those that yield a wanted SNR. */
final class LonePathLosses {
    private static final int MOST_ROUNDS = 30;
    private static final double SETTLED_DB = 0.002;

    private LonePathLosses() {}

    static Doubles of(SweepPoint point, int drop) {
        int users = point.link().users();
        if (point.placement().given(drop).size() > 0) {
            return point.placement().given(drop);
        }
        if (point.placement() instanceof Placement.RandomCell cell) {
            return cell.pathLossDb(point.link().seed(), drop, users);
        }
        if (point.placement() instanceof Placement.AtTransmitSnr target) {
            return target.snrDb()
                    .map(snr -> Units.db(point.fullPowerW() / point.noisePowerW())
                            - point.power().iboDb()
                            - snr);
        }
        if (point.placement() instanceof Placement.AtSnr target) {
            Doubles nominal = atSnr(point, target);
            return point.kind().choosesPowers() && point.fitsNoiseToGain()
                    ? onRealChannel(point, nominal, drop)
                    : nominal;
        }
        return Doubles.filled(users, 0);
    }

    private static BeamRule forEveryone(SweepPoint point, Doubles noise, int drop) {
        return SitePlan.ofOneCell(point, point.precoder().csiError(), noise, drop)
                .precoding();
    }

    private static Doubles atSnr(SweepPoint point, Placement.AtSnr target) {
        int users = point.link().users();
        BeamRule precoding = forEveryone(point, Doubles.filled(users, 0), 0);
        return Doubles.generate(users, k -> {
            double share =
                    point.power().shares().get(k) > 0 ? point.power().shares().get(k) : 1.0 / users;
            double unattenuated =
                    precoding.meanGain(point.link().antennas(), k) * share * point.fullPowerW() / point.noisePowerW();
            return Units.db(unattenuated)
                    - point.power().iboDb()
                    - target.snrDb().get(k);
        });
    }

    /** Allocators must see the true path losses. RZF's gain depends on those in turn, so they are found in rounds. */
    private static Doubles onRealChannel(SweepPoint point, Doubles nominal, int drop) {
        double noiseOverPower = point.noisePowerW() * Units.ratio(point.power().iboDb()) / point.fullPowerW();
        Doubles losses = nominal;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Doubles earlier = losses;
            Doubles surplus = point.calibration()
                    .gainsOverClosedForm(forEveryone(point, earlier.map(db -> noiseOverPower * Units.ratio(db)), drop));
            losses = Doubles.generate(nominal.size(), k -> nominal.get(k) + Units.db(surplus.get(k)));
            if (Math.abs(losses.sum() - earlier.sum()) < SETTLED_DB * nominal.size()) {
                break;
            }
        }
        return losses;
    }
}
