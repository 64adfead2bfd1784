package org.headroom.internal.signal.model;

/** Which changes of the amplifiers' gain a receiver follows. What it does not follow is distortion. */
public enum ReceiverGain {
    /** None: it has one gain for all symbols and subcarriers. */
    FIXED,
    /** A gain for each OFDM symbol, which follows the changes from one to the next. */
    PER_SYMBOL,
    /** A gain for each subcarrier, which follows the changes over the band that an amplifier with memory causes. */
    PER_SUBCARRIER
}
