package org.headroom.internal.study.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.headroom.api.Allocation;
import org.headroom.api.InputException;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.precoding.PrecoderState;
import org.headroom.internal.theory.allocation.PaperAllocator;

/** An allocator for one cell, run at every site of a network on that site's users, unaware of the other sites. */
public record AtEachSite(Policy lone) implements Policy {
    /** The first site that has no antenna to spare for zero forcing, which the allocator designs for. */
    OptionalInt crowded(Drop drop) {
        Coverage network = drop.coverage().orElseThrow();
        boolean designs = !(lone instanceof Policy.ByAllocator by)
                || (by.allocator() instanceof PaperAllocator paper && (paper.choosesPower() || paper.fills()));
        return network.sites()
                .filter(site ->
                        designs && network.served(site).size() >= drop.cell().antennas())
                .findFirst();
    }

    @Override
    public void check(Drop drop) {
        Coverage network = drop.coverage().orElseThrow();
        crowded(drop).ifPresent(site -> {
            throw new InputException(
                    network.describe(site) + " serves " + network.served(site).size()
                            + " users, and the allocators of one cell design for zero forcing, which needs more antennas than that. Use the allocators ref-e and network, or more antennas.");
        });
    }

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        return joined(drop, site -> lone.decide(site, kernels));
    }

    @Override
    public Optional<Decision> aboveFloor(Drop drop, double margin) {
        return Optional.of(joined(drop, site -> lone.aboveFloor(site, margin).orElseThrow()));
    }

    @Override
    public boolean isAtEdge(Drop drop, Allocation chosen) {
        Coverage network = drop.coverage().orElseThrow();
        double[] shares = chosen.shares();
        int users = drop.point().link().users();
        return network.sites().anyMatch(site -> {
            Doubles own = PrecoderState.pick(
                    Doubles.of(Arrays.copyOfRange(shares, site * users, (site + 1) * users)), network.served(site));
            return own.sum() > 0
                    && lone.isAtEdge(
                            drop.ofSite(site), Coverage.allocation(own.map(share -> share * chosen.totalPowerW())));
        });
    }

    private Decision joined(Drop drop, Function<Drop, Decision> atSite) {
        check(drop);
        Coverage network = drop.coverage().orElseThrow();
        double[] watts = new double[drop.point().link().powerCount()];
        boolean nullsIdle = true;
        double carried = 0;
        for (int site :
                network.sites().filter(own -> !network.served(own).isEmpty()).toArray()) {
            List<Integer> users = network.served(site);
            Decision decision = atSite.apply(drop.ofSite(site));
            double[] shares = decision.allocation().shares();
            if (shares.length != users.size()) {
                throw new InputException(network.describe(site) + " has " + users.size()
                        + " users, and an allocator gave " + shares.length + " shares. Return one share per user.");
            }
            for (int i = 0; i < shares.length; i++) {
                watts[site * drop.point().link().users() + users.get(i)] =
                        decision.allocation().totalPowerW() * shares[i];
            }
            nullsIdle &= decision.allocation().nullsIdleUsers();
            carried += decision.carried();
        }
        Allocation all = Coverage.allocation(Doubles.of(watts));
        return new Decision(nullsIdle ? all : all.withoutIdleUsers(), carried);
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
