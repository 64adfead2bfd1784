package org.headroom.internal.signal.amplifier;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.numeric.Units;

/** One antenna's samples through an amplifier, straight from the model's definition. */
public final class NaiveAmplifier {
    private NaiveAmplifier() {}

    /** The output for one lane of a block, interleaved. Memory wraps around the block. */
    static double[] amplify(AmplifierModel model, ComplexRows block, int lane, double drive) {
        int lead = model.memory();
        double scale = Math.sqrt(drive);
        double[] signal = new double[2 * (lead + block.rows())];
        for (int t = 0; t < lead + block.rows(); t++) {
            signal[2 * t] = scale * block.re(Math.floorMod(t - lead, block.rows()), lane);
            signal[2 * t + 1] = scale * block.im(Math.floorMod(t - lead, block.rows()), lane);
        }
        double[] output = fromRest(model, signal);
        double[] symbol = new double[2 * block.rows()];
        Arrays.setAll(symbol, i -> output[2 * lead + i] / scale);
        return symbol;
    }

    /** The output for interleaved samples in units of the saturation amplitude, with nothing before them. */
    public static double[] fromRest(AmplifierModel model, double[] signal) {
        if (model instanceof PolynomialAmplifier polynomial) {
            return polynomial.shape().apply(signal);
        }
        double[] output = new double[signal.length];
        for (int at = 0; at < signal.length; at += 2) {
            double u = Units.squared(signal[at], signal[at + 1]);
            double gain = model.gain(u);
            double phase = model.phase(u);
            double re = gain * Math.cos(phase);
            double im = gain * Math.sin(phase);
            output[at] = re * signal[at] - im * signal[at + 1];
            output[at + 1] = re * signal[at + 1] + im * signal[at];
        }
        return output;
    }
}
