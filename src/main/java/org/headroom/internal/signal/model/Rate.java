package org.headroom.internal.signal.model;

import java.util.Locale;

/** Which rate is counted. */
public enum Rate {
    /** log₂(1 + SNDR) of the summed powers. No receiver need reach it where the gain fades. */
    POOLED,
    /** The mean of log₂(1 + SNDR) over the subcarriers and trials, for a receiver that knows its effective channel. */
    ERGODIC,
    /** The bound for a receiver that knows only its mean gain. */
    HARDENING;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
