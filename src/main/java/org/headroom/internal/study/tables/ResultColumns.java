package org.headroom.internal.study.tables;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.UserStatistics;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.Rate;
import org.headroom.internal.signal.probes.ConsumptionProbe;
import org.headroom.internal.signal.probes.RatesProbe;
import org.headroom.internal.study.sweep.ConfiguredBeams;
import org.headroom.internal.study.sweep.Outcome;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.NoiseAlone;
import org.headroom.internal.theory.prediction.Prediction;

/** What results.csv and users.csv show: predictions beside measurements, and then the columns of the metrics' probes. */
final class ResultColumns {
    private final Study study;
    private final Readout readout;
    private final Columns columns = new Columns();

    /** The predictions that every study has. */
    private final List<Prediction> usual;

    private ResultColumns(Study study, Readout readout) {
        this.study = study;
        this.readout = readout;
        usual = readout.predictions().stream()
                .filter(prediction -> !prediction.isOptional())
                .toList();
        if (study.kind().choosesPowers()) {
            columns.add("drop", outcome -> outcome.drop().number() + 1);
            columns.add("allocator", Outcome::allocator);
        }
        columns.add("ibo_db", Outcome::iboDb);
    }

    static Columns results(Study study, Readout readout) {
        ResultColumns table = new ResultColumns(study, readout);
        switch (study.kind()) {
            case LINK -> table.arrangeLink();
            case ALLOCATION -> table.arrangeAllocation();
        }
        readout.columns().forEach(column -> table.addAskedFor(column.name(), column.name(), column.value()));
        table.columns.add(
                "pooled_excess_percent",
                outcome -> outcome.point().goal().rate() == Rate.POOLED
                        ? Math.rint(1000 * outcome.fadingExcess()) / 10 + 0.0
                        : Double.NaN);
        if (study.points().stream()
                .anyMatch(point -> point.link().fitsGain()
                        || point.precoder().normalization() == ConfiguredBeams.Normalization.NONE)) {
            table.columns.add(
                    "sent_power_db",
                    outcome -> outcome.measured(m -> Units.db(m.emission().inputPower())));
        }
        table.addOtherRates("sum_rate");
        table.addOwnVerdicts();
        NetworkColumns.addToResults(study, table.columns);
        if (study.points().stream().anyMatch(SweepPoint::isScheduled)) {
            table.columns.add(
                    "groups", outcome -> outcome.operating().schedule().groups());
        }
        TrustColumns.addToResults(study, table.columns);
        EmissionColumns.addToResults(study, table.columns);
        if (study.points().stream().anyMatch(point -> point.link().fitsGain())) {
            table.columns.add(
                    "radiated_power_w",
                    outcome -> outcome.measured(
                            m -> outcome.decision().powerW() * m.emission().outputPower()));
        }
        return table.columns;
    }

    private void arrangeLink() {
        addStatus();
        addRatios(usual, true);
        addRates("sum_rate", usual, true);
        addEmission();
        addPowers();
        addProbes(false);
        addBasis();
        if (study.metrics().contains(ConsumptionProbe.METRIC)) {
            addMerits(EnumSet.of(Merit.CONSUMED_POWER_W, Merit.ENERGY_EFFICIENCY_BITS_PER_JOULE));
        }
        addAskedFor(
                "ber",
                "ber_ideal",
                outcome ->
                        outcome.atIdealSnr(NoiseAlone.of(outcome.point().link().modulation())::bitErrorRate));
        addAskedFor(
                "ser",
                "ser_ideal",
                outcome ->
                        outcome.atIdealSnr(NoiseAlone.of(outcome.point().link().modulation())::symbolErrorRate));
        addAskedFor("evm", "evm_ideal_percent", outcome -> 100 * Math.sqrt(outcome.atIdealSnr(snr -> 1 / snr)));
        addRatios(askedFor(), false);
        addRates("sum_rate", askedFor(), false);
    }

    private void arrangeAllocation() {
        addAllocation();
        addStatus();
        addRates("sum_rate", usual, true);
        addEmission();
        addProbes(false);
        addBasis();
        addMerits(EnumSet.complementOf(EnumSet.of(Merit.THROUGHPUT_BPS)));
        columns.add("at_search_edge", outcome -> outcome.isAtEdge() ? 1 : 0);
        addRates("sum_rate", askedFor(), false);
    }

    /** Their columns come last, so that the others keep their places. */
    private List<Prediction> askedFor() {
        return readout.predictions().stream()
                .filter(prediction -> prediction.isOptional() && study.metrics().contains(prediction.metric()))
                .toList();
    }

