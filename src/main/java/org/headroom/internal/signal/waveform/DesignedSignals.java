package org.headroom.internal.signal.waveform;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.precoding.Cluster;
import org.headroom.internal.signal.precoding.SymbolPrecoder;
import org.jspecify.annotations.Nullable;

/** What a site's {@link SymbolPrecoder}s send in a run of trials. They are shown all those trials at once, before the first is sent. */
public final class DesignedSignals {
    /** The floats that the estimates, or the signals, of one run of trials may take. More would not stay in the cache. */
    private static final long MOST_VALUES = 1 << 19;

    private final LinkSetup setup;
    private final Source source;
    private final ChannelView view;
    private final Kernels kernels;
    private final Modem modem;
    private final int width;

    /** By sub-band. The last place is for the subcarriers that are left over. */
    private final @Nullable Part[] parts;

    private int drop = -1;
    private long firstTrial;
    private int trials;
    private int current;

    /** One cluster's inputs and its answer. */
    private static final class Part {
        private final Cluster cluster;
        private final int[] streams;
        private final double share;
        private float[] channels = {};
        private float[] data = {};
        private float[] signals = {};
        private boolean inTime;

        Part(Cluster cluster, double share) {
            this.cluster = cluster;
            this.share = share;
            streams = cluster.served().stream().mapToInt(Integer::intValue).toArray();
        }
    }

    public DesignedSignals(
            LinkSetup setup, OperatingPoint point, Source source, ChannelView view, Modem modem, Kernels kernels) {
        this.setup = setup;
        this.source = source;
        this.view = view;
        this.modem = modem;
        this.kernels = kernels;
        width = point.schedule().width(setup.grid().subcarriers());
        parts = new Part[point.schedule().groups() + 1];
        Doubles shares = point.schedule().sums(point.shares());
        point.precoding()
                .clusters()
                .forEach(cluster -> parts[cluster.subBand()] = new Part(cluster, shares.get(cluster.subBand())));
    }

    private Stream<Part> used() {
        return Arrays.stream(parts).filter(Objects::nonNull);
    }

    private @Nullable Part at(int subcarrier) {
        return parts[Math.min(subcarrier / width, parts.length - 1)];
    }

    /** Turns to a trial, and returns false if that has not been designed. */
    public boolean turnTo(int wantedDrop, long trial) {
        current = (int) (trial - firstTrial);
        return wantedDrop == drop && trial >= firstTrial && trial < firstTrial + trials;
    }

    /** How many trials may be designed at once. */
    public static int mostTrials(LinkSetup setup) {
        long each = 2L
                * setup.antennas()
                * Math.max(
                        (long) setup.grid().subcarriers() * setup.streams(),
                        (long) setup.grid().fftSize() * setup.slot().sent());
        return (int) Math.max(1, MOST_VALUES / each / setup.arrays());
    }

    /** Starts to collect a run of trials. */
    public void start(int newDrop, long first, int count) {
        drop = newDrop;
        firstTrial = first;
        trials = count;
        current = 0;
        used().forEach(part -> {
            int values = Math.multiplyExact(2 * count * width, part.streams.length);
            if (part.data.length != values * setup.slot().sent()) {
                part.channels = new float[Math.multiplyExact(values, setup.antennas())];
                part.data = new float[values * setup.slot().sent()];
            }
        });
    }

    /** Takes the current subcarrier's estimate and data, for the trial at this place in the run. */
    public void collect(int place, int subcarrier) {
        Part part = at(subcarrier);
        ComplexView estimate = view.estimate();
        for (int i = 0; part != null && i < part.streams.length; i++) {
            int stream = part.streams[i];
            estimate.interleave(
                    stream,
                    part.channels,
                    2 * ((place * width + subcarrier % width) * part.streams.length + i) * setup.antennas());
            for (int symbol = 0; symbol < setup.slot().sent(); symbol++) {
                ComplexView data = source.symbols(symbol).values();
                int at = 2
                        * (((place * setup.slot().sent() + symbol) * width + subcarrier % width) * part.streams.length
                                + i);
                part.data[at] = data.re(subcarrier, stream);
                part.data[at + 1] = data.im(subcarrier, stream);
            }
        }
    }

    /** After the run's last subcarrier. */
    public void design() {
        used().forEach(part -> {
            part.signals = part.cluster
                    .precoder()
                    .symbolLevel()
                    .orElseThrow()
                    .design(
                            new SymbolPrecoder.Problem(
                                    part.cluster,
                                    setup.grid(),
                                    part.cluster.subBand() * width,
                                    width,
                                    setup.antennas(),
                                    trials,
                                    setup.slot().sent(),
                                    part.channels,
                                    part.data),
                            part.signals);
            part.inTime = part.signals.length != 2L * trials * setup.slot().sent() * width * setup.antennas();
        });
    }

    /** The source of one of the slot's symbols. */
    public WaveformSource of(int symbol) {
        return new OneSymbol(symbol);
    }

    private final class OneSymbol implements WaveformSource {
        private final int symbol;
        private ComplexRows samples = new ComplexRows(0, 1);
        private boolean inTime;

        OneSymbol(int symbol) {
            this.symbol = symbol;
        }

        @Override
        public boolean mayGiveSamples() {
            return true;
        }

        @Override
        public Optional<ComplexView> samples() {
            return inTime ? Optional.of(samples) : Optional.empty();
        }

        @Override
        public boolean form(int subcarrier, ComplexRows spectrum, IdealReception ideal) {
            if (subcarrier == 0) {
                inTime = used().anyMatch(part -> part.inTime);
                if (inTime) {
                    takeSamples(spectrum);
                }
            }
            if (!inTime) {
                spectrum.clearRow(subcarrier);
                Part part = at(subcarrier);
                if (part != null) {
                    addRow(part, width, subcarrier % width, Math.sqrt(part.share / width), spectrum, subcarrier);
                }
            }
            kernels.multiply(
                    view.channel(symbol), spectrum, subcarrier, ideal.clean, 2 * subcarrier * setup.receiveAntennas());
            return true;
        }

        /** The sub-bands' samples add up, and their part in the band is the spectrum. */
        private void takeSamples(ComplexRows spectrum) {
            int size = setup.grid().fftSize();
            samples = samples.rows() == 0 ? new ComplexRows(size, setup.antennas()) : samples;
            samples.clear();
            used().forEach(part -> {
                for (int t = 0; t < size; t++) {
                    addRow(part, size, t, Math.sqrt(part.share), samples, t);
                }
            });
            ComplexRows block = new ComplexRows(size, ComplexRows.LANES);
            for (int antenna = 0; antenna < setup.antennas(); antenna += ComplexRows.LANES) {
                for (int t = 0; t < size; t++) {
                    block.copyBlock(t, 0, samples, t, antenna);
                }
                modem.demodulate(block, spectrum, antenna);
            }
        }

        private void addRow(Part part, int rows, int row, double scale, ComplexRows out, int outRow) {
            int at = 2 * ((current * setup.slot().sent() + symbol) * rows + row) * setup.antennas();
            for (int m = 0; m < setup.antennas(); m++, at += 2) {
                out.set(
                        outRow,
                        m,
                        out.re(outRow, m) + scale * part.signals[at],
                        out.im(outRow, m) + scale * part.signals[at + 1]);
            }
        }
    }
}
