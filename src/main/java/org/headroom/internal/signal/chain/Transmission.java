package org.headroom.internal.signal.chain;

import java.util.Arrays;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.base.transforms.LimiterPass;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.ofdm.Modem;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * One precoded OFDM symbol, and what it would give through ideal amplifiers. Operating points that differ only after
 * the precoder share it. Received values are interleaved, by subcarrier and then user.
 */
public final class Transmission {
    private final ComplexRows spectrum;
    private final double[] clean;
    private final double[] ownGains;

    /** In place of a value's two parts, the power of the user's own beam and that of the others. */
    private final double[] beamPowers;

    private final Comparison[] linear;
    private double power;
    private int singularSubcarriers;

    private final Source source;
    private final int symbol;
    private final Medium.Steering steering;
    private final Doubles amplitudes;
    private final Schedule schedule;
    private final double[] weights;

    Transmission(
            LinkSetup setup,
            Source source,
            int symbol,
            Medium.Steering steering,
            Doubles shares,
            Schedule schedule,
            ComplexRows spectrum,
            Buffers<double[]> receptions) {
        this.source = source;
        this.symbol = symbol;
        this.steering = steering;
        int subcarriers = setup.grid().subcarriers();
        this.schedule = schedule;
        amplitudes = shares.map(share -> Math.sqrt(share / schedule.width(subcarriers)));
        this.spectrum = spectrum;
        clean = receptions.take();
        ownGains = receptions.take();
        beamPowers = setup.needs().contains(Need.CROSS_GAINS) ? receptions.take() : new double[0];
        linear = Stream.generate(Comparison::new).limit(setup.users()).toArray(Comparison[]::new);
        weights = new double[2 * setup.users()];
    }

    Source source() {
        return source;
    }

    /** This symbol's place in the slot, from 0. */
    public int symbol() {
        return symbol;
    }

    Symbols symbols() {
        return source.symbols(symbol);
    }

    /** x: a row per subcarrier, a column per antenna. */
    public ComplexView spectrum() {
        return spectrum;
    }

    /** Σ|x|². */
    public double power() {
        return power;
    }

    public int singularSubcarriers() {
        return singularSubcarriers;
    }

    /** One part of all users' terms together. */
    public double clean(int at) {
        return clean[at];
    }

    /** One part of the factor with which a user takes its own symbol to arrive. */
    double ownGain(int at) {
        return ownGains[at];
    }

    double beamPower(int at) {
        return beamPowers[at];
    }

    /** A user's powers through ideal amplifiers. */
    Comparison linear(int user) {
        return linear[user];
    }

    void clear() {
        singularSubcarriers = 0;
    }

    /** A subcarrier on which the precoder does not exist stays silent. */
    void precode(int subcarrier) {
        int start = subcarrier * weights.length;
        if (steering.isSingular()) {
            singularSubcarriers++;
            spectrum.clearRow(subcarrier);
            Arrays.fill(clean, start, start + weights.length, 0);
            Arrays.fill(ownGains, start, start + weights.length, 0);
            if (beamPowers.length > 0) {
                Arrays.fill(beamPowers, start, start + weights.length, 0);
            }
            return;
        }
        weigh(subcarrier, weights, 0);
        steering.steer(weights, spectrum, subcarrier, clean);
    }

    /** Returns false if these subcarriers have to be precoded one by one. */
    boolean precodeBand(int first, int end) {
        if (!steering.takesBands()) {
            return false;
        }
        for (int n = first; n < end; n++) {
            steering.lookAt(n);
            weigh(n, clean, n * weights.length);
        }
        return steering.steerBand(spectrum, clean);
    }

    /** Writes the weights of the beams, and notes the gain with which each user's own symbol arrives. */
    private void weigh(int subcarrier, double[] out, int offset) {
        ComplexView symbols = symbols().values();
        int start = subcarrier * weights.length;
        double[] gains = steering.ownGains();
        for (int k = 0; k < amplitudes.size(); k++) {
            double amplitude = amplitudes.get(k) * steering.scale(k);
            out[offset + 2 * k] = amplitude * symbols.re(subcarrier, k);
            out[offset + 2 * k + 1] = amplitude * symbols.im(subcarrier, k);
            ownGains[start + 2 * k] = amplitude * gains[2 * k];
            ownGains[start + 2 * k + 1] = amplitude * gains[2 * k + 1];
        }
        for (int k = 0, at = start; beamPowers.length > 0 && k < amplitudes.size(); k++, at += 2) {
            beamPowers[at] = Units.squared(ownGains[at], ownGains[at + 1]);
            beamPowers[at + 1] = steering.leak(k, amplitudes);
        }
        Doubles assumed = steering.assumedGains();
        for (int i = 0; i < assumed.size(); i++) {
            ownGains[start + i] = amplitudes.get(i / 2) * assumed.get(i);
        }
    }

    /** An empty one for the same symbols, to which sites are added. */
    Transmission emptyLike(LinkSetup setup, Buffers<double[]> receptions) {
        return new Transmission(
                setup, source, symbol, steering, amplitudes, schedule, new ComplexRows(spectrum.rows(), 1), receptions);
    }

    void clearSum() {
        clear();
        power = 0;
        Arrays.fill(clean, 0);
        Arrays.fill(ownGains, 0);
        Arrays.fill(beamPowers, 0);
    }

    /** Adds a site's, times a complex factor for each user. Leaks add in power, as those of sites with different users do. */
    void add(Transmission site, double[] factors, double powerFactor) {
        singularSubcarriers += site.singularSubcarriers;
        power += powerFactor * site.power;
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

    /** After the last subcarrier. */
    void finish(Kernels kernels) {
        power = kernels.energy(spectrum, 0, spectrum.rows());
        schedule.keepOwn(clean);
        schedule.keepOwn(ownGains);
        sumLinearTerms();
    }

    void sumLinearTerms() {
        for (Comparison sums : linear) {
            sums.clear();
        }
        for (int n = 0; n < spectrum.rows(); n++) {
            addLinearTerms(n);
        }
    }

    /** Takes a block of 16 antennas to samples. */
    void modulate(Modem modem, int firstAntenna, ComplexRows block) {
        modem.modulate(spectrum, firstAntenna, block);
    }

    void limit(Modem modem, LimiterPass.Limiter[] limiters, ComplexRows block) {
        modem.limit(spectrum, limiters, block);
    }

    private void addLinearTerms(int subcarrier) {
        ComplexView symbols = symbols().values();
        for (int k = 0, at = subcarrier * weights.length; k < linear.length; k++, at += 2) {
            double re = symbols.re(subcarrier, k);
            double im = symbols.im(subcarrier, k);
            double ownRe = ownGains[at] * re - ownGains[at + 1] * im;
            double ownIm = ownGains[at] * im + ownGains[at + 1] * re;
            linear[k].addIdeal(ownRe, ownIm, clean[at], clean[at + 1], 1);
        }
    }
}
