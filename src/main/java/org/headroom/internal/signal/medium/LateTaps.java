package org.headroom.internal.signal.medium;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.chain.Emitter;
import org.headroom.internal.signal.channel.Taps;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.ofdm.Resampler;

/**
 * What reception in the time domain adds to that per subcarrier. A tap within the prefix shifts the symbol cyclically, so it adds
 * nothing. A later one starts the receiver's window with the end of the previous symbol, in place of this symbol's own. A delay
 * between samples interpolates within each symbol, as an ideal converter would.
 */
public final class LateTaps {
    private final Grid grid;
    private final Taps taps;
    private final int[] late;
    private final Doubles delays;
    private final int users;
    private final Kernels kernels;
    private final Modem modem;

    /** For each late tap, the samples of the window that pass before this symbol arrives. */
    private final int[] arrivals;

    /** The previous symbol less this one, as both would lie in the window without any delay. */
    private final Resampler difference;

    /** That, as one tap delays it. */
    private final ComplexRows delayed;

    /** What the users hear of it through all taps: interleaved, by sample and then user. */
    private final double[] window;

    private final double[] sample;

    // Each of these holds 16 antennas or users.
    private final ComplexRows block;
    private final ComplexRows received;

    LateTaps(LinkSetup setup, Taps taps, Kernels kernels) {
        this.taps = taps;
        this.kernels = kernels;
        grid = setup.grid();
        users = setup.users();
        late = setup.lateTaps().stream().mapToInt(Integer::intValue).toArray();
        delays = setup.delayLine();
        arrivals = arrivals(setup).toArray();
        modem = new Modem(grid, kernels);
        difference = new Resampler(grid, setup.antennas(), -delays.max(), -grid.cyclicPrefix(), kernels);
        delayed = new ComplexRows(Arrays.stream(arrivals).max().orElseThrow(), setup.antennas());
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
                + 16L * heard * setup.users();
    }

    /** {@code errors} is interleaved, by subcarrier and then user. */
    void addInterference(Emitter emitter, double[] errors) {
        takeDifference(emitter.previous().output(), emitter.output());
        Arrays.fill(window, 0);
        for (int i = 0; i < late.length; i++) {
            difference.read(-delays.get(late[i]), arrivals[i], taps.amplitude(late[i]), delayed);
            for (int t = 0; t < arrivals[i]; t++) {
                hear(taps.matrix(late[i]), t);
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

    private void hear(ComplexView tap, int t) {
        kernels.multiply(tap, delayed, t, sample, 0);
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
