package org.headroom.internal.signal.channel;

import static org.headroom.internal.base.kernels.Interpolation.NODE_PAIRS;
import static org.headroom.internal.base.kernels.Kernels.AROUND;
import static org.headroom.internal.base.kernels.Kernels.PAIRS_AROUND;

import java.util.Arrays;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Interpolation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.transforms.FewestNodes;
import org.headroom.internal.base.transforms.SmoothMatrix;

/** The channel of drawn {@link Taps}, a whole one of its {@link Bands} at a time. The taps are summed only at the nodes. */
public final class BandedTaps implements BandChannel {
    private final Taps taps;
    private final Bands bands;
    private final Interpolation interpolation;
    private final SmoothMatrix matrix;
    private final Kernels kernels;

    /** The taps' responses at each band's centre, and their turns from there to four of its nodes at a time. */
    private final ComplexRows centres;

    private final float[][] turns = new float[NODE_PAIRS / PAIRS_AROUND][];

    /** The channel at the nodes, as the kernel writes it and then by pair. */
    private final ComplexRows[][] nodes = new ComplexRows[turns.length][AROUND];

    private final ComplexRows[] positive = new ComplexRows[NODE_PAIRS];
    private final ComplexRows[] negative = new ComplexRows[NODE_PAIRS];

    /** Each subcarrier's, among those of its band. */
    private final int[] columns;

    public BandedTaps(Taps taps, Bands bands, Kernels kernels) {
        this.taps = taps;
        this.bands = bands;
        this.kernels = kernels;
        interpolation = new Interpolation(bands.points(), kernels);
        columns = new int[bands.grid().subcarriers()];
        int[][] subcarriers = new int[bands.count()][interpolation.columns()];
        Arrays.stream(subcarriers).forEach(band -> Arrays.fill(band, -1));
        for (int n = 0; n < columns.length; n++) {
            columns[n] = interpolation.column(bands.pair(n), bands.isNegative(n));
            subcarriers[bands.band(n)][columns[n]] = n;
        }
        int users = taps.matrix(0).rows();
        int antennas = taps.matrix(0).columns();
        Doubles radians = taps.model().delaysS().map(delay -> 2 * Math.PI * bands.halfWidthHz() * delay);
        FewestNodes terms =
                new FewestNodes(bands.points(), radians, taps.model().powers(), Bands.TOLERANCE);
        matrix = new SmoothMatrix(users, antennas, interpolation, terms, subcarriers);
        centres = taps.responses(Doubles.generate(bands.count(), bands::centreHz));
        Arrays.setAll(
                turns,
                group -> taps.turns(Doubles.generate(
                        PAIRS_AROUND, i -> Interpolation.node(PAIRS_AROUND * group + i) * bands.halfWidthHz())));
        for (int pair = 0; pair < NODE_PAIRS; pair++) {
            positive[pair] = new ComplexRows(users, antennas);
            negative[pair] = new ComplexRows(users, antennas);
            nodes[pair / PAIRS_AROUND][PAIRS_AROUND + pair % PAIRS_AROUND] = positive[pair];
            nodes[pair / PAIRS_AROUND][PAIRS_AROUND - 1 - pair % PAIRS_AROUND] = negative[pair];
        }
    }

    public Bands bands() {
        return bands;
    }

    public Interpolation interpolation() {
        return interpolation;
    }

    @Override
    public int start(int band) {
        return bands.start(band);
    }

    @Override
    public int columns() {
        return interpolation.columns();
    }

    @Override
    public int column(int subcarrier) {
        return columns[subcarrier];
    }

    @Override
    public void update(int band) {
        for (int group = 0; group < turns.length; group++) {
            kernels.combineAround(taps.stack(), centres, band, turns[group], nodes[group]);
        }
        matrix.set(band, positive, negative);
    }

    /** Of the band that was updated last. */
    public ComplexRows atNode(int pair, boolean below) {
        return below ? negative[pair] : positive[pair];
    }

    @Override
    public void multiplyAdjoint(int band, ComplexView coefficients, ComplexRows spectrum) {
        matrix.multiplyAdjoint(band, coefficients, spectrum);
    }

    @Override
    public void multiply(int band, ComplexView spectrum, int[] users, double[] received) {
        ComplexView products = matrix.multiply(band, spectrum);
        int width = 2 * products.rows();
        for (int user : users) {
            for (int n = bands.start(band), end = bands.start(band + 1); n < end; n++) {
                received[n * width + 2 * user] = products.re(user, columns[n]);
                received[n * width + 2 * user + 1] = products.im(user, columns[n]);
            }
        }
    }
}
