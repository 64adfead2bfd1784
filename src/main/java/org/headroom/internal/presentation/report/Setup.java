package org.headroom.internal.presentation.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.study.tables.Rows;

/** One line on what was simulated. Whatever is swept is left to the tables. */
final class Setup {
    private static final List<String> KEYS = List.of(
            "antennas",
            "users",
            "precoder",
            "modulation",
            "subcarriers",
            "amplifier.model",
            "channel.model",
            "ibo_db",
            "snr_db",
            "transmit_snr_db");

    private Setup() {}

    static String of(RunView view) {
        Stream<String> fixed = KEYS.stream()
                .filter(key -> !view.setting(key).isEmpty()
                        && view.node("sweep").get(key).isNull()
                        && !(key.equals("ibo_db") && view.presenter() == Presenter.ALLOCATION)
                        && !isSetByVariant(view, key))
                .map(key -> Labels.value(key, view.setting(key)));
        Rows rows = view.table("results");
        Stream<String> effort = Stream.of("drop", "trials").flatMap(column -> {
            double most = Doubles.of(Statistics.sorted(rows.numbers(column))).max();
            return Stream.of((rows.distinct(column).size() > 1 && column.equals("trials") ? "up to " : "")
                            + Numbers.plain(most)
                            + (column.equals("drop") ? " drops" : " trials"))
                    .filter(unused -> most > 1);
        });
        return Stream.concat(fixed, effort).collect(Collectors.joining(", ", "", "."));
    }

    private static boolean isSetByVariant(RunView view, String key) {
        String section = key.replaceFirst("\\..*", "");
        return !view.node("sweep").get(section).isNull()
                || view.node("sweep").get("variant").items().stream()
                        .anyMatch(variant -> !variant.get(key).isNull()
                                || !variant.get(section).isNull());
    }
}
