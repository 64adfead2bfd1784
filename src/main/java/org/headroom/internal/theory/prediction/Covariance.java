package org.headroom.internal.theory.prediction;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.signal.model.ReceiverGain;
import org.headroom.internal.signal.precoding.BeamRule;

/** Predictions for any channel and precoder, from the covariance of what the antennas send, averaged over the trials' own channels. */
public enum Covariance implements Prediction {
    COVARIANCE,
    /** The literature's usual shortcut: no two antennas' distortions are correlated. */
    UNCORRELATED;

    public static final String METRIC = "covariance";

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String label() {
        return this == COVARIANCE ? "covariance prediction" : "uncorrelated form";
    }

    @Override
    public String metric() {
        return METRIC;
    }

    @Override
    public boolean drawsChannels() {
        return true;
    }

    /** It has nothing to say without channels. */
    @Override
    public List<Powers> predict(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        return Collections.nCopies(link.users() + 1, Powers.UNKNOWN);
    }

    @Override
    public Optional<String> brokenAssumption(LinkSetup link, OperatingPoint point) {
        if (link.slot().moves()) {
            return Optional.of("the channel moves within the slot");
        }
        if (!link.lateTaps().isEmpty()) {
            return Optional.of("taps are later than the prefix");
        }
        if (point.receiverGain() == ReceiverGain.PER_SYMBOL || point.precoding().meanGainKnown() || link.fitsGain()) {
            return Optional.of("receiver knows another gain");
        }
        if (point.coding().formats().stream().anyMatch(format -> format.modulation() != link.modulation())) {
            return Optional.of("each user has its own modulation");
        }
        return new FrontEnd(point.frontEnd().stages(), point.amplifier(), 0).brokenAssumption();
    }

    /** Whether one subcarrier stands for a realisation: on a flat channel with flat beams, or without OFDM. */
    static boolean isSingleMatrix(LinkSetup link, OperatingPoint point) {
        BeamRule beams = point.precoding();
        return link.grid().narrowband()
                || (link.channel().isFlat()
                        && !point.schedule().isOn()
                        && beams.csi().estimationError().max() == 0
                        && beams.precoder().usesEstimate()
                        && !beams.precoder().takesWholeTrials());
    }

    @Override
    public Optional<Averaging> averaging(LinkSetup link, OperatingPoint point, Characteristic amplifier, long trials) {
        return Optional.of(new CovarianceMean(link, point, amplifier, trials, this == COVARIANCE));
    }
}
