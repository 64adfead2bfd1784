package org.headroom.internal.signal.receiver;

import java.util.Arrays;
import java.util.TreeMap;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.modulation.Constellation;

/** One user's loop: decide, rebuild the distortion of those decisions, and take it off what the equaliser gave. */
public final class Canceller {
    private final Combiner combiner;
    private final Pivot pivot;
    private final Replica.Echo echo;
    private final Constellation constellation;
    private final int[] labels;
    private final double[] decided;
    private final double[] values;

    /** The values after each number of iterations that someone asked for. */
    private final TreeMap<Integer, double[]> kept = new TreeMap<>();

    public Canceller(LinkSetup setup, Receiver receiver, Replica.Echo echo) {
        this.echo = echo;
        combiner = receiver.combiner();
        pivot = receiver.point().pivot();
        constellation = receiver.symbols().constellation(0);
        labels = new int[setup.grid().subcarriers()];
        decided = new double[2 * labels.length];
        values = new double[decided.length];
    }

    public SymbolGuesses after(int iterations) {
        double[] result = kept.computeIfAbsent(iterations, key -> new double[values.length]);
        return new SymbolGuesses() {
            @Override
            public double re(int subcarrier, int user) {
                return result[2 * subcarrier];
            }

            @Override
            public double im(int subcarrier, int user) {
                return result[2 * subcarrier + 1];
            }
        };
    }

    public void cancel() {
        for (int n = 0; n < labels.length; n++) {
            values[2 * n] = combiner.re(n, 0);
            values[2 * n + 1] = combiner.im(n, 0);
        }
        Arrays.fill(labels, -1);
        boolean settled = false;
        for (int iteration = 1; iteration <= kept.lastKey(); iteration++) {
            settled = settled || !decide();
            if (!settled) {
                subtract();
            }
            double[] result = kept.get(iteration);
            if (result != null) {
                System.arraycopy(values, 0, result, 0, values.length);
            }
        }
    }

    /** Returns whether any decision has changed. */
    private boolean decide() {
        boolean changed = false;
        for (int n = 0; n < labels.length; n++) {
            int label = constellation.decide(values[2 * n], values[2 * n + 1]);
            changed |= label != labels[n];
            labels[n] = label;
            decided[2 * n] = constellation.re(label);
            decided[2 * n + 1] = constellation.im(label);
        }
        return changed;
    }

    /** The distortion is what the decisions would come out of the equaliser as, less the decisions. */
    private void subtract() {
        echo.of(decided, values);
        for (int n = 0, at = 0; n < labels.length; n++, at += 2) {
            values[at] += pivot.re() * decided[at] - pivot.im() * decided[at + 1];
            values[at + 1] += pivot.re() * decided[at + 1] + pivot.im() * decided[at];
            divide(values, at, combiner.amplifierGain(n, 0), combiner.amplifierGain(n, 1));
            values[at] = combiner.re(n, 0) - values[at] + decided[at];
            values[at + 1] = combiner.im(n, 0) - values[at + 1] + decided[at + 1];
        }
    }

    /** Divides one interleaved value in place; by zero, as on a silent subcarrier, it gives zero. */
    static void divide(double[] values, int at, double re, double im) {
        double power = Math.max(Double.MIN_NORMAL, Units.squared(re, im));
        double first = values[at];
        values[at] = (first * re + values[at + 1] * im) / power;
        values[at + 1] = (values[at + 1] * re - first * im) / power;
    }
}
