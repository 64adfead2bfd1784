package org.headroom.internal.theory.allocation;

import org.headroom.api.Cell;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.theory.prediction.Characteristic;

/** The paper's bounds on the total power at which the sum rate's derivative vanishes, for any shares. */
record Bracket(double lowW, double highW) {
    static Bracket of(Cell cell) {
        Doubles a = Doubles.of(cell.pathGains())
                .map(gain -> gain * Characteristic.PAPER_FRACTION * cell.fullPowerW() / (2 * cell.noisePowerW()));
        return new Bracket(
                2 * cell.fullPowerW() / lambertW(2 * Math.PI * a.max() * a.max()),
                4 * cell.fullPowerW() / lambertW(2 * Math.E * a.min() * a.min()));
    }

    /** The principal branch for x > 0, by Newton's method on w + ln w = ln x. Six steps reach full precision. */
    static double lambertW(double x) {
        double w = Math.log1p(x);
        for (int step = 0; step < 6; step++) {
            w *= (1 + Math.log(x / w)) / (1 + w);
        }
        return w;
    }
}
