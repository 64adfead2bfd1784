package org.headroom.internal.link;

import org.headroom.internal.amplifier.Pivot;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * One user's sums over subcarriers and trials, and what follows from them. With e = r − pivot·clean, the terms are
 * Σ|own|², Σ|clean − own|², Σ|clean|², Σ|e|² and Σe·clean*. The noise does not vary, and follows their moments.
 */
public final class Reception {
    static final int OWN = 0;
    static final int LEAK = 1;
    static final int CLEAN = 2;
    static final int ERROR = 3;
    static final int CROSS_RE = 4;
    static final int CROSS_IM = 5;
    static final int NOISE = 6;
    static final int TERMS = 7;
    static final int SIZE = TERMS + NOISE * (NOISE + 1) / 2;

    /** A power below this share of the signal is the rounding of single-precision samples. */
    private static final double ROUNDING = 1e-12;

    /** A signal below this many times the distortion that a fit mistakes for signal cannot be told from it. */
    private static final double FAINT = 4;

    private final Moments moments;
    private final Gradient gain;
    private final Gradient wanted;
    private final Gradient interference;
    private final Gradient distortion;
    private final double noise;
    private final boolean faint;

    Reception(double[] sums, int user, Pivot pivot, int subcarriers) {
        moments = new Moments(sums, Layout.reception(user), NOISE);
        noise = sums[Layout.reception(user) + SIZE - 1] / sums[Layout.TRIALS];
        Gradient clean = moments.mean(CLEAN);
        Gradient leak = moments.mean(LEAK);
        // A nulled user without power hears no signal from which to measure a gain.
        boolean silent = clean.getValue() < ROUNDING * ROUNDING;
        Gradient excessRe = silent ? clean.multiply(0) : moments.mean(CROSS_RE).divide(clean);
        Gradient excessIm = silent ? clean.multiply(0) : moments.mean(CROSS_IM).divide(clean);
        // Fitting g to n values takes one n-th of the distortion for signal. Left in, that would add 1/n to every
        // SNDR, which is a tenth of a weak user's when it is measured on one symbol.
        double values = subcarriers * sums[Layout.TRIALS];
        Gradient residual = moments.mean(ERROR)
                .subtract(excessRe.square().add(excessIm.square()).multiply(clean));
        Gradient mistaken = residual.multiply(silent || values < 2 ? 0 : 1 / (values - 1));
        distortion = residual.add(mistaken);
        Gradient fitted = excessRe.add(pivot.re())
                .square()
                .add(excessIm.add(pivot.im()).square())
                .subtract(silent ? mistaken : mistaken.divide(clean));
        gain = fitted.multiply(fitted.getValue() > 0 ? 1 : 0);
        faint = gain.getValue() * clean.getValue() < FAINT * mistaken.getValue();
        wanted = gain.multiply(moments.mean(OWN));
        interference =
                gain.multiply(leak).multiply(leak.getValue() < ROUNDING * Math.max(clean.getValue(), ROUNDING) ? 0 : 1);
    }

    /** Adds one trial's terms. */
    static void add(double[] terms, double[] sums, int user) {
        Moments.add(terms, NOISE, sums, Layout.reception(user));
        sums[Layout.reception(user) + SIZE - 1] += terms[NOISE];
    }

    Powers powers() {
        return new Powers(wanted.getValue(), interference.getValue(), Math.max(0, distortion.getValue()), noise);
    }

    /** Whether the signal lies so far under the distortion that its measured gain is mostly chance. */
    public boolean isFaint() {
        return faint;
    }

    /** |g|²: λ as this user sees it. */
    public double lambda() {
        return gain.getValue();
    }

    public double lambdaHalfWidth() {
        return moments.halfWidth(gain);
    }

    /** The half-widths of the powers' 95% intervals. */
    public Powers halfWidths() {
        return new Powers(moments.halfWidth(wanted), moments.halfWidth(interference), moments.halfWidth(distortion), 0);
    }

    /** The half-width of the 95% interval of the SDR or, with noise, of the SNDR. */
    public double halfWidthDb(boolean withNoise) {
        Gradient ratio = wanted.divide(interference.add(distortion).add(withNoise ? noise : 0));
        return 10 / Math.log(10) * moments.halfWidth(ratio) / ratio.getValue();
    }
}
