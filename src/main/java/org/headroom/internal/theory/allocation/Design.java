package org.headroom.internal.theory.allocation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.SoftLimiter;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.theory.emission.DriveLimit;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.ClosedForm;

/**
 * The model that an allocator optimises: ZF with perfect CSI, where user k has the SNDR A·λ·ω_k / (σ²/(β_k·P) + η·c).
 *
 * @param instantaneous whether the link normalises each beam, which the refined form credits with one more antenna
 */
public record Design(Characteristic amplifier, ClosedForm form, boolean instantaneous, DriveLimit limit)
        implements Serializable {
    /** A limit can lie above all back-offs that would be searched without it. So many dB beyond it still are. */
    private static final double BEYOND_LIMIT_DB = 1;

    public Design(Characteristic amplifier, ClosedForm form, boolean instantaneous) {
        this(amplifier, form, instantaneous, DriveLimit.None.NONE);
    }

    /** This design under a limit, and on the curve that the front end has there. */
    public Design within(DriveLimit other) {
        return new Design(other.curve().orElse(amplifier), form, instantaneous, other);
    }

    /** This design under a limit, with the amplifier that it assumes. */
    public Design heldTo(DriveLimit other) {
        return new Design(amplifier, form, instantaneous, other);
    }

    /** What the paper's four assume, whatever they are then evaluated on. */
    public static Design paper(Grid grid) {
        return new Design(new Characteristic(new SoftLimiter(), grid), ClosedForm.PAPER, false);
    }

    /** G_k of every user: the share at which its SNDR is 1. */
    double[] floors(Cell cell, double totalPowerW) {
        double backOff = cell.fullPowerW() / totalPowerW;
        Bussgang split = amplifier.bussgang(backOff);
        double distortion = form.inBandFraction(amplifier, backOff) * split.distortion();
        double gain = split.lambda()
                * (cell.antennas() - cell.users() + (instantaneous && form == ClosedForm.REFINED ? 1 : 0));
        double noise = cell.noisePowerW() / totalPowerW;
        double[] floors = cell.pathGains();
        for (int k = 0; k < floors.length; k++) {
            floors[k] = (noise / floors[k] + distortion) / gain;
        }
        return floors;
    }

    /**
     * The curves of the first users of a cell under a precoder, which nulls or matches all that it serves.
     *
     * @param users those users' positions in the cell
     */
    public SndrModel curves(Cell cell, BeamRule beams, List<Integer> users, double iboDb) {
        double backOff = Units.ratio(iboDb);
        Bussgang split = amplifier.bussgang(backOff);
        double distortion = form.inBandFraction(amplifier, backOff) * split.distortion();
        double noise = cell.noisePowerW() * backOff / cell.fullPowerW();
        double[] pathGains = cell.pathGains();
        boolean matched = !beams.statistics().nulls();
        Doubles gains = Doubles.generate(
                users.size(), i -> Math.max(1e-12, form.arrayGain(beams, cell.antennas(), users.get(i))));
        Doubles betas = Doubles.generate(
                users.size(), i -> (matched ? 1 : beams.csiError().get(users.get(i))) / gains.get(i));
        return new SndrModel(
                Doubles.generate(
                        users.size(),
                        i -> (noise / pathGains[users.get(i)] + distortion) / split.lambda() / gains.get(i)
                                + betas.get(i)),
                betas);
    }

    /** The lawful back-offs in dB that can hold the highest rates. */
    public Statistics.Interval range(Cell cell) {
        Statistics.Interval free = unlimitedRange(cell);
        double leastDb = limit.leastIboDb();
        // The bracket knows nothing of a chain that was measured.
        return limit.curve().isPresent()
                ? new Statistics.Interval(leastDb, Math.max(free.high(), Math.max(0, leastDb) + 15))
                : new Statistics.Interval(
                        Math.max(free.low(), leastDb), Math.max(free.high(), leastDb + BEYOND_LIMIT_DB));
    }

    private Statistics.Interval unlimitedRange(Cell cell) {
        Bracket bracket = Bracket.of(cell);
        // The bracket is proven for the paper's model only. A smooth amplifier's optimum can lie far above it.
        return new Statistics.Interval(
                Units.db(cell.fullPowerW() / bracket.highW()) - 6,
                Math.max(0, Units.db(cell.fullPowerW() / bracket.lowW()))
                        + (amplifier.amplifier() instanceof SoftLimiter ? 1 : 60));
    }

    public static boolean isAtEnd(Statistics.Interval range, double iboDb, double withinDb) {
        return Math.min(Math.abs(iboDb - range.low()), Math.abs(iboDb - range.high())) < withinDb;
    }

    /** The model of a cell's strongest users, when only those are nulled. */
    public Search.Model model(Cell cell, int count) {
        double[] gains = cell.pathGains();
        Arrays.sort(gains);
        Cell served = new Cell(
                cell.antennas(),
                Doubles.generate(count, i -> gains[gains.length - 1 - i]).toArray(),
                cell.noisePowerW(),
                cell.saturationPowerW());
        return new Search.Floors(
                iboDb -> floors(served, cell.fullPowerW() / Units.ratio(iboDb)), count, range(served), 0.25);
    }

    /** The users from the strongest down; ties keep their order. */
    public static List<Integer> ranking(Cell cell) {
        double[] gains = cell.pathGains();
        return IntStream.range(0, gains.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -gains[k]))
                .toList();
    }
}
