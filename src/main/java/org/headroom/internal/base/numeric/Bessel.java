package org.headroom.internal.base.numeric;

/** The Bessel functions I₀ and J₀, which none of the libraries in use has over the range needed. */
public final class Bessel {
    private static final double LARGE = 25;

    private Bessel() {}

    /** ln I₀(x) for x ≥ 0, to about twelve digits: by the power series, or for large x by the asymptotic one. */
    public static double logI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-13 * sum; k++) {
            term *= x < LARGE ? x * x / (4.0 * k * k) : (2.0 * k - 1) * (2 * k - 1) / (8 * k * x);
            sum += term;
        }
        return x < LARGE ? Math.log(sum) : x + Math.log(sum / Math.sqrt(2 * Math.PI * x));
    }

    /** J₀(x), the mean of cos(x·cos θ). The midpoint rule is exact to rounding once it has more points than the cosine has turns. */
    public static double j0(double x) {
        int points = 32 + (int) Math.abs(x);
        return Doubles.generate(points, i -> Math.cos(x * Math.cos(Math.PI * (i + 0.5) / points)))
                        .sum()
                / points;
    }
}
