package org.headroom.internal.signal.measure;

import org.headroom.internal.signal.model.Powers;
import org.hipparchus.analysis.differentiation.Gradient;

/** What one user receives over all subcarriers and trials, with 95% intervals. */
public final class UserStatistics {
    private final Moments moments;
    private final GainFit.Split split;
    private final double noise;

    UserStatistics(Moments moments, GainFit.Split split, double noise) {
        this.moments = moments;
        this.split = split;
        this.noise = noise;
    }

    Powers powers() {
        return new Powers(
                split.wanted().getValue(),
                split.interference().getValue(),
                Math.max(0, split.distortion().getValue()),
                noise);
    }

    /** Whether the signal lies so far under the distortion that its measured gain is mostly chance. */
    public boolean isFaint() {
        return split.faint();
    }

    /** The user's own signal through ideal amplifiers. */
    public double idealPower() {
        return split.ideal();
    }

    /** |g|²: λ as this user sees it. */
    public double lambda() {
        return split.gain().getValue();
    }

    public double lambdaHalfWidth() {
        return moments.halfWidth(split.gain());
    }

    public Powers halfWidths() {
        return new Powers(
                moments.powerHalfWidth(split.wanted()),
                moments.powerHalfWidth(split.interference()),
                moments.powerHalfWidth(split.distortion()),
                0);
    }

    /** The half-width of the 95% interval of the SDR or, with noise, of the SNDR. */
    public double halfWidthDb(boolean withNoise) {
        Gradient impairment = split.interference().add(split.distortion());
        Gradient below = impairment.add(withNoise ? noise : 0);
        Gradient ratio = split.wanted().divide(below);
        double skew = moments.evidence(impairment).skewAllowance() * impairment.getValue() / below.getValue();
        return 10 / Math.log(10) * (moments.halfWidth(ratio) / ratio.getValue() + skew);
    }

    /** How much the power through ideal amplifiers varies between the trials, as in {@link Moments#scatter}. */
    double scatter() {
        return moments.scatter(GainFit.CLEAN);
    }

    Evidence distortionEvidence() {
        return moments.evidence(split.distortion());
    }

    /** The effective number of trials that carry the distortion. */
    public double effectiveTrials() {
        return distortionEvidence().effectiveTrials();
    }
}
