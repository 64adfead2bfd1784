package org.headroom.internal.theory.prediction;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Ideal;
import org.headroom.internal.signal.amplifier.SoftLimiter;

/**
 * How an amplifier splits a Gaussian input of unit power.
 *
 * @param lambda λ, the wanted output power
 * @param distortion c, the distortion power in and out of band
 * @param phase the mean gain's, in radians
 */
public record Bussgang(double lambda, double distortion, double phase) {
    public Bussgang(double lambda, double distortion) {
        this(lambda, distortion, 0);
    }
    /** Exact for the soft limiter and the ideal amplifier, and by quadrature otherwise. {@code backOff} is Ψ. */
    public static Bussgang of(AmplifierModel amplifier, double backOff) {
        if (amplifier instanceof Ideal) {
            return new Bussgang(1, 0);
        }
        return amplifier instanceof SoftLimiter ? softLimiter(backOff) : new Envelope(amplifier, backOff).bussgang();
    }

    /** Each branch avoids the cancellation that the other suffers. */
    public static Bussgang softLimiter(double backOff) {
        double root = Math.sqrt(backOff);
        double halfRootPi = Math.sqrt(Math.PI) / 2;
        if (backOff < 1) {
            double output = -Math.expm1(-backOff);
            double gain = output + halfRootPi * root * Erfc.value(root);
            return new Bussgang(gain * gain, output - gain * gain);
        }
        double clipping = Math.exp(-backOff);
        double loss = clipping * (1 - halfRootPi * root * Erfcx.value(root));
        return new Bussgang((1 - loss) * (1 - loss), Math.max(0, 2 * loss - loss * loss - clipping));
    }
}
