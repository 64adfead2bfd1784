package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;

/** Which allocator wins, by how much, and how far the predictions were off. */
final class AllocationDigest {
    static final String RATE = "sum_rate_median_bps";
    static final String DELIVERED = "throughput_bps";
    private static final String OFFSET = Optimum.OFFSET;
    private static final Map<String, String> MERITS = Map.of(
            "geometric_mean_rate_bps",
            "geometric mean rate",
            "min_rate_bps",
            "least user rate",
            "energy_efficiency_bits_per_joule",
            "energy efficiency",
            "throughput_bps",
            "delivered throughput");
    private static final int MOST_SENTENCES = 6;

    private final Rows rows;
    private final Rows drops;
    private final List<String> keys;
    private final Optional<String> unread;

    /** The rate that is counted, unless it is swept. */
    private final String counted;

    /** The forms that apply to most of the drops. */
    private final List<String> forms;

    AllocationDigest(RunView view) {
        rows = view.table("summary");
        drops = view.table("results");
        keys = view.keys(rows);
        unread = view.unreadDrops();
        counted = view.setting("rate");
        forms = applicableForms(view);
    }

    static List<String> applicableForms(RunView view) {
        Rows drops = view.table("results");
        return Stream.of(ClosedForm.values())
                .filter(form -> view.countsPooledRate() && !drops.has("clip_db"))
                .filter(form -> drops.groupedBy(List.of("run", "point")).values().stream()
                        .allMatch(point -> 2 * Digest.whereApplies(point, form).size() > point.size()))
                .map(ClosedForm::id)
                .toList();
    }

    Digest digest() {
        List<String> findings = new ArrayList<>();
        List<String> optima = new ArrayList<>();
        Collection<Rows> points = rows.groupedBy(keys).values();
        if (keys.contains(OFFSET)) {
            List<String> others = Stream.concat(
                            keys.stream().filter(key -> !key.equals(OFFSET)), Stream.of("allocator"))
                    .toList();
            rows.groupedBy(others).values().stream()
                    .limit(MOST_SENTENCES)
                    .forEach(curve -> optimum(curve, others).ifPresent(optima::add));
        } else if (points.size() <= MOST_SENTENCES) {
            points.forEach(point -> Digest.best(
                            point, row -> 1e-30 * point.number(row, RATE) - point.number(row, "rank"))
                    .ifPresent(row -> winner(point, row).ifPresent(findings::add)));
        } else {
            String column = !rankedBy(rows, 0).equals(RATE)
                    ? rankedBy(rows, 0)
                    : rows.has("gain_over_ref_e") ? "gain_over_ref_e" : RATE;
            Digest.best(rows, row -> rows.number(row, "lawful") == 0 ? Double.NaN : rows.number(row, column))
                    .ifPresent(row -> findings.add(
                            "The largest " + MERITS.getOrDefault(column, column.equals(RATE) ? "sum rate" : "gain")
                                    + " of the sweep is " + rows.text(row, "allocator") + "'s"
                                    + Digest.where(rows, row, keys).replace("IBO", "reference IBO") + ": "
                                    + achievement(rows, row) + "."));
        }
        findings.addAll(schedules());
        if (rows.has("paper_error_percent") && !forms.isEmpty()) {
            String form = forms.get(forms.size() - 1);
            findings.add("Measured sum rates depart from the " + (form.equals("paper") ? "paper's" : form)
                    + " closed form by " + errors(form) + " in the median drop.");
        }
        List<String> caveats = new ArrayList<>();
        limits(findings, caveats);
        findings.addAll(EmissionFindings.ofAllocation(rows, keys));
        findings.addAll(promises());
        int withheld = drops.filter(row -> Double.isNaN(drops.number(row, "sum_rate_measured_bps"))
                        && drops.number(row, AllocationFigures.AT_LEAST) >= 0)
                .size();
        if (withheld > 0 && drops.distinct("drop").size() > 1) {
            caveats.add(
                    "The sum rate is unresolved in " + withheld + " of " + drops.size()
                            + " rows. The summary's rates, and the distributions of the sum rate and the users' rates, count those at their lower bounds.");
        }
        unread.ifPresent(caveats::add);
        Rows unranked = rows.filter(row -> rows.text(row, "rank").isEmpty());
        if (!unranked.isEmpty()) {
            caveats.add("Not ranked, because marked rows could move their rates: "
                    + String.join(", ", unranked.distinct("allocator")) + (points.size() > 1 ? ", at some points" : "")
                    + ". Any of them could be the best.");
        }
        return new Digest(optima, table(), findings, caveats);
    }

    private List<String> schedules() {
        return rows.groupedBy(List.of("ranked_by")).values().stream()
                .flatMap(alike -> {
                    String merit = rankedBy(alike, 0);
                    Rows known = alike.filter(row -> Double.isFinite(alike.number(row, merit)));
                    return ScheduleFindings.of(
                            known,
                            keys,
                            MERITS.getOrDefault(merit, "sum rate")
                                    + (merit.endsWith("_bps") ? " in Mbit/s" : " in Mbit/J"),
                            one -> mega(one, 0, merit));
                })
                .limit(MOST_SENTENCES)
                .toList();
    }

