package org.headroom.internal.presentation.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.Figure.Line;
import org.headroom.internal.presentation.plot.Figure.Marks;
import org.headroom.internal.presentation.plot.Figure.Scale;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;

/** An allocation study's figures: heat maps over two swept keys, curves along one, or distributions over the drops. */
final class AllocationFigures {
    private static final String RATE = "Sum rate (Mbit/s)";
    static final String AT_LEAST = "sum_rate_at_least_bps";
    private static final int CCDF_POINTS = 400;

    private final RunView view;
    private final Rows summary;
    private final List<String> keys;
    private final boolean measured;

    AllocationFigures(RunView view) {
        this.view = view;
        summary = view.table("summary");
        keys = view.keys(summary);
        measured = summary.has("median_measured_bps");
    }

    private static PlannedFigure sketch(String name, Supplier<Optional<Figure>> figure) {
        return new PlannedFigure(name, PlannedFigure.WITHHELD, figure);
    }

    /** What the study ranks by comes first. */
    Stream<PlannedFigure> all() {
        List<String> fine = keys.stream()
                .filter(key -> Abscissa.isNumeric(summary, key)
                        && summary.distinct(key).size() >= 8)
                .toList();
        if (fine.size() == 2 && view.setting("plot.x").isEmpty()) {
            return heatMaps(fine.get(0), fine.get(1));
        }
        Optional<String> key = Abscissa.key(view, summary);
        boolean alongKey = key.filter(column -> column.equals(view.setting("plot.x"))
                        || (Abscissa.isNumeric(summary, column)
                                && summary.distinct(column).size() > 3))
                .isPresent();
        boolean drops = Doubles.of(summary.numbers("drops")).max() > 1;
        return drops && !alongKey
                ? Stream.concat(
                        distributions(),
                        Stream.of(sketch("user-rates", this::userRates), sketch("trade-off", this::tradeOff))
                                .filter(unused -> summary.columns().contains("fairness")))
                : summary.distinct("ranked_by").equals(List.of(AllocationDigest.RATE)) && !summary.has("users_at_floor")
                        ? Stream.concat(curves(key.orElse("allocator")), merits(key.orElse("allocator")))
                        : Stream.concat(merits(key.orElse("allocator")), curves(key.orElse("allocator")));
    }

    /** A line ends where its allocator breaks the limits on emissions. */
    private static TablePlotter.Layer lawful(TablePlotter.Layer layer) {
        return layer.only(rows -> rows.filter(row -> rows.number(row, "lawful") != 0));
    }

    private String unlawful(Abscissa x) {
        return isAlongLimit(x) && !summary.where("lawful", "0").isEmpty()
                ? " A curve ends where its allocator breaks the limit."
                : "";
    }

    private static boolean isAlongLimit(Abscissa x) {
        return x.column().equals(EmissionFindings.LIMIT);
    }

    private static List<TablePlotter.Layer> shown(Abscissa x, List<TablePlotter.Layer> layers) {
        return isAlongLimit(x) ? layers.stream().map(AllocationFigures::lawful).toList() : layers;
    }

    private Optional<Figure> userRates() {
        Rows rows = view.table("user-rates");
        Abscissa x = new Abscissa("rate_bps", 1e-6, Scale.log("User rate (Mbit/s)"));
        // Rates under a millionth of the highest would stretch the axis and say nothing.
        double least = Statistics.quantile(Statistics.sorted(rows.numbers("rate_bps")), 1) / 1e6;
        return plot(rows.filter(row -> rows.number(row, "rate_bps") >= least), "")
                .figure(
                        "user-rates",
                        "CCDF of the users' rates over all drops. A curve starts below 1 where users get no power.",
                        x.scale(),
                        Scale.linear("CCDF"),
                        0,
                        List.of(x.layer("", Line.SOLID, Marks.FEW, "ccdf", 1)));
    }

