package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.link.Timing;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Chart;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;

/** The in-band power that a uniform linear array radiates in each direction, as wanted signal and as distortion. */
record BeamPatternProbe() implements Probe {
    static final Doubles ANGLES_DEG = Doubles.generate(361, i -> i / 2.0 - 90);

    /** Per direction: Σ|x|², Σ|e|² and Σe·x*. */
    private static final int TERMS = 4;

    @Override
    public String name() {
        return "beam-pattern";
    }

    @Override
    public List<String> metrics() {
        return List.of("beam-pattern", AdjacentPatternProbe.METRIC);
    }

    @Override
    public boolean seesArray() {
        return true;
    }

    @Override
    public int size(LinkSetup setup) {
        return TERMS * ANGLES_DEG.size();
    }

    @Override
    public double cost(LinkSetup setup) {
        return 2 * new Timing(setup).dotProduct() * setup.grid().subcarriers() * ANGLES_DEG.size();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        ComplexRows steering = setup.array().steering(ANGLES_DEG, setup.antennas());
        double[] signal = new double[2 * ANGLES_DEG.size()];
        double[] error = new double[2 * ANGLES_DEG.size()];
        return (trial, number, sums) -> {
            double weight = trial.weight();
            for (int n = 0; n < setup.grid().subcarriers(); n++) {
                kernels.multiply(steering, trial.spectrum(), n, signal, 0);
                kernels.multiply(steering, trial.errorSpectrum(), n, error, 0);
                for (int i = 0, at = 0; i < signal.length; i += 2, at += TERMS) {
                    sums.add(at, Units.squared(signal[i], signal[i + 1]));
                    sums.add(at + 1, weight * Units.squared(error[i], error[i + 1]));
                    sums.add(at + 2, weight * (error[i] * signal[i] + error[i + 1] * signal[i + 1]));
                    sums.add(at + 3, weight * (error[i + 1] * signal[i] - error[i] * signal[i + 1]));
                }
            }
        };
    }

    /** Relative to one isotropic antenna that radiates P. The amplifiers' mean gain is pivot + excess. */
    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> {
            Block sums = measured.block(this);
            Pivot pivot = measured.point().pivot();
            double re = measured.emission().excess().getReal();
            double im = measured.emission().excess().getImaginary();
            Doubles wanted = Doubles.generate(
                    ANGLES_DEG.size(),
                    i -> Units.squared(pivot.re() + re, pivot.im() + im) * sums.get(TERMS * i) / measured.trials());
            Doubles distortion = Doubles.generate(ANGLES_DEG.size(), i -> {
                int at = TERMS * i;
                return (sums.get(at + 1)
                                - 2 * (re * sums.get(at + 2) + im * sums.get(at + 3))
                                + Units.squared(re, im) * sums.get(at))
                        / measured.trials();
            });
            Doubles lower = new AdjacentPatternProbe().pattern(measured, 0);
            Doubles upper = new AdjacentPatternProbe().pattern(measured, 1);
            return new Curve(
                    name(),
                    List.of("angle_deg", "wanted_db", "distortion_db", "lower_band_db", "upper_band_db", "adjacent_db"),
                    List.of(
                            ANGLES_DEG,
                            wanted,
                            distortion,
                            lower,
                            upper,
                            Doubles.generate(lower.size(), i -> Math.max(lower.get(i), upper.get(i)))),
                    true);
        });
    }

    @Override
    public List<Chart> charts() {
        return List.of(new Chart(
                        name(),
                        "Power radiated by a uniform linear array, over one isotropic antenna with the same total power.",
                        Optional.of(new Chart.Abscissa("angle_deg", 1, "Angle from broadside (degrees)")),
                        Chart.Quantity.of("Radiated power", "dBi"),
                        Chart.Style.PATTERN,
                        List.of(
                                new Chart.Series("wanted signal", "wanted_db"),
                                new Chart.Series("in-band distortion", "distortion_db"),
                                new Chart.Series("stronger adjacent band", "adjacent_db")))
                .quoting(
                        new Chart.Landmark("Strongest beams", (angle, power) -> power, "{series} {y} at {x} degrees")));
    }
}
