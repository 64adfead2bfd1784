package org.headroom.internal.signal.channel;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Choices;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.RandomStream;

/**
 * An array, and where its users stand.
 *
 * @param anglesDeg each user's direction, from broadside
 * @param correlation ρ: scattering at antennas i and j has the correlation ρ^|i−j|
 */
public record Scene(LinearArray array, Doubles anglesDeg, double correlation) implements Serializable {
    static final Key CORRELATION = new Key(
            "channel.correlation",
            ValueType.number(0, 0.9999),
            "0",
            "The correlation of scattering at neighbouring antennas.");
    public static final Key ANGLES = new Key(
            "channel.angles_deg",
            ValueType.numbers(-90, 90),
            "",
            "Each user's direction from broadside; by default spread over 120 degrees.");

    /** Reads only what a channel with directed waves, or with scattering from all around, depends on. */
    static Scene read(ChannelModel.Context link, boolean directed, boolean scattered) {
        Choices choices = link.choices();
        int users = link.users();
        Doubles angles = directed && choices.has(ANGLES)
                ? choices.perUser(ANGLES, users)
                : choices.once(Doubles.class, List.of("sector", users), () -> sector(users));
        return new Scene(
                directed ? link.array().get() : LinearArray.USUAL, angles, scattered ? choices.number(CORRELATION) : 0);
    }

    /** Directions spread evenly, in the sine of the angle, over a sector of ±60°. */
    private static Doubles sector(int users) {
        return Doubles.generate(users, k -> Math.toDegrees(Math.asin(Math.sqrt(3) * ((k + 0.5) / users - 0.5))));
    }

    /** The users' plane waves, at so many times the carrier's frequency. */
    ComplexRows steering(double frequency, int antennas) {
        return array.at(frequency).steering(anglesDeg, antennas);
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
