package org.headroom.internal.allocation;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.headroom.api.Cell;
import org.headroom.internal.amplifier.SoftLimiter;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Peak;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.theory.Bussgang;
import org.headroom.internal.theory.Characteristic;
import org.headroom.internal.theory.ClosedForm;

/**
 * The model that an allocator optimises: ZF with perfect CSI, where user k has the SNDR A·λ·ω_k / (σ²/(β_k·P) + η·c).
 *
 * @param instantaneous whether the link normalises each beam, which the refined form credits with one more antenna
 */
public record Design(Characteristic amplifier, ClosedForm form, boolean instantaneous) implements Serializable {
    /** What the paper's four assume, whatever they are then evaluated on. */
    public static Design paper(Grid grid) {
        return new Design(new Characteristic(new SoftLimiter(), grid), ClosedForm.PAPER, false);
    }

    /** G_k of every user: the share at which its SNDR is 1. */
    Doubles floors(Cell cell, double totalPowerW) {
        double backOff = cell.fullPowerW() / totalPowerW;
        Bussgang split = amplifier.bussgang(backOff);
        double distortion = form.inBandFraction(amplifier, backOff) * split.distortion();
        double gain = split.lambda()
                * (cell.antennas() - cell.users() + (instantaneous && form == ClosedForm.REFINED ? 1 : 0));
        double noise = cell.noisePowerW() / totalPowerW;
        return Doubles.of(cell.pathGains()).map(pathGain -> (noise / pathGain + distortion) / gain);
    }

    /** The highest value of an objective over all total powers that can hold it; the peak lies at a power in watts. */
    Peak bestPower(Cell cell, DoubleUnaryOperator objective) {
        Bracket bracket = Bracket.of(cell);
        // The bracket is proven for the paper's model only. A smooth amplifier's optimum can lie far above it.
        double lowestDb = Units.db(cell.fullPowerW() / bracket.highW()) - 6;
        double highestDb = Math.max(0, Units.db(cell.fullPowerW() / bracket.lowW()))
                + (amplifier.amplifier() instanceof SoftLimiter ? 1 : 60);
        Peak best =
                Peak.of(db -> objective.applyAsDouble(cell.fullPowerW() / Units.ratio(db)), lowestDb, highestDb, 0.25);
        return new Peak(cell.fullPowerW() / Units.ratio(best.at()), best.value());
    }
}
