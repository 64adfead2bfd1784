package org.headroom.internal.channel;

import java.io.Serializable;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;

/**
 * A uniform linear array and where its users stand.
 *
 * @param spacing between neighbouring antennas, in wavelengths
 * @param anglesDeg each user's direction, from broadside
 * @param correlation ρ: scattering at antennas i and j has the correlation ρ^|i−j|
 */
public record LinearArray(double spacing, Doubles anglesDeg, double correlation) implements Serializable {
    /** Directions spread evenly, in the sine of the angle, over a sector of ±60°. */
    public static Doubles sector(int users) {
        return Doubles.generate(users, k -> Math.toDegrees(Math.asin(Math.sqrt(3) * ((k + 0.5) / users - 0.5))));
    }

    /** The plane waves towards some directions, one per row. */
    public static ComplexRows steering(double spacing, Doubles anglesDeg, int antennas) {
        ComplexRows waves = new ComplexRows(anglesDeg.size(), antennas);
        for (int row = 0; row < anglesDeg.size(); row++) {
            double step = 2 * Math.PI * spacing * Math.sin(Math.toRadians(anglesDeg.get(row)));
            for (int m = 0; m < antennas; m++) {
                waves.set(row, m, Math.cos(step * m), Math.sin(step * m));
            }
        }
        return waves;
    }

    /** Draws Rayleigh scattering; a first-order recursion along the array gives the exponential correlation. */
    void scatter(Kernels kernels, RandomStream random, ComplexRows matrix) {
        kernels.gaussians(random, matrix);
        double fresh = Math.sqrt(1 - correlation * correlation);
        for (int k = 0; correlation > 0 && k < matrix.rows(); k++) {
            for (int m = 1; m < matrix.columns(); m++) {
                matrix.set(
                        k,
                        m,
                        correlation * matrix.re(k, m - 1) + fresh * matrix.re(k, m),
                        correlation * matrix.im(k, m - 1) + fresh * matrix.im(k, m));
            }
        }
    }
}
