package org.headroom.internal.presentation.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;
import org.junit.jupiter.api.Test;

class AxesTest {
    @Test
    void ticksAreAtLeastTwoWithinTheAxisAndNeverTouch() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            boolean logarithmic = round % 3 == 0;
            double low = (logarithmic ? 1 : random.nextGaussian()) * Math.pow(10, 6 * random.nextDouble() - 3);
            double high = low + Math.abs(low) * Math.pow(10, (logarithmic ? 14 : 4) * random.nextDouble() - 2);
            Doubles limits = round % 2 == 0 ? Doubles.EMPTY : Doubles.of(low, high);
            Span span = Span.of(
                    new Figure.Scale("", logarithmic, List.of(), Double.NaN, limits), DoubleStream.of(low, high));
            for (boolean across : new boolean[] {true, false}) {
                double length = across ? 350 : 200;
                List<Tick> ticks = Tick.on(span, length, across);
                assertThat(ticks)
                        .as(span.toString())
                        .hasSizeGreaterThan(1)
                        .allMatch(tick -> Math.abs(span.share(tick.value()) - 0.5) < 0.5001);
                assertThat(ticks.stream().map(tick -> tick.text() + "^" + tick.exponent()))
                        .doesNotHaveDuplicates();
                assertThat(Tick.haveRoom(ticks, span, length, across))
                        .as(ticks.toString())
                        .isTrue();
            }
        }
    }

    private static Figure figure(Figure.Panel... panels) {
        return new Figure("f", "", Figure.Scale.linear("x"), Figure.Scale.linear("y"), List.of(panels), Map.of());
    }

    private static Figure.Trace line(double height) {
        return new Figure.Trace(
                Doubles.of(0, 1), Doubles.of(0, height), new Figure.Look(0, Figure.Line.SOLID, Figure.Marks.NONE));
    }

    @Test
    void panelsShareAnAxisOnlyIfEachFillsEnoughOfIt() {
        Figure.Panel tall = new Figure.Panel("a", List.of(line(50)));
        assertThat(Extent.ofPanels(figure(tall, new Figure.Panel("b", List.of(line(40))))))
                .extracting(Extent::y)
                .containsOnly(Extent.of(figure(tall)).y());
        assertThat(Extent.ofPanels(figure(tall, new Figure.Panel("b", List.of(line(2)))))
                        .get(1)
                        .y()
                        .share(2))
                .isGreaterThan(0.9);
    }

    private static Figure named(double... heights) {
        Map<String, Figure.Look> legend = new LinkedHashMap<>();
        List<Figure.Trace> traces = new ArrayList<>();
        for (int i = 0; i < heights.length; i++) {
            Figure.Look look = new Figure.Look(i, Figure.Line.SOLID, Figure.Marks.NONE);
            legend.put("c" + i, look);
            traces.add(line(heights[i]).as(look, List.of("c" + i)));
        }
        return figure().with(List.of(new Figure.Panel("", traces)), legend);
    }

    @Test
    void equalCurvesShareOneEntryOfTheLegend() {
        Figure merged = EqualCurves.merged(named(1, 50, 1.001, 2));
        assertThat(merged.legend()).containsOnlyKeys("c0 = c2", "c1", "c3");
        assertThat(merged.panels().get(0).traces()).hasSize(3);
    }

    @Test
    void theLegendLiesInTheFreeCornerOfAFanOfLines() {
        Sheet sheet = new Sheet(named(10, 30, 50));
        Rectangle2D area = sheet.placed().get(0).axes().area();
        assertThat(sheet.legends())
                .singleElement()
                .satisfies(legend -> assertThat(new Rectangle2D.Double(
                                        area.getX(), area.getY(), area.getWidth() / 2, area.getHeight() / 2)
                                .contains(legend.x(), legend.y(), legend.width(), legend.height()))
                        .isTrue());
    }

    @Test
    void theContourOfAConeIsACircle() {
        Doubles grid = Doubles.generate(41, i -> i / 10.0 - 2);
        Figure.HeatMap map = new Figure.HeatMap(
                grid, grid, Doubles.generate(41 * 41, i -> Math.hypot(grid.get(i % 41), grid.get(i / 41))), "");
        Axes axes = new Sheet(figure(new Figure.Panel("", List.of(), 0, map)))
                .placed()
                .get(0)
                .axes();
        Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        Rectangle2D bounds = new HeatMapPainter(map, axes)
                .contour(new TracePainter(g, axes), 1.25)
                .getBounds2D();
        assertThat(bounds.getMinX()).isCloseTo(axes.screenX(-1.25), within(0.1));
        assertThat(bounds.getMinY()).isCloseTo(axes.screenY(1.25), within(0.1));
    }
}
