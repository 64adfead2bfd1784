package org.headroom.internal.signal.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.GaussianDrive;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/**
 * A front end's linear frequency response, as a receiver learns it from long {@link Training}: a filter as long as its memory is
 * fitted to the output.
 *
 * <p>Where the signal is Gaussian, Gaussian symbols stand in. Allocators ask at any back-off, so it is then measured at every half dB, on the same symbols, and interpolated.
 */
final class BandResponses {
    private static final double STEP_DB = 0.5;
    private static final int CACHED = 256;

    /** The array multiplies the fit's error. This many values per tap, from every antenna, hold it to 0.01 dB of the SDR. */
    private static final double VALUES_PER_TAP = 800;

    /** Enough channels for the mean of a drive that fades. */
    private static final int FEWEST_TRIALS = 256;

    private final LinkSetup setup;
    private final Training training;
    private final Map<OperatingPoint, Doubles> trained = new HashMap<>();
    private final Kernels kernels;
    private final Map<Level, Doubles> measured = new HashMap<>();

    private record Level(FrontEnd frontEnd, int step) {}

    BandResponses(LinkSetup setup, Training training, Kernels kernels) {
        this.training = training;
        this.setup = setup;
        this.kernels = kernels;
    }

    /** The response that this point's receiver knows, interleaved and of unit mean power; empty if it is flat. */
    Doubles knownTo(OperatingPoint point) {
        if (point.receiverGain() != ReceiverGain.PER_SUBCARRIER
                || point.frontEnd().memory() == 0) {
            return Doubles.EMPTY;
        }
        if (measured.size() + trained.size() > CACHED) {
            measured.clear();
            trained.clear();
        }
        Doubles gains = Training.isGaussian(setup, point)
                ? interpolated(point)
                : trained.computeIfAbsent(point.asSent(), this::train);
        // Turned to the pivot's phase, so that the error against pivot·response stays small.
        Complex scale = new Complex(
                        0, -Math.atan2(point.pivot().im(), point.pivot().re()))
                .exp()
                .divide(Math.sqrt(gains.map(x -> x * x).sum() / setup.grid().subcarriers()));
        return interleave(
                setup.grid().subcarriers(), n -> new Complex(gains.get(2 * n), gains.get(2 * n + 1)).multiply(scale));
    }

    private Doubles interpolated(OperatingPoint point) {
        double position = Units.db(point.backOff()) / STEP_DB;
        int step = (int) Math.floor(position + 1e-9);
        double part = position - step < 1e-9 ? 0 : position - step;
        Doubles below = measured.computeIfAbsent(new Level(point.frontEnd(), step), this::measure);
        Doubles above =
                part == 0 ? below : measured.computeIfAbsent(new Level(point.frontEnd(), step + 1), this::measure);
        return Doubles.generate(below.size(), i -> below.get(i) + part * (above.get(i) - below.get(i)));
    }

    private Doubles train(OperatingPoint point) {
        int subcarriers = setup.grid().subcarriers();
        int memory = point.frontEnd().memory();
        Complex pivot = new Complex(point.pivot().re(), point.pivot().im());
        // A trace of the pivot keeps the fit defined on sub-bands without power.
        double[] powers = Doubles.filled(subcarriers, 1e-9).toArray();
        Complex[] cross = vector(subcarriers, n -> pivot.multiply(powers[n]));
        int[] left = {(int) Math.max(FEWEST_TRIALS, VALUES_PER_TAP * memory / subcarriers)};
        training.run(point, sent -> {
            ComplexView input = sent.transmission().spectrum();
            for (int n = 0; n < subcarriers; n++) {
                double power = input.correlate(input, n).getReal();
                powers[n] += power;
                cross[n] =
                        cross[n].add(sent.errorSpectrum().correlate(input, n)).add(pivot.multiply(power));
            }
            return --left[0] > 0;
        });
        return smoothed(cross, powers, memory);
    }

    private Doubles measure(Level level) {
        Grid grid = setup.grid();
        FrontEnd frontEnd = level.frontEnd;
        GaussianDrive drive = new GaussianDrive(
                frontEnd, Units.ratio(level.step * STEP_DB), grid, setup.antennas(), setup.seed(), kernels);
        Complex[] cross = Collections.nCopies(grid.subcarriers(), Complex.ZERO).toArray(Complex[]::new);
        double[] powers = new double[grid.subcarriers()];
        for (int symbol = 0; symbol < VALUES_PER_TAP * frontEnd.memory() / grid.subcarriers(); symbol++) {
            drive.next();
            for (int n = 0; n < cross.length; n++) {
                cross[n] = cross[n].add(drive.cross(n));
                powers[n] += drive.power(n);
            }
        }
        return smoothed(cross, powers, frontEnd.memory());
    }

    /** The least-squares fit among filters of this memory, by an orthogonal basis that is built up one delay at a time. */
    private Doubles smoothed(Complex[] cross, double[] powers, int memory) {
        Grid grid = setup.grid();
        int size = cross.length;
        List<Complex[]> basis = new ArrayList<>();
        Complex[] next = vector(size, n -> new Complex(Math.sqrt(powers[n])));
        Complex[] target = vector(size, n -> cross[n].divide(Math.sqrt(powers[n])));
        Complex[] rest = target;
        for (int delay = 0; delay <= Math.min(memory, size - 1); delay++) {
            // Neighbouring delays of an oversampled signal are nearly dependent, so once is not enough.
            Complex[] fresh = without(without(next, basis), basis);
            double norm = Math.sqrt(inner(fresh, fresh).getReal());
            Complex[] unit = vector(size, n -> fresh[n].divide(norm));
            basis.add(unit);
            rest = without(rest, List.<Complex[]>of(unit));
            next = vector(
                    size, n -> unit[n].multiply(new Complex(0, -2 * Math.PI * grid.offset(n) / grid.fftSize()).exp()));
        }
        Complex[] residual = rest;
        return interleave(size, n -> target[n].subtract(residual[n]).divide(Math.sqrt(powers[n])));
    }

    private static Complex[] without(Complex[] values, List<Complex[]> basis) {
        Complex[] rest = values.clone();
        for (Complex[] unit : basis) {
            Complex along = inner(rest, unit);
            Arrays.setAll(rest, n -> rest[n].subtract(unit[n].multiply(along)));
        }
        return rest;
    }

    private static Complex inner(Complex[] a, Complex[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(n -> a[n].multiply(b[n].conjugate()))
                .reduce(Complex.ZERO, Complex::add);
    }

    private static Complex[] vector(int size, IntFunction<Complex> value) {
        return IntStream.range(0, size).mapToObj(value).toArray(Complex[]::new);
    }

    private static Doubles interleave(int size, IntFunction<Complex> value) {
        return Doubles.generate(
                2 * size,
                i -> i % 2 == 0
                        ? value.apply(i / 2).getReal()
                        : value.apply(i / 2).getImaginary());
    }
}
