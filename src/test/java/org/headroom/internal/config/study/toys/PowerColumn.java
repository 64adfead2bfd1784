package org.headroom.internal.config.study.toys;

import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.study.tables.DerivedColumn;

/** The total power in dBm. */
final class PowerColumn {
    static final DerivedColumn COLUMN = new DerivedColumn(
            FigureRequest.of(
                    "total-power",
                    "The power of all antennas.",
                    FigureRequest.Quantity.of("Total power", "dBm"),
                    FigureRequest.Style.LINEAR,
                    "total_power_dbm"),
            outcome -> Units.db(outcome.decision().powerW()) + 30);

    private PowerColumn() {}
}
