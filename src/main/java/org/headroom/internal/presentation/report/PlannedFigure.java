package org.headroom.internal.presentation.report;

import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.internal.presentation.plot.Figure;

/**
 * A figure that a study calls for, before it is known whether there is anything to draw.
 *
 * @param missing why there is nothing, if so; it completes "NAME is left out: ..."
 */
record PlannedFigure(String name, String missing, Supplier<Optional<Figure>> figure) {
    static final String WITHHELD = "no row has a value for it; see their status";
}
