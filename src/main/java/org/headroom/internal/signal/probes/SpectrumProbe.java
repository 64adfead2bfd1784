package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;

/**
 * The power in each FFT bin of the amplified symbol, summed over antennas. Taken symbol by symbol, it shows the
 * amplifiers' regrowth without the side lobes of the rectangular pulse, which a real transmitter filters away.
 */
record SpectrumProbe() implements Probe {
    @Override
    public String name() {
        return "spectrum";
    }

    @Override
    public List<String> metrics() {
        return List.of("aclr");
    }

    @Override
    public Set<Need> needs(Set<String> metrics) {
        return Set.of(Need.WAVEFORM);
    }

    @Override
    public Optional<String> objection(LinkSetup setup) {
        return lacksRoom("aclr", setup.grid());
    }

    static Optional<String> lacksRoom(String metric, Grid grid) {
        int needed = grid.spanWithNeighbours();
        return grid.fftSize() < needed
                ? Optional.of(metric + " needs room for an adjacent band on each side, and fft_size = " + grid.fftSize()
                        + " has too little oversampling. Raise fft_size to at least " + needed + ".")
                : Optional.empty();
    }

    @Override
    public int size(LinkSetup setup) {
        return setup.grid().fftSize();
    }

    @Override
    public double cost(LinkSetup setup) {
        return 12.0 * setup.grid().fftSize() * setup.antennas();
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        Modem modem = new Modem(setup.grid(), kernels);
        return (trial, number, sums) -> {
            List<Site> sites = trial.point().senders();
            for (int column = 0; column < sites.size() * setup.antennas(); column++) {
                int site = column / setup.antennas();
                double weight = trial.weight() * sites.get(site).share();
                float[] bins = modem.allBins(trial.sites().get(site).output(), column % setup.antennas());
                for (int bin = 0; bin < bins.length / 2; bin++) {
                    sums.add(bin, weight * Units.squared(bins[2 * bin], bins[2 * bin + 1]));
                }
            }
        };
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column("aclr_db", metrics(), false, (measured, user) -> aclrDb(measured)));
    }

    /** The power in the band over that in the stronger of its two neighbours. */
    double aclrDb(Measurement measured) {
        int[] bins = measured.setup().grid().adjacentBins();
        int width = bins.length / 2;
        Doubles sides = Doubles.generate(
                2,
                side -> Doubles.generate(width, n -> measured.block(this).get(bins[side * width + n]))
                        .sum());
        return measured.hasDistortion() ? Units.db(inBand(measured) / sides.max()) : Double.NaN;
    }

    /** Relative to the mean subcarrier in use. */
    @Override
    public Optional<Function<Measurement, Curve>> curve() {
        return Optional.of(measured -> {
            Grid grid = measured.setup().grid();
            int lowest = -grid.fftSize() / 2;
            double reference = inBand(measured) / grid.subcarriers();
            return new Curve(
                    name(),
                    List.of("frequency_hz", "power_db"),
                    List.of(
                            Doubles.generate(grid.fftSize(), i -> (lowest + i) * grid.spacingHz()),
                            Doubles.generate(grid.fftSize(), i -> band(measured, lowest + i, 1) / reference)),
                    true);
        });
    }

    private double inBand(Measurement measured) {
        Grid grid = measured.setup().grid();
        return band(measured, grid.offset(0), grid.offset(grid.subcarriers() - 1) - grid.offset(0) + 1);
    }

    private double band(Measurement measured, int from, int width) {
        Block sums = measured.block(this);
        return Doubles.generate(
                        width,
                        i -> sums.get(
                                Math.floorMod(from + i, measured.setup().grid().fftSize())))
                .sum();
    }

    @Override
    public List<FigureRequest> charts() {
        return List.of(
                FigureRequest.of(
                                "aclr",
                                "Adjacent-channel leakage ratio, summed over the antennas.",
                                FigureRequest.Quantity.of("ACLR", "dB"),
                                FigureRequest.Style.LINEAR,
                                "aclr_db")
                        .against(
                                new FigureRequest.Level("3GPP's 45 dB for base stations", 45, "emissions.min_aclr_db")),
                new FigureRequest(
                        name(),
                        "Power spectrum after the amplifiers, summed over the antennas.",
                        Optional.of(
                                new FigureRequest.Abscissa("frequency_hz", 1e-6, "Frequency from the carrier (MHz)")),
                        FigureRequest.Quantity.of("Relative power", "dB"),
                        FigureRequest.Style.SPECTRUM,
                        List.of(new FigureRequest.Series("", "power_db"))));
    }
}
