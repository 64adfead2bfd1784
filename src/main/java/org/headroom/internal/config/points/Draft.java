package org.headroom.internal.config.points;

import java.util.List;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.config.vocabulary.ChannelKeys;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.NetworkKeys;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.config.vocabulary.ScheduleKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.signal.channel.ChannelModel;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.modulation.Modulation;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.probes.ErgodicProbe;
import org.headroom.internal.signal.probes.LeakageProbe;
import org.headroom.internal.study.sweep.StudyKind;

/** A point as far as it can be built before its {@link Conflicts} are known. */
record Draft(
        Settings settings,
        StudyKind kind,
        int antennas,
        int users,
        Grid grid,
        ChannelModel channel,
        PrecoderModel precoder) {
    boolean has(Key key) {
        return settings.has(key);
    }

    boolean is(Key key, Object value) {
        return settings.peek(key).equals(value);
    }

    double number(Key key) {
        return ((Number) settings.peek(key)).doubleValue();
    }

    boolean lists(String metric) {
        return ((List<?>) settings.peek(OutputKeys.METRICS)).contains(metric);
    }

    boolean isNetwork() {
        return NetworkReader.isOn(settings);
    }

    boolean isScheduled() {
        return !is(ScheduleKeys.GROUPS, 1L);
    }

    /** Whether one precoder serves all users at once. */
    boolean isUndivided() {
        return !isNetwork() && !isScheduled();
    }

    boolean measuresEmissions() {
        return lists(LeakageProbe.METRIC) || settings.hasSection("emissions");
    }

    boolean isCoded() {
        return CodingReader.isOn(settings);
    }

    /** An MCS brings its own modulation. */
    boolean sends(Modulation modulation) {
        return !has(LinkKeys.MCS) && is(LinkKeys.MODULATION, modulation.label());
    }

    boolean provokesPeaks() {
        return is(StudyKeys.SAMPLING, "importance");
    }

    boolean isReduced() {
        return is(StudyKeys.METHOD, "reduced");
    }

    boolean cancels() {
        return !is(ReceiverKeys.CANCELLATION, "none");
    }

    boolean isInstantaneous() {
        return is(LinkKeys.NORMALIZATION, "instantaneous")
                || (is(LinkKeys.NORMALIZATION, "none") && !precoder.setsPowers());
    }

    boolean isTimeDomain() {
        return channel.taps().isPresent() && is(ChannelKeys.DOMAIN, "time");
    }

    /** Whether the ergodic rate needs a fit to each channel: where sites send together, or the amplifiers' drive fades. */
    boolean needsRatePerChannel(FrontEnd frontEnd) {
        boolean joint = isNetwork() && (!is(NetworkKeys.SERVING, 1L) || has(NetworkKeys.POWER));
        return isSimulated()
                && !isReduced()
                && (joint
                        || fitsGain()
                        || !(frontEnd.isLinear() || ErgodicProbe.isSteady(channel, grid, antennas, users)));
    }

    boolean isSimulated() {
        return number(StudyKeys.TRIALS) > 0;
    }

    boolean hasPilots() {
        return PrecoderReader.hasPilots(settings);
    }

    boolean hasCsiError() {
        return hasPilots()
                || isAged()
                || settings.perUser(ReceiverKeys.CSI_ERROR, users).max() > 0;
    }

    boolean isAged() {
        return PrecoderReader.ageRadians(settings) > 0 || new SlotReader(settings).moves();
    }

    boolean fitsGain() {
        return is(ReceiverKeys.KNOWN_CHANNEL, "fitted");
    }

    boolean isSymbolLevel() {
        return precoder.symbolLevel().isPresent();
    }

    boolean knowsMeanOnly() {
        return is(ReceiverKeys.KNOWN_CHANNEL, "mean");
    }
}
