package org.headroom.internal.study.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.study.store.CaseResult;
import org.headroom.internal.study.sweep.AveragedCase;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.study.sweep.Variant;
import org.headroom.internal.theory.prediction.Prediction;
import org.jspecify.annotations.Nullable;

/** Turns the cases' sums into table rows, one case at a time, so that memory does not grow with the rows. */
public final class Tabulator {
    private final Study study;
    private final Readout readout;
    private final Columns sites;
    private final @Nullable BatchTable batches;
    private final RowSink.Factory tables;
    private final Map<String, PointTable> opened = new HashMap<>();

    public Tabulator(Study study, Readout readout, RowSink.Factory tables) {
        this.readout = readout;
        this.study = study;
        this.tables = tables;
        sites = NetworkColumns.sites(study);
        batches = BatchTable.isWritten(study) ? new BatchTable(study) : null;
    }

    /** The columns of the results table, apart from the point and its swept keys. */
    public static List<String> resultColumns(Study study, Readout readout) {
        return ResultColumns.results(study, readout).names();
    }

    /** The tables that a finished study has. */
    public static List<String> tableNames(Study study, boolean withUsers) {
        Stream<String> usual = Stream.of(
                        "results",
                        study.kind().choosesPowers() ? "summary" : "",
                        withUsers ? "users" : "",
                        NetworkColumns.areWritten(study) ? NetworkColumns.TABLE : "",
                        RateHistogram.isWritten(study) ? RateHistogram.TABLE : "",
                        BatchTable.isWritten(study) ? BatchTable.TABLE : "")
                .filter(name -> !name.isEmpty());
        return Stream.concat(
                        usual,
                        study.probes().stream()
                                .filter(probe -> probe.curve().isPresent())
                                .map(Probe::name))
                .toList();
    }

    /** Writes every table. A drop gets its rows once all its allocators have got equally far. */
    public void write(IntFunction<Optional<CaseResult>> cases, boolean withUsers) {
        Columns results = ResultColumns.results(study, readout);
        Columns users = ResultColumns.users(study, readout);
        PointTable resultTable = table("results", results.names());
        PointTable userTable = withUsers ? table("users", users.names()) : null;
        if (NetworkColumns.areWritten(study)) {
            table(NetworkColumns.TABLE, sites.names());
        }
        PointTable summaryTable = study.kind().choosesPowers() ? table("summary", Summary.COLUMNS) : null;
        for (int index = 0; index < study.points().size(); index++) {
            SweepPoint point = study.point(index);
            Summary summary = new Summary(point);
            Map<String, List<Curve>> curves = new LinkedHashMap<>();
            for (int drop = 0; drop < point.drops(); drop++) {
                List<CaseResult> done = results(cases, index, drop);
                if (done.size() < point.variants()
                        || done.stream()
                                .anyMatch(
                                        result -> result.trials() != done.get(0).trials())) {
                    continue;
                }
                Drop placed = new Drop(point, drop);
                Optional<String> stopReason = point.budget().stopReason(placed, done);
                List<Outcome> outcomes = Plan.outcomes(placed, done);
                rememberForecasts(cases, index, outcomes);
                for (Outcome outcome : outcomes) {
                    resultTable.add(index, results, new Columns.Row(outcome, outcome.pool(), stopReason));
                    for (int user = 0; userTable != null && user < outcome.pool(); user++) {
                        userTable.add(index, users, new Columns.Row(outcome, user, stopReason));
                    }
                    writeSites(index, outcome);
                    writeBatches(index, outcome);
                    average(curves, outcome, summary.drops());
                }
                summary.add(outcomes, stopReason.isPresent());
            }
            if (summaryTable != null) {
                for (List<Object> row : summary.rows()) {
                    summaryTable.add(index, row);
                }
            }
            if (RateHistogram.isWritten(study)) {
                PointTable rates = table(RateHistogram.TABLE, RateHistogram.COLUMNS);
                for (List<Object> row : summary.userRateRows()) {
                    rates.add(index, row);
                }
            }
            writeCurves(index, curves);
        }
    }

