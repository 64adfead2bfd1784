package org.headroom.internal.signal.frontend;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.SampleStage;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.SoftLimiter;

/** Inverts a memoryless amplifier's amplitude and phase up to its highest output, and holds that beyond. */
public record IdealPredistorter(AmplifierModel amplifier) implements Stage {
    private static final Memo<AmplifierModel, Inverse> INVERSES = new Memo<>(32, Inverse::new);

    @Override
    public Work open(StageContext place) {
        return place.byAntenna(INVERSES.get(amplifier));
    }

    @Override
    public double cost() {
        return 40;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Math.abs(INVERSES.get(amplifier).top() - 1) < 1e-4
                ? Optional.empty()
                : Optional.of("the predistorted amplifier does not end at P_max");
    }

    @Override
    public boolean expandsPeaks() {
        return !(amplifier instanceof SoftLimiter);
    }

    @Override
    public AmplifierModel before(AmplifierModel following) {
        return new SoftLimiter();
    }

    @Override
    public boolean distortsEverywhere() {
        return brokenAssumption().isPresent();
    }

    /** The input over the output, tabulated wherever the output reaches a new height. */
    private static final class Inverse implements SampleStage {
        private static final long serialVersionUID = 1;
        /** Straight lines between the nodes are then good to the rounding of single precision. */
        private static final int PER_OCTAVE = 1024;

        private static final int OCTAVES = 40;

        /** A curve that only approaches saturation is driven no nearer to it than this. */
        private static final double SATURATED = 1 - 1e-7;

        private final double[] outputs = new double[2 * OCTAVES * PER_OCTAVE + 2];
        private final double[] gainsRe = new double[outputs.length];
        private final double[] gainsIm = new double[outputs.length];
        private int last;

        Inverse(AmplifierModel amplifier) {
            gainsRe[0] = 1;
            for (int node = -OCTAVES * PER_OCTAVE; node <= OCTAVES * PER_OCTAVE && top() < SATURATED; node++) {
                double power = StrictMath.pow(2, (double) node / PER_OCTAVE);
                double gain = amplifier.gain(power);
                if (gain * gain * power > top() * (1 + 1e-12)) {
                    last++;
                    outputs[last] = gain * gain * power;
                    gainsRe[last] = Math.cos(amplifier.phase(power)) / gain;
                    gainsIm[last] = -Math.sin(amplifier.phase(power)) / gain;
                }
            }
        }

        double top() {
            return outputs[last];
        }

        @Override
        public void apply(double[] samples, int antenna, double meanPower) {
            for (int at = 0; at < samples.length; at += 2) {
                double re = samples[at];
                double im = samples[at + 1];
                double power = Units.squared(re, im);
                double gainRe;
                double gainIm;
                if (power >= top()) {
                    double limit = power > 0 ? Math.sqrt(top() / power) : 0;
                    gainRe = limit * gainsRe[last];
                    gainIm = limit * gainsIm[last];
                } else {
                    int found = Arrays.binarySearch(outputs, 0, last, power);
                    int below = found >= 0 ? found : -found - 2;
                    double part = (power - outputs[below]) / (outputs[below + 1] - outputs[below]);
                    gainRe = gainsRe[below] + part * (gainsRe[below + 1] - gainsRe[below]);
                    gainIm = gainsIm[below] + part * (gainsIm[below + 1] - gainsIm[below]);
                }
                samples[at] = re * gainRe - im * gainIm;
                samples[at + 1] = re * gainIm + im * gainRe;
            }
        }
    }
}
