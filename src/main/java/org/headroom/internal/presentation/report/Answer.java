package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.study.tables.Bounds;
import org.headroom.internal.study.tables.Rows;
import org.headroom.internal.theory.prediction.ClosedForm;
import org.headroom.internal.theory.prediction.Prediction;

/** What a study's author asked, as far as that follows from what the study varies. Its sentences come first in every report. */
final class Answer {
    private static final int MOST_GROUPS = 4;
    private static final String NOISE_KEYS = "(swept_)?(snr|transmit_snr|ebn0)_db";
    private static final List<Double> TARGETS = List.of(1e-3, 1e-2, 1e-4, 0.1);

    private final RunView view;
    private final Rows results;

    /** A row for each point and allocator. */
    private final Rows typical;

    private final List<String> keys;
    private final Quantity quantity;

    /** The key whose values compete; empty if there is none. */
    private final String rivals;

    /** The number that is swept most finely; empty if there is none. */
    private final String along;

    private Answer(RunView view, Quantity quantity) {
        this.view = view;
        this.quantity = quantity;
        results = view.table("results");
        typical = Metrics.overDrops(view);
        keys = Comparisons.keys(view);
        along = Abscissa.key(view, results)
                .filter(key -> Abscissa.isNumeric(results, key))
                .orElse("");
        rivals = keys.stream()
                .filter(key -> !Abscissa.isNumeric(results, key))
                .max(Comparator.<String, Boolean>comparing(key -> key.equals("allocator"))
                        .thenComparing(key -> key.matches("variant|precoder"))
                        .thenComparing(key -> results.distinct(key).size()))
                .orElse("");
    }

    /** Empty if no row has a value to judge by. */
    static Optional<Answer> of(RunView view) {
        return Quantity.of(view).map(quantity -> new Answer(view, quantity));
    }

    /** Whether a link study is there to test predictions: it says so, asks for one, or measures nothing but a noiseless SDR that one covers. */
    static boolean isAboutForms(RunView view) {
        Rows rows = view.table("results");
        if (view.presenter() != Presenter.LINK || !rows.has("sdr_db")) {
            return false;
        }
        return view.setting("answer").equals("closed-forms")
                || view.predictions().stream().anyMatch(Prediction::isOptional)
                || (!view.hasNoise()
                        && Metrics.of(view).isEmpty()
                        && view.keys(rows).stream().allMatch(key -> Abscissa.isNumeric(rows, key))
                        && Digest.whereApplies(rows, ClosedForm.PAPER).size() == rows.size());
    }

    Quantity quantity() {
        return quantity;
    }

    private List<String> keysBut(String... left) {
        return keys.stream().filter(key -> !List.of(left).contains(key)).toList();
    }

    private List<Trend> trends() {
        return along.isEmpty()
                ? List.of()
                : typical.groupedBy(keysBut(along)).values().stream()
                        .map(rows -> Trend.of(rows, along, quantity))
                        .filter(trend -> !trend.rows().isEmpty())
                        .toList();
    }

    private String name(Trend trend) {
        return Labels.values(
                keysBut(along),
                keysBut(along).stream().map(key -> trend.rows().text(0, key)).toList());
    }

    List<String> sentences() {
        if (target().isPresent()) {
            return toTarget(target().getAsDouble());
        }
        List<String> lines = new ArrayList<>(rivals.isEmpty() ? List.of() : rankings());
        unranked().ifPresent(lines::add);
        List<Trend> trends = trends();
        if (rivals.isEmpty()
                || lines.isEmpty()
                || (view.presenter() == Presenter.LINK && trends.stream().anyMatch(Trend::peaks))) {
            trends.stream()
                    .sorted(Comparator.comparingDouble(
                            trend -> -quantity.sign() * trend.rows().number(trend.best(), quantity.column())))
                    .limit(MOST_GROUPS)
                    .forEach(trend -> lines.add(
                            name(trend).isEmpty()
                                    ? "T" + trend.course().substring(1) + "."
                                    : "With " + name(trend) + ", " + trend.course() + "."));
        }
        if (lines.isEmpty()
                && typical.size() == 1
                && typical.has(quantity.column())
                && Metrics.of(view).isEmpty()) {
            lines.add("The " + (results.size() > 1 ? "median " : "") + quantity.label() + " is "
                    + quantity.showWithin(
                            typical.number(0, quantity.column()),
                            results.size() > 1
                                    ? 0
                                    : Bounds.of(typical, 0, quantity.column()).halfWidth())
                    + ".");
        }
        return lines;
    }