    private void rememberForecasts(IntFunction<Optional<CaseResult>> cases, int point, List<Outcome> outcomes) {
        for (Prediction form : study.averaged()) {
            for (int variant = 0; variant < outcomes.size(); variant++) {
                Outcome outcome = outcomes.get(variant);
                cases.apply(new AveragedCase(
                                        study,
                                        form,
                                        new Variant(point, variant),
                                        outcome.drop().number())
                                .index())
                        .flatMap(AveragedCase::forecast)
                        .ifPresent(forecast -> outcome.remember(form, forecast));
            }
        }
    }

    private void writeBatches(int point, Outcome outcome) {
        if (batches != null) {
            PointTable table = table(BatchTable.TABLE, batches.columns());
            batches.rows(outcome).forEach(row -> table.add(point, row));
        }
    }

    private void writeSites(int point, Outcome outcome) {
        for (int site = 0; site < outcome.point().link().sites(); site++) {
            table(NetworkColumns.TABLE, sites.names())
                    .add(point, sites, new Columns.Row(outcome, site, Optional.empty()));
        }
    }

    private List<CaseResult> results(IntFunction<Optional<CaseResult>> cases, int point, int drop) {
        return study.variants(List.of(point)).stream()
                .flatMap(variant -> cases.apply(study.caseIndex(variant, drop)).stream())
                .toList();
    }

    private static void average(Map<String, List<Curve>> means, Outcome outcome, int earlierDrops) {
        List<Curve> curves = outcome.measurement().map(Measurement::curves).orElse(List.of());
        means.merge(
                outcome.allocator(),
                curves,
                (old, added) -> IntStream.range(0, old.size())
                        .mapToObj(i -> old.get(i).averagedWith(added.get(i), earlierDrops))
                        .toList());
    }

    private void writeCurves(int point, Map<String, List<Curve>> byAllocator) {
        List<String> leading = study.kind().choosesPowers() ? List.of("allocator") : List.of();
        byAllocator.forEach((allocator, curves) -> {
            for (Curve curve : curves) {
                PointTable table = table(
                        curve.name(),
                        Stream.concat(leading.stream(), curve.columns().stream())
                                .toList());
                for (int i = 0; i < curve.values().get(0).size(); i++) {
                    List<Object> row = new ArrayList<>(study.kind().choosesPowers() ? List.of(allocator) : List.of());
                    for (int column = 0; column < curve.columns().size(); column++) {
                        double value = curve.values().get(column).get(i);
                        row.add(curve.columns().get(column).endsWith("_db") ? Units.db(value) : value);
                    }
                    table.add(point, row);
                }
            }
        });
    }

    private PointTable table(String name, List<String> columns) {
        return opened.computeIfAbsent(name, key -> new PointTable(name, columns));
    }

    /** A table whose rows start with the point's number and its swept values. */
    private final class PointTable {
        private final RowSink sink;
        private final List<Integer> shownKeys = new ArrayList<>();

        PointTable(String name, List<String> columns) {
            List<String> header = new ArrayList<>(List.of("point"));
            for (int i = 0; i < study.sweptKeys().size(); i++) {
                String key = study.sweptKeys().get(i);
                boolean taken = columns.contains(key);
                if (!taken || study.kind().choosesPowers() || !key.equals("ibo_db")) {
                    header.add(taken ? "swept_" + key : key);
                    shownKeys.add(i);
                }
            }
            header.addAll(columns);
            sink = tables.open(name, header);
        }

        void add(int point, Columns columns, Columns.Row row) {
            List<Object> cells = leadingCells(point);
            columns.addCells(row, cells);
            sink.add(cells);
        }

        void add(int point, List<Object> row) {
            List<Object> cells = leadingCells(point);
            cells.addAll(row);
            sink.add(cells);
        }

        private List<Object> leadingCells(int point) {
            List<Object> cells = new ArrayList<>(64);
            cells.add(point + 1);
            for (int key : shownKeys) {
                cells.add(study.point(point).labels().get(key));
            }
            return cells;
        }
    }
}
