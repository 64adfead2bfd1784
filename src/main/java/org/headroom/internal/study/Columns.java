package org.headroom.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.headroom.internal.link.Decisions;
import org.headroom.internal.link.Measurement;
import org.headroom.internal.link.Metric;
import org.headroom.internal.link.Powers;
import org.headroom.internal.numeric.Units;
import org.headroom.internal.theory.Bussgang;
import org.headroom.internal.theory.ClosedForm;

/** The columns of the result tables: each one's name and where its value comes from. */
final class Columns {
    /**
     * What one row describes.
     *
     * @param user a user, or the pool
     * @param stopReason empty while the case is unfinished
     */
    record Row(Outcome outcome, int user, Optional<String> stopReason) {}

    private final Map<String, Function<Row, Object>> cells = new LinkedHashMap<>();

    private Columns() {}

    List<String> names() {
        return List.copyOf(cells.keySet());
    }

    void addCells(Row row, List<Object> out) {
        for (Function<Row, Object> cell : cells.values()) {
            out.add(cell.apply(row));
        }
    }

    static Columns results(Study study) {
        Columns columns = new Columns();
        if (study.isAllocation()) {
            columns.addCase();
            columns.addAllocation();
            columns.addStatus();
        } else {
            columns.add("ibo_db", Outcome::iboDb);
            columns.addStatus();
            columns.addRatios();
        }
        columns.addRates("sum_rate");
        columns.addEmission();
        if (!study.isAllocation()) {
            columns.addPowers();
        }
        columns.addDecisions(study);
        if (study.measures(Metric.ACLR)) {
            columns.addMetric("aclr_db", Metric.ACLR, row -> row.outcome.resolved(m -> Units.db(m.aclr())));
        }
        columns.add("closed_form", outcome -> outcome.point().brokenAssumption().orElse("applies"));
        return columns;
    }

    static Columns users(Study study) {
        Columns columns = new Columns();
        if (study.isAllocation()) {
            columns.addCase();
        }
        columns.add("ibo_db", Outcome::iboDb);
        columns.cells.put("user", row -> row.user + 1);
        columns.cells.put("path_loss_db", row -> row.outcome.pathLossDb(row.user));
        columns.cells.put("share", row -> row.outcome.operating().shares().get(row.user));
        columns.cells.put(
                "csi_error",
                row -> row.outcome.operating().precoding().csiError().get(row.user));
        columns.cells.put("status", Columns::status);
        columns.addRatios();
        columns.addPowers();
        columns.addRates("rate");
        columns.addServed("lambda", (m, user) -> m.reception(user).lambda());
        columns.addServed("lambda_ci", (m, user) -> m.reception(user).lambdaHalfWidth());
        columns.addDecisions(study);
        return columns;
    }

    private void add(String name, Function<Outcome, Object> value) {
        cells.put(name, row -> value.apply(row.outcome));
    }

    private void addServed(String name, BiFunction<Measurement, Integer, Double> value) {
        cells.put(
                name,
                row -> row.outcome.powers(row.user).wanted() > 0
                        ? row.outcome.measured(m -> value.apply(m, row.user))
                        : Double.NaN);
    }

    private void addMetric(String name, Metric metric, ToDoubleFunction<Row> value) {
        cells.put(
                name,
                row -> row.outcome.point().link().metrics().contains(metric) ? value.applyAsDouble(row) : Double.NaN);
    }

    private void addCase() {
        add("drop", outcome -> outcome.scenario().drop() + 1);
        add("allocator", Outcome::allocator);
    }

    private void addAllocation() {
        add("ibo_db", Outcome::iboDb);
        add("total_power_w", outcome -> outcome.allocation().totalPowerW());
        add("max_share", outcome -> outcome.operating().shares().max());
        add("first_share", outcome -> outcome.operating().shares().get(0));
        add("served_users", outcome -> outcome.usersWithPower().count());
        add("iterations", outcome -> outcome.allocation().iterations());
    }

    private static String status(Row row) {
        return row.stopReason.isEmpty() ? "partial" : row.outcome.status(row.user);
    }

    private void addStatus() {
        add("trials", outcome -> outcome.measurement().map(Measurement::trials).orElse(0L));
        cells.put("status", Columns::status);
        cells.put("stop_reason", row -> row.stopReason.orElse("unfinished"));
    }

