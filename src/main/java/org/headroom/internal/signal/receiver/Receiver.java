package org.headroom.internal.signal.receiver;

import java.util.stream.Stream;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.transmitter.Broadcast;
import org.headroom.internal.signal.waveform.Comparison;
import org.headroom.internal.signal.waveform.IdealReception;
import org.hipparchus.complex.Complex;

/**
 * What the users of one operating point receive before noise, and how it compares with what they expect. Values are
 * interleaved, by subcarrier and then user.
 */
public final class Receiver {
    private final OperatingPoint point;
    private final Broadcast broadcast;
    private final IdealReception sent;
    private final Symbols symbols;
    private final Pivot pivot;
    private final int users;

    /** r − pivot·clean. */
    private final double[] error;

    /** The gain over the pivot that is expected on each subcarrier; empty if that is 1 on all. */
    private final Doubles response;

    private final Comparison[] comparisons;
    private final Combiner combiner;
    private final ComplexView noise;

    public Receiver(
            LinkSetup setup,
            OperatingPoint point,
            Broadcast broadcast,
            ComplexView noise,
            Doubles response,
            double[] error) {
        this.point = point;
        this.broadcast = broadcast;
        symbols = broadcast.ideal().symbols();
        this.response = response;
        sent = broadcast.ideal();
        pivot = point.pivot();
        users = setup.streams();
        this.error = error;
        this.noise = noise;
        comparisons = Stream.generate(Comparison::new).limit(users).toArray(Comparison[]::new);
        combiner = new Equaliser(setup, broadcast, this, noise, response);
    }

    public Broadcast broadcast() {
        return broadcast;
    }

    public Symbols symbols() {
        return symbols;
    }

    public Combiner combiner() {
        return combiner;
    }

    public OperatingPoint point() {
        return point;
    }

    public Comparison comparison(int user) {
        return comparisons[user];
    }

    /** One part of r − pivot·clean. */
    double error(int at) {
        return error[at];
    }

    /** What a user receives on a subcarrier, before noise. */
    public Complex received(int subcarrier, int user) {
        int at = 2 * (subcarrier * users + user);
        return new Complex(pivot.re(), pivot.im())
                .multiply(new Complex(sent.clean(at), sent.clean(at + 1)))
                .add(new Complex(error[at], error[at + 1]));
    }

    /** The noise that is added to that, where any is drawn. */
    public Complex noise(int subcarrier, int user) {
        return new Complex(noise.re(subcarrier, user), noise.im(subcarrier, user))
                .multiply(Math.sqrt(point.noise().get(user) / point.schedule().width(noise.rows())));
    }

    /** All of them, for the {@link Medium} to fill. */
    public double[] errors() {
        return error;
    }

    /** Needs {@link Need#CROSS_GAINS}. */
    public void describe(int subcarrier, int user, Arrival out) {
        int at = 2 * (subcarrier * users + user);
        double gainRe = response.size() == 0 ? 1 : response.get(2 * subcarrier);
        double gainIm = response.size() == 0 ? 0 : response.get(2 * subcarrier + 1);
        out.idealRe = pivot.re() * sent.clean(at) - pivot.im() * sent.clean(at + 1);
        out.idealIm = pivot.re() * sent.clean(at + 1) + pivot.im() * sent.clean(at);
        out.errorRe = error[at];
        out.errorIm = error[at + 1];
        out.sentRe = symbols.re(subcarrier, user);
        out.sentIm = symbols.im(subcarrier, user);
        out.symbolRe = gainRe * out.sentRe - gainIm * out.sentIm;
        out.symbolIm = gainRe * out.sentIm + gainIm * out.sentRe;
        out.own = Units.squared(gainRe, gainIm) * sent.beamPower(at);
        out.leak = Units.squared(gainRe, gainIm) * sent.beamPower(at + 1);
    }

    /** Forms the sums from which each user's gain is fitted. */
    public void compare() {
        sent.addResidue(pivot, error);
        point.schedule().keepOwn(error);
        for (int k = 0; k < users; k++) {
            if (response.size() == 0) {
                compareFlat(k);
            } else {
                compareShaped(k);
            }
        }
    }

    private void compareFlat(int user) {
        double power = 0;
        double crossRe = 0;
        double crossIm = 0;
        for (int at = 2 * user; at < error.length; at += 2 * users) {
            power += Units.squared(error[at], error[at + 1]);
            crossRe += error[at] * sent.clean(at) + error[at + 1] * sent.clean(at + 1);
            crossIm += error[at + 1] * sent.clean(at) - error[at] * sent.clean(at + 1);
        }
        comparisons[user].setIdeal(sent.linear(user));
        comparisons[user].setError(power, crossRe, crossIm);
    }

    /** The ideal signal passes the known response first, so the response is no error. */
    private void compareShaped(int user) {
        Comparison sums = comparisons[user];
        sums.clear();
        for (int n = 0, at = 2 * user; at < error.length; n++, at += 2 * users) {
            double gainRe = response.get(2 * n);
            double gainIm = response.get(2 * n + 1);
            double re = gainRe * sent.clean(at) - gainIm * sent.clean(at + 1);
            double im = gainRe * sent.clean(at + 1) + gainIm * sent.clean(at);
            double errorRe = error[at] + pivot.re() * (sent.clean(at) - re) - pivot.im() * (sent.clean(at + 1) - im);
            double errorIm =
                    error[at + 1] + pivot.re() * (sent.clean(at + 1) - im) + pivot.im() * (sent.clean(at) - re);
            sums.addIdeal(
                    sent.ownGain(at) * symbols.re(n, user) - sent.ownGain(at + 1) * symbols.im(n, user),
                    sent.ownGain(at) * symbols.im(n, user) + sent.ownGain(at + 1) * symbols.re(n, user),
                    sent.clean(at),
                    sent.clean(at + 1),
                    Units.squared(gainRe, gainIm));
            sums.setError(
                    sums.error() + Units.squared(errorRe, errorIm),
                    sums.crossRe() + errorRe * re + errorIm * im,
                    sums.crossIm() + errorIm * re - errorRe * im);
        }
    }
}