    private Optional<Figure> tradeOff() {
        Abscissa x = Abscissa.linear("fairness", 1, "Jain's fairness index");
        return !summary.has("fairness")
                ? Optional.empty()
                : plot(summary, "")
                        .figure(
                                "trade-off",
                                "Median sum rate against median fairness, " + basis() + ".",
                                x.scale(),
                                plot(summary, "")
                                        .scaleFor(RATE, (rows, row) -> rows.number(row, "sum_rate_median_bps")),
                                0,
                                List.of(x.layer("", Line.NONE, Marks.ALL, "sum_rate_median_bps", 1e-6)));
    }

    /** The labels of what the study ranks by beside the sum rate, and of the least rate under a floor, by their columns. */
    private Map<String, String> meritLabels() {
        Map<String, String> labels = new TreeMap<>(Map.of(
                "energy_efficiency_bits_per_joule", "Energy efficiency (Mbit/J)",
                "geometric_mean_rate_bps", "Geometric mean rate (Mbit/s)",
                "min_rate_bps", "Least user rate (Mbit/s)",
                "throughput_bps", "Delivered rate (Mbit/s)"));
        labels.keySet()
                .removeIf(column -> !summary.distinct("ranked_by").contains(column)
                        && !(column.startsWith("energy") && keys.contains(EmissionFindings.LIMIT))
                        && !(column.equals("min_rate_bps") && summary.has("users_at_floor")));
        return labels;
    }

    private static String figureName(String merit) {
        return merit.replace("throughput", "delivered-rate")
                .replaceFirst("_(bps|bits_per_joule)$", "")
                .replace('_', '-');
    }

    private Stream<PlannedFigure> merits(String key) {
        Abscissa x = abscissa(key);
        TablePlotter plot = plot(summary, key);
        return meritLabels().entrySet().stream()
                .map(merit -> sketch(
                        figureName(merit.getKey()),
                        () -> plot.figure(
                                figureName(merit.getKey()),
                                merit.getValue().replaceFirst(" \\(.*", "") + ", " + basis()
                                        + "; the median if there are several drops." + unlawful(x),
                                x.scale(),
                                plot.scaleAlong(merit.getValue()),
                                0,
                                shown(x, List.of(x.layer("", Line.SOLID, Marks.ALL, merit.getKey(), 1e-6))))));
    }

    private static boolean movesPower(String key) {
        return key.equals("power_offset_db") || key.equals("ibo_db");
    }

    private Abscissa abscissa(String key) {
        return Abscissa.of(view, summary, movesPower(key) ? "median_ibo_db" : key);
    }

    private TablePlotter plot(Rows rows, String without) {
        return new TablePlotter(
                        view,
                        rows,
                        Stream.concat(Stream.of("allocator"), view.keys(rows).stream())
                                .filter(key -> key.equals("allocator") || !key.equals(without))
                                .toList())
                .marking(panel -> without.equals(EmissionFindings.LIMIT)
                        ? EmissionFindings.landmarks(panel, without)
                        : List.of());
    }

