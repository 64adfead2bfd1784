package org.headroom.internal.signal.medium;

import java.io.Serializable;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.precoding.BeamRule;

/**
 * The mean beams of one link, worked out once for each precoder. Threads may share an instance.
 *
 * <p>Where the mean has no closed form (RZF; correlated, Rician or custom channels), it comes from
 * channels that no trial uses. For a channel file it is the mean over the file.
 */
public final class BeamCalibration implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_NUMBERS = 1 << 20;

    private static final int MOST_FADINGS = 64;

    private final LinkSetup setup;
    private final int mostDraws;
    private final ConcurrentHashMap<BeamRule, BeamMeans> known = new ConcurrentHashMap<>();

    private final ConcurrentHashMap<BeamRule, FadingSample> fadings = new ConcurrentHashMap<>();

    public BeamCalibration(LinkSetup setup) {
        this(setup, BeamMeans.MOST_DRAWS);
    }

    private BeamCalibration(LinkSetup setup, int mostDraws) {
        this.setup = setup;
        this.mostDraws = mostDraws;
    }

    /** From few channels, the same for all precoders: good enough to compare many of them, not to report on one. */
    public BeamCalibration rough() {
        return new BeamCalibration(setup, BeamMeans.MOST_DRAWS / 32);
    }

    /** Called in a fork-join pool, it uses all of its threads. */
    BeamMeans means(BeamRule precoding) {
        if (known.size() > MOST_NUMBERS / (setup.streams() + 64)) {
            known.clear();
        }
        return known.computeIfAbsent(precoding, key -> BeamMeans.of(setup, key, mostDraws));
    }

    /** How the gains of these beams fade. Only the latest few are kept, since tables ask for them point by point. */
    public FadingSample fading(BeamRule precoding) {
        if (fadings.size() > MOST_FADINGS) {
            fadings.clear();
        }
        return fadings.computeIfAbsent(precoding, rule -> FadingSample.of(setup, rule, () -> means(rule)));
    }

    /** Each user's mean array gain on this channel, over the one that i.i.d. Rayleigh fading would give. */
    public Doubles gainsOverClosedForm(BeamRule precoding) {
        Doubles gains = means(forGains(precoding)).gains();
        return Doubles.generate(setup.streams(), k -> gains.get(k) / precoding.meanGain(setup.antennas(), k))
                .map(ratio -> ratio > 0 ? ratio : 1);
    }

    /** The errors of the means that these beams, their receivers and, if {@code withGains}, their SNR rest on. */
    public CalibrationErrors errors(BeamRule precoding, boolean withGains) {
        boolean usesOwn = precoding.isAveraged() || precoding.meanGainKnown();
        CalibrationErrors own =
                means(usesOwn || !withGains ? precoding : forGains(precoding)).errors();
        return new CalibrationErrors(
                        own.powers(), (withGains ? means(forGains(precoding)).errors() : own).gains(), own.channels())
                .only(precoding.isAveraged(), withGains, precoding.meanGainKnown());
    }

    /** Under an imperfect estimate, gains need the thorough calibration that a mean channel gets. */
    private static BeamRule forGains(BeamRule precoding) {
        return precoding.csi().isPerfect() ? precoding : precoding.knownByMean();
    }
}
