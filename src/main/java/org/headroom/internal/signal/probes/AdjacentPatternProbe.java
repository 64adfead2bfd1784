package org.headroom.internal.signal.probes;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.measure.Measurement;
import org.headroom.internal.signal.measure.Probe;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;

/** The power that the array radiates in each horizontal direction in the bands next to its own, each N_U bins wide. */
record AdjacentPatternProbe() implements Probe {
    static final String METRIC = "adjacent-pattern";

    private static final int ANGLES = BeamPatternProbe.ANGLES_DEG.size();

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
    public Optional<String> objection(LinkSetup setup) {
        return SpectrumProbe.lacksRoom(METRIC, setup.grid());
    }

    @Override
    public int size(LinkSetup setup) {
        return 2 * ANGLES;
    }

    @Override
    public double cost(LinkSetup setup) {
        return new BeamPatternProbe().cost(setup);
    }

    @Override
    public Recorder open(LinkSetup setup, Kernels kernels) {
        Grid grid = setup.grid();
        int width = grid.subcarriers();
        ComplexRows steering = BeamPatternProbe.waves(setup);
        Modem modem = new Modem(grid, kernels);
        ComplexRows bands = new ComplexRows(2 * width, setup.antennas());
        double[] radiated = new double[2 * ANGLES];
        int[] bins = grid.adjacentBins();
        return (trial, number, sums) -> {
            for (int m = 0; m < setup.antennas(); m++) {
                float[] all = modem.allBins(trial.output(), m);
                for (int n = 0; n < bins.length; n++) {
                    bands.set(n, m, all[2 * bins[n]] / grid.fftSize(), all[2 * bins[n] + 1] / grid.fftSize());
                }
            }
            for (int n = 0; n < bins.length; n++) {
                kernels.multiply(steering, bands, n, radiated, 0);
                for (int i = 0; i < ANGLES; i++) {
                    sums.add(
                            n / width * ANGLES + i,
                            trial.weight() * Units.squared(radiated[2 * i], radiated[2 * i + 1]));
                }
            }
        };
    }

    /** The lower (0) or upper (1) band's part of the beam pattern; NaN if this probe is off. */
    Doubles pattern(Measurement measured, int band) {
        return measured.setup().metrics().contains(METRIC)
                ? Doubles.generate(ANGLES, i -> measured.block(this).get(band * ANGLES + i) / measured.trials())
                : Doubles.filled(ANGLES, Double.NaN);
    }
}
