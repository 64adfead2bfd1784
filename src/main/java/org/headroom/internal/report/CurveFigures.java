package org.headroom.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Statistics;
import org.headroom.internal.report.Figure.Line;
import org.headroom.internal.report.Figure.Marks;
import org.headroom.internal.report.Figure.Scale;
import org.headroom.internal.study.Rows;

/** The figures of the metrics that have a table of their own. */
final class CurveFigures {
    private static final int MOST_VALUES = 4;

    private final RunView view;

    CurveFigures(RunView view) {
        this.view = view;
    }

    Stream<Optional<Figure>> all() {
        return Stream.of(spectrum(), papr(), beamPattern(), constellation());
    }

    private Optional<Figure> spectrum() {
        Abscissa x = Abscissa.linear("frequency_hz", 1e-6, "Frequency from the carrier (MHz)");
        return plot("spectrum")
                .figure(
                        "spectrum",
                        "Power spectrum after the amplifiers, summed over the antennas.",
                        x.scale(),
                        Scale.linear("Power over the in-band mean (dB)").from(-100),
                        0,
                        List.of(x.layer("", Line.SOLID, Marks.FEW, "power_db", 1)));
    }

    private Optional<Figure> papr() {
        Abscissa x = Abscissa.linear("papr_db", 1, "PAPR (dB)");
        return plot("papr")
                .figure(
                        "papr",
                        "The share of OFDM symbols, per antenna, whose peak-to-average power ratio is at least the given one.",
                        x.scale(),
                        Scale.log("CCDF"),
                        0,
                        List.of(
                                x.layer("after the amplifier", Line.SOLID, Marks.FEW, "output_ccdf", 1),
                                x.layer("before it", Line.DASHED, Marks.NONE, "input_ccdf", 1)));
    }

    private Optional<Figure> beamPattern() {
        Abscissa x = Abscissa.linear("angle_deg", 1, "Angle from broadside (degrees)");
        double floor =
                Statistics.quantile(Statistics.sorted(view.table("beam-pattern").numbers("distortion_db")), 0.5) - 20;
        Rows rows = thinned(view.table("beam-pattern"), 3);
        return new Plot(view, rows, keys(rows), keys(rows).stream().findFirst().orElse(""))
                .figure(
                        "beam-pattern",
                        "In-band power radiated by a uniform linear array, over one isotropic antenna with the same total power.",
                        x.scale(),
                        Scale.linear("Radiated power (dBi)").from(floor),
                        0,
                        List.of(
                                x.layer("wanted signal", Line.SOLID, Marks.NONE, "wanted_db", 1),
                                x.layer("distortion", Line.DASHED, Marks.NONE, "distortion_db", 1)));
    }

    /** Clouds cannot share axes, so each gets a panel. */
    private Optional<Figure> constellation() {
        Rows rows = thinned(view.table("constellation"), 2);
        List<String> keys = keys(rows);
        List<Figure.Panel> panels = rows.groupedBy(keys).entrySet().stream()
                .limit(6)
                .map(group -> new Figure.Panel(
                        Labels.values(keys, group.getKey()),
                        List.of(new Figure.Trace(
                                Doubles.of(group.getValue().numbers("i")),
                                Doubles.of(group.getValue().numbers("q")),
                                new Figure.Look(0, Line.NONE, Marks.DOTS)))))
                .toList();
        return Optional.of(panels)
                .filter(list -> !list.isEmpty())
                .map(list -> new Figure(
                        "constellation",
                        "Equalised symbols of the user with the largest share.",
                        Scale.linear("In-phase"),
                        Scale.linear("Quadrature"),
                        list,
                        Map.of()));
    }

    private Plot plot(String table) {
        Rows rows = thinned(view.table(table), MOST_VALUES);
        return new Plot(view, rows, keys(rows));
    }

    private List<String> keys(Rows rows) {
        return Stream.concat(
                        rows.distinct("allocator").size() > 1 ? Stream.of("allocator") : Stream.empty(),
                        view.keys(rows).stream())
                .toList();
    }

    /** Keeps a few values, evenly spread, of the key that the other figures have along their axis. */
    private Rows thinned(Rows rows, int kept) {
        String key = Abscissa.key(view, rows)
                .filter(column -> Abscissa.isNumeric(rows, column))
                .orElse("");
        List<String> values = rows.distinct(key);
        if (values.size() <= MOST_VALUES) {
            return rows;
        }
        List<String> chosen = IntStream.range(0, kept)
                .mapToObj(i -> values.get(Math.round((values.size() - 1f) * i / (kept - 1))))
                .toList();
        return rows.filter(row -> chosen.contains(rows.text(row, key)));
    }
}
