package org.headroom.internal.signal.model;

/** Which changes of the amplifiers' gain a receiver follows. What it does not follow is distortion. */
public enum ReceiverGain {
    /** None: it has one gain for all symbols and subcarriers. */
    FIXED,
    /** Those from one OFDM symbol to the next. */
    PER_SYMBOL,
    /** Those over the band, which an amplifier with memory causes. */
    PER_SUBCARRIER
}
