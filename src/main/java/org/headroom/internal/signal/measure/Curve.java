package org.headroom.internal.signal.measure;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.numeric.Doubles;

/**
 * A metric that is a small table. A column whose name ends in {@code _db} holds ratios here, so that drops can be
 * averaged before the logarithm.
 *
 * @param averages whether drops are averaged; if not, the first drop stands for all
 */
public record Curve(String name, List<String> columns, List<Doubles> values, boolean averages) {
    /** Takes another drop into a mean that holds {@code drops} of them so far. */
    public Curve averagedWith(Curve other, int drops) {
        if (!averages) {
            return this;
        }
        List<Doubles> means = new ArrayList<>();
        for (int column = 0; column < values.size(); column++) {
            Doubles mean = values.get(column);
            Doubles next = other.values.get(column);
            means.add(Doubles.generate(mean.size(), i -> mean.get(i) + (next.get(i) - mean.get(i)) / (drops + 1)));
        }
        return new Curve(name, columns, means, true);
    }
}
