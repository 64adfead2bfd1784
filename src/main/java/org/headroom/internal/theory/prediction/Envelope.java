package org.headroom.internal.theory.prediction;

import java.util.stream.DoubleStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Pivot;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.complex.Complex;

/** An amplifier's complex gain at the nodes of a quadrature over x ~ Exp(1), the power of a Gaussian sample. */
final class Envelope {
    private static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(12));

    /** In the amplitude √x. A panel then holds under a period of the highest Laguerre polynomial in use. */
    private static final double PANEL = 0.125;

    /** Beyond the knee plus this, or beyond {@link #LARGEST}, the density leaves nothing to integrate. */
    private static final double TAIL = 60;

    private static final double LARGEST = 600;

    private final double[] powers;

    /** The probability of each node, times x. */
    private final double[] weights;

    // The gain minus its mean.
    private final double[] excessRe;
    private final double[] excessIm;
    private final double lambda;
    private double meanAmplitude;
    private final double meanPhase;

    Envelope(AmplifierModel amplifier, double backOff) {
        double[] edges = edges(Math.min(amplifier.knee() * backOff, LARGEST));
        int count = (edges.length - 1) * RULE.getNumberOfPoints();
        powers = new double[count];
        weights = new double[count];
        excessRe = new double[count];
        excessIm = new double[count];
        // Averaging the difference from one value keeps the digits when the gain barely varies.
        Pivot pivot = Pivot.polar(amplifier.gain(1 / backOff), amplifier.phase(1 / backOff));
        double meanRe = 0;
        double meanIm = 0;
        for (int i = 0; i < count; i++) {
            int panel = i / RULE.getNumberOfPoints();
            int node = i % RULE.getNumberOfPoints();
            double half = (edges[panel + 1] - edges[panel]) / 2;
            double amplitude = edges[panel] + half * (RULE.getPoint(node) + 1);
            powers[i] = amplitude * amplitude;
            weights[i] = half * RULE.getWeight(node) * 2 * amplitude * powers[i] * Math.exp(-powers[i]);
            double gain = amplifier.gain(powers[i] / backOff);
            double phase = amplifier.phase(powers[i] / backOff);
            excessRe[i] = gain * Math.cos(phase) - pivot.re();
            excessIm[i] = gain * Math.sin(phase) - pivot.im();
            meanAmplitude += weights[i] * Math.abs(gain) / amplitude;
            meanRe += weights[i] * excessRe[i];
            meanIm += weights[i] * excessIm[i];
        }
        for (int i = 0; i < count; i++) {
            excessRe[i] -= meanRe;
            excessIm[i] -= meanIm;
        }
        lambda = Units.squared(pivot.re() + meanRe, pivot.im() + meanIm);
        // Taken from the pivot's unwrapped phase, so that it is smooth in the back-off.
        meanPhase = amplifier.phase(1 / backOff)
                + Math.IEEEremainder(
                        Math.atan2(pivot.im() + meanIm, pivot.re() + meanRe) - amplifier.phase(1 / backOff),
                        2 * Math.PI);
    }

    /** Even panels, and narrower ones around the knee, where a sharp amplifier bends. */
    private static double[] edges(double kneePower) {
        double knee = Math.sqrt(kneePower);
        double end = Math.sqrt(kneePower + TAIL);
        DoubleStream even = DoubleStream.iterate(0, edge -> edge < end, edge -> edge + PANEL);
        DoubleStream near = DoubleStream.iterate(Math.min(knee, PANEL) / 32, gap -> gap < PANEL, gap -> 2 * gap)
                .flatMap(gap -> DoubleStream.of(knee - gap, knee + gap));
        return DoubleStream.concat(DoubleStream.concat(even, near), DoubleStream.of(knee, end))
                .filter(edge -> edge >= 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** E|output| for an input of unit power. */
    double meanAmplitude() {
        return meanAmplitude;
    }

    Bussgang bussgang() {
        return new Bussgang(
                lambda,
                Doubles.generate(powers.length, i -> weights[i] * Units.squared(excessRe[i], excessIm[i]))
                        .sum(),
                meanPhase);
    }

    /** The complex mean gain. */
    Complex meanGain() {
        return new Complex(0, meanPhase).exp().multiply(Math.sqrt(lambda));
    }

    /** The distortion's power in the orders n = 1, 2, …. */
    double[] orderPowers(int orders) {
        double[] amplitudes = orderAmplitudes(orders);
        return Doubles.generate(orders, n -> Units.squared(amplitudes[2 * n], amplitudes[2 * n + 1]))
                .toArray();
    }

    /** Their amplitudes E[x·G·L¹_n(x)]/√(n + 1), interleaved. */
    double[] orderAmplitudes(int orders) {
        double[] result = new double[2 * orders];
        double[] previous = Doubles.filled(powers.length, 1).toArray();
        double[] current = Doubles.of(powers).map(x -> 2 - x).toArray();
        for (int n = 1; n <= orders; n++) {
            double re = 0;
            double im = 0;
            double inverse = 1.0 / (n + 1);
            for (int i = 0; i < powers.length; i++) {
                double term = weights[i] * current[i];
                re += term * excessRe[i];
                im += term * excessIm[i];
                double next = (2 - powers[i] * inverse) * current[i] - previous[i];
                previous[i] = current[i];
                current[i] = next;
            }
            result[2 * n - 2] = re * Math.sqrt(inverse);
            result[2 * n - 1] = im * Math.sqrt(inverse);
        }
        return result;
    }
}
