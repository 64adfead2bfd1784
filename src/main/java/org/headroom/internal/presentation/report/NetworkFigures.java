package org.headroom.internal.presentation.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.study.tables.Rows;

/** The map of a network's first drop. */
final class NetworkFigures {
    private NetworkFigures() {}

    static Stream<PlannedFigure> of(RunView view) {
        return Stream.of(new PlannedFigure("map", "the network has no places", () -> map(view)))
                .filter(unused -> view.table("sites").has("x_m"));
    }

    /** The first rows of the point with the most sites. */
    private static Rows first(Rows rows, String point) {
        Rows own = rows.where("point", point);
        return own.isEmpty()
                ? own
                : own.groupedBy(List.of("run", "drop", "allocator"))
                        .values()
                        .iterator()
                        .next();
    }

    private static Optional<Figure> map(RunView view) {
        Rows placed = view.table("sites")
                .filter(row -> Double.isFinite(view.table("sites").number(row, "x_m")));
        String point = placed.text(
                Digest.best(placed, row -> placed.number(row, "site")).orElse(0), "point");
        Rows sites = first(placed, point);
        Rows users = first(view.table("users"), point);
        Figure.Look way = new Figure.Look(1, Figure.Line.SOLID, Figure.Marks.NONE);
        List<Figure.Trace> traces = new ArrayList<>();
        for (int k = 0; k < users.size(); k++) {
            int site = (int) users.number(k, "site") - 1;
            traces.add(new Figure.Trace(
                    Doubles.of(sites.number(site, "x_m"), users.number(k, "x_m")),
                    Doubles.of(sites.number(site, "y_m"), users.number(k, "y_m")),
                    way));
        }
        Map<String, Figure.Look> legend = new LinkedHashMap<>();
        legend.put("user", new Figure.Look(1, Figure.Line.NONE, Figure.Marks.ALL));
        legend.put("site", new Figure.Look(Figure.Look.NEUTRAL, Figure.Line.NONE, Figure.Marks.ALL));
        legend.keySet().removeIf(name -> name.equals("user") && users.isEmpty());
        legend.forEach((name, look) -> {
            Rows rows = name.equals("user") ? users : sites;
            traces.add(new Figure.Trace(Doubles.of(rows.numbers("x_m")), Doubles.of(rows.numbers("y_m")), look)
                    .as(look, List.of(name)));
        });
        return Optional.of(new Figure(
                "map",
                "The first drop" + Digest.where(sites, 0, view.keys(view.table("sites")))
                        + ". A line joins each user to its strongest site.",
                Figure.Scale.linear("x (m)"),
                Figure.Scale.linear("y (m)"),
                List.of(new Figure.Panel("", traces)),
                legend,
                new Figure.Size(3.5, 3.4),
                Optional.empty()));
    }
}
