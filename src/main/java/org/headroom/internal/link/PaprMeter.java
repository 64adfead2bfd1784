package org.headroom.internal.link;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;

/** Counts each antenna's peak-to-average power ratio per symbol, before and after the amplifier. */
final class PaprMeter implements Meter {
    static final int BINS = 201;
    private static final double BINS_PER_DB = 10;

    private final int start;

    PaprMeter(Layout layout) {
        start = layout.papr;
    }

    @Override
    public void add(Branch branch, long trial, double[] sums) {
        count(branch.input, sums, start);
        count(branch.output, sums, start + BINS);
    }

    private static void count(ComplexRows samples, double[] sums, int start) {
        for (int antenna = 0; antenna < samples.columns(); antenna++) {
            double peak = 0;
            double total = 0;
            for (int t = 0; t < samples.rows(); t++) {
                double power = Units.squared(samples.re(t, antenna), samples.im(t, antenna));
                peak = Math.max(peak, power);
                total += power;
            }
            if (total > 0) {
                sums[start + Math.min(BINS - 1, (int) (BINS_PER_DB * Units.db(peak * samples.rows() / total)))]++;
            }
        }
    }

    static Curve curve(double[] sums, int start) {
        return new Curve(
                "papr",
                List.of("papr_db", "input_ccdf", "output_ccdf"),
                List.of(
                        Doubles.generate(BINS, bin -> Units.ratio(bin / BINS_PER_DB)),
                        ccdf(sums, start),
                        ccdf(sums, start + BINS)),
                true);
    }

    private static Doubles ccdf(double[] sums, int start) {
        Doubles atLeast = Doubles.generate(
                BINS, bin -> Arrays.stream(sums, start + bin, start + BINS).sum());
        return atLeast.map(count -> count / atLeast.get(0));
    }
}