    private Optional<String> unranked() {
        List<String> missing = results.distinct(rivals).stream()
                .filter(cell ->
                        !rivals.isEmpty() && !results.where(rivals, cell).has(quantity.column()))
                .map(cell -> Labels.value(rivals, cell))
                .toList();
        return Optional.of("Only those measured are ranked: there is no " + quantity.label() + " for "
                        + Node.shorten(String.join(" and ", missing)) + ".")
                .filter(unused -> !missing.isEmpty());
    }

    /** The error rate whose SNR is asked for: the usual one, or the next that most curves reach. */
    OptionalDouble target() {
        if (!quantity.isErrorRate() || !along.matches(NOISE_KEYS)) {
            return OptionalDouble.empty();
        }
        List<Trend> trends = trends();
        ToLongFunction<Double> reaching = target -> trends.stream()
                .filter(trend -> !Double.isNaN(trend.crossing(target, "")))
                .count();
        List<Double> tried = quantity.column().equals("bler") ? List.of(0.1) : TARGETS;
        return Stream.concat(
                        tried.stream().filter(target -> 3 * reaching.applyAsLong(target) >= trends.size()),
                        tried.stream().filter(target -> reaching.applyAsLong(target) > 0))
                .mapToDouble(Double::doubleValue)
                .findFirst();
    }

    private List<String> toTarget(double target) {
        List<Trend> trends = trends().stream()
                .sorted(Comparator.comparingDouble(trend -> trend.crossing(target, "")))
                .toList();
        Trend best = trends.get(0);
        List<String> lines = new ArrayList<>();
        lines.add("A " + quantity.label() + " of "
                + Numbers.plain(target) + " is reached" + (trends.size() > 1 ? " first" : "")
                + (name(best).isEmpty() ? "" : " with " + name(best))
                + (name(best).isEmpty() ? " at " : ", at ") + Labels.axis(along).replace(" (dB)", " ")
                + Quantity.SDR.showWithin(best.crossing(target, ""), best.crossingHalfWidth(target)) + ".");
        for (Trend other : trends.subList(1, Math.min(trends.size(), 2 * MOST_GROUPS))) {
            double gap = other.crossing(target, "") - best.crossing(target, "");
            lines.add("With " + name(other)
                    + (Double.isNaN(gap)
                            ? " it is not crossed in this sweep; the least is " + other.value(other.best())
                            : " it takes "
                                    + Quantity.SDR.showWithin(
                                            gap,
                                            Math.hypot(other.crossingHalfWidth(target), best.crossingHalfWidth(target)))
                                    + " more")
                    + ".");
        }
        return lines;
    }

    /** Where a panel's best curve peaks, if it does. */
    List<Figure.Landmark> landmarks(Rows panel, String column) {
        List<Trend> curves = !column.equals(along) || target().isPresent()
                ? List.of()
                : panel.groupedBy(keysBut(along)).values().stream()
                        .map(rows -> Trend.of(rows, along, quantity))
                        .filter(trend -> !trend.rows().isEmpty())
                        .toList();
        return curves.stream()
                .max(Comparator.comparingDouble(
                        trend -> quantity.sign() * trend.rows().number(trend.best(), quantity.column())))
                .filter(trend -> trend.peaks() || trend.rows().has("meets_limits"))
                .map(trend -> Figure.Landmark.at(trend.rows().number(trend.best(), along), "best " + quantity.label()))
                .stream()
                .toList();
    }

    /** A sweep may give each point another objective. */
    private Quantity quantityOf(Rows summary) {
        return Quantity.ofObjective(summary).orElse(quantity);
    }

    private List<String> rankings() {
        Comparisons comparisons = new Comparisons(view, rivals);
        List<Ranking> all = comparisons.settings().stream()
                .map(setting -> new Ranking(comparisons, setting, rivals, quantityOf(comparisons.summaryOf(setting))))
                .filter(ranking -> ranking.order().size() > 1)
                .toList();
        if (all.stream().map(Ranking::quantity).distinct().count() > 1) {
            return all.stream()
                    .limit(MOST_GROUPS)
                    .flatMap(ranking ->
                            ranking.sentences(Digest.where(ranking.setting(), 0, comparisons.otherKeys())).stream()
                                    .limit(2))
                    .toList();
        }
        if (all.size() <= 1) {
            return all.stream()
                    .flatMap(ranking ->
                            ranking.sentences(Digest.where(ranking.setting(), 0, comparisons.otherKeys())).stream())
                    .toList();
        }
        List<String> rest = along.isEmpty() ? comparisons.otherKeys() : keysBut(along, rivals);
        Map<String, List<Ranking>> groups = all.stream()
                .collect(Collectors.groupingBy(
                        ranking -> Digest.where(ranking.setting(), 0, rest), LinkedHashMap::new, Collectors.toList()));
        boolean isOneOrder = all.stream()
                        .map(ranking -> Set.copyOf(ranking.leaders()))
                        .distinct()
                        .count()
                == 1;
        if (isOneOrder || groups.size() > MOST_GROUPS || (!along.isEmpty() && groups.size() > 2)) {
            return overAll(all, comparisons.otherKeys());
        }
        List<String> lines = new ArrayList<>();
        groups.forEach((where, group) ->
                lines.addAll(group.size() == 1 ? group.get(0).sentences(where).subList(0, 2) : runs(group, where)));
        return lines;
    }

