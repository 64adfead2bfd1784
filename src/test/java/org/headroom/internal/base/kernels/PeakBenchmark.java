package org.headroom.internal.base.kernels;

import jdk.incubator.vector.FloatVector;
import org.openjdk.jmh.annotations.Benchmark;

/** The processor's limit: 10,000 vector multiply-adds, in ten chains that hide each other's latency. */
public class PeakBenchmark extends BenchmarkSettings {
    private float factor = 1e-6f;

    @Benchmark
    public float multiplyAdds() {
        FloatVector x = FloatVector.broadcast(FloatVector.SPECIES_PREFERRED, factor);
        FloatVector sum0 = x.add(0);
        FloatVector sum1 = x.add(1);
        FloatVector sum2 = x.add(2);
        FloatVector sum3 = x.add(3);
        FloatVector sum4 = x.add(4);
        FloatVector sum5 = x.add(5);
        FloatVector sum6 = x.add(6);
        FloatVector sum7 = x.add(7);
        FloatVector sum8 = x.add(8);
        FloatVector sum9 = x.add(9);
        for (int i = 0; i < 1000; i++) {
            sum0 = x.fma(x, sum0);
            sum1 = x.fma(x, sum1);
            sum2 = x.fma(x, sum2);
            sum3 = x.fma(x, sum3);
            sum4 = x.fma(x, sum4);
            sum5 = x.fma(x, sum5);
            sum6 = x.fma(x, sum6);
            sum7 = x.fma(x, sum7);
            sum8 = x.fma(x, sum8);
            sum9 = x.fma(x, sum9);
        }
        return sum0.add(sum1)
                .add(sum2)
                .add(sum3)
                .add(sum4)
                .add(sum5)
                .add(sum6)
                .add(sum7)
                .add(sum8)
                .add(sum9)
                .lane(0);
    }
}
