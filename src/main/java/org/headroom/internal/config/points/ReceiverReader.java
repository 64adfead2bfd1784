package org.headroom.internal.config.points;

import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.ReceiverGain;

/** Reads the {@code receiver} section. */
record ReceiverReader(Settings settings) {
    /** Also where it is swept to {@code none}, so that the sweep has its reference. */
    boolean measuresCancellation() {
        return !settings.text(ReceiverKeys.CANCELLATION).equals("none") || settings.isSwept(ReceiverKeys.CANCELLATION);
    }

    ReceiverGain gain() {
        return settings.choice(ReceiverKeys.RECEIVER_GAIN, ReceiverGain.class);
    }

    Cancellation cancellation() {
        Cancellation.Kind kind = settings.choice(ReceiverKeys.CANCELLATION, Cancellation.Kind.class);
        return kind == Cancellation.Kind.NONE
                ? Cancellation.NONE
                : new Cancellation(kind, settings.count(ReceiverKeys.ITERATIONS));
    }
}