    /** What a network's neighbours take from the rate that the sites would have alone. */
    private List<String> promises() {
        String column = "delivered_over_isolated";
        return drops.groupedBy(List.of("run", "point")).values().stream()
                .filter(point -> Statistics.median(point.numbers(column)) < 0.995)
                .limit(MOST_SENTENCES)
                .map(point -> "Of the pooled rate predicted without other sites" + Digest.where(point, 0, keys)
                        + ", the median drop delivers "
                        + point.distinct("allocator").stream()
                                .filter(name -> point.where("allocator", name).has(column))
                                .map(name -> Numbers.fixed(
                                                100
                                                        * Statistics.median(point.where("allocator", name)
                                                                .numbers(column)),
                                                0)
                                        + "% under " + name)
                                .collect(Collectors.joining(", "))
                        + ".")
                .toList();
    }

    /** The best allocator's gain over equal powers at a fixed back-off, which is the figure that the paper gives. */
    private Optional<String> winner(Rows point, int row) {
        String merit = rankedBy(point, row);
        if (Arrays.stream(point.numbers(merit)).allMatch(value -> value == 0)) {
            return Optional.of("Every allocator's " + (point.number(row, "drops") > 1 ? "median " : "")
                    + MERITS.getOrDefault(merit, "sum rate") + " is 0" + Digest.where(point, row, keys) + ".");
        }
        return Optional.of(point.text(row, "allocator") + " has " + gain(point, row, "gain_over_ref_e")
                        + " times ref-e's " + (point.number(row, "drops") > 1 ? "median " : "") + "sum rate"
                        + Digest.where(point, row, keys)
                        + (interval(point, row).isEmpty() ? "." : " (95% interval " + interval(point, row) + ")."))
                .filter(unused -> point.has("gain_over_ref_e")
                        && !point.text(row, "allocator").equals("ref-e"));
    }

    /** Floors that cannot be met, and optima that may lie beyond the search. */
    private void limits(List<String> findings, List<String> caveats) {
        Rows infeasible = rows.filter(row -> rows.number(row, "infeasible_drops") > 0);
        IntStream.range(0, Math.min(MOST_SENTENCES, infeasible.size()))
                .forEach(row -> findings.add(infeasible.text(row, "allocator") + " cannot give every user the floor in "
                        + infeasible.text(row, "infeasible_drops") + " of " + infeasible.text(row, "drops") + " drops"
                        + Digest.where(infeasible, row, keys) + ". In the median drop it carries "
                        + infeasible.text(row, "carried_users") + " users."));
        Rows undelivered = rows.filter(row -> rows.number(row, "users_at_floor") < rows.number(row, "carried_users"));
        IntStream.range(0, Math.min(MOST_SENTENCES, undelivered.size()))
                .forEach(row -> findings.add(undelivered.text(row, "allocator") + " designs the floor for "
                        + undelivered.text(row, "carried_users")
                        + (rows.has(DELIVERED) ? " users on B log2(1 + SNDR)" : " users")
                        + Digest.where(undelivered, row, keys)
                        + (rows.has(DELIVERED) ? ", but the code delivers it to " : ", but the link gives it to ")
                        + undelivered.text(row, "users_at_floor") + "."));
        Rows edge = rows.filter(row -> rows.number(row, "edge_drops") > 0);
        if (!edge.isEmpty()) {
            caveats.add("The choice of " + String.join(", ", edge.distinct("allocator"))
                    + " lies at the edge of the back-offs searched in "
                    + Numbers.plain(Doubles.of(edge.numbers("edge_drops")).sum())
                    + " rows, so the objective still rises beyond it; see the column at_search_edge.");
        }
    }

    /** Tables of the first release do not say. */
    private static String rankedBy(Rows rows, int row) {
        return rows.text(row, "ranked_by").isEmpty() ? RATE : rows.text(row, "ranked_by");
    }

    private String achievement(Rows rows, int row) {
        String merit = rankedBy(rows, row);
        String rate = (merit.equals(RATE)
                        ? ""
                        : mega(rows, row, merit)
                                + (merit.endsWith("_bps") ? " Mbit/s" : " Mbit/J")
                                + (merit.endsWith("_bps") ? " as the " + MERITS.get(merit) : "") + ", at ")
                + "a " + (rows.number(row, "drops") > 1 ? "median " : "")
                + (rows.text(row, "basis").equals("measured") ? "measured" : "predicted")
                + (counted.isEmpty() || counted.equals("pooled") ? "" : " " + counted) + " sum rate of "
                + mega(rows, row, RATE) + " Mbit/s";
        return !Double.isNaN(rows.number(row, "gain_over_ref_e"))
                ? rate + ", " + gain(rows, row, "gain_over_ref_e") + " times ref-e's"
                        + (interval(rows, row).isEmpty() ? "" : " (95% interval " + interval(rows, row) + ")")
                : rate;
    }