    /** How often each leads, and the widest and narrowest lead of the one that does so most. */
    private List<String> overAll(List<Ranking> all, List<String> others) {
        Function<String, List<Ranking>> wins = cell ->
                all.stream().filter(ranking -> ranking.leaders().contains(cell)).toList();
        String best = all.stream()
                .flatMap(ranking -> ranking.leaders().stream())
                .distinct()
                .max(Comparator.comparingInt(cell -> wins.apply(cell).size()))
                .orElseThrow();
        List<Ranking> won = wins.apply(best);
        List<String> always = won.get(0).leaders().stream()
                .filter(cell -> wins.apply(cell).equals(won))
                .toList();
        List<String> lines = new ArrayList<>(List.of(won.get(0).names(always)
                + (always.size() > 1
                        ? " tie for"
                        : won.stream().allMatch(ranking -> ranking.leaders().size() == 1) ? " has" : " has or shares")
                + " the best " + quantity.label() + " at "
                + (won.size() == all.size()
                        ? all.size() == 2 ? "both" : "all " + all.size()
                        : won.size() + " of " + all.size())
                + " settings."));
        List<Ranking> clear = won.stream()
                .filter(ranking -> !Double.isNaN(ranking.lead()))
                .sorted(Comparator.comparingDouble(Ranking::lead))
                .toList();
        Stream<Ranking> ends = clear.isEmpty()
                ? Stream.empty()
                : Stream.of(clear.get(clear.size() - 1), clear.get(0)).distinct();
        Stream.concat(
                        ends,
                        all.stream()
                                .filter(ranking -> !won.contains(ranking))
                                .max(Comparator.comparingDouble(ranking -> ranking.lead() > 0 ? ranking.lead() : 0))
                                .stream())
                .forEach(ranking -> lines.add((Abscissa.isNumeric(results, others.get(0)) ? "At" : "With")
                        + Digest.where(ranking.setting(), 0, others).substring(" at".length()) + ", "
                        + ranking.name(ranking.order().get(0)) + " " + ranking.margin()
                        + (ranking.hasDrops() ? " in the mean." : ".")));
        return lines;
    }

    /** A sentence for each stretch of the swept number that has the same leaders. */
    private List<String> runs(List<Ranking> group, String where) {
        List<Ranking> sorted = group.stream()
                .sorted(Comparator.comparingDouble(ranking -> ranking.setting().number(0, along)))
                .toList();
        List<String> lines = new ArrayList<>();
        for (int start = 0, end = 1; end <= sorted.size(); end++) {
            if (end == sorted.size()
                    || !Set.copyOf(sorted.get(end).leaders())
                            .equals(Set.copyOf(sorted.get(start).leaders()))) {
                Ranking widest = sorted.subList(start, end).stream()
                        .max(Comparator.comparingDouble(ranking -> ranking.lead() > 0 ? ranking.lead() : 0))
                        .orElseThrow();
                String from = sorted.get(start).setting().text(0, along);
                String span = Labels.value(
                        along,
                        end - start == 1
                                ? from
                                : from + " to " + sorted.get(end - 1).setting().text(0, along));
                lines.add("At " + span + where.replaceFirst(" at ", ", ") + ", " + widest.names(widest.leaders())
                        + (widest.leaders().size() > 1
                                ? " tie for the best " + quantity.label()
                                : " "
                                        + (end - start > 1
                                                ? widest.margin().replaceFirst(" by (?=[\\d.]+( |%|$))", " by up to ")
                                                : widest.margin())
                                        + " in " + quantity.label())
                        + ".");
                start = end;
            }
        }
        return lines.size() > 2 * MOST_GROUPS ? overAll(group, keysBut(rivals)) : lines;
    }
}
