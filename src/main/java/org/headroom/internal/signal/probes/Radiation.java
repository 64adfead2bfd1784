package org.headroom.internal.signal.probes;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.link.Timing;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.hipparchus.complex.Complex;

/** The sums behind the in-band power that arrives along each of some waves, as wanted signal and as distortion. */
final class Radiation {
    /** Per wave: Σ|x|², Σ|e|² and Σe·x*. */
    static final int TERMS = 4;

    private Radiation() {}

    static double cost(LinkSetup setup, int waves) {
        return 2 * new Timing(setup).dotProduct() * setup.grid().subcarriers() * waves;
    }

    /** So many waves stay in the cache while all subcarriers pass. */
    static int wavesPerTile(int antennas) {
        return (int) Math.max(16, (1 << 17) / ComplexRows.bytes(1, antennas));
    }

    /** The waves come in tiles, which follow each other in the sums. */
    static Probe.Recorder recorder(List<ComplexRows> tiles, int subcarriers, Kernels kernels) {
        double[] signal = new double[2 * tiles.get(0).rows()];
        double[] error = new double[signal.length];
        return (trial, number, sums) -> {
            double weight = trial.weight();
            int start = 0;
            for (ComplexRows waves : tiles) {
                for (int n = 0; n < subcarriers; n++) {
                    kernels.multiply(waves, trial.spectrum(), n, signal, 0);
                    kernels.multiply(waves, trial.errorSpectrum(), n, error, 0);
                    for (int i = 0, at = start; i < 2 * waves.rows(); i += 2, at += TERMS) {
                        sums.add(at, Units.squared(signal[i], signal[i + 1]));
                        sums.add(at + 1, weight * Units.squared(error[i], error[i + 1]));
                        sums.add(at + 2, weight * (error[i] * signal[i] + error[i + 1] * signal[i + 1]));
                        sums.add(at + 3, weight * (error[i + 1] * signal[i] - error[i] * signal[i + 1]));
                    }
                }
                start += TERMS * waves.rows();
            }
        };
    }

    /** Relative to one isotropic antenna that radiates P. The amplifiers' mean gain is pivot + excess. */
    static Doubles wanted(Measurement measured, Probe probe) {
        Block sums = measured.block(probe);
        Pivot pivot = measured.point().pivot();
        Complex excess = measured.emission().excess();
        double gain = Units.squared(pivot.re() + excess.getReal(), pivot.im() + excess.getImaginary());
        return Doubles.generate(
                probe.size(measured.setup()) / TERMS, i -> gain * sums.get(TERMS * i) / measured.trials());
    }

    static Doubles distortion(Measurement measured, Probe probe) {
        Block sums = measured.block(probe);
        double re = measured.emission().excess().getReal();
        double im = measured.emission().excess().getImaginary();
        return Doubles.generate(probe.size(measured.setup()) / TERMS, i -> {
            int at = TERMS * i;
            return (sums.get(at + 1)
                            - 2 * (re * sums.get(at + 2) + im * sums.get(at + 3))
                            + Units.squared(re, im) * sums.get(at))
                    / measured.trials();
        });
    }
}
