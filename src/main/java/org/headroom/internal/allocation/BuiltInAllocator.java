package org.headroom.internal.allocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Allocator;
import org.headroom.api.Cell;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Peak;

/**
 * The paper's four allocators, and three that search the whole range of powers.
 *
 * @param name one of {@link #NAMES}
 * @param referenceBackOff Ψ of {@code ref-e} and {@code ref-fpda}
 * @param paper the model of the paper's four
 * @param own the model of the other three
 */
public record BuiltInAllocator(String name, double referenceBackOff, Design paper, Design own) implements Allocator {
    public static final List<String> NAMES =
            List.of("ref-e", "ref-fpda", "dapa-e", "dapa-fpda", "global", "global-select", "max-min");

    /** Those that search the whole range, and can follow another goal or model. */
    public static final List<String> SEARCHING = List.of("global", "global-select", "max-min");

    private static final int MOST_ROUNDS = 500;
    private static final double SETTLED = 1e-8;

    @Override
    public Allocation allocate(Cell cell) {
        return switch (name) {
            case "ref-e" -> Allocation.of(cell.fullPowerW() / referenceBackOff, equalShares(cell));
            case "ref-fpda" -> filled(cell, paper, cell.fullPowerW() / referenceBackOff);
            case "dapa-e" -> dapaEqual(cell);
            case "dapa-fpda" -> alternate(cell, paper);
            case "global" ->
                filled(cell, own, bestForStrongest(cell, own, cell.users()).at());
            case "global-select" -> select(cell, own);
            case "max-min" -> maxMin(cell, own);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Whether a back-off that it chose lies at an end of the range for all users or, if it selects, for some. */
    public boolean isAtEdge(Cell cell, double iboDb) {
        return SEARCHING.contains(name)
                && IntStream.rangeClosed(name.equals("global-select") ? 1 : cell.users(), cell.users())
                        .anyMatch(count -> Design.isAtEnd(own.range(strongest(cell, count)), iboDb, 1e-5));
    }

    private static double[] equalShares(Cell cell) {
        return Doubles.filled(cell.users(), 1.0 / cell.users()).toArray();
    }

    private static Allocation filled(Cell cell, Design design, double totalPowerW) {
        return Allocation.of(totalPowerW, WaterFilling.shares(design.floors(cell, totalPowerW)));
    }

    private static Allocation dapaEqual(Cell cell) {
        Dapa.Root root = new Dapa(cell).solve(equalShares(cell));
        return Allocation.of(root.totalPowerW(), equalShares(cell)).withIterations(root.halvings());
    }

    /** DAPA and FPDA in turn. It ends at a stationary point, which need not be the best one. */
    private static Allocation alternate(Cell cell, Design design) {
        Dapa dapa = new Dapa(cell);
        Allocation allocation =
                filled(cell, design, dapa.solve(equalShares(cell)).totalPowerW());
        int rounds = 1;
        double change = Double.POSITIVE_INFINITY;
        while (change >= SETTLED * allocation.totalPowerW() && rounds < MOST_ROUNDS) {
            double totalPowerW = dapa.solve(allocation.shares()).totalPowerW();
            change = Math.abs(totalPowerW - allocation.totalPowerW());
            allocation = filled(cell, design, totalPowerW);
            rounds++;
        }
        return allocation.withIterations(rounds);
    }

    /** The users from the strongest down; ties keep their order. */
    public static List<Integer> ranking(Cell cell) {
        double[] gains = cell.pathGains();
        return IntStream.range(0, gains.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -gains[k]))
                .toList();
    }

    private static Cell strongest(Cell cell, int count) {
        double[] gains = cell.pathGains();
        Arrays.sort(gains);
        return new Cell(
                cell.antennas(),
                Doubles.generate(count, i -> gains[gains.length - 1 - i]).toArray(),
                cell.noisePowerW(),
                cell.saturationPowerW());
    }

    /** The best total power, with water-filling at each one, when only the strongest users are served. */
    private static Peak bestForStrongest(Cell cell, Design design, int count) {
        Cell served = strongest(cell, count);
        return design.bestPower(served, totalPowerW -> WaterFilling.rate(design.floorArray(served, totalPowerW)));
    }

    private static Allocation select(Cell cell, Design design) {
        int count = 1;
        Peak best = bestForStrongest(cell, design, count);
        for (int more = 2; more <= cell.users(); more++) {
            Peak peak = bestForStrongest(cell, design, more);
            if (peak.value() > best.value()) {
                best = peak;
                count = more;
            }
        }
        double[] servedShares =
                filled(strongest(cell, count), design, best.at()).shares();
        double[] shares = new double[cell.users()];
        List<Integer> ranking = ranking(cell);
        for (int rank = 0; rank < count; rank++) {
            shares[ranking.get(rank)] = servedShares[rank];
        }
        return Allocation.of(best.at(), shares).withoutIdleUsers();
    }

    /** Shares in proportion to the floors give every user the SNDR 1/ΣG_k. */
    private static Allocation maxMin(Cell cell, Design design) {
        double totalPowerW = design.bestPower(
                        cell, power -> -Math.log(design.floors(cell, power).sum()))
                .at();
        return Allocation.of(
                totalPowerW, design.floors(cell, totalPowerW).normalized().toArray());
    }
}