    private Stream<PlannedFigure> curves(String key) {
        Abscissa x = abscissa(key);
        TablePlotter plot = plot(summary, key);
        // In one panel, the kinds of line are needed for the other keys.
        boolean crowded =
                view.setting("plot.panels").equals("none") && keys.stream().anyMatch(other -> !other.equals(key));
        boolean isAboutForms = movesPower(key) || view.setting("answer").equals("closed-forms");
        List<String> forms =
                !isAboutForms || crowded || summary.distinct("allocator").size() > 2
                        ? List.of()
                        : AllocationDigest.applicableForms(view);
        List<TablePlotter.Layer> rates = measured
                ? List.of(
                                x.withHalfWidth(
                                        TablePlotter.SIMULATION,
                                        forms.isEmpty() ? Line.SOLID : Line.NONE,
                                        "median_measured_bps",
                                        "median_ci_bps",
                                        1e-6),
                                x.layer("paper's closed form", Line.DASHED, Marks.NONE, "median_paper_bps", 1e-6)
                                        .inInk(),
                                x.layer("refined closed form", Line.SOLID, Marks.NONE, "median_refined_bps", 1e-6))
                        .subList(0, 1 + forms.size())
                : List.of(x.layer("", Line.SOLID, Marks.FEW, "sum_rate_median_bps", 1e-6));
        return Stream.of(
                        sketch(
                                "sum-rate",
                                () -> plot.figure(
                                        "sum-rate",
                                        "Sum rate, " + basis() + "; the median if there are several drops."
                                                + unlawful(x),
                                        x.scale(),
                                        plot.scaleAlong(RATE),
                                        0,
                                        shown(x, rates))),
                        sketch(
                                "ibo",
                                () -> plot.figure(
                                        "ibo",
                                        "The back-off that each allocator chooses.",
                                        x.scale(),
                                        Scale.linear("IBO (dB)"),
                                        0,
                                        List.of(x.layer("", Line.SOLID, Marks.FEW, "median_ibo_db", 1)))))
                .limit(movesPower(key) ? 1 : 2);
    }

    private String basis() {
        return measured
                ? "measured on the simulated link"
                : summary.distinct("basis").contains("refined")
                        ? "by the refined closed form"
                        : "by the paper's closed form";
    }

    private Stream<PlannedFigure> distributions() {
        TablePlotter plot = plot(view.table("results"), "");
        String rate = measured ? "sum_rate_measured_bps" : "sum_rate_" + summary.text(0, "basis") + "_bps";
        Stream<PlannedFigure> merits = meritLabels().entrySet().stream()
                .map(merit -> ccdf(
                        plot,
                        figureName(merit.getKey()),
                        "the " + merit.getValue().replaceFirst(" \\(.*", "").toLowerCase(Locale.ROOT) + ", " + basis(),
                        merit.getValue(),
                        (rows, row) -> rows.number(row, merit.getKey()) / 1e6));
        Stream<PlannedFigure> usual = Stream.of(
                ccdf(
                        plot,
                        "sum-rate",
                        "the sum rate, " + basis() + withheld(rate),
                        RATE,
                        (rows, row) ->
                                rows.number(row, measured && Double.isNaN(rows.number(row, rate)) ? AT_LEAST : rate)
                                        / 1e6),
                ccdf(plot, "ibo", "the back-off", "IBO (dB)", (rows, row) -> rows.number(row, "ibo_db")),
                ccdf(
                        plot,
                        "max-share",
                        "the largest share that one user gets",
                        Labels.axis("max_share"),
                        (rows, row) -> rows.number(row, "max_share")),
                ccdf(
                        plot,
                        "prediction-error",
                        "the measured sum rate's departure from the refined closed form",
                        "Measured minus predicted sum rate (%)",
                        (rows, row) -> !Digest.applies(rows, row, ClosedForm.REFINED)
                                ? Double.NaN
                                : 100
                                        * (rows.number(row, "sum_rate_measured_bps")
                                                        / rows.number(row, "sum_rate_refined_bps")
                                                - 1)));
        boolean predicted = measured
                && view.countsPooledRate()
                && !Digest.whereApplies(view.table("results"), ClosedForm.REFINED)
                        .isEmpty();
        return Stream.concat(merits, usual.limit(predicted ? 4 : 3));
    }

    private String withheld(String rate) {
        Rows rows = view.table("results");
        int count = rows.filter(row -> Double.isNaN(rows.number(row, rate)) && rows.number(row, AT_LEAST) >= 0)
                .size();
        return count == 0 ? "" : ", with " + count + " of " + rows.size() + " unresolved rates at their lower bounds";
    }

    /** What a distribution lacks, for its caption. */
    private String leftOut(BiFunction<Rows, Integer, Double> value) {
        Rows rows = view.table("results");
        int count = rows.filter(row -> !Double.isFinite(value.apply(rows, row))).size();
        return (count == 0 ? "" : " It leaves out " + count + " of " + rows.size() + " rows, which have no such value.")
                + view.unreadDrops().map(sentence -> " " + sentence).orElse("");
    }

