package org.headroom.internal.link;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.modulation.Constellation;
import org.headroom.internal.modulation.Symbols;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Units;

/**
 * The receiver: it adds noise, divides by the user's own gain and decides. It knows its effective channel on each
 * subcarrier, and the amplifiers' mean gain as measured at their outputs in the same trial.
 */
final class Detector implements Meter {
    static final int BITS = 0;
    static final int BIT_ERRORS = 1;
    static final int SYMBOLS = 2;
    static final int SYMBOL_ERRORS = 3;
    static final int ERROR_VECTOR = 4;
    static final int REFERENCE = 5;
    static final int OWN = 6;
    static final int NOISE = 7;
    private static final int TERMS = 8;
    static final int BIT_ERRORS_SQUARED = 8;
    static final int SYMBOL_ERRORS_SQUARED = 9;
    static final int SIZE = 10;

    /** Equalised symbols of the user with the largest share that are kept for the constellation. */
    static final int KEPT_SYMBOLS = 1000;

    private final LinkSetup setup;
    private final Layout layout;
    private final Symbols symbols;
    private final ComplexRows noise;
    private final int bitsPerSymbol;
    private final double[] terms = new double[TERMS];
    private final double[] pool = new double[TERMS];

    /** {@code noise} holds each trial's CN(0, 1) draws: a row per subcarrier, a column per user. */
    Detector(LinkSetup setup, Symbols symbols, ComplexRows noise) {
        this.setup = setup;
        this.symbols = symbols;
        this.noise = noise;
        layout = new Layout(setup);
        bitsPerSymbol =
                setup.modulation().constellation().map(Constellation::bits).orElse(0);
    }

    @Override
    public void add(Branch branch, long trial, double[] sums) {
        Doubles shares = branch.point.shares();
        int shown = 0;
        for (int k = 1; k < setup.users(); k++) {
            shown = shares.get(k) > shares.get(shown) ? k : shown;
        }
        Arrays.fill(pool, 0);
        for (int k = 0; k < setup.users(); k++) {
            if (shares.get(k) > 0) {
                boolean keeps = k == shown && setup.metrics().contains(Metric.EVM);
                detect(branch, k, keeps ? trial * noise.rows() : KEPT_SYMBOLS, sums);
                accumulate(terms, sums, layout.detection(k));
                for (int i = 0; i < TERMS; i++) {
                    pool[i] += terms[i];
                }
            }
        }
        accumulate(pool, sums, layout.detection(setup.users()));
    }

    private void detect(Branch branch, int user, long firstSlot, double[] sums) {
        Arrays.fill(terms, 0);
        Transmission sent = branch.transmission;
        double deviation = Math.sqrt(branch.noise.get(user) / noise.rows());
        double meanGainRe = branch.pivot.re()
                + (sent.power > 0
                        ? branch.errors.crossRe / sent.power / setup.grid().fftSize()
                        : 0);
        double meanGainIm = branch.pivot.im()
                + (sent.power > 0
                        ? branch.errors.crossIm / sent.power / setup.grid().fftSize()
                        : 0);
        boolean decides = setup.countsErrors();
        for (int n = 0; n < noise.rows(); n++) {
            int at = 2 * (n * setup.users() + user);
            double noiseRe = deviation * noise.re(n, user);
            double noiseIm = deviation * noise.im(n, user);
            double re = branch.pivot.re() * sent.clean[at]
                    - branch.pivot.im() * sent.clean[at + 1]
                    + branch.received[at]
                    + noiseRe;
            double im = branch.pivot.re() * sent.clean[at + 1]
                    + branch.pivot.im() * sent.clean[at]
                    + branch.received[at + 1]
                    + noiseIm;
            double gainRe = meanGainRe * sent.ownGains[at] - meanGainIm * sent.ownGains[at + 1];
            double gainIm = meanGainRe * sent.ownGains[at + 1] + meanGainIm * sent.ownGains[at];
            double gain = Units.squared(gainRe, gainIm);
            double x = gain > 0 ? (re * gainRe + im * gainIm) / gain : 0;
            double y = gain > 0 ? (im * gainRe - re * gainIm) / gain : 0;
            int wrongBits = decides ? symbols.bitErrors(n, user, x, y) : 0;
            double reference = Units.squared(symbols.re(n, user), symbols.im(n, user));
            terms[BIT_ERRORS] += wrongBits;
            terms[SYMBOL_ERRORS] += Math.min(1, wrongBits);
            terms[ERROR_VECTOR] += Units.squared(x - symbols.re(n, user), y - symbols.im(n, user));
            terms[REFERENCE] += reference;
            terms[OWN] += gain * reference;
            terms[NOISE] += Units.squared(noiseRe, noiseIm);
            if (firstSlot + n < KEPT_SYMBOLS) {
                sums[layout.constellation + 2 * (int) (firstSlot + n)] = x;
                sums[layout.constellation + 2 * (int) (firstSlot + n) + 1] = y;
            }
        }
        terms[SYMBOLS] = noise.rows();
        terms[BITS] = (double) noise.rows() * bitsPerSymbol;
    }

    private static void accumulate(double[] trial, double[] sums, int start) {
        for (int i = 0; i < TERMS; i++) {
            sums[start + i] += trial[i];
        }
        sums[start + BIT_ERRORS_SQUARED] += trial[BIT_ERRORS] * trial[BIT_ERRORS];
        sums[start + SYMBOL_ERRORS_SQUARED] += trial[SYMBOL_ERRORS] * trial[SYMBOL_ERRORS];
    }

    static Curve constellation(double[] sums, int start) {
        int[] filled = IntStream.range(0, KEPT_SYMBOLS)
                .map(i -> start + 2 * i)
                .filter(at -> sums[at] != 0 || sums[at + 1] != 0)
                .toArray();
        return new Curve(
                "constellation",
                List.of("i", "q"),
                List.of(
                        Doubles.generate(filled.length, i -> sums[filled[i]]),
                        Doubles.generate(filled.length, i -> sums[filled[i] + 1])),
                false);
    }
}
