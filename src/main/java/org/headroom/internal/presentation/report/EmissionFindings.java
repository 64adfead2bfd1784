package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.study.tables.Rows;

/** What a run says and shows of its emissions and their limits. */
final class EmissionFindings {
    static final String LIMIT = "emissions.min_aclr_db";
    private static final String BASELINE = "lawful-fpda";
    private static final int MOST_SENTENCES = 4;

    private EmissionFindings() {}

    private static Rows breaking(Rows rows) {
        return rows.where("meets_limits", "0");
    }

    /** Along a sweep of the least ACLR, 3GPP's two limits. Along any other number, the ranges in which a row breaks a limit. */
    static List<Figure.Landmark> landmarks(Rows panel, String column) {
        if (column.equals(LIMIT)) {
            return List.of(Figure.Landmark.at(28, "3GPP FR2"), Figure.Landmark.at(45, "3GPP FR1"));
        }
        double[] all = Arrays.stream(Statistics.sorted(panel.numbers(column)))
                .distinct()
                .toArray();
        Set<Double> broken =
                Arrays.stream(breaking(panel).numbers(column)).boxed().collect(Collectors.toSet());
        List<Figure.Landmark> ranges = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < all.length; i++) {
            double to = i + 1 < all.length ? (all[i] + all[i + 1]) / 2 : Double.POSITIVE_INFINITY;
            if (!broken.contains(all[i])) {
                from = to;
            } else if (i + 1 == all.length || !broken.contains(all[i + 1])) {
                ranges.add(new Figure.Landmark(from, to, "breaks a limit"));
            }
        }
        return ranges;
    }

    static List<String> ofLink(Rows rows) {
        if (!rows.has("meets_limits")) {
            return List.of();
        }
        Map<String, Judgement> byBackOff = new LinkedHashMap<>();
        Rows sorted = rows.sortedBy("ibo_db");
        for (int row = 0; row < sorted.size(); row++) {
            byBackOff.merge(
                    sorted.text(row, "ibo_db"),
                    sorted.number(row, "meets_limits") == 0 ? Judgement.OUTSIDE : Judgement.WITHIN,
                    Judgement::and);
        }
        int undecided = rows.where("meets_limits", "").size();
        return List.of((breaking(rows).isEmpty()
                        ? "No row breaks the limits on emissions"
                        : "The limits on emissions are broken in "
                                + breaking(rows).size() + " of " + rows.size() + " rows, at IBO "
                                + Judgement.OUTSIDE.runsIn(byBackOff) + " dB")
                + (undecided == 0 ? "." : "; " + undecided + " have no verdict."));
    }

    static List<String> ofAllocation(Rows summary, List<String> keys) {
        if (!summary.has("lawful")) {
            return implied(summary).stream().toList();
        }
        List<String> findings = new ArrayList<>();
        Rows unlawful = summary.where("lawful", "0");
        findings.add(
                unlawful.isEmpty()
                        ? "No allocator breaks the limits on emissions in more than 5% of the drops."
                        : "Lawful allocators rank first; the limits on emissions are broken by "
                                + String.join(", ", unlawful.distinct("allocator"))
                                + (summary.groupedBy(keys).size() > 1
                                        ? " at " + unlawful.groupedBy(keys).size() + " of "
                                                + summary.groupedBy(keys).size() + " points."
                                        : "."));
        Rows rivals = summary.filter(row -> summary.number(row, "lawful") == 1
                && !summary.text(row, "allocator").startsWith("ref-")
                && !summary.text(row, "allocator").equals(BASELINE));
        rivals.groupedBy(List.of("allocator")).values().stream()
                .filter(own -> Doubles.of(Statistics.sorted(own.numbers("gain_over_lawful")))
                                .max()
                        >= 0.999)
                .limit(MOST_SENTENCES)
                .forEach(own -> {
                    int row = Digest.best(own, at -> own.number(at, "gain_over_lawful"))
                            .orElseThrow();
                    findings.add(own.text(row, "allocator") + " has " + (own.size() > 1 ? "up to " : "")
                            + Numbers.fixed(own.number(row, "gain_over_lawful"), 2) + " times the sum rate of "
                            + BASELINE + ".");
                });
        return findings;
    }

    private static Optional<String> implied(Rows summary) {
        return Digest.best(summary, row -> -summary.number(row, "median_aclr_db")).stream()
                .mapToObj(row -> "No limit on emissions was set: the median ACLR is as low as "
                        + Numbers.fixed(summary.number(row, "median_aclr_db"), 0) + " dB, under "
                        + summary.text(row, "allocator") + "; 3GPP asks 45.")
                .filter(unused -> Doubles.of(Statistics.sorted(summary.numbers("median_aclr_db")))
                                .min()
                        < 45)
                .findFirst();
    }
}
