package org.headroom.internal.signal.probes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Statistics;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Moments;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.transmitter.Emitter;
import org.hipparchus.analysis.differentiation.Gradient;

/** The mean amplitude and power of the amplifiers' output samples, from which their supply power follows. */
public record ConsumptionProbe() implements Probe {
    public static final String METRIC = "consumption";

    @Override
    public String name() {
        return METRIC;
    }

    @Override
    public List<String> metrics() {
        return List.of(METRIC);
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.WAVEFORM);
    }

    @Override
    public int size(LinkSetup setup) {
        return Moments.size(3);
    }

    @Override
    public double cost(LinkSetup setup) {
        return 2.5 * setup.grid().fftSize() * setup.antennas();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        double[] terms = new double[3];
        Map<FrontEnd, Doubles> peaks = new HashMap<>();
        return (trial, number, sums) -> {
            Doubles peak = peaks.computeIfAbsent(
                    trial.point().frontEnd(),
                    frontEnd ->
                            frontEnd.saturations(setup.antennas(), setup.seed()).map(Math::sqrt));
            terms[0] = trial.weight();
            terms[1] = 0;
            terms[2] = 0;
            for (Emitter site : trial.sites()) {
                ComplexView output = site.output();
                // A network's silent sites count in the mean, since they stay switched on.
                double share = trial.weight() / output.rows() / output.columns() / setup.arrays();
                double drive = setup.antennas() / site.point().backOff();
                terms[1] += share * amplitudes(output, peak) * Math.sqrt(drive);
                terms[2] += share * kernels.energy(output, 0, output.rows()) * drive;
            }
            sums.addMoments(0, terms);
        };
    }

    private static double amplitudes(ComplexView output, Doubles peak) {
        float[] sums = new float[output.columns()];
        double sum = 0;
        for (int t = 0; t < output.rows(); t++) {
            output.addSizes(t, sums);
        }
        for (int m = 0; m < sums.length; m++) {
            sum += peak.get(m) * sums[m];
        }
        return sum;
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(FigureRequest.of(
                        METRIC,
                        "The power drawn from the supply.",
                        FigureRequest.Quantity.of("Consumed power", "W"),
                        FigureRequest.Style.LINEAR,
                        "consumed_power_w")
                .against("for a Gaussian signal", "consumed_power_theory_w"));
    }

    /** The consumed watts, with their 95% interval. */
    public Statistics.Interval watts(Measurement measured, Consumption consumption, double saturationW) {
        Moments moments = new Moments(measured.block(this), 0, 3, measured.trials());
        int antennas = measured.setup().antennas();
        double saturation = measured.point()
                        .frontEnd()
                        .saturations(antennas, measured.setup().seed())
                        .sum()
                / antennas;
        double idle = consumption.watts(antennas, saturationW, saturation, 0, 0);
        Gradient watts = moments.mean(1)
                .multiply(consumption.watts(antennas, saturationW, saturation, 1, 0) - idle)
                .add(moments.mean(2).multiply(consumption.watts(antennas, saturationW, saturation, 0, 1) - idle))
                .divide(moments.mean(0))
                .add(idle)
                .multiply(measured.setup().arrays());
        double halfWidth = measured.trials() > 1 ? moments.halfWidth(watts) : 0;
        return new Statistics.Interval(watts.getValue() - halfWidth, watts.getValue() + halfWidth);
    }
}
