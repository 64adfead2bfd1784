package org.headroom.internal.signal.measure;

import org.headroom.internal.signal.amplifier.Pivot;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.Complex;

/** What all amplifiers together put out, from the mean powers of their input y and their error e = output − pivot·y. */
public final class Emission {
    static final int INPUT = 0;
    static final int ERROR = 1;
    static final int CROSS_RE = 2;
    static final int CROSS_IM = 3;
    static final int IN_BAND_ERROR = 4;
    static final int TERMS = 5;

    private final Moments moments;
    private final Gradient input;
    private final Gradient excessRe;
    private final Gradient excessIm;
    private final Gradient lambda;
    private final Gradient distortion;
    private final Gradient inBandFraction;

    Emission(Block sums, long trials, Pivot pivot) {
        moments = new Moments(sums, 0, TERMS, trials);
        input = moments.mean(INPUT);
        excessRe = moments.mean(CROSS_RE).divide(input);
        excessIm = moments.mean(CROSS_IM).divide(input);
        lambda = excessRe.add(pivot.re()).square().add(excessIm.add(pivot.im()).square());
        Gradient linearPart = excessRe.square().add(excessIm.square()).multiply(input);
        distortion = moments.mean(ERROR).subtract(linearPart);
        inBandFraction = moments.mean(IN_BAND_ERROR).subtract(linearPart).divide(distortion);
    }

    /** The mean input power over the nominal P. */
    public double inputPower() {
        return input.getValue();
    }

    /** How much the input power varies between the trials, as in {@link Moments#scatter}. */
    double scatter() {
        return moments.scatter(INPUT);
    }

    /** λ: the share of the input power that leaves as wanted signal. */
    public double lambda() {
        return lambda.getValue();
    }

    public double lambdaHalfWidth() {
        return moments.halfWidth(lambda);
    }

    /** η: the share of the distortion that falls on the subcarriers in use. */
    public double inBandFraction() {
        return inBandFraction.getValue();
    }

    public double inBandFractionHalfWidth() {
        return moments.halfWidth(inBandFraction);
    }

    /** λ/c: the wanted power over all distortion, in and out of band. */
    public double sdr() {
        return lambda() * inputPower() / distortion.getValue();
    }

    /** The mean complex gain, minus the pivot. */
    public Complex excess() {
        return new Complex(excessRe.getValue(), excessIm.getValue());
    }

    /** All that leaves the amplifiers, in the band and beyond, over the nominal P. */
    public double outputPower() {
        return lambda() * inputPower() + distortion.getValue();
    }
}
