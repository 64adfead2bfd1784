package org.headroom.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Numbers;
import org.headroom.internal.numeric.Statistics;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws one panel with XChart. */
final class PanelPainter {
    static final int WIDTH = 430;
    private static final int HEIGHT = 290;
    private static final int COLOR_BAR = 74;
    private static final int FEW_MARKS = 7;

    private final Figure figure;
    private final Figure.Panel panel;
    private final XYChart chart;
    private final XYStyler style;

    PanelPainter(Figure figure, Figure.Panel panel) {
        this.figure = figure;
        this.panel = panel;
        chart = new XYChart(chartWidth(), height(figure));
        style = chart.getStyler();
        chart.setTitle(Typeface.fit(panel.title(), 13, WIDTH - 80));
        chart.setXAxisTitle(figure.x().label());
        chart.setYAxisTitle(figure.y().label());
        applyStyle();
        panel.traces().forEach(this::add);
        setRanges();
    }

    static int height(Figure figure) {
        return HEIGHT
                + (slantsCategories(figure)
                        ? 70
                        : figure.panels().get(0).heatMap() != null || isCloud(figure) ? 60 : 0);
    }

    private static boolean isCloud(Figure figure) {
        return figure.name().equals("constellation");
    }

    private static boolean slantsCategories(Figure figure) {
        return figure.x().categories().stream()
                .anyMatch(name -> Typeface.width(name, 12)
                        > 330.0 / figure.x().categories().size());
    }

    private int chartWidth() {
        return panel.heatMap() == null && !isCloud(figure) ? WIDTH : WIDTH - COLOR_BAR;
    }

    private void applyStyle() {
        style.setLegendVisible(false)
                .setChartBackgroundColor(Color.WHITE)
                .setChartPadding(8)
                .setChartFontColor(Palette.INK);
        style.setChartTitleVisible(!panel.title().isEmpty())
                .setChartTitleFont(Typeface.at(13))
                .setChartTitlePadding(3)
                .setPlotBorderColor(Palette.INK);
        style.setAxisTitleFont(Typeface.at(13))
                .setAxisTickLabelsFont(Typeface.at(12))
                .setAxisTitlePadding(6)
                .setLocale(Locale.US);
        style.setAxisTicksLineVisible(false)
                .setPlotMargin(0)
                .setPlotGridLinesColor(new Color(0xE0E0E0))
                .setPlotGridLinesStroke(new BasicStroke(0.5f));
        style.setXAxisTickMarkSpacingHint(40)
                .setYAxisTickMarkSpacingHint(32)
                .setPlotContentSize(panel.heatMap() == null ? 0.94 : 1);
        style.setXAxisLogarithmic(figure.x().logarithmic())
                .setYAxisLogarithmic(figure.y().logarithmic());
        style.setxAxisTickLabelsFormattingFunction(Labels::tick).setyAxisTickLabelsFormattingFunction(Labels::tick);
        style.setMarkerSize(
                panel.traces().stream().anyMatch(trace -> trace.look().marks() == Figure.Marks.DOTS) ? 2 : 6);
    }

    private void add(Figure.Trace trace) {
        Figure.Look look = trace.look();
        int[] shown = IntStream.range(0, trace.x().size())
                .filter(i -> figure.x().shows(trace.x().get(i)))
                .toArray();
        double[] x = Arrays.stream(shown).mapToDouble(trace.x()::get).toArray();
        double[] y = Arrays.stream(shown)
                .mapToDouble(trace.y()::get)
                .map(value -> figure.y().shows(value) ? value : Double.NaN)
                .toArray();
        if (Arrays.stream(y).allMatch(Double::isNaN)) {
            return;
        }
        if (trace.low().size() > 0) {
            addBars(trace, shown, y);
        }
        boolean sparse = look.marks() == Figure.Marks.FEW && x.length > 2 * FEW_MARKS;
        series(x, y, look, look.line(), (look.marks() != Figure.Marks.NONE && !sparse) || x.length == 1);
        if (sparse) {
            // Staggered, so that curves which coincide all stay visible.
            int[] marked = IntStream.range(0, FEW_MARKS)
                    .map(i -> (int) ((i + 0.1 + 0.13 * (look.series() % 7)) * x.length / FEW_MARKS))
                    .toArray();
            series(
                    Arrays.stream(marked).mapToDouble(i -> x[i]).toArray(),
                    Arrays.stream(marked).mapToDouble(i -> y[i]).toArray(),
                    look,
                    Figure.Line.NONE,
                    true);
        }
    }

    /** A line with gaps, since XChart's own bars cannot be asymmetric. */
    private void addBars(Figure.Trace trace, int[] shown, double[] y) {
        double[] xs = Arrays.stream(shown)
                .mapToDouble(trace.x()::get)
                .flatMap(x -> DoubleStream.of(x, x, x))
                .toArray();
        double[] ys = IntStream.range(0, xs.length)
                .mapToDouble(i -> {
                    double end = (i % 3 == 0 ? trace.low() : trace.high()).get(shown[i / 3]);
                    return i % 3 == 2 || Double.isNaN(y[i / 3])
                            ? Double.NaN
                            : figure.y().shows(end) ? end : y[i / 3];
                })
                .toArray();
        series(xs, ys, trace.look(), Figure.Line.SOLID, false);
    }

