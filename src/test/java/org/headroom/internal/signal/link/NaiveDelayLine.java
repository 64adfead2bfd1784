package org.headroom.internal.signal.link;

import static org.headroom.internal.signal.link.NaiveLink.array;
import static org.headroom.internal.signal.link.NaiveLink.sum;

import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.signal.channel.Taps;
import org.headroom.internal.signal.ofdm.Grid;
import org.hipparchus.complex.Complex;

/** One user's taps, applied sample by sample to two consecutive symbols. Those go by sample, prefix first, and then antenna. */
record NaiveDelayLine(Taps taps, Grid grid, int user) {
    Complex[] window(Complex[][] previous, Complex[][] sent) {
        Complex[] window = array(grid.fftSize(), t -> Complex.ZERO);
        for (int tap = 0; tap < taps.model().powers().size(); tap++) {
            Complex[] earlier = path(tap, previous);
            Complex[] current = path(tap, sent);
            for (int t = 0; t < window.length; t++) {
                double source = grid.cyclicPrefix()
                        + t
                        - taps.model().delaySamples(grid).get(tap);
                window[t] = window[t].add(source < 0 ? at(earlier, earlier.length + source) : at(current, source));
            }
        }
        return window;
    }

    private Complex[] path(int tap, Complex[][] symbol) {
        ComplexRows h = taps.matrix(tap);
        return array(
                symbol.length,
                t -> sum(h.columns(), m -> new Complex(h.re(user, m), h.im(user, m)).multiply(symbol[t][m]))
                        .multiply(taps.amplitude(tap)));
    }

    /** Between samples, the symbol's body is a sum of the N tones around DC. */
    private Complex at(Complex[] symbol, double time) {
        if (time == Math.rint(time)) {
            return symbol[(int) time];
        }
        int size = grid.fftSize();
        return sum(size, t -> {
            double angle = Math.PI * (time - grid.cyclicPrefix() - t) / size;
            return new Complex(0, size % 2 == 0 ? -angle : 0)
                    .exp()
                    .multiply(Math.sin(size * angle) / Math.sin(angle) / size)
                    .multiply(symbol[grid.cyclicPrefix() + t]);
        });
    }
}
