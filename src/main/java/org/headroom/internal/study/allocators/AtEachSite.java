package org.headroom.internal.study.allocators;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.PrecoderState;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Coverage;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Policy;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.emission.DriveLimit;

/** An allocator for one cell, run at every site of a network on that site's users, unaware of the other sites. */
public record AtEachSite(Policy lone) implements Policy {
    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        return joined(drop, site -> lone.decide(site, kernels));
    }

    @Override
    public Optional<Decision> aboveFloor(Drop drop, double margin) {
        return Optional.of(joined(drop, site -> lone.aboveFloor(site, margin).orElseThrow()));
    }

    @Override
    public boolean isAtEdge(Drop drop, Decision chosen) {
        Coverage network = drop.coverage();
        return network.sites().anyMatch(site -> {
            Doubles own = PrecoderState.pick(network.sharesAt(site, chosen), network.served(site));
            return own.sum() > 0
                    && lone.isAtEdge(drop.ofSite(site), Decision.ofWatts(own.map(share -> share * chosen.powerW())));
        });
    }

    private static Decision joined(Drop drop, Function<Drop, Decision> atSite) {
        Coverage network = drop.coverage();
        double[] watts = new double[drop.point().link().powerCount()];
        boolean nullsIdle = true;
        double carried = 0;
        for (int site :
                network.sites().filter(own -> !network.served(own).isEmpty()).toArray()) {
            List<Integer> users = network.served(site);
            Decision decision = atSite.apply(drop.ofSite(site));
            Doubles shares = decision.shares();
            if (shares.size() != users.size()) {
                throw new InputException(network.describe(site) + " has " + users.size()
                        + " users, and an allocator gave " + shares.size() + " shares. Return one share per user.");
            }
            for (int i = 0; i < shares.size(); i++) {
                watts[site * drop.point().link().users() + users.get(i)] = decision.powerW() * shares.get(i);
            }
            nullsIdle &= decision.nullsIdle();
            carried += decision.carried();
        }
        return Decision.ofWatts(Doubles.of(watts)).nullingIdle(nullsIdle).carrying(carried);
    }

    @Override
    public DriveLimit limit() {
        return lone.limit();
    }

    @Override
    public boolean clips() {
        return lone.clips();
    }

    @Override
    public boolean needsSpareAntenna() {
        return lone.needsSpareAntenna();
    }

    @Override
    public List<Object> inputs(SweepPoint point) {
        return List.of(this, lone.inputs(point));
    }

    @Override
    public boolean followsGoal() {
        return lone.followsGoal();
    }

    @Override
    public double cost(SweepPoint point) {
        return lone.cost(point) + 20_000.0 * point.link().sites();
    }
}
