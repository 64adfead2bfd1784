package org.headroom.internal.signal.frontend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.gamma.Erfc;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.text.Numbers;

/**
 * A uniform quantiser of I and of Q, with 2^bits levels at odd multiples of half a step.
 *
 * @param step over the nominal RMS value of I or Q
 */
public record Dac(int bits, double step) implements Stage {
    private static final Key BITS = new Key(
            "dac_bits",
            ValueType.count(1, 16).or(ValueType.choice(Stages.NONE)),
            "",
            "The resolution of the converters for I and Q.");
    private static final Key STEP = new Key(
            "dac_step",
            ValueType.number(1e-6, 100),
            "",
            "Their step over the nominal RMS of I or Q; by default the best for a Gaussian input.");

    private static final Map<Integer, Double> BEST_STEPS = new ConcurrentHashMap<>();

    static final Stages.Kind KIND = new Stages.Kind(List.of(BITS, STEP), choices -> {
        int bits = (int) choices.number(BITS, 0);
        if (bits == 0) {
            throw choices.error(STEP, "belongs to a DAC, and there is none. Add dac_bits.");
        }
        if (choices.given(STEP).isEmpty() && choices.earlier().stream().anyMatch(Stage::expandsPeaks)) {
            choices.warn(
                    "The DAC's range is set for a Gaussian signal, and predistortion drives the peaks beyond it. It then clips I and Q separately, which turns their phase and can cost more than predistortion gains, however many bits it has. Back off further or, with bits to spare, widen the range with dac_step: 32 times the default is "
                            + Numbers.rounded(32 * bestStep(bits), 2) + ".");
        }
        return Optional.of(new Dac(bits, choices.number(STEP, bestStep(bits))));
    });

    /** The step with the least mean square error on a standard Gaussian: where the error is orthogonal to the output. */
    public static double bestStep(int bits) {
        return BEST_STEPS.computeIfAbsent(bits, key -> {
            int half = 1 << (bits - 1);
            return new org.hipparchus.analysis.solvers.BrentSolver(1e-12)
                    .solve(200, step -> errorTimesOutput(half, step), 0.5 / half, 8.0 / half);
        });
    }

    /** E[(q − x)·q] over the step, summed by parts over the thresholds. */
    private static double errorTimesOutput(int half, double step) {
        double sum = step / 4 - 1 / Math.sqrt(2 * Math.PI);
        for (int i = 1; i < half; i++) {
            double threshold = i * step;
            sum += 2 * threshold * Erfc.value(threshold / Math.sqrt(2))
                    - 2 * StrictMath.exp(-threshold * threshold / 2) / Math.sqrt(2 * Math.PI);
        }
        return sum;
    }

    @Override
    public Work open(StageContext place) {
        double size = step / Math.sqrt(2.0 * place.antennas());
        double inverse = 1 / size;
        double top = (1 << (bits - 1)) - 0.5;
        return (block, firstAntenna) -> {
            int lanes = place.lanes(firstAntenna);
            for (int t = 0; t < block.rows(); t++) {
                for (int lane = 0; lane < lanes; lane++) {
                    block.set(
                            t,
                            lane,
                            size * level(inverse * block.re(t, lane), top),
                            size * level(inverse * block.im(t, lane), top));
                }
            }
            return 0;
        };
    }

    private static double level(double steps, double top) {
        return Math.max(-top, Math.min(top, Math.floor(steps) + 0.5));
    }

    @Override
    public double cost() {
        return 4;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("samples are quantised");
    }
}
