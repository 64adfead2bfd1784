package org.headroom.internal.presentation.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;

/**
 * A column of results.csv as a sentence has it.
 *
 * @param factor takes the column to the unit
 * @param sign 1 if more is better, and −1 if less is
 */
record Quantity(String column, String label, String unit, double factor, int sign) {
    static final Quantity SDR = new Quantity("sdr_db", "SDR", " dB", 1, 1);
    private static final Quantity SNDR = new Quantity("sndr_db", "SNDR", " dB", 1, 1);
    private static final Quantity RATE = new Quantity("sum_rate_measured_bps", "sum rate", " Mbit/s", 1e-6, 1);

    private static final List<Quantity> KNOWN = List.of(
            SDR,
            SNDR,
            RATE,
            new Quantity("cancelled_sndr_db", "SNDR after cancellation", " dB", 1, 1),
            new Quantity("bler", "BLER", "", 1, -1),
            new Quantity("ber", "BER", "", 1, -1),
            new Quantity("ser", "SER", "", 1, -1),
            new Quantity("evm_percent", "EVM", "%", 1, -1),
            new Quantity("aclr_db", "ACLR", " dB", 1, 1),
            new Quantity("throughput_bps", "throughput", " Mbit/s", 1e-6, 1),
            new Quantity("min_rate_bps", "least user rate", " Mbit/s", 1e-6, 1),
            new Quantity("geometric_mean_rate_bps", "geometric mean rate", " Mbit/s", 1e-6, 1),
            new Quantity("energy_efficiency_bits_per_joule", "energy efficiency", " Mbit/J", 1e-6, 1));

    /** What a listed metric is judged by. */
    private static final Map<String, String> OF_METRIC = Map.of(
            "cancellation",
            "cancelled_sndr_db",
            "bler",
            "bler",
            "ber",
            "ber",
            "ser",
            "ser",
            "evm",
            "evm_percent",
            "aclr",
            "aclr_db",
            "emissions",
            "aclr_db",
            "rates",
            RATE.column);

    /** Whether the first metric that a link study lists is one that no ranking goes by, such as a pattern. */
    static boolean isOutweighed(RunView view) {
        String first = view.node("metrics").items().stream()
                .map(Node::text)
                .findFirst()
                .orElse("");
        return view.presenter() == Presenter.LINK
                && view.setting("plot.y").isEmpty()
                && !first.isEmpty()
                && !OF_METRIC.containsKey(first)
                && !Metrics.of(view).isEmpty();
    }

    static Optional<Quantity> named(String column) {
        return KNOWN.stream().filter(known -> known.column.equals(column)).findFirst();
    }

    /** What the study is about: its objective, the column that it plots, the first metric that it lists, its code's errors, or else the SNDR. */
    static Optional<Quantity> of(RunView view) {
        Rows rows = view.table("results");
        if (view.presenter() == Presenter.ALLOCATION) {
            return ofObjective(view.table("summary")).filter(found -> rows.has(found.column));
        }
        Stream<String> asked = Stream.of(
                        Stream.of(view.setting("plot.y")),
                        view.node("metrics").items().stream().map(metric -> OF_METRIC.getOrDefault(metric.text(), "")),
                        Stream.of("bler", view.setting("rate").matches("|pooled") ? "" : RATE.column))
                .flatMap(Function.identity());
        Quantity ratio = view.hasNoise() ? SNDR : SDR;
        Stream<Quantity> predicted = view.predictions().stream()
                .sorted(Comparator.comparing(form -> form.equals(ClosedForm.PAPER)))
                .filter(form -> !rows.has("effective_trials")
                        && Digest.whereApplies(rows, form).size() == rows.size())
                .map(form -> ratio.predictedBy(form.id()));
        return Stream.of(asked.flatMap(column -> named(column).stream()), Stream.of(ratio), predicted)
                .flatMap(Function.identity())
                .filter(found -> rows.has(found.column))
                .findFirst();
    }

    /** What the first of some rows of summary.csv is ranked by; empty without rows. */
    static Optional<Quantity> ofObjective(Rows summary) {
        return summary.isEmpty()
                ? Optional.empty()
                : named(summary.text(0, "ranked_by"))
                        .or(() -> Optional.of(
                                summary.text(0, "basis").equals("measured")
                                        ? RATE
                                        : RATE.predictedBy(summary.text(0, "basis"))));
    }

    private Quantity predictedBy(String form) {
        return new Quantity(
                column.replaceFirst("(_measured)?(_db|_bps)$", "_" + form + "$2"),
                "predicted " + label,
                unit,
                factor,
                sign);
    }

    boolean isErrorRate() {
        return unit.isEmpty();
    }

    /** Down to the first digit of its interval. */
    String show(double value, double halfWidth) {
        double known = Double.isFinite(halfWidth) ? factor * halfWidth : 0;
        return (isErrorRate()
                        ? Numbers.rounded(value, 2)
                        : unit.equals(" dB")
                                ? Numbers.supported(value, known, 2)
                                : Numbers.supportedDigits(factor * value, known, 3))
                + unit;
    }

    /** With its interval, where it has one. */
    String showWithin(double value, double halfWidth) {
        if (!(halfWidth > 0 && Double.isFinite(halfWidth))) {
            return show(value, 0);
        }
        int decimals = (int) Math.max(
                0,
                Math.min(
                        isErrorRate() ? 12 : unit.equals(" dB") ? 3 : 6,
                        -Math.floor(Math.log10(factor * halfWidth / 2))));
        double step = Math.pow(10, -decimals);
        return Numbers.fixed(factor * value, decimals) + " +/- "
                + Numbers.fixed(Math.ceil(factor * halfWidth / step) * step, decimals) + unit;
    }
}