    private void addBasis() {
        columns.add("closed_form", Outcome::closedForm);
        columns.add(
                "effective_trials",
                outcome -> outcome.measured(m -> m.point().isLinear()
                        ? Double.NaN
                        : m.reception(m.pool()).effectiveTrials()));
    }

    static Columns users(Study study, Readout readout) {
        ResultColumns table = new ResultColumns(study, readout);
        Columns columns = table.columns;
        columns.put("user", row -> row.user() + 1);
        if (study.points().stream().anyMatch(SweepPoint::drawsUsers)) {
            columns.put(
                    "file_user",
                    row -> row.outcome().point().drawsUsers()
                            ? row.outcome()
                                    .point()
                                    .link()
                                    .channel()
                                    .usersOf(row.outcome().drop().number())
                                    .get(row.user())
                            : "");
        }
        columns.put("path_loss_db", row -> row.outcome().pathLossDb(row.user()));
        columns.put("share", row -> row.outcome().operating().shares().get(row.user()));
        columns.put(
                "csi_error",
                row -> row.outcome().operating().precoding().csiError().get(row.user()));
        columns.put("status", TrustColumns::ofRow);
        table.addRatios(table.usual, true);
        table.addPowers();
        table.addRates("rate", table.usual, true);
        table.addServed("lambda", UserStatistics::lambda);
        table.addServed("lambda_ci", UserStatistics::lambdaHalfWidth);
        table.addProbes(true);
        if (study.kind().choosesPowers()) {
            columns.put(
                    "power_w",
                    row -> row.outcome().decision().powerW()
                            * row.outcome().operating().shares().get(row.user()));
        }
        table.addRatios(table.askedFor(), false);
        table.addRates("rate", table.askedFor(), false);
        table.addOtherRates("rate");
        NetworkColumns.addToUsers(study, columns);
        if (study.points().stream().anyMatch(SweepPoint::isScheduled)) {
            columns.put("group", row -> row.outcome().operating().schedule().group(row.user()) + 1);
        }
        TrustColumns.addToUsers(study, columns);
        return columns;
    }

    /** A prediction that averages over channels has an interval and a status of its own. */
    private void addOwnVerdicts() {
        askedFor().stream().filter(Prediction::drawsChannels).forEach(form -> {
            columns.add(form.id() + "_ci_db", outcome -> outcome.forecast(form).halfWidthDb());
            columns.add(
                    form.id() + "_realizations",
                    outcome -> outcome.forecast(form).realizations());
            columns.add(
                    form.id() + "_status",
                    outcome -> outcome.forecast(form).doubt().orElse(ClosedForm.APPLIES));
        });
    }

    private void addOtherRates(String name) {
        if (study.metrics().contains(RatesProbe.METRIC)) {
            RateColumns.add(columns, name);
        }
    }

    /** A column that is there if any point lists a metric, and empty at the others. */
    private void addAskedFor(String metric, String name, ToDoubleFunction<Outcome> value) {
        if (study.metrics().contains(metric)) {
            columns.add(
                    name,
                    outcome -> outcome.point().link().metrics().contains(metric)
                            ? value.applyAsDouble(outcome)
                            : Double.NaN);
        }
    }

    private void addServed(String name, ToDoubleFunction<UserStatistics> value) {
        columns.put(
                name,
                row -> row.outcome().powers(row.user()).wanted() > 0
                        ? row.outcome().measured(m -> value.applyAsDouble(m.reception(row.user())))
                        : Double.NaN);
    }

    private void addMerits(Set<Merit> merits) {
        merits.forEach(merit -> columns.add(merit.column(), merit::of));
        columns.add("consumed_power_ci_w", outcome -> outcome.consumedW().halfWidth());
        columns.add("consumed_power_theory_w", Outcome::gaussianConsumptionW);
    }

    private void addAllocation() {
        columns.add("total_power_w", outcome -> outcome.decision().powerW());
        columns.add("max_share", outcome -> outcome.operating().shares().max());
        columns.add("first_share", outcome -> outcome.operating().shares().get(0));
        columns.add("served_users", outcome -> outcome.usersWithPower().count());
        columns.add("iterations", outcome -> outcome.decision().iterations());
    }

    private void addStatus() {
        columns.add(
                "trials",
                outcome -> outcome.measurement().map(Measurement::trials).orElse(0L));
        columns.put("status", TrustColumns::ofRow);
        columns.put("stop_reason", row -> row.stopReason().orElse("unfinished"));
    }

