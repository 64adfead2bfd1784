package org.headroom.internal.presentation.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;

/**
 * The stretch of an axis that a figure shows, in the coordinates that are drawn: values, or their logarithms.
 *
 * @param base of the logarithm; 0 for a linear axis
 */
record Span(double low, double high, int base) {
    /** What is left free at each end, so that no marker sits on the frame. */
    private static final double MARGIN = 0.035;

    /** Covers the values that the scale shows. A logarithmic axis ends on whole powers, of 2 if all values are. */
    static Span of(Figure.Scale scale, DoubleStream all) {
        if (!scale.categories().isEmpty()) {
            return new Span(-0.5, scale.categories().size() - 0.5, 0);
        }
        double[] values = all.filter(scale::shows).sorted().toArray();
        double low = values.length == 0 ? 1 : values[0];
        double high = values.length == 0 ? 1 : values[values.length - 1];
        boolean binary = low >= 1 && Arrays.stream(values).allMatch(value -> value == Long.highestOneBit((long) value));
        Span unit = new Span(0, 1, !scale.logarithmic() ? 0 : binary ? 2 : 10);
        if (scale.limits().size() > 0) {
            return new Span(
                    unit.position(scale.limits().get(0)),
                    unit.position(scale.limits().get(1)),
                    unit.base);
        }
        if (scale.logarithmic()) {
            // Under three decades, whole powers would leave much of the axis empty.
            if (unit.base == 10 && high >= 5 * low && high < 1000 * low && low >= 1e-2) {
                return new Span(unit.position(low), unit.position(high), 10).padded();
            }
            double first = Math.floor(unit.position(low) + 1e-9);
            return new Span(first, Math.max(first + 1, Math.ceil(unit.position(high) - 1e-9)), unit.base).padded();
        }
        double margin = high - low > 1e-4 * Math.abs(high) ? 0 : low == 0 ? 1 : 0.1 * Math.abs(low);
        return new Span(low - margin, high + margin, 0).padded();
    }

    /** How much of this span another one covers. */
    double shareOf(Span other) {
        return (other.high - other.low) * (base == 0 ? 1 : Math.log(other.base) / Math.log(base)) / (high - low);
    }

    Span padded() {
        return new Span(low - MARGIN * (high - low), high + MARGIN * (high - low), base);
    }

    /** From the outer edge of the first cell of a grid to that of the last. */
    static Span around(Doubles centres) {
        int last = centres.size() - 1;
        return new Span(
                1.5 * centres.get(0) - 0.5 * centres.get(1), 1.5 * centres.get(last) - 0.5 * centres.get(last - 1), 0);
    }

    double position(double value) {
        return base == 0 ? value : Math.log(value) / Math.log(base);
    }

    /** Where a value lies between the ends, from 0 to 1. */
    double share(double value) {
        return (position(value) - low) / (high - low);
    }
}
