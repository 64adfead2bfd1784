package org.headroom.internal.link;

import static org.headroom.internal.numeric.ComplexRows.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.headroom.internal.channel.Taps;
import org.headroom.internal.model.LinkSetup;
import org.headroom.internal.numeric.ComplexRows;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.numeric.Fourier;
import org.headroom.internal.numeric.Kernels;
import org.headroom.internal.ofdm.Grid;
import org.headroom.internal.ofdm.Modem;

/**
 * What reception in the time domain adds to that per subcarrier. A tap within the prefix shifts the symbol cyclically, so it adds
 * nothing. A later one starts the receiver's window with the end of the previous symbol, in place of this symbol's own. A delay
 * between samples interpolates within each symbol, as an ideal converter would.
 */
final class LateTaps {
    private final Grid grid;
    private final Taps taps;
    private final int[] late;
    private final int users;
    private final Kernels kernels;
    private final Modem inBand;

    /** Transforms to all N bins, the lowest first. */
    private final Modem allBins;

    /** Transforms to the bins that, read backwards, are the samples before the last tap's arrival. */
    private final Modem toStart;

    /** For each late tap, the samples of the window that pass before this symbol arrives. */
    private final int[] arrivals;

    /** A block's 16 lanes hold the paths of this many taps, to as many users as then fit. */
    private final int tapsPerBlock;

    /** For each block of taps, minus the phase ramps of their delays, by bin. */
    private final ComplexRows[] ramps;

    /** The previous symbol less this one, as both would lie in the window without any delay. */
    private final ComplexRows difference;

    // Each of these has a column for each of 16 paths.
    private final ComplexRows matrix;
    private final ComplexRows paths;
    private final ComplexRows transformed;
    private final ComplexRows delayed;

    // And these for each of 16 users.
    private final ComplexRows window;
    private final ComplexRows received;

    LateTaps(LinkSetup setup, Taps taps, Kernels kernels) {
        this.taps = taps;
        this.kernels = kernels;
        grid = setup.grid();
        users = setup.users();
        int size = grid.fftSize();
        late = setup.lateTaps().stream().mapToInt(Integer::intValue).toArray();
        Doubles delays = taps.model().delaySamples(grid);
        arrivals = Arrays.stream(late)
                .map(tap -> Math.min(size, (int) Math.ceil(delays.get(tap)) - grid.cyclicPrefix()))
                .toArray();
        int start = Math.min(size, 2 * Arrays.stream(arrivals).max().orElseThrow());
        inBand = new Modem(grid, kernels);
        allBins = new Modem(new Grid(size, size, grid.spacingHz(), 0, false), kernels);
        toStart = new Modem(new Grid(size, start, grid.spacingHz(), 0, false), kernels);
        tapsPerBlock = tapsPerBlock(late.length, users);
        ramps = new ComplexRows[(late.length - 1) / tapsPerBlock + 1];
        Arrays.setAll(ramps, block -> ramps(block * tapsPerBlock, delays));
        difference = new ComplexRows(size + Kernels.COMBINED, setup.antennas());

        matrix = new ComplexRows(setup.antennas(), LANES);
        paths = new ComplexRows(difference.rows(), LANES);
        transformed = new ComplexRows(size, LANES);
        delayed = new ComplexRows(start, LANES);
        window = new ComplexRows(size, LANES);
        received = new ComplexRows(grid.subcarriers(), LANES);
    }

    /** The blocks of 16 paths that a trial takes. */
    static int blocks(int taps, int users) {
        return blocks(taps, users, tapsPerBlock(taps, users));
    }

    private static int blocks(int taps, int users, int tapsPerBlock) {
        return (taps + tapsPerBlock - 1) / tapsPerBlock * (ComplexRows.padded(users * tapsPerBlock) / LANES);
    }

    private static int tapsPerBlock(int taps, int users) {
        return Stream.of(16, 8, 4, 2, 1)
                .min(Comparator.comparingInt(each -> blocks(taps, users, each)))
                .orElseThrow();
    }

    private ComplexRows ramps(int firstTap, Doubles delays) {
        ComplexRows block = new ComplexRows(grid.fftSize(), LANES);
        for (int i = 0; i < Math.min(tapsPerBlock, late.length - firstTap); i++) {
            double[] ramp = Fourier.delayRamp(block.rows(), delays.get(late[firstTap + i]));
            for (int bin = 0; bin < block.rows(); bin++) {
                for (int lane = i; lane < LANES; lane += tapsPerBlock) {
                    block.set(bin, lane, -ramp[2 * bin], -ramp[2 * bin + 1]);
                }
            }
        }
        return block;
    }

    /** {@code errors} is interleaved, by subcarrier and then user. */
    void addInterference(Emitter emitter, double[] errors) {
        int size = grid.fftSize();
        for (int t = 0; t < size; t++) {
            kernels.subtract(
                    emitter.previous().output(), (t + grid.cyclicPrefix()) % size, emitter.output(), difference, t);
        }
        for (int first = 0; first < users; first += LANES) {
            int count = Math.min(LANES, users - first);
            window.clear();
            for (int user = first; user < first + count; user += LANES / tapsPerBlock) {
                for (int tap = 0; tap < late.length; tap += tapsPerBlock) {
                    sumAntennas(tap, user);
                    delay(ramps[tap / tapsPerBlock]);
                    addToWindow(tap, user);
                }
            }
            inBand.demodulate(window, received, 0);
            for (int n = 0; n < received.rows(); n++) {
                for (int lane = 0, at = 2 * (n * users + first); lane < count; lane++, at += 2) {
                    errors[at] += received.re(n, lane);
                    errors[at + 1] += received.im(n, lane);
                }
            }
        }
    }

    private void sumAntennas(int firstTap, int firstUser) {
        matrix.clear();
        for (int lane = 0; lane < LANES; lane++) {
            int tap = firstTap + lane % tapsPerBlock;
            int user = firstUser + lane / tapsPerBlock;
            for (int m = 0; tap < late.length && user < users && m < matrix.rows(); m++) {
                matrix.set(
                        m,
                        lane,
                        taps.matrix(late[tap]).re(user, m),
                        taps.matrix(late[tap]).im(user, m));
            }
        }
        for (int t = 0; t < grid.fftSize(); t += Kernels.COMBINED) {
            kernels.combine(matrix, difference, t, paths, t);
        }
    }

    /** A second forward transform gives the delayed samples backwards, and over N. */
    private void delay(ComplexRows ramp) {
        int size = grid.fftSize();
        allBins.demodulate(paths, transformed, 0);
        paths.clear();
        for (int row = 0; row < size; row++) {
            int bin = Math.floorMod(row - size / 2, size);
            kernels.subtractProducts(ramp, bin, 1, false, transformed, row, 1, paths, bin);
        }
        toStart.demodulate(paths, delayed, 0);
    }

    private void addToWindow(int firstTap, int firstUser) {
        int size = grid.fftSize();
        for (int lane = 0; lane < LANES; lane++) {
            int tap = firstTap + lane % tapsPerBlock;
            int column = firstUser % LANES + lane / tapsPerBlock;
            if (tap < late.length) {
                double scale = size * taps.amplitude(late[tap]);
                for (int t = 0; t < arrivals[tap]; t++) {
                    int row = delayed.rows() / 2 - t + (t > delayed.rows() / 2 ? size : 0);
                    window.set(
                            t,
                            column,
                            window.re(t, column) + scale * delayed.re(row, lane),
                            window.im(t, column) + scale * delayed.im(row, lane));
                }
            }
        }
    }
}
