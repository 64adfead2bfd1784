package org.headroom.internal.signal.receiver;

import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.transmitter.Broadcast;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.waveform.Comparison;
import org.headroom.internal.signal.waveform.IdealReception;
import org.hipparchus.complex.Complex;

/** The combiner of a terminal with one antenna. It adds noise, and divides each received value by the user's effective channel and by the amplifiers' gain. */
public final class Equaliser implements Combiner {
    private final Broadcast broadcast;
    private final IdealReception sent;
    private final Receiver receiver;
    private final OperatingPoint point;
    private final ComplexView noise;
    private final Doubles response;
    private final int users;
    private final int samples;

    /** Interleaved, by subcarrier and then user. */
    private final double[] values;

    /** The squared size of what each value was divided by. */
    private final double[] gains;

    /** The noise in each value; kept only for soft bits. */
    private final double[] noises;

    private final double[] noisePowers;

    /** The amplifiers' gain on each subcarrier, as the current user takes it to be. */
    private final double[] amplifierGains;

    /** {@code noise} holds each trial's CN(0, 1) draws: a row per subcarrier, a column per user. */
    Equaliser(LinkSetup setup, Broadcast broadcast, Receiver receiver, ComplexView noise, Doubles response) {
        this.broadcast = broadcast;
        this.receiver = receiver;
        this.noise = noise;
        this.response = response;
        sent = broadcast.ideal();
        point = receiver.point();
        users = setup.streams();
        samples = setup.grid().fftSize();
        gains = new double[noise.rows() * users];
        values = new double[2 * gains.length];
        noises = new double[setup.needs().contains(Need.SOFT_BITS) ? values.length : 0];
        noisePowers = new double[users];
        amplifierGains = new double[2 * noise.rows()];
    }

    @Override
    public double re(int subcarrier, int user) {
        return values[2 * (subcarrier * users + user)];
    }

    @Override
    public double im(int subcarrier, int user) {
        return values[2 * (subcarrier * users + user) + 1];
    }

    @Override
    public double gain(int subcarrier, int user) {
        return gains[subcarrier * users + user];
    }

    @Override
    public double amplifierGain(int subcarrier, int part) {
        return amplifierGains[2 * subcarrier + part];
    }

    @Override
    public double noise(int subcarrier, int user, int part) {
        return noises[2 * (subcarrier * users + user) + part];
    }

    @Override
    public double noisePower(int user) {
        return noisePowers[user];
    }

    @Override
    public void combine() {
        boolean ownFit = point.receiverGain() == ReceiverGain.PER_SYMBOL;
        if (response.size() > 0) {
            takeResponseAtOutputs();
        } else if (!ownFit) {
            takeMeanAtOutputs();
        }
        for (int k = 0; k < users; k++) {
            if (point.shares().get(k) > 0) {
                if (ownFit) {
                    fitOnOtherSubcarriers(k);
                }
                divide(k);
            }
        }
    }

    /** The mean gain of this trial, as measured at the amplifiers' outputs. */
    private void takeMeanAtOutputs() {
        double re = point.pivot().re()
                + (broadcast.inputPower() > 0 ? broadcast.errors().crossRe / broadcast.inputPower() / samples : 0);
        double im = point.pivot().im()
                + (broadcast.inputPower() > 0 ? broadcast.errors().crossIm / broadcast.inputPower() / samples : 0);
        for (int i = 0; i < amplifierGains.length; i += 2) {
            amplifierGains[i] = re;
            amplifierGains[i + 1] = im;
        }
    }

    /** The known response, at the level that fits this trial's outputs best. */
    private void takeResponseAtOutputs() {
        Complex pivot = new Complex(point.pivot().re(), point.pivot().im());
        Emitter emitter = broadcast.sites().get(0);
        ComplexView spectrum = emitter.transmission().spectrum();
        Complex cross = Complex.ZERO;
        double power = Double.MIN_NORMAL;
        for (int n = 0; n < noise.rows(); n++) {
            double input = spectrum.correlate(spectrum, n).getReal();
            cross = cross.add(emitter.errorSpectrum()
                    .correlate(spectrum, n)
                    .add(pivot.multiply(input))
                    .multiply(responseAt(n).conjugate()));
            power += input * Units.squared(response.get(2 * n), response.get(2 * n + 1));
        }
        for (int n = 0; n < noise.rows(); n++) {
            Complex gain = responseAt(n).multiply(cross).divide(power);
            amplifierGains[2 * n] = gain.getReal();
            amplifierGains[2 * n + 1] = gain.getImaginary();
        }
    }

    private Complex responseAt(int subcarrier) {
        return new Complex(response.get(2 * subcarrier), response.get(2 * subcarrier + 1));
    }

    /** The others serve as noiseless pilots. A fit that included the subcarrier itself would hide part of its error. */
    private void fitOnOtherSubcarriers(int user) {
        Comparison all = receiver.comparison(user);
        for (int n = 0, at = 2 * user; n < noise.rows(); n++, at += 2 * users) {
            double clean = all.clean() - Units.squared(sent.clean(at), sent.clean(at + 1));
            double re =
                    all.crossRe() - receiver.error(at) * sent.clean(at) - receiver.error(at + 1) * sent.clean(at + 1);
            double im =
                    all.crossIm() - receiver.error(at + 1) * sent.clean(at) + receiver.error(at) * sent.clean(at + 1);
            amplifierGains[2 * n] = point.pivot().re() + (clean > 0 ? re / clean : 0);
            amplifierGains[2 * n + 1] = point.pivot().im() + (clean > 0 ? im / clean : 0);
        }
    }

    private void divide(int user) {
        Pivot pivot = point.pivot();
        int first = point.schedule().first(user, noise.rows());
        int end = point.schedule().end(user, noise.rows());
        double deviation = Math.sqrt(point.noise().get(user) / (end - first));
        noisePowers[user] = 0;
        for (int n = first, at = 2 * (first * users + user); n < end; n++, at += 2 * users) {
            double noiseRe = deviation * noise.re(n, user);
            double noiseIm = deviation * noise.im(n, user);
            double re = pivot.re() * sent.clean(at) - pivot.im() * sent.clean(at + 1) + receiver.error(at) + noiseRe;
            double im =
                    pivot.re() * sent.clean(at + 1) + pivot.im() * sent.clean(at) + receiver.error(at + 1) + noiseIm;
            double gainRe = amplifierGains[2 * n] * sent.ownGain(at) - amplifierGains[2 * n + 1] * sent.ownGain(at + 1);
            double gainIm = amplifierGains[2 * n] * sent.ownGain(at + 1) + amplifierGains[2 * n + 1] * sent.ownGain(at);
            double gain = Units.squared(gainRe, gainIm);
            values[at] = gain > 0 ? (re * gainRe + im * gainIm) / gain : 0;
            values[at + 1] = gain > 0 ? (im * gainRe - re * gainIm) / gain : 0;
            gains[at / 2] = gain;
            if (noises.length > 0) {
                noises[at] = noiseRe;
                noises[at + 1] = noiseIm;
                Canceller.divide(noises, at, gainRe, gainIm);
            }
            noisePowers[user] += Units.squared(noiseRe, noiseIm);
        }
    }
}
