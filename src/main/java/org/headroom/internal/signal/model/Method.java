package org.headroom.internal.signal.model;

/** How a trial is filled. */
public enum Method {
    /** From a drawn channel matrix and its precoder. */
    EXPLICIT,
    /** For ZF under i.i.d. Rayleigh fading: from the exact joint distribution of what is sent and received, with no matrix. */
    REDUCED,
    /** The explicit method's trials from the same random numbers, by quicker arithmetic than its libraries'. */
    FAST
}
