package org.headroom.internal.base.numeric;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** The highest value of a function of one variable, and where it lies. */
public record Peak(double at, double value) {
    /** Scans a grid and refines every local maximum on it, since the highest grid point may be on the wrong hill. */
    public static Peak of(DoubleUnaryOperator function, double from, double to, double step) {
        int steps = Math.max(2, (int) Math.ceil((to - from) / step));
        Doubles grid = Doubles.generate(steps + 1, i -> from + (to - from) * i / steps);
        Doubles values = grid.map(function);
        Peak best = new Peak(from, values.get(0));
        for (int i = 0; i <= steps; i++) {
            int before = Math.max(i - 1, 0);
            int after = Math.min(i + 1, steps);
            if ((i == 0 || values.get(i) > values.get(before)) && values.get(i) >= values.get(after)) {
                var found = new BrentOptimizer(1e-10, 1e-8)
                        .optimize(
                                new MaxEval(1000),
                                new UnivariateObjectiveFunction(function::applyAsDouble),
                                GoalType.MAXIMIZE,
                                new SearchInterval(grid.get(before), grid.get(after), grid.get(i)));
                if (found.getValue() > best.value) {
                    best = new Peak(found.getPoint(), found.getValue());
                }
            }
        }
        return best;
    }
}
