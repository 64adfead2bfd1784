package org.headroom.internal.base.kernels;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.internal.base.numeric.Doubles;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * The soft limiter, or Rapp with a whole smoothness p, in a form that needs no {@code pow}.
 *
 * <p>With m = max(u, 1) and w = (min(u, 1)/m)^p, Rapp's gain is (1 + w)^(−1/2p) / √m. Since w lies in [0, 1], a short
 * polynomial gives the first factor to single precision, and nothing overflows.
 */
public final class Saturation {
    public static final Saturation SOFT_LIMITER = new Saturation(0, new float[0]);

    /** The largest p that this form covers. */
    public static final int SHARPEST = 32;

    private static final int TERMS = 9;
    private static final Map<Integer, Saturation> FITTED = new ConcurrentHashMap<>();

    /** p, or 0 for the soft limiter. */
    final int smoothness;

    /** (1 + w)^(−1/2p) = 1 + w·Σ knee[i]·w^i. */
    final float[] knee;

    private Saturation(int smoothness, float[] knee) {
        this.smoothness = smoothness;
        this.knee = knee;
    }

    public static Saturation rapp(int smoothness) {
        return FITTED.computeIfAbsent(smoothness, Saturation::fit);
    }

    private static Saturation fit(int smoothness) {
        Doubles chebyshevNodes = Doubles.generate(TERMS, i -> (1 - Math.cos(Math.PI * (i + 0.5) / TERMS)) / 2);
        Doubles values = chebyshevNodes.map(w -> Math.expm1(-Math.log1p(w) / (2 * smoothness)) / w);
        double[] coefficients =
                new PolynomialFunctionLagrangeForm(chebyshevNodes.toArray(), values.toArray()).getCoefficients();
        float[] knee = new float[TERMS];
        for (int i = 0; i < TERMS; i++) {
            knee[i] = (float) coefficients[i];
        }
        return new Saturation(smoothness, knee);
    }
}
