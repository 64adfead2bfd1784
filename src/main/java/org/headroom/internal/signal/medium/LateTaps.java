package org.headroom.internal.signal.medium;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.channel.Taps;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.ofdm.Resampler;
import org.headroom.internal.signal.transmitter.Emitter;

/**
 * What reception in the time domain adds to that per subcarrier. A tap within the prefix shifts the symbol cyclically, so it adds
 * nothing. A later one starts the receiver's window with the end of the previous symbol, in place of this symbol's own. A delay
 * between samples interpolates within each symbol, as an ideal converter would.
 */
public final class LateTaps {
    private final Grid grid;

    private final int[] late;
    private final Doubles delays;
    private final int users;
    private final Kernels kernels;
    private final Modem modem;

    /** For each late tap, the samples of the window that pass before this symbol arrives. */
    private final int[] arrivals;

    /** The previous symbol less this one, as both would lie in the window without any delay. */
    private final Resampler difference;

    /** The difference between the two symbols, as one tap delays it. */
    private final ComplexRows delayed;

    /** What the users hear of it through all taps: interleaved, by sample and then user. */
    private final double[] window;

    private final double[] sample;

    /** The late taps' matrices, one under another. With rows only if they are fewer than the antennas, and so go before the delays. */
    private final ComplexRows mixer;

    /** Their products with the difference, by sample. */
    private final ComplexRows mixed;

    private final ComplexRows across;
    private final double[] products;

    // Each of these holds 16 antennas or users.
    private final ComplexRows block;
    private final ComplexRows received;

    LateTaps(LinkSetup setup, Kernels kernels) {
        this.kernels = kernels;
        grid = setup.grid();
        users = setup.receiveAntennas();
        late = setup.lateTaps().stream().mapToInt(Integer::intValue).toArray();
        delays = setup.delayLine();
        arrivals = arrivals(setup).toArray();
        modem = new Modem(grid, kernels);
        boolean mixesFirst = 2 * late.length * users <= setup.antennas();
        int columns = mixesFirst ? late.length * users : setup.antennas();
        mixer = new ComplexRows(mixesFirst ? columns : 0, setup.antennas());
        mixed = new ComplexRows(mixesFirst ? grid.fftSize() : 0, columns);
        across = new ComplexRows(1, setup.antennas());
        products = new double[2 * mixer.rows()];
        difference = new Resampler(grid, columns, -delays.max(), -grid.cyclicPrefix(), kernels);
        delayed = new ComplexRows(Arrays.stream(arrivals).max().orElseThrow(), columns);
        sample = new double[2 * users];
        window = new double[delayed.rows() * sample.length];
        block = new ComplexRows(grid.fftSize(), LANES);
        received = new ComplexRows(grid.subcarriers(), LANES);
    }

    public static IntStream arrivals(LinkSetup setup) {
        Grid grid = setup.grid();
        Doubles delays = setup.delayLine();
        return setup.lateTaps().stream()
                .mapToInt(tap -> Math.min(grid.fftSize(), (int) Math.ceil(delays.get(tap)) - grid.cyclicPrefix()));
    }

    /** Roughly, with the transforms' tables. */
    public static long bytes(LinkSetup setup) {
        int heard = arrivals(setup).max().orElse(0);
        return 8 * ComplexRows.bytes(setup.grid().fftSize(), LANES)
                + ComplexRows.bytes(3 * heard + 2 * LANES, setup.antennas())
                + ComplexRows.bytes(
                        setup.grid().fftSize(),
                        Math.min(setup.antennas() / 2, setup.lateTaps().size() * setup.receiveAntennas()))
                + 16L * heard * setup.receiveAntennas();
    }

    /** {@code errors} is interleaved, by subcarrier and then user. */
    void addInterference(Taps taps, Emitter emitter, double[] errors) {
        if (mixer.rows() > 0) {
            takeMixedDifference(taps, emitter.previous().output(), emitter.output());
        } else {
            takeDifference(emitter.previous().output(), emitter.output());
        }
        Arrays.fill(window, 0);
        for (int i = 0; i < late.length; i++) {
            difference.read(-delays.get(late[i]), arrivals[i], taps.amplitude(late[i]), delayed);
            for (int t = 0; t < arrivals[i]; t++) {
                hear(taps.matrix(late[i]), i, t);
            }
        }
        for (int first = 0; first < users; first += LANES) {
            demodulate(first, Math.min(LANES, users - first), errors);
        }
    }

    private void takeDifference(ComplexView previous, ComplexView current) {
        int shift = grid.cyclicPrefix() % grid.fftSize();
        int wrap = grid.fftSize() - shift;
        for (int antenna = 0; antenna < current.columns(); antenna += LANES) {
            kernels.subtractBlock(previous, shift, current, 0, wrap, antenna, block);
            kernels.subtractBlock(previous, 0, current, wrap, shift, antenna, block);
            difference.take(block, antenna);
        }
    }

    private void takeMixedDifference(Taps taps, ComplexView previous, ComplexView current) {
        for (int i = 0; i < late.length; i++) {
            mixer.copyRows(i * users, taps.matrix(late[i]));
        }
        for (int t = 0; t < grid.fftSize(); t++) {
            across.copyRow(0, previous, (t + grid.cyclicPrefix()) % grid.fftSize());
            kernels.addScaled(current, t, -1, 0, across, 0);
            kernels.multiply(mixer, across, 0, products, 0);
            for (int column = 0; column < mixed.columns(); column++) {
                mixed.set(t, column, products[2 * column], products[2 * column + 1]);
            }
        }
        for (int column = 0; column < mixed.columns(); column += LANES) {
            for (int t = 0; t < mixed.rows(); t++) {
                block.copyBlock(t, 0, mixed, t, column);
            }
            difference.take(block, column);
        }
    }

    private void hear(ComplexRows matrix, int tap, int t) {
        if (mixer.rows() == 0) {
            kernels.multiply(matrix, delayed, t, sample, 0);
        } else {
            for (int k = 0; k < users; k++) {
                sample[2 * k] = delayed.re(t, tap * users + k);
                sample[2 * k + 1] = delayed.im(t, tap * users + k);
            }
        }
        for (int i = 0; i < sample.length; i++) {
            window[t * sample.length + i] += sample[i];
        }
    }

    private void demodulate(int firstUser, int count, double[] errors) {
        block.clear();
        for (int t = 0; t < delayed.rows(); t++) {
            for (int lane = 0, at = 2 * (t * users + firstUser); lane < count; lane++, at += 2) {
                block.set(t, lane, window[at], window[at + 1]);
            }
        }
        modem.demodulate(block, received, 0);
        for (int n = 0; n < received.rows(); n++) {
            for (int lane = 0, at = 2 * (n * users + firstUser); lane < count; lane++, at += 2) {
                errors[at] += received.re(n, lane);
                errors[at + 1] += received.im(n, lane);
            }
        }
    }
}
