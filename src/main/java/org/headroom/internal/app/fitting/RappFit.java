package org.headroom.internal.app.fitting;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.amplifier.Rapp;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Rapp's model by nonlinear least squares.
 *
 * @param gain the small-signal gain
 * @param saturation the saturated output amplitude
 */
public record RappFit(Complex gain, double saturation, Rapp curve) implements FittedModel {
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_STEPS = 100;
    private static final double STEP = 1e-6;

    /** AM/PM is kept only if it earns its three parameters. */
    public static RappFit of(Capture whole) {
        Capture capture = whole.withoutGaps().excerpt(MOST_SAMPLES);
        Complex plain = capture.plainGain();
        double largest = Doubles.generate(capture.size(), t -> Capture.amplitude(capture.output, t))
                .max();
        double[] start = {Math.log(plain.norm()), plain.getArgument(), Math.log(1.1 * largest), Math.log(2)};
        double[] amplitudeOnly = optimize(capture, start, largest);
        double[] withPhase = Arrays.copyOf(amplitudeOnly, 7);
        withPhase[4] = 0.01;
        withPhase[6] = Math.log(2);
        RappFit simple = from(amplitudeOnly, largest);
        RappFit full = from(optimize(capture, withPhase, largest), largest);
        return capture.nmseDb(full.apply(capture.input), 0)
                                < Math.min(capture.nmseDb(simple.apply(capture.input), 0) - 0.1, 0)
                        && Math.abs(full.curve.phaseLimit()) > 1e-4
                ? full
                : simple;
    }

    /** The parameters are ln|gain|, its phase, ln saturation, ln p, and then Φ, ln knee and ln q. */
    private static RappFit from(double[] p, double largestOutput) {
        double smoothness = bounded(Math.exp(p[3]), 0.2, 200);
        Rapp curve = p.length == 4
                ? new Rapp(smoothness)
                : new Rapp(
                        smoothness,
                        bounded(p[4], -Math.PI, Math.PI),
                        bounded(Math.exp(p[5]), 0.01, 100),
                        bounded(Math.exp(p[6]), 0.5, 20));
        return new RappFit(
                new Complex(p[0], p[1]).exp(), bounded(Math.exp(p[2]), largestOutput / 10, 100 * largestOutput), curve);
    }

    private static double bounded(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    private static double[] optimize(Capture capture, double[] start, double largestOutput) {
        return new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(capture.output)
                        .model(point -> linearize(
                                point.toArray(), p -> from(p, largestOutput).apply(capture.input)))
                        .checker((step, before, now) -> step >= MOST_STEPS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint()
                .toArray();
    }

    private static Pair<RealVector, RealMatrix> linearize(double[] parameters, UnaryOperator<double[]> model) {
        double[] values = model.apply(parameters);
        double[][] jacobian = new double[values.length][parameters.length];
        for (int j = 0; j < parameters.length; j++) {
            double[] moved = parameters.clone();
            moved[j] += STEP;
            double[] changed = model.apply(moved);
            for (int i = 0; i < values.length; i++) {
                jacobian[i][j] = (changed[i] - values[i]) / STEP;
            }
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }

    @Override
    public double[] apply(double[] input) {
        double[] output = new double[input.length];
        for (int i = 0; i < input.length; i += 2) {
            Complex value = steadyGain(Capture.amplitude(input, i / 2)).multiply(new Complex(input[i], input[i + 1]));
            output[i] = value.getReal();
            output[i + 1] = value.getImaginary();
        }
        return output;
    }

    @Override
    public Complex steadyGain(double amplitude) {
        double u =
                Units.squared(gain.getReal(), gain.getImaginary()) * amplitude * amplitude / (saturation * saturation);
        double phase = curve.phase(u);
        return gain.multiply(new Complex(Math.cos(phase), Math.sin(phase))).multiply(curve.gain(u));
    }

    @Override
    public int memory() {
        return 0;
    }

    @Override
    public Map<String, Object> settings() {
        return new TreeMap<>(Map.of(
                "model",
                "rapp",
                "smoothness",
                curve.smoothness(),
                "am_pm_deg",
                Math.toDegrees(curve.phaseLimit()),
                "am_pm_knee",
                curve.phaseKnee(),
                "am_pm_exponent",
                curve.phaseExponent()));
    }

    @Override
    public String describe() {
        return "Rapp with smoothness " + Numbers.rounded(curve.smoothness(), 4) + ", gain "
                + Numbers.rounded(gain.norm(), 4) + " and saturated amplitude " + Numbers.rounded(saturation, 4)
                + (curve.phaseLimit() == 0
                        ? ""
                        : ", with AM/PM towards " + Numbers.rounded(Math.toDegrees(curve.phaseLimit()), 4)
                                + " degrees");
    }
}
