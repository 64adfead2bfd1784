package org.headroom.internal.theory.allocation;

import org.headroom.api.Allocation;
import org.headroom.api.Allocator;
import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;

/**
 * The paper's four allocators. They design for ZF with perfect CSI and the soft limiter, whatever they are evaluated on. Their power stays within the design's limit.
 *
 * @param referenceBackOff Ψ, unless it chooses the power
 * @param choosesPower whether DAPA finds the total power
 * @param fills whether the shares come from water-filling, FPDA, and are not equal
 */
public record PaperAllocator(Design design, double referenceBackOff, boolean choosesPower, boolean fills)
        implements Allocator {
    private static final int MOST_ROUNDS = 500;
    private static final double SETTLED = 1e-8;

    @Override
    public Allocation allocate(Cell cell) {
        double[] equal = Doubles.filled(cell.users(), 1.0 / cell.users()).toArray();
        if (!choosesPower) {
            double totalPowerW = lawful(cell, cell.fullPowerW() / referenceBackOff);
            return fills ? filled(cell, totalPowerW) : Allocation.of(totalPowerW, equal);
        }
        Dapa dapa = new Dapa(cell);
        Dapa.Root root = dapa.solve(equal);
        return fills
                ? alternate(cell, dapa, lawful(cell, root.totalPowerW()))
                : Allocation.of(lawful(cell, root.totalPowerW()), equal).withIterations(root.halvings());
    }

    private double lawful(Cell cell, double totalPowerW) {
        return Math.min(
                totalPowerW, cell.fullPowerW() / Units.ratio(design.limit().leastIboDb()));
    }

    private Allocation filled(Cell cell, double totalPowerW) {
        return Allocation.of(totalPowerW, WaterFilling.shares(Doubles.of(design.floors(cell, totalPowerW))));
    }

    /** DAPA and FPDA in turn. It ends at a stationary point, which need not be the best one. */
    private Allocation alternate(Cell cell, Dapa dapa, double startW) {
        Allocation allocation = filled(cell, startW);
        int rounds = 1;
        double change = Double.POSITIVE_INFINITY;
        while (change >= SETTLED * allocation.totalPowerW() && rounds < MOST_ROUNDS) {
            double totalPowerW = lawful(cell, dapa.solve(allocation.shares()).totalPowerW());
            change = Math.abs(totalPowerW - allocation.totalPowerW());
            allocation = filled(cell, totalPowerW);
            rounds++;
        }
        return allocation.withIterations(rounds);
    }
}
