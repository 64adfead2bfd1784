package org.headroom.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Cell;
import org.headroom.api.InputException;
import org.headroom.internal.link.Measurement;
import org.headroom.internal.link.OperatingPoint;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.precoding.Precoding;

/** One point with its users in place: the step from configured settings to the link's operating points. */
public final class Scenario {
    /** A plan holds, for each allocator, these three values and then the shares. */
    private static final int PLAN_HEADER = 3;

    private final Point point;
    private final int drop;
    private final List<Integer> everyone;
    private final Doubles pathLossDb;
    private final Doubles pathGains;
    private final Doubles csiError;

    public Scenario(Point point, int drop) {
        this.point = point;
        this.drop = drop;
        everyone = IntStream.range(0, point.link().users()).boxed().toList();
        pathLossDb = pathLosses(point, drop, everyone);
        pathGains = pathLossDb.map(db -> Units.ratio(-db));
        double pilotSnr = point.precoder().pilotPowerW() / point.noisePowerW();
        csiError = pilotSnr > 0
                ? pathGains.map(gain -> 1 / (1 + pilotSnr * gain))
                : point.precoder().csiError();
    }

    private static Doubles pathLosses(Point point, int drop, List<Integer> everyone) {
        int users = everyone.size();
        if (point.placement() instanceof Placement.Fixed fixed) {
            return fixed.pathLossDb();
        }
        if (point.placement() instanceof Placement.RandomCell cell) {
            return cell.pathLossDb(point.link().seed(), drop, users);
        }
        if (point.placement() instanceof Placement.AtSnr target) {
            Precoding precoding =
                    point.precoder().resolve(everyone, point.precoder().csiError(), Doubles.filled(users, 0));
            return Doubles.generate(users, k -> {
                double share = point.power().shares().get(k) > 0
                        ? point.power().shares().get(k)
                        : 1.0 / users;
                double unattenuated = precoding.meanGain(point.link().antennas(), k)
                        * share
                        * point.fullPowerW()
                        / point.noisePowerW();
                return Units.db(unattenuated)
                        - point.power().iboDb()
                        - target.snrDb().get(k);
            });
        }
        return Doubles.filled(users, 0);
    }

    public Point point() {
        return point;
    }

    public int drop() {
        return drop;
    }

    boolean hasNoise() {
        return !(point.placement() instanceof Placement.Noiseless);
    }

    double pathLossDb(int user) {
        return pathLossDb.get(user);
    }

    /** Runs the allocators. The result is flat so that a checkpoint can hold it; a link study's is empty. */
    public double[] plan() {
        int width = PLAN_HEADER + everyone.size();
        List<PowerChoice.Named> allocators = point.power().allocators();
        double[] plan = new double[allocators.size() * width];
        Cell cell = new Cell(
                point.link().antennas(),
                pathGains.toArray(),
                point.noisePowerW(),
                point.amplifiers().saturationW());
        for (int i = 0; i < allocators.size(); i++) {
            Allocation allocation = allocators.get(i).allocator().allocate(cell);
            double[] shares = allocation.shares();
            if (shares.length != everyone.size()) {
                throw new InputException("The allocator " + allocators.get(i).name() + " gave " + shares.length
                        + " shares for " + everyone.size() + " users. Return one share per user.");
            }
            plan[i * width] =
                    allocation.totalPowerW() * Units.ratio(point.power().offsetDb());
            plan[i * width + 1] = allocation.nullsIdleUsers() ? 1 : 0;
            plan[i * width + 2] = allocation.iterations();
            System.arraycopy(shares, 0, plan, i * width + PLAN_HEADER, shares.length);
        }
        return plan;
    }

    /** The powers of one allocator, or the configured ones in a link study. */
    Allocation allocation(double[] plan, int variant) {
        if (!point.isAllocation()) {
            return Allocation.of(
                    point.fullPowerW() / Units.ratio(point.power().iboDb()),
                    point.power().shares().toArray());
        }
        int start = variant * (PLAN_HEADER + everyone.size());
        double[] shares = Arrays.copyOfRange(plan, start + PLAN_HEADER, start + PLAN_HEADER + everyone.size());
        Allocation allocation = Allocation.of(plan[start], shares).withIterations((int) plan[start + 2]);
        return plan[start + 1] == 0 ? allocation.withoutIdleUsers() : allocation;
    }

    public OperatingPoint operatingPoint(double[] plan, int variant) {
        Allocation allocation = allocation(plan, variant);
        Doubles shares = Doubles.of(allocation.shares());
        Doubles noise = pathGains.map(gain -> hasNoise() ? point.noisePowerW() / (gain * allocation.totalPowerW()) : 0);
        List<Integer> served = allocation.nullsIdleUsers()
                ? everyone
                : everyone.stream().filter(k -> shares.get(k) > 0).toList();
        return new OperatingPoint(
                point.precoder().resolve(served, csiError, noise),
                shares,
                point.amplifiers().curve().amplifier(),
                point.fullPowerW() / allocation.totalPowerW(),
                point.amplifiers().spreadDb(),
                noise,
                !point.isAllocation() && point.placement() instanceof Placement.AtSnr);
    }

    /** Why this case needs no more trials than {@code done} holds; empty if it does. */
    public Optional<String> stopReason(CaseResult done) {
        return point.budget().stopReason(done.trials(), () -> outcomes(done));
    }

    /** One outcome per allocator, or the only one of a link study. */
    List<Outcome> outcomes(CaseResult done) {
        int size = done.sums().size() / point.variants();
        List<Outcome> outcomes = new ArrayList<>();
        double[] plan = done.plan().toArray();
        for (int variant = 0; variant < point.variants(); variant++) {
            OperatingPoint operating = operatingPoint(plan, variant);
            int start = variant * size;
            Measurement measured = done.trials() == 0
                    ? null
                    : new Measurement(
                            point.link(),
                            operating,
                            Doubles.generate(size, i -> done.sums().get(start + i))
                                    .toArray());
            String name = point.isAllocation()
                    ? point.power().allocators().get(variant).name()
                    : "";
            outcomes.add(new Outcome(this, name, allocation(plan, variant), operating, measured));
        }
        return outcomes;
    }
}
