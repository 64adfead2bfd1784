package org.headroom.internal.signal.chain;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.hipparchus.complex.Complex;

/**
 * What the users receive from all sites of one operating point, put as if it came from one transmitter.
 *
 * <p>Sites compress differently. So each one's ideal signal enters with its own gain g_j over the gain ḡ of all together, and what the
 * receivers then fit is left to be ḡ alone.
 */
public final class Superposition {
    private final Pivot pivot;
    private final int samples;
    private final int users;
    private final Complex meanGain;
    private final Emitter whole;

    /** By subcarrier and user, interleaved: the distortion from the sites that serve that user. */
    private final double[] fromOwn;

    private final double[] factors;
    private final double[] ownPowers;
    private final double[] otherPowers;

    /** By site: its input power, and then the real and the imaginary part of output·input*. */
    private final double[] drives;

    private double inBandError;

    /**
     * Prepares the sums.
     *
     * @param any the front ends of one of the sites
     * @param gains each sending site's mean gain
     */
    public Superposition(
            LinkSetup setup, OperatingPoint point, Emitter any, List<Complex> gains, Buffers<double[]> buffers) {
        pivot = point.pivot();
        samples = setup.grid().fftSize();
        users = setup.users();
        Complex sum = Complex.ZERO;
        double power = 0;
        for (int j = 0; j < gains.size(); j++) {
            sum = sum.add(gains.get(j).multiply(point.sites().get(j).share()));
            power += point.sites().get(j).share() * Math.pow(gains.get(j).norm(), 2);
        }
        meanGain = sum.multiply(Math.sqrt(power) / sum.norm());
        whole = any.summing(setup, point, any.transmission().emptyLike(setup, buffers));
        fromOwn = buffers.take();
        factors = new double[2 * users];
        ownPowers = new double[users];
        otherPowers = new double[users];
        drives = new double[3 * setup.sites()];
    }

    /** What the receivers listen to. */
    public Emitter emitter() {
        return whole;
    }

    /** Starts a trial. {@code errors} are its receivers'. */
    public void clear(double[] errors) {
        whole.transmission().clearSum();
        whole.errors().clear();
        inBandError = 0;
        Arrays.fill(errors, 0);
        Arrays.fill(fromOwn, 0);
    }

    /** Adds a site that has just sent. {@code arrived} is its front ends' error as the users get it at unit path gain. */
    public void add(Site site, Emitter sent, Complex gain, double[] arrived, double[] errors) {
        Complex own =
                new Complex(site.point().pivot().re(), site.point().pivot().im());
        Complex factor = gain.divide(meanGain);
        Complex shift = own.subtract(factor.multiply(new Complex(pivot.re(), pivot.im())));
        Complex rest = own.subtract(gain);
        Transmission ideal = sent.transmission();
        for (int k = 0; k < users; k++) {
            double reach = Math.sqrt(site.reach().get(k));
            factors[2 * k] = reach * factor.getReal();
            factors[2 * k + 1] = reach * factor.getImaginary();
            addArrivals(k, reach, shift, ideal, arrived, errors);
            if (site.serves(k)) {
                addArrivals(k, reach, rest, ideal, arrived, fromOwn);
            }
        }
        whole.transmission().add(ideal, factors, site.share() * Math.pow(factor.norm(), 2));
        addEmission(site, sent, own, factor, shift);
    }

    private void addArrivals(
            int user, double reach, Complex shift, Transmission ideal, double[] arrived, double[] out) {
        double re = shift.getReal();
        double im = shift.getImaginary();
        for (int at = 2 * user; at < out.length; at += 2 * users) {
            out[at] += reach * (arrived[at] + re * ideal.clean(at) - im * ideal.clean(at + 1));
            out[at + 1] += reach * (arrived[at + 1] + re * ideal.clean(at + 1) + im * ideal.clean(at));
        }
    }

    /** The site's error moves from its own pivot to the common one, by {@code shift} times its input. */
    private void addEmission(Site site, Emitter sent, Complex own, Complex factor, Complex shift) {
        double input = sent.transmission().power();
        Complex cross = new Complex(sent.errors().crossRe, sent.errors().crossIm).divide(samples);
        double moved = 2 * cross.multiply(shift.conjugate()).getReal() + Math.pow(shift.norm(), 2) * input;
        Complex common =
                cross.add(shift.multiply(input)).multiply(factor.conjugate()).multiply(site.share() * samples);
        ErrorSums sums = whole.errors();
        sums.power += site.share() * (sent.errors().power + samples * moved);
        sums.crossRe += common.getReal();
        sums.crossIm += common.getImaginary();
        sums.clipped += sent.errors().clipped;
        inBandError += site.share() * (sent.inBandErrorPower() + moved);
        drives[3 * site.number()] = input;
        drives[3 * site.number() + 1] = cross.getReal() + own.getReal() * input;
        drives[3 * site.number() + 2] = cross.getImaginary() + own.getImaginary() * input;
    }

    /** After the last site. */
    public void finish(double[] errors) {
        Transmission ideal = whole.transmission();
        ideal.sumLinearTerms();
        double re = pivot.re() - meanGain.getReal();
        double im = pivot.im() - meanGain.getImaginary();
        Arrays.fill(ownPowers, 0);
        Arrays.fill(otherPowers, 0);
        for (int at = 0; at < errors.length; at += 2) {
            ownPowers[at / 2 % users] += Units.squared(fromOwn[at], fromOwn[at + 1]);
            otherPowers[at / 2 % users] += Units.squared(
                    errors[at] + re * ideal.clean(at) - im * ideal.clean(at + 1) - fromOwn[at],
                    errors[at + 1] + re * ideal.clean(at + 1) + im * ideal.clean(at) - fromOwn[at + 1]);
        }
    }

    public double inBandErrorPower() {
        return inBandError;
    }

    /** The power of the distortion that a user gets from its own sites, or from the others. */
    public double distortion(int user, boolean own) {
        return own ? ownPowers[user] : otherPowers[user];
    }

    /** A site's input power (0), or the real (1) or imaginary (2) part of its output·input*; 0 if it is silent. */
    public double drive(int site, int term) {
        return drives[3 * site + term];
    }
}
