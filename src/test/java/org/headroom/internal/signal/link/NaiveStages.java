package org.headroom.internal.signal.link;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Polynomial;
import org.headroom.internal.signal.amplifier.Saleh;
import org.headroom.internal.signal.frontend.ClipAndFilter;
import org.headroom.internal.signal.frontend.Dac;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.LearnedPredistorter;
import org.headroom.internal.signal.frontend.Stage;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/** The front end's stages as the manual words them, on one antenna's symbol in units of its saturation amplitude. */
record NaiveStages(Grid grid, long seed, double meanPower) {
    Complex[] apply(FrontEnd frontEnd, Complex[] input) {
        Complex[] samples = input;
        for (Stage stage : frontEnd.stages()) {
            if (stage instanceof ClipAndFilter reduction) {
                for (int round = 0; round < reduction.iterations(); round++) {
                    samples = inBand(map(samples, y -> limit(y, Math.sqrt(reduction.clipLevel() * meanPower))));
                }
            } else if (stage instanceof Dac dac) {
                samples = map(
                        samples, y -> new Complex(nearestLevel(dac, y.getReal()), nearestLevel(dac, y.getImaginary())));
            } else if (stage instanceof LearnedPredistorter learned) {
                samples = filter(learned.polynomial(grid, seed, meanPower), samples);
            } else {
                samples = map(samples, y -> invert(frontEnd.amplifier(), y));
            }
        }
        return samples;
    }

    private static Complex[] map(Complex[] samples, UnaryOperator<Complex> step) {
        return Arrays.stream(samples).map(step).toArray(Complex[]::new);
    }

    private static Complex limit(Complex y, double most) {
        return y.multiply(Math.min(1, most / y.norm()));
    }

    private Complex[] inBand(Complex[] samples) {
        Complex[] spectrum = NaiveLink.array(
                grid.subcarriers(),
                n -> NaiveLink.sum(samples.length, t -> samples[t].multiply(NaiveLink.tone(grid, n, -t)))
                        .divide(samples.length));
        return NaiveLink.array(
                samples.length,
                t -> NaiveLink.sum(spectrum.length, n -> spectrum[n].multiply(NaiveLink.tone(grid, n, t))));
    }

    private double nearestLevel(Dac dac, double value) {
        int levels = 1 << dac.bits();
        return IntStream.range(0, levels)
                .mapToObj(i -> (i - (levels - 1) / 2.0) * dac.step() * Math.sqrt(meanPower / 2))
                .min(Comparator.comparingDouble(level -> Math.abs(level - value)))
                .orElseThrow();
    }

    private static Complex[] filter(Polynomial polynomial, Complex[] samples) {
        return NaiveLink.array(
                samples.length,
                t -> NaiveLink.sum(polynomial.taps().size(), d -> {
                    Complex x = limit(samples[Math.floorMod(t - d, samples.length)], polynomial.maxInput());
                    Doubles tap = polynomial.taps().get(d);
                    return NaiveLink.sum(
                            tap.size() / 2,
                            i -> new Complex(tap.get(2 * i), tap.get(2 * i + 1))
                                    .multiply(x)
                                    .multiply(Math.pow(x.norm(), 2 * i)));
                }));
    }

    /** By bisection, up to the input at which Saleh's curve peaks or Rapp's has long been flat. */
    private static Complex invert(AmplifierModel amplifier, Complex y) {
        double low = 0;
        double high = amplifier instanceof Saleh ? 2 : 100;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            if (middle * amplifier.gain(middle * middle) < y.norm()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Complex(0, y.getArgument() - amplifier.phase(low * low))
                .exp()
                .multiply(low);
    }
}
