package org.headroom.internal.presentation.plot;

import java.awt.Graphics2D;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.text.Numbers;

/** A labelled place on an axis. Its {@code exponent} is drawn raised, and is empty for a plain number. */
record Tick(double value, String text, String exponent) {
    static final float POINTS = 12;
    private static final float RAISED = 9;

    /** The least room between two labels. */
    private static final double GAP = 10;

    private static final int MOST = 9;

    /**
     * As many round values as have room, and at least two.
     *
     * @param length of the axis
     * @param across whether the labels stand side by side, and not one above another
     */
    static List<Tick> on(Span span, double length, boolean across) {
        List<Tick> best = List.of();
        for (List<Tick> ticks : candidates(span)) {
            if (best.size() < 2
                    || (ticks.size() <= MOST && ticks.size() > best.size() && haveRoom(ticks, span, length, across))) {
                best = ticks;
            }
        }
        return best;
    }

    static boolean haveRoom(List<Tick> ticks, Span span, double length, boolean across) {
        return IntStream.range(1, ticks.size())
                .allMatch(i -> length * (span.share(ticks.get(i).value) - span.share(ticks.get(i - 1).value))
                        >= GAP
                                + (across
                                        ? (ticks.get(i).width()
                                                        + ticks.get(i - 1).width())
                                                / 2
                                        : POINTS));
    }

    /** From few to many. */
    private static List<List<Tick>> candidates(Span span) {
        double first = Math.ceil(span.low() - 1e-9);
        double last = Math.floor(span.high() + 1e-9);
        // A short logarithmic axis needs the values between its powers too.
        boolean brief = span.base() == 10 && span.high() - span.low() < 3.25 && span.low() > -2.2 && span.high() < 4.5;
        if (span.base() != 0 && last > first && !brief) {
            boolean raised = span.base() == 10 && (first < 0 || last > 4);
            return IntStream.of(100, 50, 20, 10, 5, 3, 2, 1)
                    .mapToObj(step -> DoubleStream.iterate(
                                    step * Math.ceil(first / step), power -> power <= last, power -> power + step)
                            .mapToObj(power -> raised
                                    ? new Tick(Math.pow(10, power), "10", numeral(power))
                                    : plain(Math.pow(span.base(), power)))
                            .toList())
                    .toList();
        }
        double low = span.base() == 0 ? span.low() : Math.pow(span.base(), span.low());
        double high = span.base() == 0 ? span.high() : Math.pow(span.base(), span.high());
        if (span.base() != 0 && high >= 5 * low) {
            double lowest = Math.pow(10, Math.floor(Math.log10(low)));
            return Stream.of(List.of(1), List.of(1, 3), List.of(1, 2, 5))
                    .map(digits -> IntStream.range(0, 5)
                            .boxed()
                            .flatMap(power -> digits.stream().map(digit -> digit * lowest * Math.pow(10, power)))
                            .filter(value -> value >= low && value <= high)
                            .map(Tick::plain)
                            .toList())
                    .toList();
        }
        double decade = Math.pow(10, Math.floor(Math.log10(high - low)));
        return DoubleStream.of(5, 2, 1, 0.5, 0.2, 0.1)
                .map(factor -> factor * decade)
                .mapToObj(step -> DoubleStream.iterate(
                                Math.ceil(low / step - 1e-9), i -> i <= high / step + 1e-9, i -> i + 1)
                        .mapToObj(i -> plain(i * step))
                        .toList())
                .toList();
    }

    private static Tick plain(double value) {
        return new Tick(value, numeral(value), "");
    }

    /** With a real minus sign. */
    private static String numeral(double value) {
        return Numbers.rounded(value + 0, 8).replace('-', '\u2212');
    }

    double width() {
        return Typeface.width(text, POINTS) + Typeface.width(exponent, RAISED);
    }

    /** {@code align} is 0 for left, 1 for right. */
    void paint(Graphics2D g, double x, double baseline, double align) {
        double left = x - align * width();
        Typeface.draw(g, text, POINTS, left, baseline, 0);
        if (!exponent.isEmpty()) {
            Typeface.draw(g, exponent, RAISED, left + Typeface.width(text, POINTS), baseline - 5, 0);
        }
    }
}
