package org.headroom.internal.theory.prediction;

import static org.headroom.internal.theory.prediction.Characteristic.ORDERS;

import java.util.Arrays;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.numeric.Units;

/** What each amplifier does at the drive that one realisation gives it, and at a tenth of a dB less and more. */
final class Drives {
    static final int LEVELS = 3;
    static final int NOMINAL = 1;

    /** Between the levels, in the logarithm of the drive. */
    static final double STEP = Math.log(Units.ratio(Characteristic.ORDER_STEP_DB));

    /** Beyond these back-offs in dB, an amplifier does all or nothing. */
    private static final Statistics.Interval RANGE_DB = new Statistics.Interval(-60, 60);

    private final Characteristic amplifier;
    private final Doubles backOffs;
    private final double[] roots;

    /** By level and antenna: the mean gain and the orders' amplitudes, interleaved. */
    private final double[][][] terms;

    /** {@code backOffs} are those that the antennas would have at a power of 1 each. */
    Drives(Characteristic amplifier, Doubles backOffs) {
        this.amplifier = amplifier;
        this.backOffs = backOffs;
        roots = new double[backOffs.size()];
        terms = new double[LEVELS][backOffs.size()][2 * (ORDERS + 1)];
    }

    /** Cubic interpolation, with the same weights at all levels so that their differences are smooth. */
    void set(int antenna, double power) {
        roots[antenna] = Math.sqrt(power);
        double position = Math.max(RANGE_DB.low(), Math.min(RANGE_DB.high(), Units.db(backOffs.get(antenna) / power)))
                / Characteristic.ORDER_STEP_DB;
        int node = (int) Math.floor(position);
        double x = position - node;
        double[] weights = {
            -x * (x - 1) * (x - 2) / 6,
            (x + 1) * (x - 1) * (x - 2) / 2,
            -(x + 1) * x * (x - 2) / 2,
            (x + 1) * x * (x - 1) / 6
        };
        for (int level = 0; level < LEVELS; level++) {
            double[] own = terms[level][antenna];
            Arrays.fill(own, 0);
            for (int i = 0; i < weights.length; i++) {
                Doubles known = amplifier.orders(node + i - level);
                for (int at = 0; at < own.length; at++) {
                    own[at] += weights[i] * known.get(at);
                }
            }
        }
    }

    /** √Q: the root of an antenna's input power. */
    double root(int antenna) {
        return roots[antenna];
    }

    /** One part of the mean gain. */
    double gain(int antenna, int part) {
        return terms[NOMINAL][antenna][part];
    }

    /** The derivative of an antenna's gain by the logarithm of the drive, times √Q. */
    double gainSlope(int antenna, int part) {
        return roots[antenna] * (terms[2][antenna][part] - terms[0][antenna][part]) / (2 * STEP);
    }

    /** One part of an order's amplitude at the output, for an order from 1. The level's own power is left out. */
    double amplitude(int level, int antenna, int order, int part) {
        return roots[antenna] * terms[level][antenna][2 * order + part];
    }
}
