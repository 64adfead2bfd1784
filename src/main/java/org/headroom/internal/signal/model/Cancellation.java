package org.headroom.internal.signal.model;

import java.io.Serializable;

/** How a single user's receiver rebuilds the distortion from its own decisions, to subtract it and decide again. */
public record Cancellation(Kind kind, int iterations) implements Serializable {
    public static final Cancellation NONE = new Cancellation(Kind.NONE, 0);

    /** What the decisions are passed through. */
    public enum Kind {
        NONE,
        /** One modulator and one front end. */
        CNC,
        /** The precoder, all front ends and the channel. */
        MCNC
    }
}
