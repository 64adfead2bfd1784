package org.headroom.internal.presentation.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.headroom.internal.base.numeric.Doubles;
import org.junit.jupiter.api.Test;

class CategoriesTest {
    @Test
    void aCategoryWithoutAValueLeavesTheAxis() {
        Figure.Trace trace = new Figure.Trace(
                Doubles.of(0, 1, 2),
                Doubles.of(5, Double.NaN, 7),
                new Figure.Look(0, Figure.Line.NONE, Figure.Marks.ALL));
        Figure figure = Categories.onlyDrawn(new Figure(
                "f",
                "",
                Figure.Scale.named("", List.of("a", "b", "c")),
                Figure.Scale.linear("y"),
                List.of(new Figure.Panel("", List.of(trace))),
                Map.of()));
        assertThat(figure.x().categories()).containsExactly("a", "c");
        assertThat(figure.panels().get(0).traces().get(0).x().toArray()).containsExactly(0, Double.NaN, 1);
    }
}
