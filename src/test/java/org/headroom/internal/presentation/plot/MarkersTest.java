package org.headroom.internal.presentation.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkersTest {
    /** The curves agree at all points but the last, which is where markers would cover each other. */
    @ParameterizedTest
    @CsvSource({"1,3", "2,2", "3,4", "3,9"})
    void everyPointHasItsMarkerOnIt(int curves, int points) {
        List<Figure.Trace> traces = IntStream.range(0, curves)
                .mapToObj(series -> new Figure.Trace(
                        Doubles.generate(points, i -> i),
                        Doubles.generate(points, i -> i == points - 1 ? 3.0 * series : i % 3),
                        new Figure.Look(series, Figure.Line.NONE, Figure.Marks.ALL)))
                .toList();
        for (int shown = 1; shown <= curves; shown++) {
            Sheet sheet = new Sheet(new Figure(
                    "f",
                    "",
                    Figure.Scale.linear("x"),
                    Figure.Scale.linear("y"),
                    List.of(new Figure.Panel("", traces.subList(0, shown))),
                    Map.of()));
            BufferedImage page = Ink.of(sheet);
            Axes axes = sheet.placed().get(0).axes();
            Figure.Trace last = traces.get(shown - 1);
            for (int i = 0; i < points; i++) {
                double x = axes.screenX(last.x().get(i));
                double y = axes.screenY(last.y().get(i));
                assertThat(Ink.centreOfColour(page, x, y).distance(x, y)).isLessThan(0.5);
            }
        }
    }
}
