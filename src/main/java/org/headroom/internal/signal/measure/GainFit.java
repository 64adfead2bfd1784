package org.headroom.internal.signal.measure;

import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.waveform.Comparison;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * How a reception is split into signal and distortion, by the gain g that fits r ≈ g·clean best.
 *
 * <p>Fitting g to n values takes one n-th of the distortion for signal. Left in, that would add 1/n to every SNDR, which
 * is a tenth of a weak user's when it is measured on one symbol. Both fits put it back.
 */
enum GainFit {
    /** One gain for all trials. The terms are those of a {@link Comparison}. */
    OVER_ALL_TRIALS {
        @Override
        void terms(Comparison trial, double weight, Pivot pivot, int subcarriers, double[] terms) {
            terms[OWN] = trial.own();
            terms[LEAK] = trial.leak();
            terms[CLEAN] = trial.clean();
            terms[ERROR] = weight * trial.error();
            terms[FIFTH] = weight * trial.crossRe();
            terms[SIXTH] = weight * trial.crossIm();
        }

        @Override
        Split split(Moments moments, Pivot pivot, int subcarriers, long symbols) {
            Gradient clean = moments.mean(CLEAN);
            boolean silent = isSilent(clean.getValue());
            Gradient excessRe = silent ? clean.multiply(0) : moments.mean(FIFTH).divide(clean);
            Gradient excessIm = silent ? clean.multiply(0) : moments.mean(SIXTH).divide(clean);
            double values = (double) subcarriers * symbols;
            Gradient residual = moments.mean(ERROR)
                    .subtract(excessRe.square().add(excessIm.square()).multiply(clean));
            Gradient mistaken = residual.multiply(silent || values < 2 ? 0 : 1 / (values - 1));
            Gradient gain = positive(excessRe.add(pivot.re())
                    .square()
                    .add(excessIm.add(pivot.im()).square())
                    .subtract(silent ? mistaken : mistaken.divide(clean)));
            return new Split(
                    gain,
                    gain.multiply(moments.mean(OWN)),
                    gain.multiply(leak(moments)),
                    residual.add(mistaken),
                    moments.mean(OWN).getValue(),
                    gain.getValue() * clean.getValue() < FAINT * mistaken.getValue());
        }
    },

    /** A gain for each symbol. The terms are |g|²·own, leak, clean, the distortion, |g|²·leak and |g|²·clean. */
    EACH_SYMBOL {
        @Override
        void terms(Comparison trial, double weight, Pivot pivot, int subcarriers, double[] terms) {
            double inverse = isSilent(trial.clean()) ? 0 : 1 / trial.clean();
            double excessRe = trial.crossRe() * inverse;
            double excessIm = trial.crossIm() * inverse;
            double residual = trial.error() - Units.squared(excessRe, excessIm) * trial.clean();
            double mistaken = inverse == 0 ? 0 : residual / (subcarriers - 1);
            // Only what departs from the pivot needs the weight.
            double gain = weight * (Units.squared(pivot.re() + excessRe, pivot.im() + excessIm) - mistaken * inverse)
                    + (1 - weight) * Units.squared(pivot.re(), pivot.im());
            terms[OWN] = gain * trial.own();
            terms[LEAK] = trial.leak();
            terms[CLEAN] = trial.clean();
            terms[ERROR] = weight * (residual + mistaken);
            terms[FIFTH] = gain * trial.leak();
            terms[SIXTH] = gain * trial.clean();
        }

        @Override
        Split split(Moments moments, Pivot pivot, int subcarriers, long symbols) {
            Gradient clean = moments.mean(CLEAN);
            Gradient signal = positive(moments.mean(SIXTH));
            Gradient distortion = moments.mean(ERROR);
            return new Split(
                    isSilent(clean.getValue()) ? clean.multiply(0) : signal.divide(clean),
                    positive(moments.mean(OWN)),
                    positive(moments.mean(FIFTH))
                            .multiply(Math.signum(leak(moments).getValue())),
                    distortion,
                    Math.max(0, clean.getValue() - moments.mean(LEAK).getValue()),
                    signal.getValue() < FAINT * distortion.getValue() / subcarriers / Math.sqrt((double) symbols));
        }
    };

    static final int TERMS = 6;

    private static final int OWN = 0;
    private static final int LEAK = 1;
    static final int CLEAN = 2;
    private static final int ERROR = 3;
    private static final int FIFTH = 4;
    private static final int SIXTH = 5;

    /** A power below this share of the signal is the rounding of single-precision samples. */
    private static final double ROUNDING = 1e-12;

    /** A signal below this many times the distortion that a fit mistakes for signal cannot be told from it. */
    private static final double FAINT = 4;

    /**
     * The parts of a reception, as functions of the terms' means.
     *
     * @param gain |g|²
     * @param ideal the user's own signal through ideal amplifiers
     * @param faint whether the signal lies so far under the distortion that its measured gain is mostly chance
     */
    record Split(
            Gradient gain, Gradient wanted, Gradient interference, Gradient distortion, double ideal, boolean faint) {}

    static GainFit of(ReceiverGain gain) {
        return gain == ReceiverGain.PER_SYMBOL ? EACH_SYMBOL : OVER_ALL_TRIALS;
    }

    /** Writes what one symbol adds to the sums. */
    abstract void terms(Comparison trial, double weight, Pivot pivot, int subcarriers, double[] terms);

    abstract Split split(Moments moments, Pivot pivot, int subcarriers, long symbols);

    /** A nulled user without power hears no signal from which to measure a gain. */
    private static boolean isSilent(double clean) {
        return clean < ROUNDING * ROUNDING;
    }

    private static Gradient leak(Moments moments) {
        Gradient leak = moments.mean(LEAK);
        return leak.multiply(
                leak.getValue() < ROUNDING * Math.max(moments.mean(CLEAN).getValue(), ROUNDING) ? 0 : 1);
    }

    private static Gradient positive(Gradient value) {
        return value.multiply(value.getValue() > 0 ? 1 : 0);
    }
}
