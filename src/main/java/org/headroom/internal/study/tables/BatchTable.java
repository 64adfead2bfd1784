package org.headroom.internal.study.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Study;

/** The main results of each case without each batch of its trials in turn. A {@link PairedDifference} gets its interval from these. */
final class BatchTable {
    static final String TABLE = "batches";

    /** Ends the name of a column's half-width from the beams' calibration. */
    static final String CALIBRATION = "_calibration";

    private static final Set<String> OF_PROBES =
            Set.of("ber", "ser", "bler", "evm_percent", "throughput_bps", "aclr_db", "transmit_evm_percent");

    private final List<String> leading;
    private final Map<String, ToDoubleBiFunction<Outcome, Measurement>> values = new LinkedHashMap<>();

    BatchTable(Study study) {
        leading = study.kind().choosesPowers() ? List.of("allocator", "batch") : List.of("batch");
        for (boolean noisy : List.of(false, true)) {
            String name = noisy ? "sndr_db" : "sdr_db";
            values.put(name, (outcome, rest) -> Outcome.db(rest.powers(rest.pool()), noisy));
            values.put(name + CALIBRATION, (outcome, rest) -> outcome.calibrationDb(noisy));
        }
        values.put(
                "sum_rate_measured_bps",
                (outcome, rest) -> bandwidthHz(outcome)
                        * outcome.usersWithPower()
                                .filter(k -> rest.powers(k).wanted() > 0)
                                .mapToDouble(k -> new RatesProbe()
                                        .efficiency(
                                                rest,
                                                outcome.point().goal().rate(),
                                                k,
                                                rest.powers(k).distortion())
                                        .value())
                                .sum());
        values.put(
                "sum_rate_measured_bps" + CALIBRATION,
                (outcome, rest) -> bandwidthHz(outcome)
                        * outcome.usersWithPower().count()
                        * outcome.calibrationDb(true)
                        / Units.db(2));
        for (Probe probe : study.probes()) {
            for (Probe.Column column : probe.columns()) {
                if (probe.curve().isEmpty()
                        && OF_PROBES.contains(column.name())
                        && !Collections.disjoint(column.metrics(), study.metrics())) {
                    values.put(
                            column.name(),
                            (outcome, rest) -> outcome.point().layout().probes().contains(probe)
                                    ? column.value().applyAsDouble(rest, rest.pool())
                                    : Double.NaN);
                }
            }
        }
    }

    private static double bandwidthHz(Outcome outcome) {
        return outcome.operating().bandwidthHz(outcome.point().link().grid());
    }

    static boolean isWritten(Study study) {
        return study.caseCount() > 1
                && study.points().stream()
                        .anyMatch(point ->
                                point.layout().batches() > 0 && point.budget().trials() > 1);
    }

    List<String> columns() {
        return Stream.concat(leading.stream(), values.keySet().stream()).toList();
    }

    List<List<Object>> rows(Outcome outcome) {
        List<List<Object>> rows = new ArrayList<>();
        for (Measurement rest : outcome.withoutEachBatch()) {
            List<Object> row = new ArrayList<>(leading.size() > 1 ? List.of(outcome.allocator()) : List.of());
            row.add(rows.size() + 1);
            values.values()
                    .forEach(value -> row.add(rest.trials() == 0 ? Double.NaN : value.applyAsDouble(outcome, rest)));
            rows.add(row);
        }
        return rows;
    }
}