    private static String interval(Rows rows, int row) {
        return rows.number(row, "gain_low") < rows.number(row, "gain_high")
                ? gain(rows, row, "gain_low") + " to " + gain(rows, row, "gain_high")
                : "";
    }

    private static Optional<String> optimum(Rows curve, List<String> others) {
        return Optimum.finding(curve, rankedBy(curve, 0).equals(DELIVERED) ? DELIVERED : RATE)
                .map(finding -> "With " + Digest.where(curve, 0, others).substring(" at ".length()) + ": " + finding);
    }

    /** The half-width of a row's median sum rate, over the rate: from the trials, and from how the drops scatter. */
    private static double precision(Rows rows, int row) {
        double overDrops = 1.57
                * (rows.number(row, "sum_rate_p75_bps") - rows.number(row, "sum_rate_p25_bps"))
                / Math.sqrt(rows.number(row, "drops"));
        return DoubleStream.of(overDrops, rows.number(row, "median_ci_bps"))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                / rows.number(row, RATE);
    }

    /** In millions. Other merits are known no better than the sum rate. */
    private static String mega(Rows rows, int row, String column) {
        double value = rows.number(row, column) / 1e6;
        return Numbers.supportedDigits(value, precision(rows, row) * value, column.equals(RATE) ? 4 : 3);
    }

    private static String gain(Rows rows, int row, String column) {
        return Numbers.supported(
                rows.number(row, column), (rows.number(row, "gain_high") - rows.number(row, "gain_low")) / 2, 2);
    }

    private String errors(String form) {
        double[] errors = Statistics.sorted(rows.numbers(form + "_error_percent"));
        double halfWidth = 100
                * IntStream.range(0, rows.size())
                        .mapToDouble(row -> rows.number(row, "median_ci_bps")
                                / rows.number(row, RATE)
                                / Math.sqrt(rows.number(row, "drops")))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        return DoubleStream.of(0, 1)
                        .mapToObj(
                                end -> Digest.signed(Numbers.supported(Statistics.quantile(errors, end), halfWidth, 2)))
                        .distinct()
                        .collect(Collectors.joining(" to "))
                + "%";
    }

    private List<List<String>> table() {
        Rows ranked = rows.sortedBy("rank").sortedBy("point");
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("Mbit/s", row -> Numbers.fixed(ranked.number(row, RATE) / 1e6, 1));
        if (rows.has("gain_over_ref_e")) {
            columns.put("x ref-e", row -> Numbers.fixed(ranked.number(row, "gain_over_ref_e"), 2));
        }
        if (IntStream.range(0, rows.size()).anyMatch(row -> !interval(rows, row).isEmpty())) {
            columns.put("95% interval", row -> interval(ranked, row));
        }
        columns.put("IBO dB", row -> Numbers.fixed(ranked.number(row, "median_ibo_db"), 2));
        if (rows.has("median_clip_db")) {
            columns.put("clip dB", row -> Numbers.fixed(ranked.number(row, "median_clip_db"), 1));
        }
        if (rows.has("median_aclr_db")) {
            columns.put("ACLR dB", row -> Numbers.fixed(ranked.number(row, "median_aclr_db"), 1));
        }
        if (rows.has("lawful")) {
            columns.put(
                    "within limits",
                    row -> ranked.text(row, "drops_within_limits") + " of " + ranked.text(row, "drops"));
        }
        columns.put("served", row -> ranked.text(row, "median_served_users"));
        if (rows.has("fairness") && !rows.distinct("ranked_by").equals(List.of(RATE))) {
            if (rows.distinct("ranked_by").contains("geometric_mean_rate_bps")) {
                columns.put(
                        "geometric mean",
                        row -> Numbers.rounded(ranked.number(row, "geometric_mean_rate_bps") / 1e6, 3));
            }
            columns.put("least Mbit/s", row -> Numbers.rounded(ranked.number(row, "min_rate_bps") / 1e6, 3));
            columns.put("5% Mbit/s", row -> Numbers.rounded(ranked.number(row, "rate_p05_bps") / 1e6, 3));
            columns.put("Jain", row -> Numbers.fixed(ranked.number(row, "fairness"), 2));
            columns.put(
                    "Mbit/J", row -> Numbers.rounded(ranked.number(row, "energy_efficiency_bits_per_joule") / 1e6, 3));
        }
        if (rows.has("throughput_bps")) {
            columns.put("delivered Mbit/s", row -> Numbers.fixed(ranked.number(row, "throughput_bps") / 1e6, 1));
        }
        if (rows.has("users_at_floor")) {
            columns.put("at floor", row -> ranked.text(row, "users_at_floor"));
        }

        return Digest.table(
                ranked,
                Stream.concat(keys.stream(), Stream.of("rank", "allocator")).toList(),
                columns);
    }
}
