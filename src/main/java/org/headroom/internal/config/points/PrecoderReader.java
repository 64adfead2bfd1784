package org.headroom.internal.config.points;

import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.vocabulary.LinkKeys;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.precoding.PrecoderModel;
import org.headroom.internal.signal.precoding.StoredWeights;
import org.headroom.internal.study.sweep.ConfiguredBeams;

/** Reads the precoder, its normalisation and what it knows of the channel. */
record PrecoderReader(Settings settings) {
    PrecoderModel model(PrecoderModel.Context link, ChannelReader channels, Faults faults) {
        // In a sweep of precoders, a name stands in for the file.
        if (settings.has(LinkKeys.PRECODER_FILE) && !settings.isSwept(LinkKeys.PRECODER)) {
            return new StoredWeights(
                    channels.weights(), settings.peek(LinkKeys.NORMALIZATION).equals("none"));
        }
        return settings.build(settings.catalog().precoders(), settings.text(LinkKeys.PRECODER), link, faults);
    }

    ConfiguredBeams beams(PrecoderModel model, int users) {
        ConfiguredBeams.Normalization normalization =
                settings.choice(LinkKeys.NORMALIZATION, ConfiguredBeams.Normalization.class);
        // A transmitter function sets its own power, and has no beams to scale.
        if (model.symbolLevel().isPresent()) {
            normalization = ConfiguredBeams.Normalization.AVERAGE;
        } else if (normalization == ConfiguredBeams.Normalization.NONE && !model.setsPowers()) {
            settings.warn(
                    "The built-in precoders have no powers of their own, so under normalization: none they get unit-norm beams.");
            normalization = ConfiguredBeams.Normalization.INSTANTANEOUS;
        }
        boolean pilots = hasPilots(settings);
        return new ConfiguredBeams(
                model,
                normalization,
                pilots ? Doubles.EMPTY : settings.perUser(ReceiverKeys.CSI_ERROR, users),
                pilots
                        ? settings.number(ReceiverKeys.PILOTS) * Units.watts(settings.number(ReceiverKeys.UPLINK_POWER))
                        : 0,
                ageRadians(settings),
                settings.text(ReceiverKeys.KNOWN_CHANNEL).equals("mean"));
    }

    /** 2π·f_D·τ. Each of the two keys needs the other. */
    static double ageRadians(Settings settings) {
        return settings.has(ReceiverKeys.DOPPLER) || settings.has(ReceiverKeys.DELAY)
                ? 2 * Math.PI * settings.number(ReceiverKeys.DOPPLER) * delayMs(settings) / 1000
                : 0;
    }

    /** In a slot, a Doppler shift matters even to an estimate that is new. */
    private static double delayMs(Settings settings) {
        return new SlotReader(settings).moves() && !settings.has(ReceiverKeys.DELAY)
                ? 0
                : settings.number(ReceiverKeys.DELAY);
    }

    /** Whether the CSI error follows from pilots, and is not given as it is. */
    static boolean hasPilots(Settings settings) {
        return (settings.has(ReceiverKeys.PILOTS) || settings.has(ReceiverKeys.UPLINK_POWER))
                && !settings.isSwept(ReceiverKeys.CSI_ERROR);
    }
}
