package org.headroom.internal.signal.link;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.GaussianDrive;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.hipparchus.complex.Complex;

/**
 * A front end's mean gain as receivers learn it from long {@link Training}. Where the signal is Gaussian, Gaussian symbols stand in: then it is measured at every dB of
 * back-off and interpolated. The receivers' own fit takes up any error that the sites have in common.
 */
final class SiteGains {
    private static final int CACHED = 1024;

    static final int FEWEST_TRIALS = 16;
    static final int MOST_TRIALS = 2048;

    /** The relative standard error at which training stops. It moves a site's signal by under 0.02 dB. */
    static final double PRECISION = 2e-3;

    private final LinkSetup setup;
    private final Training training;
    private final Map<OperatingPoint, Complex> trained = new HashMap<>();
    private final Kernels kernels;
    private final Map<Level, Complex> measured = new HashMap<>();

    private record Level(FrontEnd frontEnd, int backOffDb) {}

    SiteGains(LinkSetup setup, Training training, Kernels kernels) {
        this.training = training;
        this.setup = setup;
        this.kernels = kernels;
    }

    Complex of(OperatingPoint site) {
        if (site.isLinear()) {
            return Complex.ONE;
        }
        if (measured.size() + trained.size() > CACHED) {
            measured.clear();
            trained.clear();
        }
        if (setup.sites() > 1 && !Training.isGaussian(setup, site)) {
            return trained.computeIfAbsent(site.asSent(), this::train);
        }
        double position = Units.db(site.backOff());
        int nearest = (int) Math.round(position);
        double x = position - nearest;
        Complex[] near = IntStream.rangeClosed(-1, 1)
                .mapToObj(step -> measured.computeIfAbsent(new Level(site.frontEnd(), nearest + step), this::measure))
                .toArray(Complex[]::new);
        return near[0].multiply(x * (x - 1) / 2)
                .add(near[1].multiply(1 - x * x))
                .add(near[2].multiply(x * (x + 1) / 2));
    }

    private Complex measure(Level level) {
        int antennas = level.frontEnd.sampledAntennas(setup.antennas());
        return new GaussianDrive(
                        level.frontEnd, Units.ratio(level.backOffDb), setup.grid(), antennas, setup.seed(), kernels)
                .meanGain();
    }

    private Complex train(OperatingPoint site) {
        Fit fit = new Fit();
        training.run(site, sent -> {
            fit.add(
                    sent.transmission().power(),
                    new Complex(sent.errors().crossRe, sent.errors().crossIm)
                            .divide(setup.grid().fftSize()));
            return fit.trials < FEWEST_TRIALS
                    || (fit.trials < MOST_TRIALS
                            && fit.error() > PRECISION * fit.gain(site).norm());
        });
        return fit.gain(site);
    }

    /** The ratio of the summed error·input* to the summed input power, with the scatter of the trials about it. */
    private static final class Fit {
        private int trials;
        private double power;
        private double powerSquared;
        private double crossSquared;
        private Complex cross = Complex.ZERO;
        private Complex weighted = Complex.ZERO;

        void add(double input, Complex product) {
            trials++;
            power += input;
            powerSquared += input * input;
            cross = cross.add(product);
            crossSquared += Math.pow(product.norm(), 2);
            weighted = weighted.add(product.multiply(input));
        }

        private Complex excess() {
            return power > 0 ? cross.divide(power) : Complex.ZERO;
        }

        Complex gain(OperatingPoint site) {
            return excess().add(new Complex(site.pivot().re(), site.pivot().im()));
        }

        double error() {
            double scatter = crossSquared
                    - 2 * weighted.multiply(excess().conjugate()).getReal()
                    + Math.pow(excess().norm(), 2) * powerSquared;
            return Math.sqrt(Math.max(0, scatter)) / power;
        }
    }
}
