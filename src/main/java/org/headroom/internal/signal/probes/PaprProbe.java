package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Block;
import org.headroom.internal.signal.measure.Curve;
import org.headroom.internal.signal.measure.FigureRequest;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.transmitter.Emitter;

/** Counts each antenna's peak-to-average power ratio per symbol, before and after the front end. */
record PaprProbe() implements Probe {
    private static final int BINS = 201;
    private static final double BINS_PER_DB = 10;

    @Override
    public String name() {
        return "papr";
    }

    @Override
    public List<String> metrics() {
        return List.of("papr");
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.WAVEFORM);
    }

    @Override
    public int size(LinkSetup setup) {
        return 2 * BINS;
    }

    @Override
    public double cost(LinkSetup setup) {
        return 5.0 * setup.grid().fftSize() * setup.antennas();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        return (trial, number, sums) -> {
            for (Emitter site : trial.sites()) {
                count(site.input(), trial.weight(), sums, 0);
                count(site.output(), trial.weight(), sums, BINS);
            }
        };
    }

    private static void count(ComplexView samples, double weight, Block sums, int start) {
        for (int antenna = 0; antenna < samples.columns(); antenna++) {
            double peak = 0;
            double total = 0;
            for (int t = 0; t < samples.rows(); t++) {
                double power = Units.squared(samples.re(t, antenna), samples.im(t, antenna));
                peak = Math.max(peak, power);
                total += power;
            }
            if (total > 0) {
                sums.add(
                        start + Math.min(BINS - 1, (int) (BINS_PER_DB * Units.db(peak * samples.rows() / total))),
                        weight);
            }
        }
    }

    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> new Curve(
                name(),
                List.of("papr_db", "input_ccdf", "output_ccdf"),
                List.of(
                        Doubles.generate(BINS, bin -> Units.ratio(bin / BINS_PER_DB)),
                        ccdf(measured.block(this), 0),
                        ccdf(measured.block(this), BINS)),
                true));
    }

    private static Doubles ccdf(Block sums, int start) {
        Doubles atLeast = Doubles.generate(BINS, bin -> sums.sum(start + bin, start + BINS));
        return atLeast.map(count -> count / atLeast.get(0));
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(new FigureRequest(
                        name(),
                        "The share of OFDM symbols, per antenna, whose peak-to-average power ratio is at least the given one.",
                        Optional.of(new FigureRequest.Abscissa("papr_db", 1, "PAPR (dB)")),
                        FigureRequest.Quantity.of("CCDF", ""),
                        FigureRequest.Style.LOGARITHMIC,
                        List.of(
                                new FigureRequest.Series("after the amplifier", "output_ccdf"),
                                new FigureRequest.Series("before it", "input_ccdf")))
                .quoting(new FigureRequest.Landmark(
                        "PAPR that 1% of the symbols reach",
                        (papr, share) -> share >= 0.01 ? papr : Double.NaN, "{x} dB {series}")));
    }
}
