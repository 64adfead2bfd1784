package org.headroom.internal.app.fitting;

import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.InputException;
import org.headroom.internal.config.vocabulary.Coefficients;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.PolynomialRegression;
import org.hipparchus.complex.Complex;

/** A memory polynomial by linear least squares. */
public record PolynomialFit(Polynomial polynomial) implements FittedModel {
    /** {@code order} is the highest odd order. */
    public static PolynomialFit of(Capture capture, int order, int taps) {
        return new PolynomialFit(PolynomialRegression.fit(
                        capture.input, capture.output, order, taps, capture.largestInput())
                .orElseThrow(() -> new InputException(capture.name() + ": the input does not vary enough to fit "
                        + (order + 1) / 2 * taps + " coefficients. Lower --order or --taps.")));
    }

    @Override
    public double[] apply(double[] input) {
        return polynomial.apply(input);
    }

    @Override
    public Complex steadyGain(double amplitude) {
        return polynomial.steadyGain(amplitude);
    }

    @Override
    public double saturation() {
        return polynomial.saturation();
    }

    @Override
    public int memory() {
        return polynomial.taps().size() - 1;
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of(
                "model",
                "memory-polynomial",
                "max_input",
                polynomial.maxInput(),
                "coefficients",
                Coefficients.write(polynomial.taps())));
    }

    @Override
    public String describe() {
        return "memory polynomial with odd orders up to "
                + (polynomial.taps().get(0).size() - 1) + " and " + (memory() + 1) + " taps";
    }
}