    private void addRatios(List<Prediction> predictions, boolean withMeasured) {
        for (boolean noisy : new boolean[] {false, true}) {
            String name = noisy ? "sndr" : "sdr";
            if (withMeasured) {
                columns.put(
                        name + "_db",
                        row -> row.outcome().ratioDb(row.user(), noisy).value());
                columns.put(
                        name + "_ci_db",
                        row -> row.outcome().ratioDb(row.user(), noisy).halfWidth());
            }
            for (Prediction form : predictions) {
                columns.put(
                        name + "_" + form.id() + "_db",
                        row -> Outcome.db(row.outcome().predicted(form, row.user()), noisy));
            }
            for (Prediction form : predictions) {
                columns.put(
                        name + "_error_" + form.id() + "_db",
                        row -> row.outcome()
                                .measured(m ->
                                        row.outcome().ratioDb(row.user(), noisy).value()
                                                - Outcome.db(row.outcome().predicted(form, row.user()), noisy)));
            }
        }
    }

    private void addRates(String name, List<Prediction> predictions, boolean withMeasured) {
        for (Prediction form : predictions) {
            columns.put(name + "_" + form.id() + "_bps", row -> row.outcome().predictedRate(form, row.user()));
        }
        if (withMeasured) {
            columns.put(
                    name + "_measured_bps",
                    row -> row.outcome().rate(row.user()).value());
            columns.put(name + "_ci_bps", row -> row.outcome().rate(row.user()).halfWidth());
        }
    }

    private void addPowers() {
        addPower("wanted", Powers::wanted, false);
        addPower("interference", Powers::interference, false);
        addPower("distortion", Powers::distortion, true);
        columns.put(
                "noise_w",
                row -> row.outcome().powers(row.user()).noise() * row.outcome().wattsPerUnit(row.user()));
    }

    private void addPower(String name, ToDoubleFunction<Powers> part, boolean mustBeResolved) {
        ToDoubleFunction<Columns.Row> watts = row -> row.outcome()
                .measured(m -> mustBeResolved && !m.isResolved(row.user())
                        ? Double.NaN
                        : row.outcome().wattsPerUnit(row.user()));
        columns.put(
                name + "_w", row -> part.applyAsDouble(row.outcome().powers(row.user())) * watts.applyAsDouble(row));
        columns.put(
                name + "_ci_w",
                row -> row.outcome()
                                .measured(m -> part.applyAsDouble(
                                        m.reception(row.user()).halfWidths()))
                        * watts.applyAsDouble(row));
    }

    private void addEmission() {
        columns.add("lambda", outcome -> outcome.measured(m -> m.emission().lambda()));
        columns.add("lambda_ci", outcome -> outcome.measured(m -> m.emission().lambdaHalfWidth()));
        columns.add(
                "in_band_fraction",
                outcome -> outcome.resolved(m -> m.emission().inBandFraction()));
        columns.add(
                "in_band_fraction_ci",
                outcome -> outcome.resolved(m -> m.emission().inBandFractionHalfWidth()));
        columns.add("lambda_theory", outcome -> theory(outcome).lambda());
        columns.add("distortion_theory", outcome -> theory(outcome).distortion());
        columns.add(
                "in_band_fraction_theory",
                outcome -> theory(outcome).distortion() > 0
                                && !outcome.operating().schedule().isOn()
                        ? outcome.point()
                                .amplifiers()
                                .curve()
                                .inBandFraction(outcome.operating().backOff())
                        : Double.NaN);
        columns.add(
                "transmit_sdr_db",
                outcome -> outcome.resolved(m -> Units.db(m.emission().sdr())));
        columns.add(
                "measured_ibo_db",
                outcome -> outcome.measured(
                        m -> outcome.iboDb() - Units.db(m.emission().inputPower())));
        columns.add(
                "clipped_samples",
                outcome -> outcome.measurement()
                        .<Object>map(Measurement::clippedSamples)
                        .orElse(Double.NaN));
    }

    private static Bussgang theory(Outcome outcome) {
        return outcome.operating().sites().size() > 1
                ? new Bussgang(Double.NaN, Double.NaN)
                : outcome.point()
                        .amplifiers()
                        .curve()
                        .bussgang(outcome.operating().backOff());
    }

    /** A column is there if any point asks for it, and empty at the others. */
    private void addProbes(boolean perUser) {
        Set<String> metrics = study.metrics();
        study.probes().stream()
                .flatMap(probe -> probe.columns().stream())
                .filter(column -> (column.perUser() || !perUser) && !Collections.disjoint(column.metrics(), metrics))
                .forEach(column -> columns.put(
                        column.name(),
                        row -> Collections.disjoint(
                                        column.metrics(),
                                        row.outcome().point().link().metrics())
                                ? Double.NaN
                                : row.outcome().measured(m -> column.value().applyAsDouble(m, row.user()))));
    }
}