    private PlannedFigure ccdf(
            TablePlotter plot, String name, String what, String label, BiFunction<Rows, Integer, Double> value) {
        TablePlotter.Layer layer = new TablePlotter.Layer("", Line.SOLID, Marks.FEW, (rows, look) -> {
            double[] sorted = Statistics.sorted(
                    Doubles.generate(rows.size(), row -> value.apply(rows, row)).toArray());
            // The extreme half percent at each end would set the axis and show nothing.
            Doubles shares =
                    Doubles.generate(sorted.length == 0 ? 0 : CCDF_POINTS, i -> 0.005 + 0.99 * i / (CCDF_POINTS - 1));
            return new Figure.Trace(
                    shares.map(share -> Statistics.quantile(sorted, share)), shares.map(share -> 1 - share), look);
        });
        return sketch(
                name,
                () -> plot.figure(
                        name,
                        "CCDF of " + what + ": the share of drops above each value." + leftOut(value),
                        plot.scaleFor(label, value),
                        Scale.linear("CCDF"),
                        0,
                        List.of(layer)));
    }

    private Stream<PlannedFigure> heatMaps(String x, String y) {
        List<String> allocators = summary.distinct("allocator");
        Rows rows = allocators.size() > 1
                ? summary.filter(row -> !summary.text(row, "allocator").equals("ref-e"))
                : summary;
        Stream<List<String>> merits = meritLabels().entrySet().stream()
                .map(merit -> List.of(figureName(merit.getKey()), merit.getKey(), merit.getValue()));
        return Stream.concat(
                        merits,
                        Stream.of(
                                rows.has("gain_over_ref_e")
                                        ? List.of("gain", "gain_over_ref_e", "Sum rate over REF-E's")
                                        : List.of("sum-rate", "sum_rate_median_bps", RATE),
                                List.of("first-share", "median_first_share", "Share of user 1"),
                                List.of("ibo", "median_ibo_db", "IBO (dB)")))
                .map(map -> sketch(map.get(0), () -> heatMap(rows, x, y, map.get(0), map.get(1), map.get(2))));
    }

    private Optional<Figure> heatMap(Rows rows, String x, String y, String name, String column, String label) {
        Doubles xs = Doubles.of(
                Arrays.stream(Statistics.sorted(rows.numbers(x))).distinct().toArray());
        Doubles ys = Doubles.of(
                Arrays.stream(Statistics.sorted(rows.numbers(y))).distinct().toArray());
        List<String> others = Stream.concat(
                        Stream.of("allocator"), keys.stream().filter(key -> !key.equals(x) && !key.equals(y)))
                .toList();
        List<Figure.Panel> panels = rows.groupedBy(others).entrySet().stream()
                .limit(6)
                .map(group -> {
                    Rows cells = group.getValue()
                            .filter(row -> Double.isFinite(group.getValue().number(row, x)
                                    + group.getValue().number(row, y)));
                    double[] values =
                            Doubles.filled(xs.size() * ys.size(), Double.NaN).toArray();
                    for (int row = 0; row < cells.size(); row++) {
                        values[ys.floorIndex(cells.number(row, y)) * xs.size() + xs.floorIndex(cells.number(row, x))] =
                                cells.number(row, column) * (column.matches(".*_(bps|joule)") ? 1e-6 : 1);
                    }
                    return new Figure.Panel(
                            Labels.values(others, group.getKey()),
                            List.of(),
                            0,
                            new Figure.HeatMap(xs, ys, Doubles.of(values), label));
                })
                .toList();
        return rows.has(column)
                ? Optional.of(new Figure(
                        name,
                        label + ", " + basis() + ". ",
                        Scale.linear(Labels.axis(x)),
                        Scale.linear(Labels.axis(y)),
                        panels,
                        Map.of()))
                : Optional.empty();
    }
}
