package org.headroom.internal.signal.waveform;

import java.util.Arrays;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.precoding.Schedule;

/** What one OFDM symbol would give the streams' receivers through ideal amplifiers. Values are interleaved, by subcarrier and then stream. */
public final class IdealReception {
    final double[] clean;
    final double[] ownGains;
    /** In place of a value's two parts, the power of the stream's own beam and that of the others. */
    final double[] beamPowers;

    /** For receivers that fit their gain: what arrives beside that gain times their own symbols. Otherwise it is empty. */
    private final double[] residue;

    private final Comparison[] linear;
    private final Source source;
    private final int symbol;

    /** {@code isHeard} is false for one site of several, whose part no receiver gets alone. */
    public IdealReception(LinkSetup setup, Source source, int symbol, boolean isHeard, Buffers<double[]> buffers) {
        residue = isHeard && setup.fitsGain() ? buffers.take() : new double[0];
        this.source = source;
        this.symbol = symbol;
        clean = buffers.take();
        ownGains = buffers.take();
        beamPowers = setup.needs().contains(Need.CROSS_GAINS) ? buffers.take() : new double[0];
        linear = Stream.generate(Comparison::new).limit(setup.streams()).toArray(Comparison[]::new);
    }

    public Source source() {
        return source;
    }

    /** This symbol's place in the slot, from 0. */
    public int symbol() {
        return symbol;
    }

    public Symbols symbols() {
        return source.symbols(symbol);
    }

    /** One part of all streams' terms together. */
    public double clean(int at) {
        return clean[at];
    }

    /** One part of the factor with which a stream's receiver takes its own symbol to arrive. */
    public double ownGain(int at) {
        return ownGains[at];
    }

    public double beamPower(int at) {
        return beamPowers[at];
    }

    /** A stream's powers, summed over the subcarriers. */
    public Comparison linear(int stream) {
        return linear[stream];
    }

    /** Silences the values from {@code from} up to {@code to}. */
    void clear(int from, int to) {
        Arrays.fill(clean, from, to, 0);
        Arrays.fill(ownGains, from, to, 0);
        if (beamPowers.length > 0) {
            Arrays.fill(beamPowers, from, to, 0);
        }
    }

    public void clear() {
        clear(0, clean.length);
    }

    /** Adds a site's, times a complex factor for each stream. Leaks add in power, as those of sites with different streams do. */
    public void add(IdealReception site, double[] factors) {
        for (int start = 0; start < clean.length; start += factors.length) {
            for (int i = 0, at = start; i < factors.length; i += 2, at += 2) {
                clean[at] += factors[i] * site.clean[at] - factors[i + 1] * site.clean[at + 1];
                clean[at + 1] += factors[i] * site.clean[at + 1] + factors[i + 1] * site.clean[at];
                ownGains[at] += factors[i] * site.ownGains[at] - factors[i + 1] * site.ownGains[at + 1];
                ownGains[at + 1] += factors[i] * site.ownGains[at + 1] + factors[i + 1] * site.ownGains[at];
                if (beamPowers.length > 0) {
                    beamPowers[at] += Units.squared(factors[i], factors[i + 1]) * site.beamPowers[at];
                    beamPowers[at + 1] += Units.squared(factors[i], factors[i + 1]) * site.beamPowers[at + 1];
                }
            }
        }
    }

    /** Forms the {@link #linear} sums, once all values are there. */
    public void finish(Schedule schedule) {
        for (int k = 0; residue.length > 0 && k < linear.length; k++) {
            fitGain(k, schedule);
        }
        for (Comparison sums : linear) {
            sums.clear();
        }
        ComplexView symbols = symbols().values();
        for (int n = 0; n < symbols.rows(); n++) {
            addLinearTerms(symbols, n);
        }
    }

    /** The stream's own symbols times the gain that fits best take the place of all that it receives. */
    private void fitGain(int stream, Schedule schedule) {
        ComplexView symbols = symbols().values();
        int first = schedule.first(stream, symbols.rows());
        int end = schedule.end(stream, symbols.rows());
        double re = 0;
        double im = 0;
        double power = 0;
        for (int n = first, at = 2 * (first * linear.length + stream); n < end; n++, at += 2 * linear.length) {
            re += clean[at] * symbols.re(n, stream) + clean[at + 1] * symbols.im(n, stream);
            im += clean[at + 1] * symbols.re(n, stream) - clean[at] * symbols.im(n, stream);
            power += Units.squared(symbols.re(n, stream), symbols.im(n, stream));
        }
        for (int n = 0, at = 2 * stream; n < symbols.rows(); n++, at += 2 * linear.length) {
            boolean own = n >= first && n < end;
            ownGains[at] = own ? re / power : 0;
            ownGains[at + 1] = own ? im / power : 0;
            double wantedRe = ownGains[at] * symbols.re(n, stream) - ownGains[at + 1] * symbols.im(n, stream);
            double wantedIm = ownGains[at] * symbols.im(n, stream) + ownGains[at + 1] * symbols.re(n, stream);
            residue[at] = clean[at] - wantedRe;
            residue[at + 1] = clean[at + 1] - wantedIm;
            clean[at] = wantedRe;
            clean[at + 1] = wantedIm;
            if (beamPowers.length > 0) {
                beamPowers[at] = Units.squared(ownGains[at], ownGains[at + 1]);
                beamPowers[at + 1] = 0;
            }
        }
    }

    /** Adds to a receiver's errors what its fitted gain leaves, as it comes out of amplifiers with this gain. The two may cancel. */
    public void addResidue(Pivot pivot, double[] errors) {
        for (int at = 0; at < residue.length; at += 2) {
            errors[at] += pivot.re() * residue[at] - pivot.im() * residue[at + 1];
            errors[at + 1] += pivot.re() * residue[at + 1] + pivot.im() * residue[at];
        }
    }

    private void addLinearTerms(ComplexView symbols, int subcarrier) {
        for (int k = 0, at = 2 * subcarrier * linear.length; k < linear.length; k++, at += 2) {
            double re = symbols.re(subcarrier, k);
            double im = symbols.im(subcarrier, k);
            double ownRe = ownGains[at] * re - ownGains[at + 1] * im;
            double ownIm = ownGains[at] * im + ownGains[at + 1] * re;
            linear[k].addIdeal(ownRe, ownIm, clean[at], clean[at + 1], 1);
        }
    }
}
