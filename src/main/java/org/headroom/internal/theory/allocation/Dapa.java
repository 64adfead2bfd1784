package org.headroom.internal.theory.allocation;

import org.apache.commons.numbers.gamma.Erfc;
import org.headroom.api.Cell;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.Characteristic;

/** DAPA: the paper's total power for given shares, by bisection on the sign of the sum rate's derivative. */
final class Dapa {
    private static final double PRECISION = 1e-10;

    private final Cell cell;
    private final double[] pathGains;
    private final Bracket bracket;

    /** The power found, and the halvings that it took. */
    record Root(double totalPowerW, int halvings) {}

    Dapa(Cell cell) {
        this.cell = cell;
        pathGains = cell.pathGains();
        bracket = Bracket.of(cell);
    }

    Root solve(double[] shares) {
        double low = bracket.lowW();
        double high = bracket.highW();
        int halvings = 0;
        while (high - low > PRECISION * high) {
            double middle = (low + high) / 2;
            if (derivative(middle, shares) > 0) {
                low = middle;
            } else {
                high = middle;
            }
            halvings++;
        }
        return new Root((low + high) / 2, halvings);
    }

    /** d/dP of Σ ln(1 + γ_k), per watt. */
    double derivative(double totalPowerW, double[] shares) {
        double backOff = cell.fullPowerW() / totalPowerW;
        double root = Math.sqrt(backOff);
        Bussgang split = Bussgang.softLimiter(backOff);
        double distortionW = Characteristic.PAPER_FRACTION * split.distortion() * totalPowerW;
        double pullW =
                Math.sqrt(Math.PI) / 2 * Characteristic.PAPER_FRACTION * cell.fullPowerW() * Erfc.value(root) / root;
        double sum = 0;
        for (int k = 0; k < shares.length; k++) {
            double floor = cell.noisePowerW() + pathGains[k] * distortionW;
            double signal = (cell.antennas() - shares.length) * shares[k] * pathGains[k];
            sum += signal
                    / (floor * (floor + signal * split.lambda() * totalPowerW))
                    * (cell.noisePowerW() - pathGains[k] * pullW);
        }
        // d(λP)/dP, which is positive and so does not affect the sign.
        double wantedSlope = Math.sqrt(split.lambda()) * (-Math.expm1(-backOff) - backOff * Math.exp(-backOff));
        return sum * wantedSlope;
    }
}
