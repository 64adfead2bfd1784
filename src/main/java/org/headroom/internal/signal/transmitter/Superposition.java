package org.headroom.internal.signal.transmitter;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.precoding.Schedule;
import org.headroom.internal.signal.waveform.Buffers;
import org.headroom.internal.signal.waveform.IdealReception;
import org.hipparchus.complex.Complex;

/**
 * What the users receive from several sites at one operating point.
 *
 * <p>Sites compress differently. So each one's ideal signal enters with its own gain g_j over the gain ḡ of all together, and what the
 * receivers then fit is left to be ḡ alone.
 */
public final class Superposition implements Broadcast {
    private final Pivot pivot;
    private final Schedule schedule;
    private final int samples;
    private final int users;
    private final Complex meanGain;
    private final List<Emitter> sites;
    private final IdealReception ideal;
    private final ErrorSums sums = new ErrorSums();

    /** By subcarrier and user, interleaved: the distortion from the sites that serve that user. */
    private final double[] fromOwn;

    private final double[] factors;
    private final double[] ownPowers;
    private final double[] otherPowers;

    private double power;
    private int singular;
    private double inBandError;

    /**
     * Prepares the sums.
     *
     * @param sites the front ends of each site that sends
     * @param gains each sending site's mean gain
     */
    public Superposition(
            LinkSetup setup,
            OperatingPoint point,
            List<Emitter> sites,
            List<Complex> gains,
            Buffers<double[]> buffers) {
        pivot = point.pivot();
        samples = setup.grid().fftSize();
        users = setup.streams();
        Complex sum = Complex.ZERO;
        double squares = 0;
        for (int j = 0; j < gains.size(); j++) {
            sum = sum.add(gains.get(j).multiply(point.sites().get(j).share()));
            squares += point.sites().get(j).share() * Math.pow(gains.get(j).norm(), 2);
        }
        meanGain = sum.multiply(Math.sqrt(squares) / sum.norm());
        this.sites = sites;
        ideal = new IdealReception(
                setup, sites.get(0).ideal().source(), sites.get(0).ideal().symbol(), true, buffers);
        schedule = point.schedule();
        fromOwn = buffers.take();
        factors = new double[2 * users];
        ownPowers = new double[users];
        otherPowers = new double[users];
    }

    @Override
    public IdealReception ideal() {
        return ideal;
    }

    @Override
    public List<Emitter> sites() {
        return sites;
    }

    @Override
    public double inputPower() {
        return power;
    }

    @Override
    public int singularSubcarriers() {
        return singular;
    }

    @Override
    public ErrorSums errors() {
        return sums;
    }

    /** Starts a trial. {@code errors} are its receivers'. */
    public void clear(double[] errors) {
        ideal.clear();
        sums.clear();
        power = 0;
        singular = 0;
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

        for (int k = 0; k < users; k++) {
            double reach = Math.sqrt(site.reach().get(k));
            factors[2 * k] = reach * factor.getReal();
            factors[2 * k + 1] = reach * factor.getImaginary();
            addArrivals(k, reach, shift, sent.ideal(), arrived, errors);
            if (site.serves(k)) {
                addArrivals(k, reach, rest, sent.ideal(), arrived, fromOwn);
            }
        }
        ideal.add(sent.ideal(), factors);
        power += site.share() * Math.pow(factor.norm(), 2) * sent.inputPower();
        singular += sent.singularSubcarriers();
        addEmission(site, sent, factor, shift);
    }

    private void addArrivals(
            int user, double reach, Complex shift, IdealReception own, double[] arrived, double[] out) {
        double re = shift.getReal();
        double im = shift.getImaginary();
        for (int at = 2 * user; at < out.length; at += 2 * users) {
            out[at] += reach * (arrived[at] + re * own.clean(at) - im * own.clean(at + 1));
            out[at + 1] += reach * (arrived[at + 1] + re * own.clean(at + 1) + im * own.clean(at));
        }
    }

    /** The site's error moves from its own pivot to the common one, by {@code shift} times its input. */
    private void addEmission(Site site, Emitter sent, Complex factor, Complex shift) {
        double input = sent.transmission().power();
        Complex cross = new Complex(sent.errors().crossRe, sent.errors().crossIm).divide(samples);
        double moved = 2 * cross.multiply(shift.conjugate()).getReal() + Math.pow(shift.norm(), 2) * input;
        Complex common =
                cross.add(shift.multiply(input)).multiply(factor.conjugate()).multiply(site.share() * samples);

        sums.power += site.share() * (sent.errors().power + samples * moved);
        sums.crossRe += common.getReal();
        sums.crossIm += common.getImaginary();
        sums.clipped += sent.errors().clipped;
        inBandError += site.share() * (sent.inBandErrorPower() + moved);
    }

    /** After the last site. */
    public void finish(double[] errors) {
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
        ideal.finish(schedule);
    }

    @Override
    public double inBandErrorPower() {
        return inBandError;
    }

    @Override
    public double distortion(int user, boolean own) {
        return own ? ownPowers[user] : otherPowers[user];
    }
}
