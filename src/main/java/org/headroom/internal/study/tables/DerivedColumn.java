package org.headroom.internal.study.tables;

import java.util.function.ToDoubleFunction;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.study.sweep.Outcome;

/**
 * A column of results.csv that follows from an outcome, and needs no sums of its own. The key {@code metrics} asks for it by its name.
 *
 * @param chart its figure and its finding; the first series names the column
 */
public record DerivedColumn(FigureRequest chart, ToDoubleFunction<Outcome> value) {
    public String name() {
        return chart.series().get(0).column();
    }
}
