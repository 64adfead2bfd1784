package org.headroom.internal.theory.allocation;

import java.util.Arrays;
import org.headroom.internal.base.numeric.Doubles;

/** FPDA: the shares that maximise Σ log(1 + ω_k/G_k), which are ω_k = max(0, level − G_k). */
final class WaterFilling {
    private WaterFilling() {}

    static double[] shares(Doubles floors) {
        double[] rising = floors.toArray();
        Arrays.sort(rising);
        double depth = depth(rising);
        return floors.map(floor -> Math.max(0, depth - (floor - rising[0]))).toArray();
    }

    /** The sum rate that those shares reach, in nats per hertz. */
    static double rate(double[] risingFloors) {
        double depth = depth(risingFloors);
        double rate = 0;
        for (int k = 0; k < risingFloors.length && risingFloors[k] - risingFloors[0] < depth; k++) {
            rate += Math.log1p((depth - (risingFloors[k] - risingFloors[0])) / risingFloors[k]);
        }
        return rate;
    }

    /** The level above the lowest floor. Floors can be so high that the level itself would round the water away. */
    private static double depth(double[] rising) {
        double volume = 1;
        int wet = 1;
        while (wet < rising.length && rising[wet] - rising[0] < volume / wet) {
            volume += rising[wet] - rising[0];
            wet++;
        }
        return volume / wet;
    }
}