    private void series(double[] x, double[] y, Figure.Look look, Figure.Line line, boolean marked) {
        if (Arrays.stream(y).allMatch(Double::isNaN)) {
            return;
        }
        XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
        series.setMarker(marked ? Palette.marker(look) : SeriesMarkers.NONE).setMarkerColor(Palette.color(look));
        series.setLineColor(Palette.color(look))
                .setLineStyle(line == Figure.Line.NONE ? SeriesLines.NONE : Palette.stroke(line));
    }

    private void setRanges() {
        Figure.HeatMap map = panel.heatMap();
        double[] x = map != null ? edges(map.x()) : range(figure.x(), XYSeries::getXData, 0);
        double[] y = map != null ? edges(map.y()) : range(figure.y(), XYSeries::getYData, 1.15 * panel.band());
        if (isCloud(figure)) {
            double reach = Math.min(2.5, Math.max(Math.max(-x[0], x[1]), Math.max(-y[0], y[1])));
            x = new double[] {-reach, reach};
            y = x;
        }
        if (!figure.x().categories().isEmpty()) {
            x = new double[] {-0.5, figure.x().categories().size() - 0.5};
            style.setXAxisTicksVisible(false).setXAxisTitleVisible(false).setPlotGridVerticalLinesVisible(false);
        }
        // An invisible series keeps a panel without data drawable.
        series(x, y, new Figure.Look(0, Figure.Line.NONE, Figure.Marks.NONE), Figure.Line.NONE, false);
        style.setXAxisMin(x[0]).setXAxisMax(x[1]).setYAxisMin(y[0]).setYAxisMax(y[1]);
    }

    private double[] range(Figure.Scale scale, Function<XYSeries, double[]> data, double reach) {
        DoubleStream band = reach > 0 ? DoubleStream.of(-reach, reach) : DoubleStream.empty();
        double[] values = Statistics.sorted(DoubleStream.concat(
                        band,
                        chart.getSeriesMap().values().stream()
                                .flatMapToDouble(series -> Arrays.stream(data.apply(series))))
                .toArray());
        double low = values.length == 0 ? 1 : values[0];
        double high = values.length == 0 ? 1 : values[values.length - 1];
        if (high - low > 1e-6 * Math.abs(high)) {
            return new double[] {low, high};
        }
        double margin = low == 0 ? 1 : 0.1 * Math.abs(low);
        return scale.logarithmic() ? new double[] {low / 10, high * 10} : new double[] {low - margin, high + margin};
    }

    static double[] edges(Doubles centres) {
        int last = centres.size() - 1;
        return new double[] {
            1.5 * centres.get(0) - 0.5 * centres.get(1), 1.5 * centres.get(last) - 0.5 * centres.get(last - 1)
        };
    }

    void paint(Graphics2D g) {
        int footer = figure.x().categories().isEmpty() ? 0 : slantsCategories(figure) ? 100 : 22;
        g.translate(isCloud(figure) ? COLOR_BAR / 2 : 0, 0);
        chart.paint(g, chartWidth(), height(figure) - footer);
        Rectangle2D area = new Rectangle2D.Double();
        area.setFrameFromDiagonal(
                chart.getScreenXFromChart(style.getXAxisMin()),
                chart.getScreenYFromChart(style.getYAxisMin()),
                chart.getScreenXFromChart(style.getXAxisMax()),
                chart.getScreenYFromChart(style.getYAxisMax()));
        if (panel.band() > 0) {
            paintBand(g, area);
        }
        Figure.HeatMap map = panel.heatMap();
        if (map != null) {
            new HeatMapPainter(map).paint(g, area);
        }
        paintCategories(g, height(figure) - footer);
    }

    private void paintBand(Graphics2D g, Rectangle2D area) {
        double top = chart.getScreenYFromChart(panel.band());
        double bottom = chart.getScreenYFromChart(-panel.band());
        double margin = area.getWidth() * 0.03 / 0.94;
        Rectangle2D band =
                new Rectangle2D.Double(area.getMinX() - margin, top, area.getWidth() + 2 * margin, bottom - top);
        g.setColor(new Color(0, 0, 0, 18));
        g.fill(band);
        Typeface.draw(g, "\u00b1" + Numbers.plain(panel.band()) + " dB", 11, band.getMinX() + 5, bottom - 4, 0);
    }

    private void paintCategories(Graphics2D g, int top) {
        boolean slanted = slantsCategories(figure);
        List<String> names = figure.x().categories();
        for (int i = 0; i < names.size(); i += 1 + names.size() / 24) {
            AffineTransform upright = g.getTransform();
            g.translate(chart.getScreenXFromChart(i), top + 8.0);
            g.rotate(slanted ? -Math.PI / 4 : 0);
            Typeface.draw(g, Typeface.fit(names.get(i), 12, slanted ? 120 : WIDTH), 12, 0, 0, slanted ? 1 : 0.5);
            g.setTransform(upright);
        }
    }
}
