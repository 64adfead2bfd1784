package org.headroom.internal.base.transforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.internal.base.kernels.Interpolation.NODE_PAIRS;
import static org.headroom.internal.base.kernels.Interpolation.TERMS;

import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class FewestNodesTest {
    private static final double TOLERANCE = 1e-7;
    private static final Doubles POINTS = Doubles.generate(37, pair -> (pair + 0.5) / 37);

    private static FewestNodes equallyStrong(double... radians) {
        return new FewestNodes(
                POINTS, Doubles.of(radians), Doubles.filled(radians.length, 1.0 / radians.length), TOLERANCE);
    }

    private static double squaredError(FewestNodes nodes, double radians, int point) {
        Complex error = new Complex(0, radians * POINTS.get(point)).exp();
        for (int term = 0; term < TERMS; term++) {
            double phase = radians * Interpolation.node(nodes.nodePair(term));
            Complex part = term < NODE_PAIRS ? new Complex(Math.cos(phase)) : new Complex(0, Math.sin(phase));
            error = error.subtract(part.multiply(nodes.weight(term, point)));
        }
        return error.norm() * error.norm();
    }

    @Test
    void anyTonesAreMetWithWeightsThatKeepRoundingSmall() {
        Random random = new Random(1);
        for (int draw = 0; draw < 300; draw++) {
            double fastest = 4.4 * Math.pow(random.nextDouble(), 1 + draw % 3);
            Doubles radians =
                    Doubles.of(random.doubles(1 + draw % 30, 0, fastest).toArray());
            Doubles powers =
                    radians.map(tone -> Math.pow(1e-6, random.nextDouble())).normalized();
            FewestNodes nodes = new FewestNodes(POINTS, radians, powers, TOLERANCE);
            for (int point = 0; point < POINTS.size(); point++) {
                int at = point;
                double error = IntStream.range(0, radians.size())
                        .mapToDouble(tone -> powers.get(tone) * squaredError(nodes, radians.get(tone), at))
                        .sum();
                assertThat(Math.sqrt(error)).isLessThanOrEqualTo(TOLERANCE);
                double noiseGain = IntStream.range(0, TERMS)
                        .mapToDouble(term -> Math.pow(nodes.weight(term, at), 2) / 2)
                        .sum();
                assertThat(Math.sqrt(noiseGain)).isLessThan(2);
            }
        }
    }

    @Test
    void fewOrSlowTonesTakeFewNodes() {
        assertThat(equallyStrong(0).count()).isEqualTo(1);
        assertThat(equallyStrong(1, 1, 1).count()).isEqualTo(1);
        assertThat(equallyStrong(0, 0.01, 0.02, 0.03, 0.04, 0.05).count()).isLessThanOrEqualTo(3);
        assertThat(equallyStrong(Doubles.generate(30, tone -> 0.15 * tone).toArray())
                        .count())
                .isGreaterThan(5);
    }
}
