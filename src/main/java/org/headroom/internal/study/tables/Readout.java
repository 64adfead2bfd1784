package org.headroom.internal.study.tables;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.theory.prediction.Prediction;

/** What the tables can show besides the probes' measurements. None of it is stored, so adding some redoes no trial. */
public record Readout(List<Prediction> predictions, List<DerivedColumn> columns) {
    /** The names of the predictions and columns that are off unless the key {@code metrics} lists them. */
    public List<String> optionalNames() {
        return Stream.concat(
                        predictions.stream()
                                .filter(Prediction::isOptional)
                                .map(Prediction::metric)
                                .distinct(),
                        columns.stream().map(DerivedColumn::name))
                .toList();
    }
}
