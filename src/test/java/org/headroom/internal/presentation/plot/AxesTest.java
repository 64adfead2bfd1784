package org.headroom.internal.presentation.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
    void panelsShareTheirScaleAndHiddenCurvesGrowWithTheirDepth() {
        Figure.Panel crowded = new Figure.Panel("a", List.of(line(1), line(50), line(1.001), line(1)));
        Figure figure = figure(crowded, new Figure.Panel("b", List.of(line(-20))));
        Extent extent = Extent.of(figure);
        assertThat(DoubleStream.of(-20, 50).map(extent.y()::share)).allMatch(share -> share > 0 && share < 1);
        assertThat(IntStream.range(0, 4).map(new Overlaps(figure, extent, crowded)::depth))
                .containsExactly(2, 0, 1, 0);
    }

    @Test
    void theContourOfAConeIsACircle() {
        Doubles grid = Doubles.generate(41, i -> i / 10.0 - 2);
        Figure.HeatMap map = new Figure.HeatMap(
                grid, grid, Doubles.generate(41 * 41, i -> Math.hypot(grid.get(i % 41), grid.get(i / 41))), "");
        Axes axes = new Axes(figure(new Figure.Panel("", List.of(), 0, map)), 430, Double.NaN);
        Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        Rectangle2D bounds = new HeatMapPainter(map, axes)
                .contour(new TracePainter(g, axes), 1.25)
                .getBounds2D();
        assertThat(bounds.getMinX()).isCloseTo(axes.screenX(-1.25), within(0.1));
        assertThat(bounds.getMinY()).isCloseTo(axes.screenY(1.25), within(0.1));
    }
}
