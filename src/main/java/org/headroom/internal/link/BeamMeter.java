package org.headroom.internal.link;

import java.util.List;
import org.headroom.internal.amplifier.Pivot;
import org.headroom.internal.channel.LinearArray;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.Units;
import org.hipparchus.complex.Complex;

/** The in-band power that a uniform linear array radiates in each direction, as wanted signal and as distortion. */
final class BeamMeter implements Meter {
    static final Doubles ANGLES_DEG = Doubles.generate(361, i -> i / 2.0 - 90);

    /** Per direction: Σ|x|², Σ|e|² and Σe·x*. */
    private static final int TERMS = 4;

    static final int SIZE = TERMS * ANGLES_DEG.size();

    private final Kernels kernels;
    private final ComplexRows steering;
    private final int start;
    private final double[] signal = new double[2 * ANGLES_DEG.size()];
    private final double[] error = new double[2 * ANGLES_DEG.size()];

    BeamMeter(LinkSetup setup, Layout layout, Kernels kernels) {
        this.kernels = kernels;
        steering = LinearArray.steering(setup.arraySpacing(), ANGLES_DEG, setup.antennas());
        start = layout.beamPattern;
    }

    @Override
    public void add(Branch branch, long trial, double[] sums) {
        for (int n = 0; n < branch.errorSpectrum.rows(); n++) {
            kernels.multiply(steering, branch.transmission.spectrum, n, signal, 0);
            kernels.multiply(steering, branch.errorSpectrum, n, error, 0);
            for (int i = 0, at = start; i < signal.length; i += 2, at += TERMS) {
                sums[at] += Units.squared(signal[i], signal[i + 1]);
                sums[at + 1] += Units.squared(error[i], error[i + 1]);
                sums[at + 2] += error[i] * signal[i] + error[i + 1] * signal[i + 1];
                sums[at + 3] += error[i + 1] * signal[i] - error[i] * signal[i + 1];
            }
        }
    }

    /** Relative to one isotropic antenna that radiates P. The amplifiers' mean gain is pivot + excess. */
    static Curve curve(double[] sums, int start, Pivot pivot, Complex excess) {
        double re = excess.getReal();
        double im = excess.getImaginary();
        double trials = sums[Layout.TRIALS];
        Doubles wanted = Doubles.generate(
                ANGLES_DEG.size(),
                i -> Units.squared(pivot.re() + re, pivot.im() + im) * sums[start + TERMS * i] / trials);
        Doubles distortion = Doubles.generate(ANGLES_DEG.size(), i -> {
            int at = start + TERMS * i;
            return (sums[at + 1] - 2 * (re * sums[at + 2] + im * sums[at + 3]) + Units.squared(re, im) * sums[at])
                    / trials;
        });
        return new Curve(
                "beam-pattern",
                List.of("angle_deg", "wanted_db", "distortion_db"),
                List.of(ANGLES_DEG, wanted, distortion),
                true);
    }
}
