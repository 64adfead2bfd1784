package org.headroom.internal.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.internal.amplifier.Amplification;
import org.headroom.internal.amplifier.AmplifierModel;
import org.headroom.internal.channel.Fading;
import org.headroom.internal.channel.Taps;
import org.headroom.internal.modulation.Symbols;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.numeric.RandomStream;
import org.headroom.internal.numeric.RandomStream.Purpose;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.ofdm.Modem;
import org.headroom.internal.precoding.Precoding;
import org.jspecify.annotations.Nullable;

/** Runs trials of the downlink for one thread. It holds the large buffers, so a trial allocates nothing. */
public final class Link {
    private static final int CACHED_MEANS = 256;
    private static final int CACHED_AMPLIFIERS = 128;

    private final LinkSetup setup;
    private final Kernels kernels;
    private final Layout layout;
    private final Symbols symbols;
    private final Fading fading;
    private final Modem modem;
    private final @Nullable Multipath multipath;
    private final Meter[] meters;
    private final RandomStream random;
    private final int subcarriers;
    private final ComplexRows[] channel;
    private final ComplexRows samples;
    private final ComplexRows error;
    private final ComplexRows noise;
    private final Map<Precoding, BeamMeans> beamMeans = new HashMap<>();
    private final Map<AmplifierModel, Amplification> amplifiers = new HashMap<>();
    private Wiring wiring;

    public Link(LinkSetup setup, Kernels kernels) {
        this.setup = setup;
        this.kernels = kernels;
        Grid grid = setup.grid();
        layout = new Layout(setup);
        symbols = new Symbols(setup.modulation(), grid.subcarriers(), setup.users(), kernels);
        fading = setup.channel().open(setup.users(), setup.antennas(), grid, kernels);
        modem = new Modem(grid, kernels);
        multipath = setup.timeDomain() ? new Multipath(setup, (Taps) fading, kernels) : null;
        random = new RandomStream(setup.seed());
        subcarriers = grid.subcarriers();
        channel = new ComplexRows[setup.keptMatrices()];
        Arrays.setAll(channel, n -> new ComplexRows(setup.users(), setup.antennas()));
        samples = new ComplexRows(grid.fftSize(), ComplexRows.LANES);
        error = new ComplexRows(grid.fftSize(), ComplexRows.LANES);
        noise = new ComplexRows(setup.detects() ? grid.subcarriers() : 0, setup.users());
        meters = meters();
        wiring = wire(List.of(), false);
    }

    public LinkSetup setup() {
        return setup;
    }

    /** Runs a range of trials. Returns, for each operating point, the sums that {@link Measurement} reads. */
    public double[][] run(List<OperatingPoint> points, int drop, long firstTrial, int trials) {
        if (!points.equals(wiring.points)) {
            wiring = wire(points, setup.keepsWaveform());
        }
        double[][] sums = new double[points.size()][layout.size()];
        for (long trial = firstTrial; trial < firstTrial + trials; trial++) {
            trial(drop, trial, sums);
        }
        return sums;
    }

    private void trial(int drop, long trial, double[][] sums) {
        if (multipath != null) {
            transmit(Purpose.PREVIOUS_SYMBOLS, drop, trial);
            multipath.spill(wiring.branches);
        }
        transmit(Purpose.SYMBOLS, drop, trial);
        propagate(drop, trial);
        kernels.gaussians(random.restart(Purpose.NOISE, drop, trial), noise);
        measure(trial, sums);
    }

    private void transmit(Purpose data, int drop, long trial) {
        symbols.draw(random.restart(data, drop, trial));
        fading.draw(trial, random.restart(Purpose.CHANNEL, drop, trial));
        wiring.restart(drop, trial);
        for (int n = 0; n < subcarriers; n++) {
            wiring.precode(drawChannel(n), symbols, n);
        }
        for (Transmission transmission : wiring.transmissions) {
            transmission.power = kernels.energy(transmission.spectrum, 0, subcarriers);
            for (int antenna = 0; antenna < setup.antennas(); antenna += ComplexRows.LANES) {
                modem.modulate(transmission.spectrum, antenna, samples);
                transmission.amplify(samples, antenna, error, modem);
            }
        }
    }

    private void propagate(int drop, long trial) {
        if (multipath != null) {
            multipath.receive(wiring.branches);
            return;
        }
        boolean kept = channel.length == subcarriers;
        if (!kept) {
            fading.draw(trial, random.restart(Purpose.CHANNEL, drop, trial));
        }
        for (int n = 0; n < subcarriers; n++) {
            ComplexRows matrix = kept ? channel[n] : drawChannel(n);
            for (Branch branch : wiring.branches) {
                branch.receive(matrix, n);
            }
        }
    }

    private ComplexRows drawChannel(int subcarrier) {
        ComplexRows matrix = channel[subcarrier % channel.length];
        fading.fill(subcarrier, matrix);
        return matrix;
    }

    private void measure(long trial, double[][] sums) {
        for (int i = 0; i < sums.length; i++) {
            wiring.branches[i].addTo(sums[i]);
            for (Meter meter : meters) {
                meter.add(wiring.branches[i], trial, sums[i]);
            }
        }
    }

    /** One trial's amplified samples at a total input power of 1: a row per sample, prefix first, a column per antenna. */
    public ComplexRows transmitSamples(OperatingPoint point, int drop, long trial) {
        wiring = wire(List.of(point), true);
        transmit(Purpose.SYMBOLS, drop, trial);
        ComplexRows body = wiring.branches[0].output;
        int prefix = setup.grid().cyclicPrefix();
        ComplexRows symbol = new ComplexRows(prefix + body.rows(), setup.antennas());
        for (int t = 0; t < symbol.rows(); t++) {
            kernels.addScaled(body, Math.floorMod(t - prefix, body.rows()), 1, 0, symbol, t);
        }
        return symbol;
    }

    private Wiring wire(List<OperatingPoint> points, boolean keepsWaveform) {
        if (beamMeans.size() > CACHED_MEANS) {
            beamMeans.clear();
        }
        if (amplifiers.size() > CACHED_AMPLIFIERS) {
            amplifiers.clear();
        }
        return new Wiring(
                setup,
                points,
                precoding -> beamMeans.computeIfAbsent(precoding, key -> BeamMeans.of(setup, key, kernels)),
                model -> amplifiers.computeIfAbsent(model, key -> key.open(kernels)),
                keepsWaveform,
                kernels);
    }

    private Meter[] meters() {
        List<Meter> chosen = new ArrayList<>();
        if (setup.detects()) {
            chosen.add(new Detector(setup, symbols, noise));
        }
        if (setup.metrics().contains(Metric.ACLR)) {
            chosen.add(new SpectrumMeter(modem, layout));
        }
        if (setup.metrics().contains(Metric.PAPR)) {
            chosen.add(new PaprMeter(layout));
        }
        if (setup.metrics().contains(Metric.BEAM_PATTERN)) {
            chosen.add(new BeamMeter(setup, layout, kernels));
        }
        return chosen.toArray(Meter[]::new);
    }
}
