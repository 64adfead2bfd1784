package org.headroom.internal.signal.amplifier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/**
 * A {@link Polynomial} normalised for the link. Its memory wraps around the OFDM symbol, which is what a cyclic prefix
 * at least as long as the memory brings about.
 */
public record PolynomialAmplifier(Polynomial shape) implements AmplifierModel {
    /** Rescales to a constant-envelope small-signal gain of 1 and a saturated output of 1. */
    public static PolynomialAmplifier of(Polynomial raw) {
        Complex linear = raw.steadyGain(0);
        double unitInput = raw.saturation() / linear.norm();
        List<Doubles> taps = new ArrayList<>();
        for (Doubles tap : raw.taps()) {
            double[] scaled = new double[tap.size()];
            for (int i = 0; i < scaled.length; i += 2) {
                Complex value =
                        new Complex(tap.get(i), tap.get(i + 1)).divide(linear).multiply(Math.pow(unitInput, i));
                scaled[i] = value.getReal();
                scaled[i + 1] = value.getImaginary();
            }
            taps.add(Doubles.of(scaled));
        }
        return new PolynomialAmplifier(new Polynomial(List.copyOf(taps), raw.maxInput() / unitInput));
    }

    /** The SDR at vanishing power, which is finite because the small-signal gain varies over the band. */
    public double rippleSdr(Grid grid) {
        List<Complex> gains = IntStream.range(0, grid.subcarriers())
                .mapToObj(n -> IntStream.rangeClosed(0, memory())
                        .mapToObj(d -> new Complex(
                                        shape.taps().get(d).get(0),
                                        shape.taps().get(d).get(1))
                                .multiply(new Complex(0, -2 * Math.PI * d * grid.offset(n) / grid.fftSize()).exp()))
                        .reduce(Complex.ZERO, Complex::add))
                .toList();
        Complex mean = gains.stream().reduce(Complex.ZERO, Complex::add).divide(gains.size());
        return gains.size()
                / Doubles.generate(
                                gains.size(),
                                n -> Math.pow(
                                        gains.get(n).divide(mean).subtract(1).norm(), 2))
                        .sum();
    }

    @Override
    public double gain(double power) {
        return shape.steadyGain(Math.sqrt(power)).norm();
    }

    @Override
    public double phase(double power) {
        return shape.steadyGain(Math.sqrt(power)).getArgument();
    }

    @Override
    public double knee() {
        return shape.maxInput() * shape.maxInput();
    }

    @Override
    public int memory() {
        return shape.taps().size() - 1;
    }

    @Override
    public Amplification open(Kernels kernels) {
        return memory() == 0 ? AmplifierModel.super.open(kernels) : new PolynomialFilter(shape, kernels);
    }

    @Override
    public double extraCost() {
        return AmplifierModel.super.extraCost() + 1.5 * memory();
    }
}