    private void addRatios() {
        for (boolean noisy : new boolean[] {false, true}) {
            String name = noisy ? "sndr" : "sdr";
            cells.put(name + "_db", row -> row.outcome.ratioDb(row.user, noisy));
            cells.put(name + "_ci_db", row -> row.outcome.halfWidthDb(row.user, noisy));
            for (ClosedForm form : ClosedForm.values()) {
                cells.put(
                        name + "_" + label(form) + "_db",
                        row -> Outcome.db(row.outcome.predicted(form, row.user), noisy));
            }
            for (ClosedForm form : ClosedForm.values()) {
                cells.put(
                        name + "_error_" + label(form) + "_db",
                        row -> row.outcome.measured(m -> row.outcome.ratioDb(row.user, noisy)
                                - Outcome.db(row.outcome.predicted(form, row.user), noisy)));
            }
        }
    }

    private void addRates(String name) {
        for (ClosedForm form : ClosedForm.values()) {
            cells.put(name + "_" + label(form) + "_bps", row -> row.outcome.predictedRate(form, row.user));
        }
        cells.put(name + "_measured_bps", row -> row.outcome.measured(m -> row.outcome.rate(row.user)));
        cells.put(name + "_ci_bps", row -> row.outcome.measured(m -> row.outcome.rateHalfWidth(row.user)));
    }

    private void addPowers() {
        addPower("wanted", Powers::wanted);
        addPower("interference", Powers::interference);
        addPower("distortion", Powers::distortion);
        cells.put("noise_w", row -> row.outcome.powers(row.user).noise() * row.outcome.wattsPerUnit(row.user));
    }

    private void addPower(String name, ToDoubleFunction<Powers> part) {
        cells.put(
                name + "_w",
                row -> part.applyAsDouble(row.outcome.powers(row.user)) * row.outcome.wattsPerUnit(row.user));
        cells.put(
                name + "_ci_w",
                row -> row.outcome.measured(
                                m -> part.applyAsDouble(m.reception(row.user).halfWidths()))
                        * row.outcome.wattsPerUnit(row.user));
    }

    private void addEmission() {
        add("lambda", outcome -> outcome.measured(m -> m.emission().lambda()));
        add("lambda_ci", outcome -> outcome.measured(m -> m.emission().lambdaHalfWidth()));
        add("in_band_fraction", outcome -> outcome.resolved(m -> m.emission().inBandFraction()));
        add("in_band_fraction_ci", outcome -> outcome.resolved(m -> m.emission().inBandFractionHalfWidth()));
        add("lambda_theory", outcome -> theory(outcome).lambda());
        add("distortion_theory", outcome -> theory(outcome).distortion());
        add(
                "in_band_fraction_theory",
                outcome -> theory(outcome).distortion() > 0
                        ? outcome.point()
                                .amplifiers()
                                .curve()
                                .inBandFraction(outcome.operating().backOff())
                        : Double.NaN);
        add(
                "transmit_sdr_db",
                outcome -> outcome.resolved(m -> Units.db(m.emission().sdr())));
        add(
                "measured_ibo_db",
                outcome -> outcome.measured(
                        m -> outcome.iboDb() - Units.db(m.emission().inputPower())));
        add(
                "clipped_samples",
                outcome -> outcome.measurement()
                        .<Object>map(Measurement::clippedSamples)
                        .orElse(Double.NaN));
    }

    private static Bussgang theory(Outcome outcome) {
        return outcome.point().amplifiers().curve().bussgang(outcome.operating().backOff());
    }

    private void addDecisions(Study study) {
        if (study.measures(Metric.BER)) {
            addErrorRate("ber", Metric.BER, Decisions::bitErrorRate);
            addDecision("bit_errors", Metric.BER, decisions -> (double) decisions.bitErrors());
        }
        if (study.measures(Metric.SER)) {
            addErrorRate("ser", Metric.SER, Decisions::symbolErrorRate);
        }
        if (study.measures(Metric.EVM)) {
            addDecision("evm_percent", Metric.EVM, decisions -> 100 * decisions.evm());
        }
        if (study.points().stream().anyMatch(point -> point.link().detects())) {
            cells.put(
                    "measured_snr_db",
                    row -> row.outcome.point().link().detects()
                            ? row.outcome.measured(
                                    m -> Units.db(m.decisions(row.user).snr()))
                            : Double.NaN);
        }
    }

    private void addErrorRate(String name, Metric metric, Function<Decisions, Decisions.Rate> rate) {
        addDecision(name, metric, decisions -> rate.apply(decisions).value());
        addDecision(
                name + "_low",
                metric,
                decisions -> rate.apply(decisions).interval().low());
        addDecision(
                name + "_high",
                metric,
                decisions -> rate.apply(decisions).interval().high());
    }

    private void addDecision(String name, Metric metric, ToDoubleFunction<Decisions> value) {
        addMetric(name, metric, row -> row.outcome.measured(m -> value.applyAsDouble(m.decisions(row.user))));
    }

    static String label(ClosedForm form) {
        return form == ClosedForm.PAPER ? "paper" : "refined";
    }
}
